"""Each result twice: as a record of SI values for JSON, and as blocks for people."""
