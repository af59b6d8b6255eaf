"""Readers of files and values as people write them. This package knows nothing of configs."""
