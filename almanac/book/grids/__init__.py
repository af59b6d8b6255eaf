"""The arrangements of dates and columns that several sections share."""
