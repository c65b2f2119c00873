"""The paper's statements, each checked against a computation that does not rely on it."""
