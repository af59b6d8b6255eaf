"""The keys under `nights`."""

from dataclasses import dataclass
from fractions import Fraction

from almanac.config.angles import ANGLE
from almanac.config.settings import ListOf, choice, setting
from almanac.errors import SettingError

# The columns of the rows, and two that only the page has.
COLUMNS = (
    "date", "sunset", "civil_dusk", "nautical_dusk", "astronomical_dusk",
    "astronomical_dawn", "nautical_dawn", "civil_dawn", "sunrise",
    "moonrise", "moonset", "moon_illumination", "night_hours", "dark_hours", "dark_begin",
    "dark_end", "midnight", "julian_date", "sidereal_time_hours", "moon_age_days",
    "nautical_night_hours", "sidereal_dusk_hours", "sidereal_dawn_hours",
    "moon_ra_hours", "moon_dec_deg", "moon_phase", "moon_altitude_deg",
)  # fmt: skip


@dataclass(frozen=True)
class NightOptions:
    """The options under `nights`: what a month's page prints, and the sidereal times' twilight."""

    columns: tuple[str, ...] = setting(
        "columns", ListOf(choice(*COLUMNS)), "to print, a month to a page; default: a spread", ()
    )
    sidereal_at_deg: Fraction = setting(
        "sidereal_at", ANGLE, "6, 12 or 18: the dusk and dawn of the sidereal times", Fraction(18)
    )

    def __post_init__(self) -> None:
        if self.sidereal_at_deg not in (6, 12, 18):
            raise SettingError("sidereal_at", "give 6, 12 or 18, the depression of a twilight")
        if "date" in self.columns[1:]:
            raise SettingError("columns", "the date always stands first; move it, or leave it out")
        if self.columns == ("date",):
            raise SettingError("columns", "has only the date; add columns, such as sunset")

    @property
    def printed(self) -> list[str]:
        """The chosen columns that follow the date; empty for the usual spread."""
        return [key for key in self.columns if key != "date"]
