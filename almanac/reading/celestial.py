"""Right ascensions and declinations, as astronomers write them."""

import re
import unicodedata

from almanac.errors import InputError, quote
from almanac.reading.coordinates import parse_angle_deg, parse_latitude_deg
from almanac.reading.quantities import without_exponent
from almanac.spelling import plain

_RA_EXAMPLES = "write it like 05 34 31.9, 05h34m31.9s or 83.633 deg"
_DEC_EXAMPLES = "write it like +22 00 52, -00:30:00 or 22.0145"
_NUMBER = r"\d{1,2}(?:[.,]\d*)?"
_HOURS = re.compile(
    rf"""({_NUMBER}) (?: \s?(h|hrs?|hours?) | : | (?=\s) | $ ) \s?
    (?: ({_NUMBER}) (?: \s?(?:m|min|['′]) | : | (?=\s) | $ ) \s?
    (?: ({_NUMBER}) (?: \s?(?:s|sec|''|["″]) )? )? )?""",
    re.VERBOSE,
)
_DECIMALS = 10  # So that an angle which is written back reads as the same.


def _body(text: str) -> str:
    """The text with superscript units made plain, and `31s.9` rewritten as `31.9s`."""
    body = plain(re.sub("[ʰᵐˢᵈ]", lambda letter: unicodedata.normalize("NFKC", letter[0]), text))
    return re.sub(r"(\d)(?:([hms°′″'\"])\.|\.([hms°′″'\"]))(\d+)$", r"\1.\4\2\3", body)


def parse_degrees(text: str) -> float:
    """The angle in a text such as `30`, `30°` or `29°30'`."""
    return round(float(parse_angle_deg(text)), _DECIMALS)


def _hours(body: str, text: str) -> float:
    figure, unit = re.subn(r" hours$", "", body)
    match = _HOURS.fullmatch(without_exponent(figure))
    # Without an h, primes are minutes and seconds of arc.
    if not match or (re.search("['′\"″]", figure) and not match[2]):
        raise InputError(f"cannot read {quote(text)} as a right ascension; {_RA_EXAMPLES}")
    if not (match[3] or unit or match[2]):
        raise InputError(f"{quote(text)} may be hours or degrees; add h or deg")
    parts = [part for part in match.group(1, 3, 4) if part]
    try:
        return float(parse_angle_deg(" ".join(parts)))
    except InputError:
        cause = "has 60 or more minutes or seconds, or decimals before its last part"
        raise InputError(f"{quote(text)} {cause}; {_RA_EXAMPLES}") from None


def parse_ra_deg(text: str) -> float:
    """The right ascension in degrees, from a text such as `05 34 31.9`, `5.5h` or `83.6 deg`.

    A single number without a unit is refused, because it may be hours or degrees.
    """
    body = _body(text).removeprefix("+")
    if re.fullmatch(r"[\d.,]+", body):
        raise InputError(f"{quote(text)} may be hours or degrees; add h or deg")
    if re.search(r"[°º]|\d ?d", body) and "h" not in body:
        figure = re.sub(r" ?deg(rees?)?$", "", body)
        ra_deg = float(parse_angle_deg(re.sub(r"(?<=\d) ?s$", '"', figure)))
    else:
        ra_deg = 15 * _hours(body, text)
    if not 0 <= ra_deg < 360:
        raise InputError(
            f"{quote(text)} is out of range; give less than 24 h, or less than 360 deg"
        )
    return round(ra_deg, _DECIMALS)


def parse_dec_deg(text: str) -> float:
    """The declination in a text such as `+22 00 52`, `-00:30:00`, `22d00m52s` or `22.0145`."""
    body = _body(text)
    if re.match(r"[-+ns]? ?\d{4}", body):  # As in the name J053431.9+220052.
        raise InputError(f"the parts of {quote(text)} are not separated; {_DEC_EXAMPLES}")
    if re.fullmatch(r"[^a-z]*\d ?s", body) and not text.rstrip().endswith("S"):
        raise InputError(f"the s in {quote(text)} may mean seconds or south; {_DEC_EXAMPLES}")
    try:
        # A capital S tells south from seconds.
        dec_deg = parse_latitude_deg(body[:-1] + "S" if text.rstrip().endswith("S") else body)
    except InputError:
        raise InputError(f"cannot read {quote(text)} as a declination; {_DEC_EXAMPLES}") from None
    if abs(dec_deg) > 90:
        raise InputError(f"{quote(text)} is out of range; give -90° to 90°")
    return round(dec_deg, _DECIMALS)
