"""The game played out: realized worlds, learning and equilibria."""
