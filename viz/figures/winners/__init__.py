"""Where each design wins: along one key, or on a map of two."""
