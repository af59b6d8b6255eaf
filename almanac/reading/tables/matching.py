"""Decides which columns give which key, and warns of unused columns that might matter."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from almanac.errors import InputError, quote, warn
from almanac.reading.tables.headings import (
    HEMISPHERE_WORDS,
    PARTS,
    SEXAGESIMAL_FORMS,
    Quantity,
    match_for,
    match_with,
    word_set,
)
from almanac.reading.tables.sexagesimal import (
    Source,
    find_sources,
    holds_compass_points,
    holds_minutes,
    is_whole,
    mostly,
    side_of,
)
from almanac.reading.tables.sheet import InputColumn, Kind, Sheet
from almanac.spelling import plain

_TERRITORIES = word_set("country ctry cc iso state province")
_ZONE = (
    r"(africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|etc|us)/\S+"
    r"|(utc?|gmt)( ?[+-] ?\d[\d:.]*)?|[+-]\d\d:\d\d"
)


class Matcher:
    """The assignment of a sheet's columns to keys.

    `sources` has, for each key, the ways in which the sheet gives it; they must agree.
    """

    def __init__(self, sheet: Sheet, kind: Kind, remedy: str) -> None:
        """Matches the columns. `remedy` tells how to settle a doubt, with {key} for the key."""
        self.sheet, self.fields, self.remedy = sheet, kind.vocabulary.fields, remedy
        self._apply_choices()
        self.sources = self._match(with_unheaded=True)
        coordinates = [found[0] for key, found in self.sources.items() if self.fields[key].sides]
        # Unheaded figures after one coordinate only are more likely the halves of a decimal comma.
        if len({bool(source.parts) for source in coordinates}) > 1:
            self.sources = self._match(with_unheaded=False)
        for key in sheet.layout:
            if key not in self.sources:
                raise sheet.place.error(
                    key, f"no column was found for this key; {remedy.format(key=key)}"
                )

    @property
    def used(self) -> list[InputColumn]:
        """The columns that give some key, with those of minutes, seconds, hemispheres and units."""
        return [c for found in self.sources.values() for source in found for c in source.columns]

    def _apply_choices(self) -> None:
        for column in self.sheet.ignored:
            column.meaning, column.cells = None, []
        for key, (lead, *_) in self.sheet.chosen.items():
            wanted = self.fields[key]
            meaning = match_for(wanted, lead.words) or match_with(wanted, lead.words)
            if meaning.is_foreign and wanted.sides:
                self._warn(
                    lead,
                    f"is used as the {key}, as you asked, "
                    f"but does not seem to be a geographic {key}",
                )
            lead.meaning = meaning._replace(unknown=[], is_foreign=False)

    def _match(self, with_unheaded: bool) -> dict[str, list[Source]]:
        sources: dict[str, list[Source]] = {}
        free = [column for column in self.sheet.columns if column not in self.sheet.ignored]
        for key, wanted in self.fields.items():
            found = find_sources(wanted, free, with_unheaded)
            if key in self.sheet.chosen:
                found = [self._chosen_source(wanted, found)]
            elif wanted.unread:
                found = []
            else:
                best = self._best(wanted, found)
                found = best if wanted.sides else best[:1]
            if found:
                sources[key] = found
                parts = {column for source in found for column in source.parts.values()}
                free = [column for column in free if column not in parts]
        return sources

    def _chosen_source(self, wanted: Quantity, found: list[Source]) -> Source:
        lead, *others = self.sheet.chosen[wanted.key]
        source = Source(match_with(wanted, lead.meaning.words if lead.meaning else []), lead)
        source.meaning = source.meaning._replace(unknown=[])
        if not others:
            return next((each for each in found if each.lead is lead), source)
        for column in others:
            if wanted.sides and all(side_of(c, wanted) and not c.isdigit() for c in column.sample):
                source.hemisphere = column
            elif (wanted.has_parts or wanted.key == "id") and len(source.parts) < 2:
                source.parts[len(source.parts) + 1] = column
            else:
                raise self.sheet.place.error(
                    f"columns.{wanted.key}", "too many columns; give fewer columns"
                )
        return source

    def _fits(self, source: Source) -> bool:
        lines = [line for line in self.sheet.lines if source.lead.cell(line)]
        verdicts = []
        for line in lines[:: len(lines) // 100 + 1]:
            try:
                if text := source.text(line):
                    verdicts.append(source.meaning.quantity.fits(text))
            except InputError:
                verdicts.append(True)  # Its parts disagree, which that row must say.
        return 2 * sum(verdicts) >= len(verdicts)

    def _best(self, wanted: Quantity, found: list[Source]) -> list[Source]:
        def is_spelt(source: Source) -> bool:
            words = re.findall(r"[^\W_]+", re.split(r"[(\[]", source.lead.heading)[0].casefold())
            return "_".join(words) in wanted.spellings.split() and not source.meaning.unknown

        found.sort(
            key=lambda s: (
                not s.lead.sample,
                not is_spelt(s),
                s.meaning.rank,
                bool(s.meaning.unknown),
            )
        )
        if not wanted.parse:
            # Any kind of name is a name; but not any "site" or "id" with further words.
            return [
                s
                for s in found
                if not s.meaning.unknown or wanted.phrases[s.meaning.rank] == ["name"]
            ]
        clear = [source for source in found if not source.meaning.unknown]
        fitting = [source for source in found if self._fits(source)]
        if best := [source for source in clear if source in fitting]:
            return best
        if wanted.key not in self.sheet.layout:
            return [source for source in clear if is_spelt(source)][:1]
        return fitting if len(fitting) == 1 else clear[:1]

    def _warn(self, column: InputColumn, message: str) -> None:
        warn(self.sheet.place.say(quote(str(column)), message))

    def review(self) -> None:
        """Warns of columns taken on little evidence, and of those skipped that might matter.

        A heading that seems misspelt, or leaves the form of its angles open, raises `InputError`.
        """
        for key, found in self.sources.items():
            if key not in self.sheet.chosen:
                for source in found:
                    self._review_source(key, source)
        used = self.used
        for column in self.sheet.columns:
            if column not in used and column not in self.sheet.ignored:
                self._refuse_misspelling(column)
                if column.sample and (suspicion := next(self._suspicions(column), None)):
                    key, reason = suspicion
                    wanted = self.fields[key]
                    remedy = wanted.unread or self.remedy.format(key=key)
                    self._warn(column, f"is ignored, but {reason}; {remedy}")

    def _review_source(self, key: str, source: Source) -> None:
        meaning, remedy = source.meaning, self.remedy.format(key=key)
        if meaning.unknown and meaning.quantity.parse:
            words = quote(" ".join(meaning.unknown))
            doubt = f"is used as the {key}, but {words} is not understood"
            self._warn(
                source.lead, f"{doubt}; if this does not change the meaning of the values, {remedy}"
            )
        if (
            source.parts
            or not meaning.quantity.has_parts
            or not mostly(source.lead, r"\D*\d+[.,]\d+\D*")
        ):
            return
        if not PARTS[0].isdisjoint(meaning.words) and not PARTS[1].isdisjoint(meaning.words):
            raise self.sheet.place.error(
                quote(str(source.lead)),
                f"is {quote(source.lead.sample[0])} decimal degrees, or degrees and minutes? "
                "Put a space before the minutes, or remove the minutes from the heading",
            )
        if not SEXAGESIMAL_FORMS.isdisjoint(meaning.words):
            self._warn(
                source.lead,
                "the heading mentions minutes, but the cells are read as decimal degrees",
            )

    def _refuse_misspelling(self, column: InputColumn) -> None:
        """Refuses a heading that looks misspelt, so that a default is not silently used instead."""
        stem = re.split(r"[(\[]", column.heading)[0].strip().casefold()[:60]
        for key, wanted in self.fields.items():
            if column.meaning and (column.meaning.is_foreign or not column.meaning.unknown):
                return
            is_open = wanted.parse and key not in self.sources
            if is_open and get_close_matches(stem, wanted.spellings.split(), n=1, cutoff=0.86):
                remedy = (
                    f"did you mean '{key}'? Rename the column, or {self.remedy.format(key=key)}"
                )
                fault = f"unknown column; {remedy}"
                if column.meaning and column.meaning.quantity is wanted and wanted.units:
                    units = ", ".join(dict.fromkeys(wanted.units.values()))
                    unknown = quote(" ".join(column.meaning.unknown))
                    fault = (
                        f"{unknown} is not understood; "
                        f"give the {key} in one of these units: {units}"
                    )
                raise self.sheet.place.error(quote(str(column)), fault)

    def _suspicions(self, column: InputColumn) -> Iterator[tuple[str, str]]:
        """The keys that an unused column might give, each with the reason for thinking so."""
        meaning = column.meaning
        if meaning and meaning.is_foreign:
            return
        if meaning and meaning.quantity.key not in self.sheet.chosen and self._is_rival(column):
            key = meaning.quantity.key
            taken = f" ('{self.sources[key][0]}' is used instead)" if key in self.sources else ""
            yield key, f"it may give the {key.replace('_', ' ')}{taken}"
        if "timezone" in self.fields.keys() - self.sources.keys() and mostly(column, _ZONE):
            yield "timezone", "it contains time zones"
        for key, (source, *_) in self.sources.items():
            wanted = self.fields[key]
            last = max(each.index for each in (source.lead, *source.parts.values()))
            if wanted.sides and not source.hemisphere and self._turns(column, source):
                yield key, f"it may contain the hemispheres of the {key}"
            is_open = wanted.has_parts and len(source.parts) < 2 and column.index == last + 1
            finest = source.parts.get(1, source.lead)
            is_minutes = not meaning and not PARTS[1].isdisjoint(column.words)
            if is_open and (is_minutes or is_whole(finest)) and holds_minutes(column):
                part = "seconds" if source.parts else "minutes"
                yield key, f"it may contain the {part} of the {key}"

    def _is_rival(self, column: InputColumn) -> bool:
        """Whether an unused column that names a key disagrees with the column used for that key."""
        assert column.meaning
        meaning, wanted = column.meaning, column.meaning.quantity
        taken = next(iter(self.sources.get(wanted.key, [])), None)
        rival = Source(meaning, column)
        if not wanted.parse and not wanted.unread:
            is_equal = taken and (taken.meaning.rank, bool(taken.meaning.unknown)) == (
                meaning.rank,
                bool(meaning.unknown),
            )
            return bool(
                wanted.key == "name" and is_equal and taken and taken.lead.cells != column.cells
            )
        if not self._fits(rival):
            return not (meaning.unknown or taken)
        if not (taken and wanted.parse):
            return True
        for line in self.sheet.lines:
            try:
                texts = taken.text(line), rival.text(line)
                if texts[1] and (not texts[0] or wanted.parse(texts[0]) != wanted.parse(texts[1])):
                    return True
            except InputError:
                continue
        return False

    def _turns(self, column: InputColumn, source: Source) -> bool:
        """Whether reading this column as hemispheres would change the sign of any row."""
        wanted = source.meaning.quantity
        if not (holds_compass_points(column) or not HEMISPHERE_WORDS.isdisjoint(column.words)):
            return False
        if not _TERRITORIES.isdisjoint(column.words):  # SE is Sweden, and NE Nebraska.
            return False
        if any(column is other.hemisphere for found in self.sources.values() for other in found):
            return False
        other_axis = replace(wanted, sides={"ns": "ew", "ew": "ns"}[wanted.sides])
        for line in self.sheet.lines:
            cell = column.cell(line)
            side = side_of(cell, wanted)
            if cell and side != wanted.sides[0] and (side or not side_of(cell, other_axis)):
                try:
                    if not re.search(rf"^-|{wanted.sides[1]}", plain(source.text(line))):
                        return True
                except InputError:
                    continue
        return False
