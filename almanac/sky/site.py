"""A place on the Earth, with its clock and its air."""

from dataclasses import dataclass

from almanac import arguments
from almanac.earth.position import Position
from almanac.errors import InputError, SettingError, require_between
from almanac.sky.skyline import Skyline
from almanac.sky.zones import parse_zone

_UNITS = {
    "latitude_deg": "deg",
    "longitude_deg": "deg",
    "elevation_m": "m",
    "height_above_horizon_m": "m",
    "pressure_hpa": "hPa",
    "temperature_c": "deg_C",
}


@dataclass(frozen=True, kw_only=True)
class Site:
    """A station. Latitude is geodetic (WGS 84) and positive north; longitude is positive east.

    `timezone` is an IANA name or a fixed offset such as "UTC-03:00". It decides which solar day
    a date stands for. An Astropy quantity is converted to the unit in its field's name.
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
        for name, unit in _UNITS.items():
            object.__setattr__(self, name, arguments.number(name, getattr(self, name), unit))
        for name in ("name", "id", "language"):
            arguments.text(name, getattr(self, name))
        object.__setattr__(self, "timezone", arguments.zone_text("timezone", self.timezone))
        if not isinstance(self.place, str | bool):
            raise arguments.wrong_type("place", self.place, "text or False")
        require_between("latitude", self.latitude_deg, -90, 90, "°")
        require_between("longitude", self.longitude_deg, -360, 360, "°")
        require_between("elevation", self.elevation_m, -1000, 50_000, " m")
        require_between("height_above_horizon", self.height_above_horizon_m, 0, 50_000, " m")
        require_between("pressure", self.pressure_hpa, 0, 1200, " hPa")
        require_between("temperature", self.temperature_c, -100, 60, " °C")
        if not isinstance(self.skyline, Skyline | None):
            raise SettingError("skyline", "can only be given in a config")
        if not isinstance(self.at_sea, bool):
            raise SettingError("at_sea", "give True or False")
        if abs(self.longitude_deg) > 180:
            wrapped_deg = round((self.longitude_deg + 180) % 360 - 180, 12)
            object.__setattr__(self, "longitude_deg", wrapped_deg)
        try:
            object.__setattr__(self, "timezone", parse_zone(self.timezone, self.position))
        except InputError as error:
            raise SettingError("timezone", str(error)) from None
