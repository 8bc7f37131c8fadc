"""Hand a machine to a simulator, and take one from it: MJCF and URDF."""
