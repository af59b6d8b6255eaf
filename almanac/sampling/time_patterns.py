"""Checks a pattern in `strptime`'s notation, and turns it into an expression for `parse_texts`."""

import re
from itertools import groupby

from almanac.errors import InputError, quote
from almanac.sampling.time_texts import MONTHS, ZONE

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_SHORT_FORMS = {
    "%c": "%a %b %d %H:%M:%S %Y", "%x": "%m/%d/%y", "%X": "%H:%M:%S", "%F": "%Y-%m-%d",
    "%T": "%H:%M:%S", "%R": "%H:%M",
}  # fmt: skip
# The most digits of each numeric field. The fields of the week are read and not used.
_WIDTHS = {"Y": 4, "G": 4, "j": 3, "u": 1, "w": 1} | dict.fromkeys("ymdHIMSUVW", 2)
_OTHER_FIELDS = {
    "f": "(?P<f>0+)",
    "z": ZONE,
    "p": "(?P<p>am|pm)",
    "b": f"(?P<b>{'|'.join(name[:3] for name in MONTHS)})",
    "B": f"(?P<b>{'|'.join(MONTHS)})",
    "a": f"(?:{'|'.join(name[:3] for name in _WEEKDAYS)})",
    "A": f"(?:{'|'.join(_WEEKDAYS)})",
    "%": "%",
}
_SAME_FIELD = str.maketrans("ybBI", "YmmH")


def _tokens(pattern: str) -> list[str]:
    """The pattern's fields, such as `%d`, and its other characters."""
    whole = re.sub("%.", lambda field: _SHORT_FORMS.get(field[0], field[0]), pattern.strip())
    tokens = re.findall(r"%.?|\s+|.", whole)
    for token in (each for each in tokens if each[0] == "%"):
        if token == "%Z":
            raise InputError(
                "%Z is not supported, since zone abbreviations are ambiguous; use %z or --timezone"
            )
        if token[1:] not in {*_WIDTHS, *_OTHER_FIELDS}:
            raise InputError(
                f"{quote(token)} is not a field of a time; write %% for a percent sign"
            )
    return tokens


def _check_the_clock(letters: list[str], literals: str) -> None:
    if not {"H", "I"} & set(letters):
        raise InputError(
            "the pattern has no hour; add %H:%M. "
            "If the time of day is in another column, give --time for that column too"
        )
    if "I" in letters and "p" not in letters:
        raise InputError("%I is an hour from 1 to 12; add %p, or use %H")
    if "H" in letters and ("p" in letters or re.search(r"(?i)\b[ap]m\b", literals)):
        raise InputError("%H is an hour from 0 to 23, and would ignore AM and PM; use %I with %p")
    for finer, coarser in ("SM", "fS"):
        if finer in letters and coarser not in letters:
            raise InputError(f"the pattern has %{finer} without %{coarser}")


def _check(tokens: list[str], *, has_date: bool) -> None:
    letters = [token[1] for token in tokens if token[0] == "%" and token != "%%"]
    fields = "".join(letters).translate(_SAME_FIELD)
    if len(set(fields)) < len(fields):
        raise InputError("the pattern has the same field twice; give each field only once")
    if not has_date and set(fields) & set("Ymdj"):
        raise InputError("the pattern has a date, so leave out --date")
    if has_date and not ("Y" in fields and ("j" in fields or {"m", "d"} <= set(fields))):
        raise InputError(
            "use a pattern with a whole date, such as %d.%m.%Y %H:%M. "
            "If the file has only times of day, give --date"
        )
    _check_the_clock(letters, "".join(token for token in tokens if token[0] != "%"))


def _numbers(letters: str) -> str:
    """The expression for numeric fields that have nothing between them."""
    if letters in ("HM", "HMS"):  # A logger writes 01:30 as the number 130, and 00:05 as 5.
        leading = "".join(f"(?P<{each}>0{{0,2}}?)" for each in letters[:-1])
        return f"{leading}(?P<{letters[-1]}>00?)"
    # Otherwise a field may lack its leading zeros only if that leaves no doubt.
    is_loose = len(letters.lstrip("Yy")) == 1 and letters[-1] not in "Yy"
    least = [1 if is_loose and each not in "Yy" else _WIDTHS[each] for each in letters]
    return "".join(f"(?P<{e}>0{{{n},{_WIDTHS[e]}}})" for e, n in zip(letters, least, strict=True))


def layout_pattern(pattern: str, *, has_date: bool = True) -> re.Pattern[bytes]:
    """The expression for a pattern. Raises `InputError` if the pattern could give a wrong time."""
    _check(tokens := _tokens(pattern), has_date=has_date)
    parts: list[str] = []
    for is_numeric, run in groupby(tokens, key=lambda token: token[1:] in _WIDTHS):
        if is_numeric:
            parts.append(_numbers("".join(token[1] for token in run)))
            continue
        for token in run:
            if token[0] == "%":
                parts.append(_OTHER_FIELDS[token[1]])
            elif token in "0123456789":  # The group's name says which digit must stand there.
                parts.append(f"(?P<digit{len(parts)}_{token}>0)")
            else:
                parts.append(r"\s+" if token.isspace() else re.escape(token))
    return re.compile("".join(parts).encode(), re.IGNORECASE)
