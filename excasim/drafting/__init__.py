"""A first machine file: scaled from a bundled one, fitted to a data sheet, or read off a drawing."""
