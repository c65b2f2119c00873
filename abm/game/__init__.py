"""The frozen game: the task line, the team, and the contract that pays it."""
