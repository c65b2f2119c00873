"""Short scripts, each with one table and one figure. Copy one as the start of your own."""
