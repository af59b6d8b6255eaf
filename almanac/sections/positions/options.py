"""The options under `positions:`."""

from dataclasses import dataclass

from almanac.book.chosen_days import ChosenDates
from almanac.config.settings import MINUTES, setting
from almanac.errors import SettingError, require_between


@dataclass(frozen=True)
class PositionsOptions(ChosenDates):
    """The options under `positions:`: the dates, and the whole minutes between lines."""

    step_min: float = setting(
        "step", MINUTES, "the minutes between two rows of the table", 30.0, "increment"
    )

    def __post_init__(self) -> None:
        require_between("step", self.step_min, 1, 720, " min")
        if self.step_min % 1:
            raise SettingError(
                "step", "give whole minutes; for any other step, use `almanac position`"
            )
