"""Where each design wins, as one key or two vary."""
