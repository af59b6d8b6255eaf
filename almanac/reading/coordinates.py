"""Angles and coordinates, in the many ways that they are written."""

import re
from fractions import Fraction

from almanac.errors import InputError, quote
from almanac.reading.quantities import without_exponent
from almanac.spelling import plain

_NUMBER = r"(\d{1,9}(?:[.,]\d{0,20})?|[.,]\d{1,20})"
_PARTS = re.compile(
    rf"""{_NUMBER} (?: \s?(?:°|degrees?|deg|d) )?
    (?: (?:(?<![\d.,])\s?|[\s:-]) {_NUMBER} (?: \s?(?:'|min|m) )?
    (?: (?:(?<![\d.,])\s?|[\s:-]) {_NUMBER} (?: \s?(?:"|sec) )? )? )?""",
    re.VERBOSE,
)
_HEMISPHERE = r"north|south|east|west|[nsew]"
_SYMBOLS = str.maketrans("º˚⁰′’‘´`ʹ″”“ʺ", "°°°''''''\"\"\"\"")


def _normal(text: str) -> str:
    return without_exponent(plain(text)).translate(_SYMBOLS).replace("''", '"')


def _sexagesimal(body: str, text: str, examples: str) -> Fraction:
    if re.fullmatch(rf"{_NUMBER} ?'", body):
        return Fraction(body.rstrip(" '").replace(",", ".")) / 60
    if not (match := _PARTS.fullmatch(body)):
        raise InputError(f"cannot read {quote(text)} as an angle; write it like {examples}")
    parts = [Fraction(part.replace(",", ".")) for part in match.groups() if part]
    if any(part >= 60 for part in parts[1:]):
        raise InputError(
            f"{quote(text)} has 60 or more minutes or seconds; write it like {examples}"
        )
    if any(part.denominator != 1 for part in parts[:-1]):
        raise InputError(f"in {quote(text)} only the last part may have decimals, as in {examples}")
    return sum((part / 60**place for place, part in enumerate(parts)), Fraction())


def parse_angle_deg(text: str) -> Fraction:
    """The signed angle in a text such as `6`, `0.5` or `0°50'`.

    It is an exact fraction, so that steps of 0.1° or 10′ add up.
    """
    body = _normal(text)
    size = _sexagesimal(re.sub(r"^[+-] ?", "", body), text, "6, 0.5 or 0°50'")
    return -size if body.startswith("-") else size


def _coordinate_deg(text: str, positive: str, negative: str, examples: str) -> float:
    body = _normal(text)
    if re.search(r"\d ?m ?[\d.,]+ ?s(?![a-z]{2})", body):
        if text.rstrip().endswith("S") and not re.search(r"\d ?s", text) and negative == "south":
            raise InputError(
                f"the S in {quote(text)} may mean seconds or south; write it like {examples}"
            )
        body = re.sub(r"(?<=\d) ?s", '"', body, count=1)
    hemisphere = ""
    if match := re.match(rf"({_HEMISPHERE})[ :]?(?=[\d+-])", body):
        hemisphere, body = match[1], body[match.end() :]
    elif match := re.search(rf"[ :-]?(?:(?<![a-z])|(?<=\dm))({_HEMISPHERE})\.?$", body):
        hemisphere, body = match[1], body[: match.start()]
    sign = body[:1] if body.startswith(("+", "-")) else ""
    size = _sexagesimal(body.removeprefix(sign).strip(), text, examples)
    if hemisphere and hemisphere[0] not in (positive[0], negative[0]):
        remedy = f"use {positive} or {negative}. Are latitude and longitude swapped?"
        raise InputError(f"{quote(text)} names the wrong hemisphere; {remedy}")
    is_negative = hemisphere[:1] == negative[0]
    if hemisphere and (sign == "-" or (sign and is_negative)):
        raise InputError(f"{quote(text)} has both a sign and a hemisphere; give only one of them")
    return float(-size if is_negative or sign == "-" else size)


def parse_latitude_deg(text: str) -> float:
    """The latitude in a text such as `76.55` or `76°33' N`, positive north, not range-checked."""
    return _coordinate_deg(text, "north", "south", "76.55 or 76°33' N")


def parse_longitude_deg(text: str) -> float:
    """The longitude in a text such as `-68.7` or `68°40' W`, positive east, not range-checked."""
    return _coordinate_deg(text, "east", "west", "-68.6667 or 68°40' W")
