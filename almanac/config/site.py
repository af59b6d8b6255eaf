"""A place on the Earth, with its clock and its air."""

from dataclasses import dataclass, replace

from almanac.config import quantities
from almanac.config.coordinates import parse_latitude_deg, parse_longitude_deg
from almanac.config.node import Node
from almanac.config.settings import Scalar, SettingError, read, read_value, require_between, setting
from almanac.config.skyline import SKYLINE, Skyline
from almanac.config.zones import parse_zone
from almanac.earth.position import Position
from almanac.errors import InputError

_LENGTH = Scalar(quantities.parse_length_m)
_FLAG = Scalar(quantities.parse_flag)


@dataclass(frozen=True, kw_only=True)
class Site:
    """A station. Latitude is geodetic (WGS 84) and positive north; longitude is positive east.

    `timezone` is an IANA name or a fixed offset such as "UTC-03:00". It decides which solar day
    a date stands for.
    """

    name: str = setting(
        "name",
        Scalar(quantities.parse_line),
        "the name on every page",
        "",
        "station station_name site site_name",
    )
    id: str = setting(
        "id", Scalar(quantities.parse_id), "the stem of the output files", "", "station_id site_id"
    )
    latitude_deg: float = setting(
        "latitude", Scalar(parse_latitude_deg), "such as 76.55 or 76°33' N", aliases="lat"
    )
    longitude_deg: float = setting(
        "longitude",
        Scalar(parse_longitude_deg),
        "such as 68°40' W; a bare number is east-positive",
        aliases="lon long lng",
    )
    elevation_m: float = setting(
        "elevation", _LENGTH, "above sea level; a bare number is metres", 0.0, "elev altitude"
    )
    timezone: str = setting(
        "timezone",
        Scalar(parse_zone),
        "an IANA name or a fixed offset",
        "UTC",
        "time_zone zone tz utc_offset",
    )
    height_above_horizon_m: float = setting(
        "height_above_horizon", _LENGTH, "of the eye over the sea or plain; causes dip", 0.0
    )
    pressure_hpa: float = setting(
        "pressure", Scalar(quantities.parse_pressure_hpa), "of the air, for refraction", 1010.0
    )
    temperature_c: float = setting(
        "temperature", Scalar(quantities.parse_temperature_c), "of the air, for refraction", 10.0
    )
    skyline: Skyline | None = setting(
        "skyline", SKYLINE, "a file, {file, azimuth_from}, or [[azimuth, altitude], ...]", None
    )
    at_sea: bool = setting("at_sea", _FLAG, "true for a ship, buoy or ice camp", False)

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


def read_site(node: Node, path: str) -> Site:
    """From a tidy tree. The zone is read last, so that its error can offer those nearby."""
    entries, faults = node.entries(), []
    position_deg = None
    try:
        site = read(node, Site, path, timezone="UTC")
        position_deg = site.position
    except InputError as fault:
        faults.append(str(fault))
    try:
        parse = Scalar(lambda text: parse_zone(text, position_deg))
        zone = (
            read_value(entries["timezone"], parse, f"{path}.timezone")
            if "timezone" in entries
            else "UTC"
        )
    except InputError as fault:
        faults.append(str(fault))
    if faults:
        raise InputError("\n".join(faults))
    return replace(site, timezone=zone)
