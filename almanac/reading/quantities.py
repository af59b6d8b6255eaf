"""Numbers with units, switches, choices and free text."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction

from almanac import limits
from almanac.errors import InputError, quote
from almanac.spelling import plain

_FOOT_M = Fraction("0.3048")
_LENGTHS_M: dict[str, Fraction | int] = {
    "m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1,
    "m asl": 1, "masl": 1, "km": 1000, "ft": _FOOT_M, "foot": _FOOT_M, "feet": _FOOT_M,
}  # fmt: skip
_DURATIONS_S = {
    "s": 1, "sec": 1, "second": 1, "seconds": 1, "m": 60, "min": 60, "minute": 60, "minutes": 60,
    "h": 3600, "hr": 3600, "hour": 3600, "hours": 3600, "d": 86400, "day": 86400, "days": 86400,
}  # fmt: skip
_RESERVED_ON_WINDOWS = r"(con|prn|aux|nul|com\d|lpt\d)\..*"


def without_exponent(body: str) -> str:
    """The text with a spreadsheet's `2.6e+00` written out as `2.6`; any other text as it is."""
    if re.fullmatch(r"[+-]?[0-9]([.,][0-9]+)?e[+-][0-9]{1,2}", body):
        return f"{Decimal(body.replace(',', '.')):f}"
    return body


def _number_and_unit(text: str, example: str) -> tuple[Fraction, str]:
    body = re.sub(r"(?<=\d)[ '’](?=\d{3}\b)", "", without_exponent(plain(text)))
    body = re.sub(r"(?<=\d)(,(?=\d{3}\.\d)|\.(?=\d{3},\d))", "", body)
    match = re.fullmatch(r"([+-]?)(\d{1,12}(?:[.,]\d{0,20})?|[.,]\d{1,20}) ?([^\d.,]*)", body)
    if not match:
        raise InputError(f"cannot read {quote(text)} as a number; write it like {example}")
    sign, digits, unit = match.groups()
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and unit != "km":
        either = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise InputError(f"the comma in {quote(text)} is ambiguous; write {either}")
    return Fraction(sign + digits.replace(",", ".")), unit


def _quantity(
    units: Mapping[str, Fraction | int], bare: str, example: str
) -> Callable[[str], float]:
    """A parser for a number with one of `units`. Its result is in `bare`, the default unit."""

    def parse(text: str) -> float:
        number, unit = _number_and_unit(text, example)
        if (unit or bare) not in units:
            raise InputError(f"unknown unit in {quote(text)}; write it like {example}")
        return float(number * units[unit or bare] / units[bare])

    return parse


parse_length_m = _quantity(_LENGTHS_M, "m", "77 m, 250 ft or 2.8 km")
parse_length_km = _quantity(_LENGTHS_M, "km", "90 or 90 km")
parse_duration_s = _quantity(_DURATIONS_S, "s", "69.2 or 69.2 s")
parse_duration_min = _quantity(_DURATIONS_S, "min", "30 min, 90 s or 1 h")
parse_pressure_hpa = _quantity({"hpa": 1, "mb": 1, "mbar": 1, "kpa": 10}, "hpa", "1010 hPa")
parse_speed_m_per_min = _quantity({"m/min": 1, "m/s": 60}, "m/min", "305 m/min or 5 m/s")


def parse_stated_duration_min(text: str) -> float:
    """The minutes in a duration that names its units, such as `2 h` or `1 h 30 min`.

    A bare number other than 0 is refused: whether it is hours or minutes cannot be told.
    """
    parts = re.split(r"(?<=[a-z]) ?(?=\d)", plain(text))
    for part in parts:
        number, unit = _number_and_unit(part, "90 min or 2 h")
        if number and not unit:
            raise InputError(f"{quote(text)} has no unit; write it like 90 min or 2 h")
    first_min, *further_min = map(parse_duration_min, parts)
    return first_min + sum(further_min) * (-1 if parts[0].startswith("-") else 1)


_PAGE_LENGTHS_MM: dict[str, Fraction | int] = {"mm": 1, "cm": 10, "pt": Fraction("25.4") / 72}
_PAGE_LENGTHS_MM |= dict.fromkeys(("in", "inch", "inches", '"'), Fraction("25.4"))


def parse_stated_length_mm(text: str) -> float:
    """The millimetres in a length on paper. A bare number other than 0 is refused."""
    example = "25 mm, 2.5 cm or 1 in"
    number, unit = _number_and_unit(text, example)
    if number and not unit:
        raise InputError(f"{quote(text)} has no unit; write it like {example}")
    return round(_quantity(_PAGE_LENGTHS_MM, "mm", example)(text), 3)


def parse_number(text: str) -> float:
    """The number in a text such as `1.5`, which has no unit."""
    number, unit = _number_and_unit(text, "1.5")
    if unit:
        raise InputError(f"{quote(text)} must not have a unit; write it like 1.5")
    return float(number)


def parse_fraction(text: str) -> float:
    """The fraction that `30%`, `30` or `0.3` means, here 0.3. A bare 1 is refused as ambiguous."""
    number, unit = _number_and_unit(text, "30%")
    if unit not in ("", "%", "percent", "per cent"):
        raise InputError(f"unknown unit in {quote(text)}; write it like 30%")
    if number == 1 and not unit:
        raise InputError("1 may be a fraction or a percentage; write 1% or 100%")
    return float(number / 100 if unit or number > 1 else number)


def parse_temperature_c(text: str) -> float:
    """The temperature in °C, from a text in °C, °F or K. A bare number is Celsius."""
    number, unit = _number_and_unit(text, "-20 °C")
    scale = re.sub(r"°|º|deg| ", "", unit) or "c"
    celsius = {"c": number, "f": (number - 32) * 5 / 9, "k": number - Fraction("273.15")}
    if scale not in celsius:
        raise InputError(f"unknown unit in {quote(text)}; write it like -20 °C")
    return float(celsius[scale])


def parse_whole(text: str) -> int:
    """The whole number, zero or more, in a text such as `12` or `12.0`."""
    if not (match := re.fullmatch(r"([0-9]{1,9})(\.0*)?", text.strip())):
        raise InputError(f"cannot read {quote(text)}; write a whole number")
    return int(match[1])


def parse_switch(text: str) -> bool:
    """True for `true`, `yes` or `on` and False for `false`, `no` or `off`, in any letter case."""
    if plain(text) not in ("true", "yes", "on", "false", "no", "off"):
        raise InputError(f"cannot read {quote(text)}; write true or false")
    return plain(text) in ("true", "yes", "on")


def parse_flag(text: str) -> bool:
    """The value of a yes-or-no cell: as `parse_switch`, but also 1, Y or X, and 0 or N."""
    short = {"1": True, "y": True, "x": True, "0": False, "n": False}
    return short[plain(text)] if plain(text) in short else parse_switch(text)


def _printable(text: str, limit: int) -> str:
    if len(text) > limit:
        raise InputError(f"longer than the limit of {limit:,} characters; shorten it")
    if any(unicodedata.category(c) in ("Cc", "Cs") and c != "\n" for c in text):
        raise InputError("contains a control character; remove the character")
    return text


def parse_line(text: str) -> str:
    """A name or title as one line with single spaces; refused if too long or unprintable."""
    return _printable(" ".join(text.split()), limits.NAME_CHARACTERS)


def parse_paragraphs(text: str) -> str:
    """Free text with its line breaks, and spaces for tabs; refused if too long or unprintable."""
    return _printable(text.replace("\t", " ").strip(), limits.NOTES_CHARACTERS)


def is_reserved_on_windows(file_name: str) -> bool:
    """Whether Windows takes a file of this name for a device."""
    return bool(re.fullmatch(_RESERVED_ON_WINDOWS, file_name, re.IGNORECASE))


def parse_id(text: str) -> str:
    """The text unchanged, if it is safe as a file's stem on every system; else it is refused."""
    if (
        not re.fullmatch(r"\w[\w .+()-]*", text)
        or is_reserved_on_windows(text)
        or len(text.encode()) > 2 * limits.NAME_CHARACTERS
    ):
        raise InputError(
            f"{quote(text)} cannot be used as a file name; use letters, digits, - and _"
        )
    return text


def slug(name: str) -> str:
    """An id made from a station's name."""
    letters = unicodedata.normalize("NFKD", name.lower())
    unaccented = "".join(c for c in letters if not unicodedata.combining(c))
    return "-".join(re.findall(r"[^\W_]+", unaccented))[:60].rstrip("-") or "station"
