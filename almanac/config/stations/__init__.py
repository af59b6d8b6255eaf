"""The stations of a config: one site or a list of them, with their skylines."""
