"""A rule's condition that a point aloft is in sunlight."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.config.settings import KILOMETRES, Scalar, setting
from almanac.errors import SettingError, require_between
from almanac.events import shadow
from almanac.events.conditions import PointSunlit
from almanac.reading.coordinates import parse_latitude_deg, parse_longitude_deg
from almanac.sections.windows.keys.requirement import Clause, Requirement
from almanac.sky.site import Site


@dataclass(frozen=True)
class Sunlit(Requirement):
    """A rule's condition that a point aloft is in sunlight; by default it is over the station."""

    height_km: float = setting(
        "height_km", KILOMETRES, "the height of the point above sea level", aliases="height km"
    )
    latitude_deg: float | None = setting(
        "latitude",
        Scalar(parse_latitude_deg),
        "the latitude of the point; default: the station's latitude",
        None,
        "lat",
    )
    longitude_deg: float | None = setting(
        "longitude",
        Scalar(parse_longitude_deg),
        "the longitude of the point; default: the station's longitude",
        None,
        "lon long lng",
    )
    screening_km: float = setting(
        "screening_km",
        KILOMETRES,
        "the height below which the air blocks sunlight",
        0.0,
        "screening",
    )

    def __post_init__(self) -> None:
        require_between("height_km", self.height_km, 0, 2000, " km")
        require_between("screening_km", self.screening_km, 0, 500, " km")
        require_between("latitude", self.latitude_deg or 0, -90, 90, "°")
        require_between("longitude", self.longitude_deg or 0, -360, 360, "°")
        if self.height_km < self.screening_km:
            raise SettingError(
                "height_km",
                "is below the screening height, so the point is never sunlit; "
                "raise `height_km`, or lower `screening_km`",
            )
        if (self.latitude_deg is None) != (self.longitude_deg is None):
            raise SettingError("", "give both latitude and longitude, or neither")

    def ground(self, station: Site) -> Site:
        """The place on the ground directly below the point that must be sunlit."""
        if self.latitude_deg is None or self.longitude_deg is None:
            return station
        return Site(latitude_deg=self.latitude_deg, longitude_deg=self.longitude_deg)

    @property
    def shadow_depression_deg(self) -> float:
        """The Sun's depression at the ground beneath the point, as the shadow reaches the point."""
        geometric = shadow.Shadow("geometric", self.screening_km)
        return float(shadow.depression_deg(np.array([self.height_km]), geometric)[0])

    def clauses(self, config: Config, site: Site) -> Iterator[Clause]:
        """The single condition that the point is sunlit, which is the same for every site."""
        yield Clause("sunlit", PointSunlit(self.ground(config.site), self.shadow_depression_deg))

    def phrases(self, words: Words, config: Config) -> dict[str, str]:
        """The condition that the point is sunlit, in words."""
        entry = "rule.sunlit_overhead" if self.latitude_deg is None else "rule.sunlit_over"
        position = words.position(self.ground(config.site)).replace(" ", "\u00a0")
        return {"sunlit": words(entry, height=digits.label(self.height_km), position=position)}

    def remarks(self, words: Words, config: Config) -> Iterator[str]:
        """The sentence on the screening height, if there is one."""
        if self.screening_km:
            yield words("rule.screening", height=digits.label(self.screening_km))
