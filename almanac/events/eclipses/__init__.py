"""Eclipses of the Sun and the Moon: for the whole Earth, and as one station sees them."""
