"""For each section, a check of all that it prints against Skyfield. See test_readback.py."""
