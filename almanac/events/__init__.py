"""When things happen: crossings, extremes, phases and their inverses. NumPy only."""
