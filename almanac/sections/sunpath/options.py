"""The options under `sunpath:`."""

from dataclasses import dataclass

from almanac.sections.common.chosen_days import ChosenDates


@dataclass(frozen=True)
class SunPathOptions(ChosenDates):
    pass
