"""The one reader of the tables that people keep: station lists and logs.

`formats` turns any file into grids of cells, `header` finds the line that names the columns,
`headings` understands each name, and `matching` decides which columns give which key.
"""
