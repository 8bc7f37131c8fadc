"""The description of a machine: schema, variants, reading and the bundled machines."""
