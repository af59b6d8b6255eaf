"""What a station holds of one book: its paper, calendars and data; and the record of that."""
