"""The frozen game: the team, and the contract that pays it."""
