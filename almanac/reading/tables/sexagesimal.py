"""Figures whose degrees, minutes, seconds and hemisphere stand in columns of their own."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import degrees

from almanac.errors import InputError, quote
from almanac.reading.coordinates import parse_angle_deg
from almanac.reading.formats.grid import Line
from almanac.reading.quantities import without_exponent
from almanac.reading.tables.headings import (
    DIRECTION_WORDS,
    HEMISPHERE_WORDS,
    PARTS,
    SIDES,
    SIGNS,
    UNIT_WORDS,
    HeadingMatch,
    Quantity,
)
from almanac.reading.tables.sheet import InputColumn, is_missing
from almanac.spelling import plain

_DEGREES_IN = {"rad": degrees(1), "h": 15}
_QUADRANT = r"([ns])(?:orth|outh)?[/, -]?([ew])(?:ast|est)?"
_HAS_OWN_ZONE = r"\d:\d\d.*[+-]\d\d"


@dataclass
class Source:
    """The columns that together give one field."""

    meaning: HeadingMatch
    lead: InputColumn
    parts: dict[int, InputColumn] = field(default_factory=dict)  # 1 for minutes, 2 for seconds.
    hemisphere: InputColumn | None = None
    unit: InputColumn | None = None

    @property
    def columns(self) -> list[InputColumn]:
        """All of the source's columns: the lead, then any minutes, seconds, hemisphere and unit."""
        return [self.lead, *self.parts.values(), *filter(None, (self.hemisphere, self.unit))]

    def __str__(self) -> str:
        return " + ".join(map(str, self.columns))

    def text(self, line: Line) -> str:
        """The value in this line, as it might be typed in a config; empty if the line has none."""
        wanted, text = self.meaning.quantity, self.lead.cell(line)
        if not wanted.parse:  # An id may be put together from several columns.
            return "-".join(filter(None, (column.cell(line) for column in self.columns)))
        if is_missing(text):
            return ""
        if self.parts:
            text = self._joined(line)
        unit = self.meaning.unit
        if self.unit and not is_missing(word := self.unit.cell(line).lower()):
            unit = wanted.units.get(word, "" if word in PARTS[0] else word)
        if unit in _DEGREES_IN and wanted.has_parts:
            text = _in_degrees(text, unit)
        elif (
            unit
            and re.search(r"(?i)(\d|[ap]\.?m\.?)$", text)
            and not re.search(_HAS_OWN_ZONE, text)
        ):
            text = f"{text} {unit}"
        return self._with_side(text, line) if wanted.sides else text

    def _joined(self, line: Line) -> str:
        lead = _figure(self.lead.cell(line))
        cells = {place: _figure(column.cell(line)) for place, column in self.parts.items()}
        filled = {place: cell for place, cell in cells.items() if not is_missing(cell)}
        first = 2 if re.search(r"\d\D+\d", re.sub(r"[.,]", "", lead)) else 1
        parts = [filled.get(place, "0") for place in range(first, max(filled, default=0) + 1)]
        if 1 in cells and not filled and re.fullmatch(r"\D*\d+\D*", lead):
            raise InputError(
                f"the minutes after {quote(lead)} are missing; write 0 if there are no minutes"
            )
        if any(place < first for place in filled):
            raise InputError(
                f"{quote(lead)} already includes minutes, and the minutes column has a value too; "
                "give the minutes only once"
            )
        # Where the degrees are 0 the sign may stand on the minutes, and some repeat it there.
        if any(part.startswith("-") for part in parts):
            if not (lead.startswith("-") or lead.strip("0.°") == ""):
                raise InputError(
                    f"the minutes or seconds after {quote(lead)} are negative; "
                    "put the sign before the degrees"
                )
            lead = "-" + lead.lstrip("-")
        return " ".join(
            [re.sub(r"[.,]0*$", "", p) for p in (lead, *(p.lstrip("-") for p in parts))]
        )

    def _with_side(self, text: str, line: Line) -> str:
        wanted = self.meaning.quantity
        assert wanted.parse
        own_side = re.search(r"^[nsew]|(?<![a-z])([nsew]|north|south|east|west)\.?$", plain(text))
        sign = plain(text)[:1] if plain(text).startswith(("+", "-")) else ""
        if self.hemisphere:
            cell = self.hemisphere.cell(line)
            if is_missing(cell) and cell != "-" and (own_side or sign):
                return text
            if not (side := side_of(cell, wanted)):
                letters = " or ".join(wanted.sides.upper())
                raise InputError(
                    f"{quote(cell)} under '{self.hemisphere}' is not {letters}; fix the cell"
                )
            value = wanted.parse(text)
            assert isinstance(value, float)
            if not (own_side or sign or value > 180):
                return f"{text} {side.upper()}"
            if value and (0 < value <= 180) != (side == wanted.sides[0]):
                raise InputError(
                    f"{quote(text)} contradicts its hemisphere, {cell}; "
                    "fix the value or the hemisphere"
                )
            return text
        side, is_signed = heading_side(self.meaning)
        if own_side or side != wanted.sides[1]:
            return text
        if is_signed and sign:
            letter = side if sign == "+" else wanted.sides[0]
            return f"{plain(text)[1:]} {letter.upper()}"
        return f"{text} {side.upper()}"


def _in_degrees(text: str, unit: str) -> str:
    """An angle in radians or hours rewritten in degrees, keeping any sign or hemisphere."""
    parts = re.fullmatch(r"([-+nsew ]*)(\d[\d.,: ]*?)( ?[nsew]?)", _figure(text))
    if not parts:
        raise InputError(f"cannot read {quote(text)} in the unit of its heading; give degrees")
    return f"{parts[1]}{float(parse_angle_deg(parts[2])) * _DEGREES_IN[unit]:.10f}{parts[3]}"


def _figure(cell: str) -> str:
    return without_exponent(plain(cell))


def heading_side(meaning: HeadingMatch) -> tuple[str, bool]:
    """The hemisphere that a heading gives to bare numbers, and whether it mentions a sign."""
    letters = meaning.quantity.sides
    sides = [SIDES[word] for word in meaning.words if SIDES.get(word, "?") in letters]
    signs = [SIGNS[word] for word in meaning.words if word in SIGNS]
    if sides and signs:
        side = sides[0] if signs[0] > 0 else letters.replace(sides[0], "")
        return side, True
    side = sides[0] if len(set(sides)) == 1 else ""
    return side, False


def side_of(cell: str, wanted: Quantity) -> str:
    """The letter of the hemisphere that a cell names; empty if it names none of this field's."""
    word = plain(cell).strip(" .°")
    if word in ("+", "+1", "1", "-", "-1"):
        return wanted.sides[1] if word.startswith("-") else wanted.sides[0]
    if both := re.fullmatch(_QUADRANT, word):
        word = both[1] if both[1] in wanted.sides else both[2]
    return SIDES[word] if SIDES.get(word, "?") in wanted.sides else ""


def mostly(column: InputColumn, pattern: str) -> bool:
    """Whether over half of a column's sampled cells match the pattern in full, in lower case."""
    matches = [re.fullmatch(pattern, _figure(cell)) for cell in column.sample]
    return 2 * sum(map(bool, matches)) > len(matches)


def holds_sides(column: InputColumn, wanted: Quantity) -> bool:
    """Whether most of a column's cells name a hemisphere of this quantity, such as N or south."""
    words = [word for word, side in SIDES.items() if side in wanted.sides]
    return bool(words) and mostly(column, rf"°? ?({'|'.join(words)})\.?")


def holds_compass_points(column: InputColumn) -> bool:
    """Whether most of a column's cells could name a hemisphere or two, in some language."""
    words = "|".join([*SIDES, "o", "nord|s[uü]d|sur|norte|ost|o?este?|ouest"])
    return mostly(column, rf"°? ?({words})\.?|{_QUADRANT}|[ew][/, -]?[ns]")


def is_whole(column: InputColumn) -> bool:
    """Whether most of a column's cells are whole degrees or hours, or `HH:MM`: parts may follow."""
    return mostly(column, r"[nsew]? ?[-+]?\d{1,3}([.,]0*)? ?[°º]?|\d\d?:\d\d")


def holds_minutes(column: InputColumn) -> bool:
    """Whether most of a column's cells could be minutes or seconds: numbers under 60."""
    return mostly(column, r"-?[0-5]?\d([.,]\d*)? ?['′\"″]? ?[nsew]?")


def _place(words: list[str]) -> int | None:
    """The part that a heading names: 1 for minutes alone, 2 for seconds alone, else None."""
    places = [place for place, names in enumerate(PARTS) if not names.isdisjoint(words)]
    return places[0] if len(places) == 1 and places[0] else None


def _only(column: InputColumn, *word_sets: frozenset[str]) -> bool:
    known = frozenset().union(*word_sets, ("or", "in", "decimal", "arc", "of"))
    return bool(column.words) and known.issuperset(column.words)


def _part_columns(
    own: dict[InputColumn, HeadingMatch], hemispheres: list[InputColumn]
) -> dict[InputColumn, int]:
    """The columns whose headings name minutes (1) or seconds (2)."""
    places = {column: _place(meaning.words) for column, meaning in own.items()}
    if 1 not in places.values():  # Then S is south, or a plural.
        places = {c: place for c, place in places.items() if not {"s", "ss"} & {*own[c].words}}
    return {c: place for c, place in places.items() if place and c not in hemispheres}


def _give_parts_to_the_nearest(parts: dict[InputColumn, int], whole: list[Source]) -> None:
    """Minutes and seconds belong to the nearest column of whole degrees, by choice on the left."""
    for column, place in parts.items():
        nearest = min(
            whole, key=lambda s: (s.lead.index > column.index, abs(s.lead.index - column.index))
        )
        nearest.parts.setdefault(place, column)


def _nearest_hemisphere(
    source: Source, hemispheres: list[InputColumn], free: dict[int, InputColumn]
) -> InputColumn | None:
    by_distance = sorted(hemispheres, key=lambda column: abs(column.index - source.lead.index))
    return next(iter([*by_distance, *_bare_hemispheres(source, free)]), None)


def _columns_of(wanted: Quantity, columns: list[InputColumn]) -> dict[InputColumn, HeadingMatch]:
    """The columns whose headings name a quantity, with what each heading means."""
    own = {c: c.meaning for c in columns if c.meaning and c.meaning.quantity is wanted}
    return {column: meaning for column, meaning in own.items() if not meaning.is_foreign}


def find_sources(wanted: Quantity, columns: list[InputColumn], with_unheaded: bool) -> list[Source]:
    """The ways in which the columns give a quantity. `columns` are those that are still free."""
    own = _columns_of(wanted, columns)
    units = [c for c, meaning in own.items() if wanted.parse and UNIT_WORDS & {*meaning.words}]
    hemispheres = [column for column, meaning in own.items() if _is_hemisphere(column, meaning)]
    parts = _part_columns(own, hemispheres) if wanted.has_parts else {}
    others = {*units, *hemispheres, *parts}
    sources = [Source(meaning, column) for column, meaning in own.items() if column not in others]
    whole = [source for source in sources if is_whole(source.lead)]
    if whole and not _are_bounds(columns):
        _give_parts_to_the_nearest(parts, whole)
    free = {column.index: column for column in columns if not column.meaning}
    for source in sources:
        source.unit = next(iter(units), None) or _unit_beside(source, free)
        if source in whole:
            _add_parts_beside(source, free, with_unheaded)
        source.parts = dict(sorted(source.parts.items()))
        if wanted.sides:
            source.hemisphere = _nearest_hemisphere(source, hemispheres, free)
    return sources


def _is_hemisphere(column: InputColumn, meaning: HeadingMatch) -> bool:
    if not meaning.quantity.sides:
        return False
    says_so = not (HEMISPHERE_WORDS | DIRECTION_WORDS).isdisjoint(meaning.words)
    return holds_sides(column, meaning.quantity) or (
        says_so and not mostly(column, r".*\d[\d.,].*|[02-9]")
    )


def _are_bounds(columns: list[InputColumn]) -> bool:
    """Whether a heading says `max`, so that `min` means minimum and not minutes."""
    return any(c.meaning and c.meaning.quantity.has_parts and "max" in c.words for c in columns)


def _unit_beside(source: Source, free: dict[int, InputColumn]) -> InputColumn | None:
    column, units = free.get(source.lead.index + 1), source.meaning.quantity.units
    is_unit = column and (not column.heading or _only(column, UNIT_WORDS))
    return column if is_unit and column and units and mostly(column, "|".join(units)) else None


def _add_parts_beside(source: Source, free: dict[int, InputColumn], with_unheaded: bool) -> None:
    """Adds to a source the columns after its degrees that are headed `Min`, `Sec` or not at all."""
    while source.meaning.quantity.has_parts and (place := len(source.parts) + 1) <= 2:
        column = free.get(max(each.index for each in (source.lead, *source.parts.values())) + 1)
        if column and _only(column, *PARTS) and (said := _place(column.words) or 0) >= place:
            source.parts[said] = column
            if said == 2:
                return
        elif column and with_unheaded and not column.heading and holds_minutes(column):
            source.parts[place] = column
        else:
            return


def _bare_hemispheres(source: Source, free: dict[int, InputColumn]) -> Iterator[InputColumn]:
    """Columns of hemispheres whose headings do not name the coordinate."""
    wanted = source.meaning.quantity
    last = max(column.index for column in (source.lead, *source.parts.values()))
    beside = [free[index] for index in (last + 1, source.lead.index - 1) if index in free]
    for column in (*beside, *free.values()):
        letters = {SIDES.get(letter) for word in column.words for letter in (word, *word[:2])}
        is_named = _only(column, HEMISPHERE_WORDS, frozenset(SIDES)) and (
            not HEMISPHERE_WORDS.isdisjoint(column.words) or len(column.words) > 1
        )
        is_likely = column in beside and (
            not column.heading or _only(column, DIRECTION_WORDS, PARTS[0] & {"h"})
        )
        if ((is_named or is_likely) and holds_sides(column, wanted)) or (
            is_named
            and column.sample
            and (letters >= set(wanted.sides) or mostly(column, _QUADRANT))
        ):
            yield column
