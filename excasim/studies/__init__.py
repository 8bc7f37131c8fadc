"""Design studies: many variations of one machine file."""
