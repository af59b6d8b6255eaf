"""The figures of each section, from which every output format is made.

A section's module has `compute(job)`, which gives its typed figures, and `records(job)`, which
gives them as rows. `job.figures(compute)` computes them once for all formats.
"""

from importlib import import_module

from almanac.sections.job import Job
from almanac.sections.records import Records


def module_name(section: str) -> str:
    return section.replace("-", "_")


def records_of(section: str, job: Job) -> Records:
    records: Records = import_module(f"{__name__}.{module_name(section)}").records(job)
    return records
