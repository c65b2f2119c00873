"""What working is worth to one player, computed exactly from her pay polynomial."""
