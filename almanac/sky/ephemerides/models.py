"""The ephemerides of the Sun that a config or a command can choose."""

from typing import NamedTuple

from almanac.sky.ephemerides import de440, duffett_smith, mansfield, woolf
from almanac.sky.ephemerides.newcomb import Newcomb
from almanac.sky.place import Ephemeris


class Model(NamedTuple):
    """An ephemeris of the Sun that can be chosen, with its title and its accuracy."""

    sun: Ephemeris
    title: str
    worst_error_arcsec: int  # Against DE440, 1950 to 2050, rounded up; a test holds it true.
    has_distance: bool = True  # Without one, it has no latitude and no nutation either.


MODELS = {
    "de440": Model(de440.sun, "JPL DE440", 0),
    "newcomb": Model(Newcomb(), "Newcomb (Wilson 1980)", 20),
    "newcomb-no-planets": Model(Newcomb(planets=False), "Newcomb, no planets (Wilson 1980)", 37),
    "newcomb-no-moon": Model(
        Newcomb(planets=False, moon=False), "Newcomb, no Moon (Wilson 1980)", 36
    ),
    "woolf": Model(woolf.sun, "Woolf 1968", 2440, has_distance=False),
    "mansfield": Model(mansfield.sun, "Mansfield 2000", 39),
    "duffett-smith": Model(
        duffett_smith.sun, "Duffett-Smith (Hill and Braun)", 204, has_distance=False
    ),
}
