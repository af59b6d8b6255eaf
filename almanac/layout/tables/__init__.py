"""The measuring of a table: its widths, its heads, and the places to wrap or to cut it."""
