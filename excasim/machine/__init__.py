"""What a machine is: its file, its variants, its geometry, and the bundled machines."""
