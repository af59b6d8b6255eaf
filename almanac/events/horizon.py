"""What hides the Sun and the Moon from a station."""

from dataclasses import dataclass
from typing import Protocol

from almanac.events.skyline import SkylineHorizon
from almanac.events.track import Track
from almanac.sky import atmosphere
from almanac.sky.fit import Floats
from almanac.sky.site import Site

# Refraction of 34′ and the conventional semi-diameter of 16′, as in the USNO's tables.
_SUNRISE_DEG = -50 / 60


class Horizon(Protocol):
    """Whatever hides a body from a station: a level horizon or a skyline."""

    def hidden(self, track: Track) -> Floats:
        """The spans of UTC days in which no part of a body is seen; any number in a day."""
        ...


@dataclass(frozen=True)
class LevelHorizon:
    """The horizon of the sea or a plain.

    `dip_deg` is how much lower a body is as it sets, seen from a height.
    """

    dip_deg: float = 0.0

    @classmethod
    def of(cls, site: Site) -> "LevelHorizon":
        """The level horizon of a site, with the dip for its height above that horizon."""
        return cls(atmosphere.dip_deg(site))

    @property
    def sunrise_altitude_deg(self) -> float:
        """The true altitude of the Sun's centre at the almanacs' sunrise and sunset."""
        return _SUNRISE_DEG - self.dip_deg

    def hidden(self, track: Track) -> Floats:
        """The spans of UTC days in which a body's upper limb is set, with 34′ of refraction."""
        return track.below(-atmosphere.HORIZON_REFRACTION_DEG - self.dip_deg, limb=1)


def horizon_of(site: Site, *, with_skyline: bool) -> Horizon:
    """The site's skyline if it has one and that is asked for, or else its level horizon."""
    if with_skyline and site.skyline:
        return SkylineHorizon(site, site.skyline)
    return LevelHorizon.of(site)
