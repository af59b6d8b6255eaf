"""How wrong a station's files may be without needing a correction."""

from datetime import date
from typing import NamedTuple

# How far each unit moves in one second of time. An angle moves as the Earth turns.
_PER_SECOND = {"hours": 1 / 3600, "s": 1, "days": 1 / 86400, "deg": 1 / 240, "arcsec": 15}
_TURNS = {"hours": 24, "deg": 360}
_WRAPPING = ("azimuth", "longitude", "hour_angle", "ra_", "right_ascension", "sidereal")


class Leeway(NamedTuple):
    """What `--from` and `handout.tolerance` allow."""

    first_day: date = date.min  # Changes on earlier dates do not count.
    tolerance_s: float = 0

    def __bool__(self) -> bool:
        return self.first_day > date.min or self.tolerance_s > 0

    def allows(self, other: "Leeway") -> bool:
        """Whether all that the other leeway lets pass may pass here too."""
        return self.first_day >= other.first_day and self.tolerance_s >= other.tolerance_s


class ColumnTolerance(NamedTuple):
    """How far the numbers of one column may differ, in the column's own unit."""

    per_second: float  # 0 if the unit is neither of time nor of angle.
    last_digit: float  # 0 for a count or a label, which must be equal.
    turn: float  # The value at which the numbers begin again at 0; 0 if they do not.

    @classmethod
    def of(cls, key: str, decimals: int) -> "ColumnTolerance":
        """The tolerance of a column. Its key ends in its unit, as in the data files."""
        unit = "days" if key == "julian_date" else key.rpartition("_")[2]
        turn = _TURNS.get(unit, 0) if any(word in key for word in _WRAPPING) else 0
        return cls(_PER_SECOND.get(unit, 0), 10.0**-decimals, turn) if decimals else cls(0, 0, 0)

    def most(self, tolerance_s: float) -> float:
        """The greatest difference that goes with a shift of time. Rounding may add a last digit."""
        return self.per_second * tolerance_s + 1.001 * self.last_digit
