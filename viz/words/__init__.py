"""A trace in plain sentences."""
