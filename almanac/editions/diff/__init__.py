"""Compares two editions of books, and writes errata slips and calendar cancellations."""
