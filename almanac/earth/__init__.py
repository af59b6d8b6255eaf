"""The Earth's land, towns and coasts: enough to say where a position is, and to draw it."""
