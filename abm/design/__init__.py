"""The principal's problem: which hierarchy, which contract and which tasks."""
