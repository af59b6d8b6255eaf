"""The keys of a rule that set conditions: how each is read, tested and put into words.

The value of each such key is a `Requirement`. `Rule` finds its requirements among its fields.
"""
