"""The keys of a rule that set conditions: how each is read, what it asks, and how it is said.

The value of each such key is a `Requirement`. `Rule` finds its requirements among its fields.
"""
