"""Bounds on input, far above real use, so that a typing mistake is refused at once."""

from datetime import date

FIRST_DATE = date(1750, 1, 1)
LAST_DATE = date(2200, 12, 31)
DELTA_T_S = (-3600, 3600)
DUT1_S = (-60, 60)

FILE_BYTES = 2_000_000
LOG_LINE_BYTES, LOG_COLUMNS = 2_000_000, 100_000  # For `annotate`. A spectrum may fill a row.
LOG_BYTES = 40_000_000  # A light logger writes a row every two minutes, for years.
UNPACKED_BYTES = 20_000_000  # Inside a zip file, where markup is nine tenths of a workbook.
RECORD_BYTES = 100_000_000  # Unpacked. A year at 37 angles takes under a hundredth of this.
YAML_DEPTH = 12  # Of JSON too.
XML_DEPTH = 32  # A workbook's charts take about 20.
COLUMNS = 500
HEADER_WITHIN_LINES = 100
YAML_VALUES = 50_000  # With aliases expanded.
EXTENDS_DEPTH = 20
STATIONS = 2000
ANGLES = 1801
DAYS = 7320
PAGES = 5000
LIST_ITEMS = 40  # Heights, dates and other lists of a section's options.
SKYLINE_POINTS = 36_001
RULES = 20
RULE_NAME_CHARACTERS = 40
TARGETS = 200
TARGET_NAME_CHARACTERS = 40
SITES_OF_A_RULE = 20
NAME_CHARACTERS = 100
NOTES_CHARACTERS = 20_000
TIMES = 100_000  # Rows of `position`, `sights` and `locate`.
DECK_ENTRIES = 1_000_000  # Days times angles.
