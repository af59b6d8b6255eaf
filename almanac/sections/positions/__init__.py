"""The section `positions`."""
