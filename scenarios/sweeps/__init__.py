"""A scenario run over a grid of values, into a CSV file that can be resumed."""
