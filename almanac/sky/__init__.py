"""Time, the ephemerides and the observer. NumPy only, on whole arrays."""
