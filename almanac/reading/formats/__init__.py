"""Readers that cut each format of table into lines of cells; `detection` picks the reader."""
