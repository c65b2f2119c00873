"""The team picture, and the simpler one of a team that is too large for it."""
