"""The section `night_length`."""
