"""Reads a workbook's cell together with the letters and signs that its number format adds."""

import re
from datetime import date, time, timedelta
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from almanac.reading.textfile import tidy_text

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|AM/PM|A/P|E[+-]|.', re.IGNORECASE)
_DIGITS = r"[0#?.,@]|General|E[+-]"
_CLOCK = r"[0.,ymdhs]|\[[hms]+\]|AM/PM|A/P"
_SIDE = r"(?:[nsew]|north|south|east|west)"
# What the parsers of a list or a log know.
_BEFORE = re.compile(rf"[-+−]?|{_SIDE}|(?:utc?|gmt) ?[-+−]?", re.IGNORECASE)
_AFTER = re.compile(
    rf"(?:[°º'′\"″]|''|deg)? ?{_SIDE}?|m ?(?:asl)?|met(?:re|er)s|km|ft|feet|[hk]pa|mb|mbar"
    r"|[°º]? ?[cfk]|(?:utc?|gmt)(?:[+-][\d:]+)?|z|h|min",
    re.IGNORECASE,
)


class Shown(NamedTuple):
    """A workbook's cell as text, with its number format if that was not understood."""

    text: str
    unread: str = ""  # Its format, if that shows something which is not in the text.


class _Section(NamedTuple):
    """The part of a number format that serves for positive numbers, negative ones, zero or text."""

    before: str
    after: str
    thousands: int  # So many commas at its end divide the number by 1000 each.
    is_understood: bool


def _literal(token: str) -> str:
    if token.startswith("[$"):  # A currency's sign, which may be any text.
        return token[2:-1].partition("-")[0]
    if token.startswith(("[", "_", "*")):  # Colours and padding.
        return ""
    return token[1:-1] if token.startswith('"') else token[-1]


def _section(tokens: list[str], is_time: bool) -> _Section:
    pattern = _CLOCK if is_time else _DIGITS
    places = [i for i, token in enumerate(tokens) if re.fullmatch(pattern, token, re.IGNORECASE)]
    first, stop = (places[0], places[-1] + 1) if places else (0, 0)
    before, between, after = (
        "".join(_literal(tokens[i]) for i in part if i not in places).strip()
        for part in (range(first), range(first, stop), range(stop, len(tokens)))
    )
    if (before, after) == ("(", ")"):  # An accountant's minus.
        before, after = "-", ""
    if is_time:  # The marks of the seconds go with those of the other parts.
        between, after = re.sub(r"[\W_Thmd]", "", between), after.lstrip("\"″'′s ")
    digits = "".join(tokens[first:stop])
    is_understood = bool(
        (places or not after.strip("- "))
        and not between
        and _BEFORE.fullmatch(before)
        and _AFTER.fullmatch(after if places else "")
    )
    thousands = len(digits) - len(digits.rstrip(","))
    return _Section(before, after if places else "", thousands, is_understood)


@cache
def _sections(number_format: str, is_time: bool) -> list[_Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    sections = [_section(tokens, is_time) for tokens in parts]
    if len(parts) > 1 and "@" in parts[-1]:  # The last is for text, however many there are.
        sections = [*sections[:-1], *[sections[0]] * (4 - len(parts)), sections[-1]]
    has_conditions = re.search(r"\[[<>=]", number_format)
    if has_conditions and any(each.before or each.after for each in sections):
        return [sections[0]._replace(is_understood=False)]
    return sections


def _size(value: float | timedelta, thousands: int = 0) -> str:
    if not isinstance(value, timedelta):
        return f"{Decimal(f'{abs(value):.15g}').scaleb(-3 * thousands):f}"
    # Degrees, minutes and seconds are often kept as [h]:mm:ss.
    minutes, ms = divmod(round(abs(value.total_seconds()) * 1000), 60_000)
    return f"{minutes // 60}:{minutes % 60:02}:{ms / 1000:06.3f}".removesuffix(".000")


def _with_affixes(section: _Section, text: str) -> str:
    return f"{section.before}{text} {section.after}".strip()


def as_shown(value: object, number_format: str) -> Shown:
    """A cell's value with its format's hemisphere, sign or unit, and with all of its digits."""
    sections = _sections(number_format, isinstance(value, date | time | timedelta))
    if isinstance(value, bool) or not isinstance(value, int | float | timedelta):
        text, section = tidy_text(str(value)).strip(), sections[0]
        if not isinstance(value, date | time):
            if "@" not in number_format:
                return Shown(text)
            section = sections[-1]
        return (
            Shown(_with_affixes(section, text))
            if section.is_understood
            else Shown(text, number_format)
        )
    signed = value.total_seconds() if isinstance(value, timedelta) else value
    sign = "-" if signed < 0 else ""
    section = sections[0]
    if sign and len(sections) > 1:
        section = sections[1]
    elif not signed and len(sections) > 2:
        section = sections[2]
    if not section.is_understood:
        return Shown(sign + _size(value), number_format)
    # A section of its own shows no minus unless it says so. Where only its colour tells, the
    # minus is kept.
    has_own_sign = section is not sections[0] and re.search(
        rf"(?i)[-−]|(?<![a-z]){_SIDE}$", section.before or section.after
    )
    if has_own_sign:
        sign = ""
    return Shown(sign + _with_affixes(section, _size(value, section.thousands)))
