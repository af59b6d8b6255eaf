"""`almanac annotate`: copies a file of readings, with the sky's columns at the end of each row.

`lines` streams the file without changing a byte, `layout` finds its separator and its header,
`time_cells` reads the times, `new_cells` writes the figures, and `annotator` puts them together.
"""
