"""Files and values as people write them. It knows no config."""
