"""The one reader of the tables that people keep: station lists, logs and skylines.

`header` finds the line that names the columns, `sheet` accounts for every other line, `headings`
understands each name, `matching` decides which columns give which key, and `doubts` refuses or
warns of what can be read in two ways.
"""
