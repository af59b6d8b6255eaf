"""An edition of a book (its pages, calendars and data), and the record of what was sent."""
