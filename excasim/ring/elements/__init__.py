"""Inside the ring: Hertz contacts between rigid rings, their equilibrium, and the preload gap."""
