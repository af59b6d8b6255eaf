"""Where configs come from: files, folders and mappings, and the configs that they extend."""
