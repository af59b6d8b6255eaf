"""Describes a position in words, and suggests corrections for a mistyped position."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from almanac.earth.land import country_at, land_near
from almanac.earth.position import Position
from almanac.earth.towns import Town, nearest_town

_NEAR_KM = 100  # Within this distance, a town is more useful than the land's name.
_IN_REACH_KM = 300  # Beyond this distance, a named land is given without a town.
_ASHORE_KM = 10
_REGION = re.compile(r"[\s,(]*\{region\}\)?")  # With the comma before it, or its brackets.

# For messages. The book has the same entries under `place` in its words.
_IN_ENGLISH = {
    "near": "{distance} km from {town}, {region}",
    "land": "{land}",
    "land_near": "{land}, {distance} km from {town}",
    "sea": "At sea, {distance} km from {town}",
}


class Whereabouts(NamedTuple):
    """What lies around a position."""

    land: str | None  # Its name, which is empty for most land. None at sea.
    country: str  # Empty unless it is sure.
    town: Town

    def told(self, entries: Mapping[str, str], named: Callable[[str], str] = str) -> str:
        """A one-line description of the place. It names no country except the position's own.

        `entries` are the four sentence patterns. `named` translates the name of a land or country.
        """
        town = self.town
        is_shared = town.country == self.country or town.region == self.land
        land = self.land or ("" if is_shared else self.country)
        if self.land is None:
            entry = "sea"
        elif not land or (is_shared and town.distance_km <= _NEAR_KM):
            entry = "near"
        else:
            entry = "land" if self.land and town.distance_km > _IN_REACH_KM else "land_near"
        text = entries[entry] if is_shared else _REGION.sub("", entries[entry])
        # A town is some kilometres wide, and a long way needs no last digit.
        distance_km = max(round(town.distance_km, -1 if town.distance_km > _NEAR_KM else 0), 1)
        blanks = {
            "distance": f"{distance_km:.0f}",
            "town": town.name,
            "region": named(town.region),
            "land": named(land),
        }
        return re.sub(r"\{(\w+)\}", lambda blank: blanks[blank[1]], text)

    def __str__(self) -> str:
        return self.told(_IN_ENGLISH)


def place_of(position: Position) -> Whereabouts:
    """The land, the country and the nearest town of a position."""
    return Whereabouts(land_near(position), country_at(position), nearest_town(position))


def slips(position: Position) -> Iterator[tuple[str, Position]]:
    """The positions on land that may have been mistyped as this position.

    Each comes with a description of the correction, such as "both signs changed".
    """
    latitude_deg, longitude_deg = position
    cures = {
        "the longitude's sign changed": Position(latitude_deg, -longitude_deg),
        "the latitude's sign changed": Position(-latitude_deg, longitude_deg),
        "latitude and longitude swapped": Position(longitude_deg, latitude_deg),
        "both signs changed": Position(-latitude_deg, -longitude_deg),
    }
    seen = {position}
    for cure, other in cures.items():
        is_new = other not in seen and abs(other.latitude_deg) <= 90
        seen.add(other)
        if is_new and land_near(other, _ASHORE_KM) is not None:
            yield cure, other
