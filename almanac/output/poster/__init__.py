"""The year on one sheet for the wall. `templates/poster.html` gives its pens their colours."""
