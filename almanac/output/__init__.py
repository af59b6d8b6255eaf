"""Each format, made from the sections' figures and pages."""
