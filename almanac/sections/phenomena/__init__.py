"""The section `phenomena`."""
