"""A point on the Earth. It needs no NumPy, so that a command's help appears quickly."""

from typing import NamedTuple


class Position(NamedTuple):
    """A geodetic latitude and longitude, positive north and east."""

    latitude_deg: float
    longitude_deg: float
