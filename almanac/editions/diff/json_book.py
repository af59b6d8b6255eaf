"""Reads an edition of a book from the JSON file that any release wrote."""

import json
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from almanac.book.results import TimeColumn
from almanac.config.load import load
from almanac.config.model import Config
from almanac.editions.records.calendars import Calendars
from almanac.editions.records.edition import Edition
from almanac.editions.records.figures import Cells, SectionTable, time_cells
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.paper import PrintedTable
from almanac.errors import InputError
from almanac.output.data.rows import JSON_VERSION
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S, days_of

_INSTANT = re.compile(r"(\d{4}-\d\d-\d\dT[\d:.]{12})Z")
_ESSENTIAL_KEYS = ("site", "period", "angles", "clock", "ephemeris", "delta_t", "dut1", "ics")
_LOCAL_COLUMNS = {"utc": "local", "begin": "begin_local", "end": "end_local"}
_SAME_OFFSET_S = 0.02
_USUAL_CHANGE_DAYS = 2 / 24  # Most clocks change so long after midnight.


def _time_column(values: list[Any]) -> TimeColumn:
    texts = [" ".join(value) if isinstance(value, list) else value or "" for value in values]
    found = [_INSTANT.findall(text) for text in texts]
    width = max(1, *map(len, found))
    utc = np.array([own + ["NaT"] * (width - len(own)) for own in found], dtype="datetime64[ms]")
    return TimeColumn(utc, np.array([t if t in ("above", "below") else "" for t in texts]))


class JsonBook(Edition):
    """A book's JSON file. It has the figures, but not the pages.

    `remade` is the edition of the config that the file gives. `is_whole` is false if that config
    lacks something which the file only names, such as a skyline.
    """

    def __init__(self, document: dict[str, Any], config: Config, *, is_whole: bool) -> None:
        self._document, self.remade, self.is_whole = document, MadeEdition(config), is_whole
        self.sections = [name for name in SECTIONS if name in document["sections"]]
        self.about = self.remade.about._replace(
            mark=document["edition"].strip(),
            identity="",
            program="",
            tzdata=str(document["conventions"]["tzdata"]),
            # The file lacks any keys that came in later releases.
            settings=_merged(self.remade.about.settings, document["config"]),
        )

    @property
    def calendars(self) -> Calendars | None:
        """The calendar events, computed again from the config in the file."""
        return self.remade.calendars if self.is_whole else None

    def printed_tables(self) -> dict[str, list[PrintedTable]] | None:
        """The printed tables, computed again from the config in the file."""
        return self.remade.printed_tables() if self.is_whole else None

    def forget(self) -> None:
        """Drops what has been computed from its config."""
        self.remade.forget()

    def is_silent_on(self, section: str, other: Edition) -> bool:
        """Whether the file lacks a section that its book has, or that its release did not know."""
        own, theirs = (each.about.settings["book"].get("sections", []) for each in (self, other))
        is_later = section == "eclipses" and " 1.0." in self._document["program"]
        is_unlisted = section not in theirs and (
            section in self.about.settings or section in self.remade.sections
        )
        return section not in self.sections and (section in own or is_later or is_unlisted)

    def _cells(self, section: str, key: str, values: list[Any]) -> Cells:
        if key == "date":
            return np.array(values, dtype="datetime64[D]")
        if any(isinstance(value, int | float) for value in values):
            return np.array(values, dtype=np.float64)
        is_name = key in SECTIONS[section].row_key
        if not is_name and any(isinstance(v, list) or _INSTANT.match(v or "") for v in values):
            return time_cells(section, _time_column(values), partial(self._offsets_ms, section))
        return np.array([value or "" for value in values], dtype=np.str_)

    def table(self, section: str) -> SectionTable:
        """The rows that the file has for one of its sections."""
        rows = self._document["sections"][section]
        keys = [key for key in (rows[0] if rows else ()) if not key.endswith("local")]
        return {key: self._cells(section, key, [row.get(key) for row in rows]) for key in keys}

    def _offsets_in(self, sections: Sequence[str]) -> Iterator[tuple[float, float]]:
        """Pairs of (UTC days, clock offset in seconds) that the rows of these sections show."""
        for row in (row for name in sections for row in self._document["sections"][name]):
            for key, local_key in _LOCAL_COLUMNS.items():
                if row.get(local_key) and row.get(key):
                    utc = datetime.fromisoformat(row[key])
                    reading = datetime.fromisoformat(row[local_key][:23]).replace(tzinfo=utc.tzinfo)
                    yield days_of(utc), (reading - utc).total_seconds()
            if row.get("midnight"):  # The clock shows 0h then, so only whole days are unknown.
                at = days_of(datetime.fromisoformat(row["midnight"]))
                usual_s = float(self._todays_offsets_s(np.array([at]))[0])
                yield at, usual_s - ((at * DAY_S + usual_s) % DAY_S - DAY_S / 2)

    def _todays_offsets_s(self, utc_days: Floats) -> Floats:
        return self.remade.calc.clock.offset_ms(utc_days) / 1000

    def _offsets_ms(self, section: str, utc_days: Floats) -> Floats:
        """The offsets that the file shows, which differ from today's where the law has changed."""
        today_s = self._todays_offsets_s(utc_days)
        shown = sorted(self._offsets_in([section])) or sorted(self._offsets_in(self.sections))
        if not shown:
            return 1000 * today_s
        at, shown_s = np.array(shown).T
        agrees = np.abs(self._todays_offsets_s(at) - shown_s) < _SAME_OFFSET_S
        after = np.minimum(np.searchsorted(at, utc_days - 1e-9), len(at) - 1)
        before = np.maximum(np.searchsorted(at, utc_days + 1e-9) - 1, 0)
        nearest = np.where(utc_days - at[before] < _USUAL_CHANGE_DAYS, before, after)
        return 1000 * np.where(agrees[before] & agrees[after], today_s, shown_s[nearest])


def _merged(under: Any, over: Any) -> Any:
    if not (isinstance(under, dict) and isinstance(over, dict)):
        return over
    return under | {key: _merged(under.get(key), value) for key, value in over.items()}


def _load(settings: dict[str, Any]) -> Config:
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder) / "config.yaml"
        path.write_text(json.dumps(settings, ensure_ascii=False, indent=1), "utf-8")
        network = load([path], BookConfig)
    if network.faults:
        raise InputError(network.faults[0].partition(": ")[2])
    return network.stations[0].config


def _config_from_settings(
    settings: dict[str, Any], others: Sequence[Config]
) -> tuple[Config, bool]:
    """The config that a JSON file gives, and whether it is whole.

    The file only names its skyline and templates. They are taken from its config in `others`.
    """
    site, book = dict(settings["site"]), dict(settings.get("book", {}))
    same_station = next((each for each in others if each.site.id == site["id"]), None)
    if not same_station and len(others) == 1:
        same_station = others[0]
    has_skyline = not isinstance(site.get("skyline", []), list)
    if has_skyline:
        del site["skyline"]
    bare = {key: settings[key] for key in _ESSENTIAL_KEYS if key in settings} | {"site": dict(site)}
    has_templates = bool(book.pop("templates", ""))
    templates = same_station.book.templates if same_station and has_templates else ""
    if has_skyline and same_station and same_station.site.skyline:
        site["skyline"] = same_station.site.skyline.points
    with suppress(InputError):
        config = _load(settings | {"site": site, "book": book})
        config = replace(config, book=replace(config.book, templates=templates))
        return config, "skyline" in site or not has_skyline
    bare["site"].pop("language", "")
    return _load(bare), False


def read_book(path: Path, others: Sequence[Config]) -> JsonBook:
    """The book of a JSON file. `others` are the configs that it is to be compared with."""
    remedy = "give a file that `almanac build --format json` wrote"
    try:
        document = json.loads(path.read_bytes())
        if not document["program"].startswith("twilight-almanac "):
            raise KeyError("program")
        if document["version"] > JSON_VERSION:
            raise InputError("version: the file is from a newer release; upgrade twilight-almanac")
        config, is_whole = _config_from_settings(document["config"], others)
        book = JsonBook(document, config, is_whole=is_whole)
        for section in book.sections:  # Any damage to the file raises its error now.
            book.table(section)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            f"{path}: is not the JSON file of a book, or is damaged; {remedy}"
        ) from None
    return book
