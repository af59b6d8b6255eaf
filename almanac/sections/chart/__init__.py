"""The section `chart`."""
