"""Org charts: the cheapest one, with or without limits, and the moves that lead to it."""
