"""Where a position is, as one would tell it, and where it may have been meant to be."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from almanac.earth.land import land_near
from almanac.earth.position import Position
from almanac.earth.towns import Town, nearest_town

_NEAR_KM = 100  # So near, a town tells more than the name of its land.
_IN_REACH_KM = 300  # Beyond that, it tells nothing more.
_ASHORE_KM = 10

# For messages. The book has the same entries under `place` in its words.
_IN_ENGLISH = {
    "near": "{distance} km from {town}, {region}",
    "land": "{land}",
    "land_near": "{land}, {distance} km from {town}",
    "sea": "At sea, {distance} km from {town}, {region}",
}


class Whereabouts(NamedTuple):
    """What lies around a position."""

    land: str | None  # Its name, which is empty for most land. None at sea.
    town: Town

    def told(self, words: Callable[..., str]) -> str:
        """The place in one line. `words` gives the text for an entry's name and its blanks."""
        town = self.town
        if self.land is None:
            entry = "sea"
        elif not self.land or town.distance_km <= _NEAR_KM:
            entry = "near"
        else:
            entry = "land_near" if town.distance_km <= _IN_REACH_KM else "land"
        # A town is some kilometres wide, and a long way needs no last digit.
        distance_km = max(round(town.distance_km, -1 if town.distance_km > _NEAR_KM else 0), 1)
        distance = f"{distance_km:.0f}"
        return words(entry, distance=distance, town=town.name, region=town.region, land=self.land)

    def __str__(self) -> str:
        return self.told(lambda entry, **blanks: _IN_ENGLISH[entry].format(**blanks))


def place_of(position: Position) -> Whereabouts:
    """The land and the nearest town of a position."""
    return Whereabouts(land_near(position), nearest_town(position))


def slips(position: Position) -> Iterator[tuple[str, Position]]:
    """The positions on land that one slip of the hand would turn into this, each with its cure."""
    latitude_deg, longitude_deg = position
    cures = {
        "the longitude's other sign": Position(latitude_deg, -longitude_deg),
        "the latitude's other sign": Position(-latitude_deg, longitude_deg),
        "latitude and longitude swapped": Position(longitude_deg, latitude_deg),
        "both signs changed": Position(-latitude_deg, -longitude_deg),
    }
    seen = {position}
    for cure, other in cures.items():
        is_new = other not in seen and abs(other.latitude_deg) <= 90
        seen.add(other)
        if is_new and land_near(other, _ASHORE_KM) is not None:
            yield cure, other
