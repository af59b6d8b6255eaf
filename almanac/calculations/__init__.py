"""The reports' single calculations, which need no config and give rows of figures."""
