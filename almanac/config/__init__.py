"""Reads the config files that people write, and makes a checked, frozen `Config`."""
