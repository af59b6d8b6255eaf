"""Editions of books: their records, the differences between two, and the parcels to send."""
