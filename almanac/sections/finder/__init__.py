"""The section `finder`."""
