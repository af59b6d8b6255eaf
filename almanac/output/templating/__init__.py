"""The templates, a station's overrides of them, and the plain values that they are given."""
