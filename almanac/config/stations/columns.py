"""The words that identify the columns of a station list."""

from collections.abc import Callable

from almanac.config.languages import parse_language
from almanac.errors import require_between
from almanac.reading import quantities
from almanac.reading.coordinates import parse_angle_deg, parse_latitude_deg, parse_longitude_deg
from almanac.reading.tables.headings import Quantity, Vocabulary
from almanac.reading.tables.sheet import Kind
from almanac.sky.zones import parse_zone


def _within(parse: Callable[[str], float], limit: float) -> Callable[[str], float]:
    def parse_within(text: str) -> float:
        require_between("", value := parse(text), -limit, limit, "°")
        return value

    return parse_within


def _counted_toward(side: str) -> str:
    """A pattern for the ways of saying that bare angles count to one side, or are in radians."""
    word = rf"\b{side}(?:ern|wards?)?\b"
    return (
        rf"{word}\W+(?:(?:is|are|as|lat\w*|lon\w*)\W+){{0,2}}positive"
        rf"|positive\W+(?:to the |is )?{word}"
        rf"|(?:degrees|°|itudes?(?: are| is)?(?: all)?)\W*{word}(?!\W+(?:is |are )?neg)"
        rf"|^\W*(?:(?:north|south|east|west)\W+)?{word}\W*(?:east|west)?\W*$|\bradians\b"
    )


_OF_THE_STATION = (
    "station stations stn sta site obs observatory observer facility airport arpt point location "
    "loc position pos instrument approx approximate nominal geometry attributes fields data"
)
_GEOGRAPHIC = (
    f"{_OF_THE_STATION} geo geog geogr geographic geographical geografisk geografische geod "
    "geodetic gd gg g gps wgs nad etrs itrf epsg decimal dec decdeg coord coords coordinate "
    "coordinates signed true x y"
)
_ABOUT_A_VALUE = (
    "error err sigma std uncertainty accuracy precision datum method source flag quality max type"
)
_NOT_GEOGRAPHIC = (
    f"{_ABOUT_A_VALUE} mag magn magnetic magnetisk magnetische geomag geomagn geomagnetic gm cgm "
    "cg aacgm pace qd quasi apex dipole dip invariant inv corrected igrf conj conjugate geocentric "
    "geoc gc co galactic ecliptic solar subsolar pole rotated delta"
)
_ANGLES = {
    "rad": "rad", "radian": "rad", "radians": "rad",
    "h": "h", "hh": "h", "hr": "h", "hour": "h", "hours": "h",
}  # fmt: skip
_LENGTHS = {
    "m": "m", "metre": "m", "metres": "m", "meter": "m", "meters": "m", "masl": "m", "mamsl": "m",
    "moh": "m", "ft": "ft", "feet": "ft", "foot": "ft", "km": "km", "kilometres": "km",
    "kilometers": "km",
}  # fmt: skip

LATITUDE = Quantity(
    "latitude",
    "latitude lat latitud lattitude lati breite breitengrad breddegrad bredde широта",
    _within(parse_latitude_deg, 90),
    _GEOGRAPHIC,
    _NOT_GEOGRAPHIC,
    _ANGLES,
    has_parts=True,
    sides="ns",
    qualifiers=_counted_toward("south"),
)
LONGITUDE = Quantity(
    "longitude",
    "longitude lon long lng longitud longtitude longi lange langengrad laenge "
    "lengdegrad lengde долгота",
    _within(parse_longitude_deg, 360),
    _GEOGRAPHIC,
    _NOT_GEOGRAPHIC,
    _ANGLES,
    has_parts=True,
    sides="ew",
    qualifiers=_counted_toward("west"),
)
_BOTH = " ".join(
    f"{first}_{second} {second}_{first}"
    for first in ("latitude", "lat")
    for second in ("longitude", "lon", "long", "lng")
)

# Where a heading fits two equally well, the earlier one has it.
_FIELDS = (
    LATITUDE,
    LONGITUDE,
    Quantity(
        "colatitude",
        "colatitude co_latitude colat",
        parse_angle_deg,
        _GEOGRAPHIC + " deg",
        _NOT_GEOGRAPHIC.replace(" co ", " "),
    ),
    Quantity(
        "position",
        f"{_BOTH} coordinates coords position wkt geometry",
        None,
        _GEOGRAPHIC + " deg",
        _NOT_GEOGRAPHIC,
    ),
    Quantity(
        "height_above_horizon",
        "height_above_horizon eye_height height_of_eye",
        quantities.parse_length_m,
        units=_LENGTHS,
        spellings="height_above_horizon",
    ),
    Quantity(
        "elevation",
        "elevation elev altitude alt height elevations elv ele hgt ht altitud elevacion altura "
        "hohe hoehe hoyde masl asl amsl msl высота",
        quantities.parse_length_m,
        f"{_OF_THE_STATION} above over mean sea level a s l ellipsoid ellipsoidal ell orthometric "
        "geo geodetic gd gps wgs z uber nn",
        f"{_ABOUT_A_VALUE} cutoff mask angle deg degrees name geoid",
        _LENGTHS,
        spellings="elevation elev altitude",
        qualifiers=r"(?<![\d ]) ?\b(?:feet|ft)\b|^\W*(?:feet|ft)\b|\bin (?:km|kilomet\w+)",
    ),
    Quantity(
        "timezone",
        "time_zone timezone tz tzid tzname iana olson zeitzone tidssone tidszon fuseau "
        "zona_horaria utc_offset gmt_offset ut_offset time_offset zone utc gmt",
        parse_zone,
        f"{_OF_THE_STATION} name id identifier code local standard std raw time offset from ut "
        "database db diff difference h hr hrs hour hours positive",
        "utm mgrs climate climatic auroral uv forecast fire hardiness midnight mid mlt noon dst",
        {"min": "min", "minutes": "min", "s": "s", "sec": "s", "seconds": "s"},
        spellings="timezone time_zone zone tz utc_offset",
    ),
    Quantity(
        "summer_time",
        "dst summer_time daylight_saving daylight_savings",
        fillers="offset observes uses time",
        unread="for summer time, give each station a zone such as Europe/Oslo",
    ),
    Quantity(
        "skyline_file",
        "skyline horizon_file horizon_profile",
        fillers=f"{_OF_THE_STATION} file",
        unread="for skylines, list the stations in the config itself",
    ),
    Quantity(
        "pressure",
        "pressure",
        quantities.parse_pressure_hpa,
        f"{_OF_THE_STATION} air mean",
        units={"hpa": "hPa", "mb": "hPa", "mbar": "hPa", "kpa": "kPa"},
        spellings="pressure",
    ),
    Quantity(
        "temperature",
        "temperature temp",
        quantities.parse_temperature_c,
        f"{_OF_THE_STATION} air mean deg degrees",
        units={"c": "C", "celsius": "C", "f": "F", "fahrenheit": "F", "k": "K", "kelvin": "K"},
        spellings="temperature",
    ),
    Quantity("at_sea", "at_sea", quantities.parse_flag, spellings="at_sea"),
    Quantity("language", "language lang idioma", parse_language, "book code"),
    # Under `Place` most lists have the stations' names, so `lists.py` decides on that heading.
    Quantity("place", "printed_place"),
    # It names the files and the calendar's events, so no further word may change what it is.
    Quantity("id", "id station_id site_id", spellings="id station_id site_id"),
    Quantity(
        "code",
        "code iaga icao iata ident abbreviation abbrev abbr acronym key feature_id wmo ccode",
        fillers=f"{_OF_THE_STATION} id",
    ),
    Quantity(
        "name",
        "name station site stations observatory facility stn airport location place locality "
        "label title city town nom nombre nome navn namn nimi stasjon estacion ort standort "
        "название станция",
        None,
        f"{_OF_THE_STATION} full long",
        "state county country province region continent operator owner pi contact person network "
        "receiver antenna file zone alt alternative former old agency institute institution",
        spellings="name station station_name site site_name",
    ),
)
STATION_LIST = Kind(
    Vocabulary(_FIELDS),
    layouts=[("latitude", "longitude"), ("colatitude", "longitude"), ("position",)],
    sheet_remedy="choose a sheet with `sheet: NAME` under `stations`",
)
