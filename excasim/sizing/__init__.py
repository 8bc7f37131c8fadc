"""From a machine to its ring: the worst load cases, the choice of a ring, and the verdict on it and its drive."""
