"""Trees of cards: the org chart, and the departments."""
