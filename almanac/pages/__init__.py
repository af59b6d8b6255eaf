"""Figures set as pages: what stands on each page, and where.

A section's module has `TITLE` and `pages(desk)`; `FACING = True` if its pages come in pairs.
"""
