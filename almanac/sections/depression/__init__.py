"""The section `depression`."""
