"""A station's magnetic field line, and the times that follow from it."""
