"""Where tasks lie: on a line, or in a tree of departments."""
