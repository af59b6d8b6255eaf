"""The section `sun`."""
