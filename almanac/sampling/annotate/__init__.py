"""`almanac annotate`: copies a file of readings, with the sky's columns at the end of each row.

`lines` streams the file without changing a byte, and `cells` cuts it into records and cells.
`layout` finds the separator and the header, with `standards` for formats that declare themselves.
`time_cells` reads the times, and `advice` says what to try if it cannot. `rows` tells the rows from
the other lines. `writers` and `new_cells` make the output, and `annotator` puts all this together.
"""
