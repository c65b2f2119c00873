"""Iterated elimination of strictly dominated strategies, and the trace that it leaves."""
