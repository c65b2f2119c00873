"""Traces, comparisons and the class game in plain sentences."""
