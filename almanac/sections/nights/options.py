"""The keys under `nights`, which choose its columns."""

from dataclasses import dataclass
from fractions import Fraction

from almanac.config.angles import ANGLE
from almanac.config.settings import ListOf, choice, setting
from almanac.errors import SettingError
from almanac.sections.nights.fields import COLUMNS


@dataclass(frozen=True)
class NightOptions:
    """The options under `nights`: the columns to print, and the twilight for sidereal times."""

    columns: tuple[str, ...] = setting(
        "columns",
        ListOf(choice(*COLUMNS)),
        "the columns to print, on one page for each month; "
        "default: two facing pages for each month",
        (),
    )
    sidereal_at_deg: Fraction = setting(
        "sidereal_at",
        ANGLE,
        "the depression of the dusk and dawn whose sidereal times are given: 6, 12 or 18",
        Fraction(18),
    )

    def __post_init__(self) -> None:
        if self.sidereal_at_deg not in (6, 12, 18):
            raise SettingError("sidereal_at", "give 6, 12 or 18, the depression of a twilight")
        if "date" in self.columns[1:]:
            raise SettingError(
                "columns", "the date is always the first column; put `date` first, or leave it out"
            )
        if self.columns == ("date",):
            raise SettingError("columns", "has only the date; add columns, such as sunset")

    @property
    def printed(self) -> list[str]:
        """The chosen columns that follow the date; empty for the usual spread."""
        return [key for key in self.columns if key != "date"]
