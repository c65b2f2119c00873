"""The Mesa agents, and the model that holds them. The same agents eliminate and play."""
