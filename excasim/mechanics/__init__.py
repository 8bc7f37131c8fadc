"""The forces in a machine: statics, dynamics, and the limits on its digging force."""
