"""The panels of a round: laid out as marks, then painted with networkx on matplotlib."""
