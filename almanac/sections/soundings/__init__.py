"""The section `soundings`."""
