"""The section `sunpath`."""
