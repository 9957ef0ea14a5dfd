"""matplotlib charts, each narrow enough to read on a phone. They take plain data and return a Figure."""
