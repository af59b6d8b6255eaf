"""The HTML book, and the data for its view of tonight."""
