"""Targets from a table. Nothing can check a target's position, so nothing about it is guessed.

`keys` are what the user may say, and `columns` the headings that we know. `rows` reads the table,
with `frames`, `signs` and `units` for the three ways in which a position can be wrong unseen.
`advice` gathers what the user must settle. `declared` reads the formats that declare their units.
"""
