"""`almanac handout`: who must be sent what, the parcels, and their records."""
