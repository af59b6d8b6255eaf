"""The words by which the columns of a list of targets are known."""

from almanac.reading.celestial import parse_dec_deg, parse_degrees, parse_ra_deg
from almanac.reading.quantities import parse_number
from almanac.reading.tables.headings import Quantity, Vocabulary
from almanac.reading.tables.sheet import Kind

_ICRS = "j icrs fk equatorial eq coord coords decimal sexagesimal hms dms target obj object ep"
_NOT_THE_POSITION = "err error sigma uncertainty e offset off pm rate delta_ra"
_DEGREES = {"deg": "deg", "degs": "deg", "degree": "deg", "degrees": "deg", "d": "deg"}
# Not "h", which the reader would turn into degrees as it does a longitude.
_HOURS = dict.fromkeys(("h", "hh", "hr", "hrs", "hour", "hours", "hms", "hourangle"), "hours")
_RADIANS = dict.fromkeys(("rad", "radian", "radians"), "radians")

_FIELDS = (
    Quantity(
        "ra",
        "ra right_ascension r_a alpha rektaszension α",
        parse_ra_deg,
        _ICRS,
        _NOT_THE_POSITION,
        _HOURS | _DEGREES | {"dms": "deg"} | _RADIANS,
        has_parts=True,
    ),
    Quantity(
        "dec",
        "dec declination decl de delta deklination δ",
        parse_dec_deg,
        _ICRS,
        _NOT_THE_POSITION,
        _RADIANS,
        has_parts=True,
    ),
    Quantity("planet", "planet", spellings="planet"),
    Quantity("azimuth", "azimuth az", parse_degrees, "deg degrees", spellings="azimuth"),
    Quantity(
        "above",
        "above min_altitude min_alt min_elevation min_el altitude_limit",
        parse_degrees,
        "deg degrees",
        spellings="above",
    ),
    Quantity("altitude", "altitude alt", parse_degrees, "deg degrees", spellings="altitude"),
    Quantity("airmass", "airmass air_mass", parse_number, "max limit", spellings="airmass"),
    Quantity(
        "moon_away",
        "moon_away moon_distance moon_dist moon_separation moon_sep moon",
        parse_degrees,
        "min deg degrees",
        spellings="moon_away",
    ),
    Quantity("proper_motion", "pm pmra pmdec pmde proper_motion", fillers="ra dec de mas yr"),
    Quantity(
        "name",
        "name target object source star main_id designation identifier id",
        None,
        "target object source star",
        "pi observer alt alternative other common constellation type",
        spellings="name target object",
    ),
)
TARGET_LIST = Kind(
    Vocabulary(_FIELDS),
    layouts=[("ra", "dec"), ("planet",), ("azimuth", "altitude")],
    sheet_remedy="choose a sheet with `sheet: NAME` under `targets`",
)
