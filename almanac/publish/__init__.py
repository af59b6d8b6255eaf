"""Builds books into a folder, without damaging the files that are already there."""
