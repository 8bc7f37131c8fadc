"""The search for the true peak of a load: corners of the possible forces, and climbs from the best of them."""
