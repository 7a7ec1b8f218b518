"""The search for coordinates at which every condition holds."""
