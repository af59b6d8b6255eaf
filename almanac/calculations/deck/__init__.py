"""`almanac deck`: the card deck and the program of A. R. Zeiner (AFCRL-69-0090, 1969)."""
