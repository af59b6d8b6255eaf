"""The options under `soundings:`."""

import re
from dataclasses import dataclass

from almanac.config.settings import MINUTES, ListOf, Scalar, setting
from almanac.errors import require_between
from almanac.reading import quantities

_HOUR = Scalar(
    lambda text: quantities.parse_whole(re.sub(r"(:00)? ?(Z|UTC)?$", "", text)), is_number=True
)


@dataclass(frozen=True)
class SoundingsOptions:
    """The options under `soundings:`: when radiosondes are released, and how fast they climb."""

    hours_utc: tuple[int, ...] = setting(
        "hours", ListOf(_HOUR), "the synoptic hours, in UTC", (0, 12)
    )
    release_lead_min: float = setting(
        "release_lead", MINUTES, "the minutes from the balloon's release to the synoptic hour", 45.0
    )
    ascent_rate_m_per_min: float = setting(
        "ascent_rate",
        Scalar(quantities.parse_speed_m_per_min),
        "how fast the balloon rises; a number without a unit is in m/min",
        305.0,
    )

    def __post_init__(self) -> None:
        for hour in self.hours_utc:
            require_between("hours", hour, 0, 23, " h")
        require_between("release_lead", self.release_lead_min, -180, 180, " min")
        require_between("ascent_rate", self.ascent_rate_m_per_min, 50, 1500, " m/min")
