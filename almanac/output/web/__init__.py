"""The HTML book, with the night on its screen."""
