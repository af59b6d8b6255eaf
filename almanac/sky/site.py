"""A place on the Earth, with its clock and its air."""

from dataclasses import dataclass

from almanac.earth.position import Position
from almanac.errors import InputError, SettingError, require_between
from almanac.sky.skyline import Skyline
from almanac.sky.zones import parse_zone


@dataclass(frozen=True, kw_only=True)
class Site:
    """A station. Latitude is geodetic (WGS 84) and positive north; longitude is positive east.

    `timezone` is an IANA name or a fixed offset such as "UTC-03:00". It decides which solar day
    a date stands for.
    """

    name: str = ""
    id: str = ""
    latitude_deg: float
    longitude_deg: float
    elevation_m: float = 0.0  # Above sea level.
    timezone: str = "UTC"
    height_above_horizon_m: float = 0.0  # Of the eye; it makes the horizon dip.
    pressure_hpa: float = 1010.0
    temperature_c: float = 10.0
    skyline: Skyline | None = None
    at_sea: bool = False
    language: str = ""  # Of its book, in place of the config's.
    place: str | bool = ""  # For the title page, in place of the map's; False for none.

    @property
    def position(self) -> Position:
        """The latitude and the longitude as a pair."""
        return Position(self.latitude_deg, self.longitude_deg)

    def __post_init__(self) -> None:
        require_between("latitude", self.latitude_deg, -90, 90, "°")
        require_between("longitude", self.longitude_deg, -360, 360, "°")
        require_between("elevation", self.elevation_m, -1000, 50_000, " m")
        require_between("height_above_horizon", self.height_above_horizon_m, 0, 50_000, " m")
        require_between("pressure", self.pressure_hpa, 0, 1200, " hPa")
        require_between("temperature", self.temperature_c, -100, 60, " °C")
        if not isinstance(self.skyline, Skyline | None):
            raise SettingError("skyline", "can be given in a config only")
        if not isinstance(self.at_sea, bool):
            raise SettingError("at_sea", "give True or False")
        if abs(self.longitude_deg) > 180:
            wrapped_deg = round((self.longitude_deg + 180) % 360 - 180, 12)
            object.__setattr__(self, "longitude_deg", wrapped_deg)
        try:
            object.__setattr__(self, "timezone", parse_zone(self.timezone, self.position))
        except InputError as error:
            raise SettingError("timezone", str(error)) from None
