"""Reads targets from a table. A position cannot be checked, so nothing about it is guessed.

`keys` defines the config's keys for a table, and `columns` lists the known headings. `rows` reads
the table. `frames`, `signs` and `units` guard against the three errors in a position that would go
unnoticed. `advice` collects the questions that the user must answer. `declared` reads the file
formats that declare their units.
"""
