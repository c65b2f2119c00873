"""Pictures: laid out as marks, then painted with networkx on matplotlib."""
