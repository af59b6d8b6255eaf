"""Builds books into a folder, without harm to what is there."""
