"""Finished matplotlib figures of each kind of result."""
