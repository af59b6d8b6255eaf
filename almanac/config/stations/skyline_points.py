"""Reads the points of a skyline, and settles where their azimuths count from."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from almanac import limits
from almanac.config.settings import path_in
from almanac.errors import InputError, warn
from almanac.reading.coordinates import parse_angle_deg
from almanac.reading.node import Node
from almanac.reading.quantities import without_exponent
from almanac.reading.tables.skylines import Profile, Sample, read_profile
from almanac.sky.skyline import Point
from almanac.spelling import plain

# What a heading or a comment may say of azimuth 0.
_ZERO = r"(?<![\d.-])0(?:\.0*)?(?![\d.]) ?(?:°|deg\w*)?"
_ORIGINS = {
    side: re.compile(
        rf"{_ZERO} ?(?:=|is|at|for|:|\() ?(?:due |true |the )?{names}\b"
        rf"|\b{names}\b(?: horizon)? ?(?:=|is|at|:|\() ?(?:azimuth )?{_ZERO}"
        r"|(?:azimuth|azimut|az|bearing|clockwise|measured|counted)\b[^.\n]{0,20}"
        rf"\bfrom[ _](?:true |the )?{names}\b",
        re.IGNORECASE,
    )
    for side, names in (("north", "(?:north|n|nord)"), ("south", "(?:south|s|sud|süd)"))
}
# Words that say that the angles are not degrees, clockwise from true north or south.
_FOREIGN = re.compile(
    r"\bmagnetic\b(?! (?:observator|station|hut))|(?:counter|anti)[- ]?clockwise|\bccw\b"
    r"|\bradians?\b|[(\[]rad[)\]]|\bin rad\b|\bgons?\b|\bgradians?\b|\bmils\b|\bper ?cent\b"
    r"|(?<![\d ])%| %(?=[\s)\]]|$)(?<!\d %)|\bzenith (?:angle|distance)|\bcompass\b"
    r"|\b(?:azimuth|clockwise|measured|counted)\b[^.\n]{0,20}\bfrom (?:the )?(?:east|west)\b",
    re.IGNORECASE,
)
# On a line with one of these words, a `_FOREIGN` word may describe the data before conversion.
_ALREADY_CONVERTED = re.compile(
    r"\b(?:true|corrected|converted|added|applied|not|declination)\b", re.I
)


def _degrees(text: str, place: Node, key: str) -> float:
    body = without_exponent(plain(text))
    if re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)", body):
        return float(body)
    try:
        return float(parse_angle_deg(text))
    except InputError as error:
        raise place.error(key, str(error)) from None


def _points(file: Path, samples: Sequence[Sample], key: str) -> list[Point]:
    """The samples as checked points in degrees, with their order and azimuth origin unchanged."""
    if not 0 < len(samples) <= limits.SKYLINE_POINTS:
        limit = f"give from 1 to {limits.SKYLINE_POINTS:,}"
        raise InputError(f"{file}: {key}: has {len(samples)} points; {limit}")
    points = []
    for line, *texts in samples:
        place = Node("", file, line)
        azimuth_deg, altitude_deg = (_degrees(text, place, key) for text in texts)
        if not -360 <= azimuth_deg <= 360:
            raise place.error(key, f"azimuth {azimuth_deg:g}° is out of range; give 0° to 360°")
        if not -30 <= altitude_deg <= 90:
            remedy = "give -30° to 90°, with the azimuth first"
            raise place.error(key, f"altitude {altitude_deg:g}° is out of range; {remedy}")
        points.append((azimuth_deg, altitude_deg))
    return points


def _in_order(points: list[Point], turn_deg: float) -> tuple[Point, ...]:
    """The points turned by `turn_deg`, and sorted by azimuth from north.

    Two altitudes at one azimuth are a wall, and keep their order.
    """
    steps = [second[0] - first[0] for first, second in pairwise(points)]
    if sum(step < 0 for step in steps) > sum(step > 0 for step in steps):
        points = points[::-1]
    # Where the last point closes the circle, it is reached before the first.
    ordered = sorted(points, key=lambda point: (round((point[0] + turn_deg) % 360, 9), -point[0]))
    turned = [
        (round((azimuth + turn_deg) % 360, 9), altitude + 0.0) for azimuth, altitude in ordered
    ]
    return tuple(
        point for point, before in zip(turned, [None, *turned], strict=False) if point != before
    )


def from_config(node: Node, key: str) -> tuple[Point, ...]:
    """The skyline points listed in a config, as azimuth from north and altitude, in degrees."""
    samples = []
    for item in node.value:
        assert isinstance(item, Node)
        texts = [each.value for each in item.value] if isinstance(item.value, list) else []
        if len(texts) != 2 or not all(isinstance(text, str) for text in texts):
            raise item.error(
                key,
                "expected points such as [[0, 2.5], [90, 11]], "
                "each with an azimuth and an altitude",
            )
        samples.append(Sample(item.line, *map(str, texts)))
    return _in_order(_points(node.file, samples, key), 0)


def _origin(file: Path, profile: Profile, points: list[Point]) -> str:
    """Where azimuth 0 lies according to the file: "north", "south", or empty if unknown."""
    said = [side for side, pattern in _ORIGINS.items() if pattern.search(profile.words)]
    if said:
        return said[0] if len(said) == 1 else ""
    if profile.origin:
        return profile.origin
    # Programs for telescopes count from north, 0 to 360. Those for solar power mostly count
    # from south, with signs, and differ in the southern hemisphere.
    is_solar = file.suffix.lower() == ".hor" or re.search(
        r"(?i)pvsyst|meteonorm|pv\*?sol", profile.words
    )
    return "" if is_solar or any(azimuth < 0 for azimuth, _ in points) else "north"


def _check_words(node: Node, key: str, file: Path, profile: Profile) -> None:
    """Refuses a file that says that its angles are not degrees from true north or south."""
    remedy = "give degrees, clockwise from true north or south"
    if foreign := _FOREIGN.search(profile.headings) or re.search(r"(?i)\brad\b", profile.headings):
        raise node.error(key, f"a heading of {file.name} says '{foreign[0].strip()}'; {remedy}")
    for foreign in _FOREIGN.finditer(profile.words):
        start = profile.words.rfind("\n", 0, foreign.start()) + 1
        line = profile.words[start:].partition("\n")[0]
        message = (
            f"{file.name} says '{foreign[0].strip()}'; {remedy}, and remove that word from the file"
        )
        if not (_ALREADY_CONVERTED.search(line) or foreign[0].lower() == "compass"):
            raise node.error(key, message)
        warn(node.say(key, message))


def from_file(node: Node, key: str, azimuth_from: str) -> tuple[Path, tuple[Point, ...], Profile]:
    """The path of a skyline file, its points with azimuths from north, and its `Profile`."""
    if not (file := path_in(node, key)).is_file():
        raise node.error(key, f"there is no file {file}; paths are relative to this config")
    profile = read_profile(file)
    _check_words(node, key, file, profile)
    points = _points(file, profile.samples, key)
    origin = _origin(file, profile, points)
    if not (azimuth_from or origin):
        raise node.error(
            key,
            f"{file.name} does not say whether azimuth 0 is north or south; write "
            f"`skyline: {{file: {node.value}, azimuth_from: south}}`, "
            "or the same with north",
        )
    is_stated = profile.origin or any(
        pattern.search(profile.words) for pattern in _ORIGINS.values()
    )
    if azimuth_from and origin and is_stated and azimuth_from != origin:
        warn(
            node.say(
                key,
                f"azimuths are counted from {azimuth_from}, as `azimuth_from` says, "
                f"but the file says that they count from {origin}",
            )
        )
    turn_deg = 180 if (azimuth_from or origin) == "south" else 0
    return file, _in_order(points, turn_deg), profile
