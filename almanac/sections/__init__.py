"""The figures of each section, from which every output format is made.

A section's module has `compute(calc)`, which gives its typed figures, and `records(calc)`, which
gives them as rows. `calc.figures(compute)` computes them once for all formats.
"""

from importlib import import_module

from almanac.sections.common.calculation import Calculation
from almanac.sections.common.records import Records


def module_name(section: str) -> str:
    return section.replace("-", "_")


def records_of(section: str, calc: Calculation) -> Records:
    records: Records = import_module(f"{__name__}.{module_name(section)}.figures").records(calc)
    return records
