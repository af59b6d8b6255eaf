"""The options under `sunpath:`."""

from dataclasses import dataclass

from almanac.book.chosen_days import ChosenDates


@dataclass(frozen=True)
class SunPathOptions(ChosenDates):
    """The options under `sunpath:`, which are just the dates whose paths are drawn."""
