"""The Sun and the Moon by DE440, and the Sun by each of the old reports."""
