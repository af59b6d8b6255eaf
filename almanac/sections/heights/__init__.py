"""The section `heights`."""
