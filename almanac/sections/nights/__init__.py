"""The section `nights`."""
