"""The keys of `site`."""

from dataclasses import replace

from almanac.config.languages import parse_language
from almanac.config.settings import Scalar, declare, read, read_value
from almanac.config.stations.skyline import SKYLINE
from almanac.errors import InputError
from almanac.reading import quantities
from almanac.reading.coordinates import parse_latitude_deg, parse_longitude_deg
from almanac.reading.node import Node
from almanac.sky.site import Site
from almanac.sky.zones import parse_zone

_LENGTH = Scalar(quantities.parse_length_m)
_FLAG = Scalar(quantities.parse_flag)
_ZONE_ALIASES = "time_zone zone tz utc_offset"


def _parse_place(text: str) -> str | bool:
    """The value of `site.place`: a text to print, False for no line, or "" for the default line.

    The default line is made from the map.
    """
    try:
        return "" if quantities.parse_switch(text) else False
    except InputError:
        return quantities.parse_line(text)


# `Site` belongs to the core, which knows nothing of configs.
SITE = declare(
    Site,
    name=(
        "name",
        Scalar(quantities.parse_line),
        "the station's name, printed on every page",
        "station station_name site site_name",
    ),
    id=(
        "id",
        Scalar(quantities.parse_id),
        "the text with which the names of the output files begin",
        "station_id site_id",
    ),
    latitude_deg=(
        "latitude",
        Scalar(parse_latitude_deg),
        "the latitude, such as 76.55 or 76°33' N",
        "lat",
    ),
    longitude_deg=(
        "longitude",
        Scalar(parse_longitude_deg),
        "the longitude, such as 68°40' W; without E or W, a positive number is east",
        "lon long lng",
    ),
    elevation_m=(
        "elevation",
        _LENGTH,
        "the height above sea level; a number without a unit is in metres",
        "elev altitude",
    ),
    timezone=(
        "timezone",
        Scalar(parse_zone),
        "the time zone: an IANA name such as Europe/Oslo, or a fixed offset such as UTC-03:00",
        _ZONE_ALIASES,
    ),
    height_above_horizon_m=(
        "height_above_horizon",
        _LENGTH,
        "the height of your eye above the sea or plain, which makes the horizon look lower",
        "",
    ),
    pressure_hpa=(
        "pressure",
        Scalar(quantities.parse_pressure_hpa),
        "the air pressure, used for refraction",
        "",
    ),
    temperature_c=(
        "temperature",
        Scalar(quantities.parse_temperature_c),
        "the air temperature, used for refraction",
        "",
    ),
    skyline=(
        "skyline",
        SKYLINE,
        "the mountains: a file, {file, azimuth_from}, or [[azimuth, altitude], ...]",
        "",
    ),
    at_sea=("at_sea", _FLAG, "true for a ship, buoy or ice camp", ""),
    language=(
        "language",
        Scalar(parse_language),
        "the language of this station's book, in place of book.language",
        "",
    ),
    place=(
        "place",
        Scalar(_parse_place),
        "your own text for the line that names the place on the title page, or false for no line",
        "",
    ),
)


def read_site(node: Node, path: str) -> Site:
    """The `Site` of a tidy tree, with all its faults in one error.

    The time zone is read last, so that its error message can suggest zones near the position.
    """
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
