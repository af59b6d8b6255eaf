"""Tables, drawings, paper and type. This package knows nothing of astronomy or language."""
