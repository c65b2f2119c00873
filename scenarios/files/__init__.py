"""Scenario files and rosters, read as people save them."""
