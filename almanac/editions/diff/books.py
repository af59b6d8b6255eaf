"""Finds what differs between two editions of one book."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from almanac.config.formats import NIGHT_VIEW
from almanac.editions.diff.events import CalendarDiff, compare_calendars
from almanac.editions.diff.rows import SectionDiff, compare_section
from almanac.editions.records.calendars import Calendars
from almanac.editions.records.edition import Edition
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.paper import PrintedTable


class KeyChange(NamedTuple):
    """A dotted key of the config with its old and its new value; None where it is not set."""

    key: str
    old: Any
    new: Any


@dataclass
class BookDiff:
    """What differs in one book. `old` is None for an added book, and `new` for a removed book."""

    old: Edition | None
    new: Edition | None
    keys: list[KeyChange] = field(default_factory=list)
    sections: dict[str, SectionDiff] = field(default_factory=dict)  # Only those that differ.
    calendars: CalendarDiff = field(default_factory=CalendarDiff)
    next_sequence: int = 0  # One more than the highest sequence number of the old events.
    # The sections whose rows are the same, but whose pages show other figures.
    reprinted: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)
    target_hours: dict[str, float] = field(default_factory=dict)  # What each target gains.

    @property
    def latest(self) -> Edition:
        """The new edition, or the old one of a book that is removed."""
        latest = self.new or self.old
        assert latest
        return latest

    @property
    def status(self) -> str:
        """What became of the book: "added", "removed", "changed" or "same".

        A book counts as changed if any figure or calendar event differs.
        """
        if not (self.old and self.new):
            return "added" if self.new else "removed"
        return "changed" if self.sections or self.calendars or self.reprinted else "same"

    def forget(self) -> None:
        """Drops what the editions have computed, to save memory when there are many stations."""
        for edition in filter(None, (self.old, self.new)):
            edition.forget()


def _flat(settings: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _key_changes(old: Edition, new: Edition) -> list[KeyChange]:
    # Through JSON, so that a tuple is equal to the list that a file has for it.
    was, is_now = (dict(_flat(json.loads(json.dumps(e.about.settings)))) for e in (old, new))
    for settings in (was, is_now):  # Earlier releases did not have this key.
        settings.setdefault("book.type_size", "normal")
    old_files, new_files = old.about.contents, new.about.contents
    for name in sorted(n for n in old_files if old_files[n] != new_files.get(n, old_files[n])):
        for key, value in was.items():
            if value == is_now.get(key) and json.dumps(name) in json.dumps(value):
                was[key], is_now[key] = (f"{name} ({own[name]})" for own in (old_files, new_files))
    if not (old.has_own_id and new.has_own_id):
        del was["site.id"], is_now["site.id"]
    changes = (KeyChange(key, was.get(key), is_now.get(key)) for key in was | is_now)
    return [change for change in changes if change.old != change.new]


def _target_hours(edition: Edition) -> dict[str, float]:
    table = edition.table("targets")
    names, hours = np.asarray(table.get("target", [])), np.asarray(table.get("hours", []))
    return {name: float(np.nansum(hours[names == name])) for name in dict.fromkeys(names.tolist())}


def _compare_sections(found: BookDiff, old: Edition, new: Edition) -> None:
    is_one_program = old.about.program == new.about.program != ""
    for name in dict.fromkeys([*new.sections, *old.sections]):
        if old.is_silent_on(name, new) or new.is_silent_on(name, old):
            found.not_compared.append(name)
            continue
        tables = [each.table(name) if name in each.sections else {} for each in (old, new)]
        # A column that a new release adds is no change, but one that the config asks for is.
        has_new_options = any(change.key.startswith(f"{name}.") for change in found.keys)
        counts = is_one_program or has_new_options
        if own := compare_section(tables[0], tables[1], name, do_columns_count=counts):
            found.sections[name] = own
    if "targets" in found.sections and "targets" in old.sections and "targets" in new.sections:
        was, is_now = _target_hours(old), _target_hours(new)
        found.target_hours = {name: is_now[name] - was[name] for name in is_now if name in was}


def _compare_the_night_view(found: BookDiff, old: Edition, new: Edition) -> None:
    """Finds a change that shows only in the HTML book's view of a night, or in the calendars."""
    if old.has_unlisted_nights and new.has_unlisted_nights:
        was, is_now = (
            {
                key: cells
                for key, cells in each.table("nights").items()
                if key in {"date", *NIGHT_VIEW}
            }
            for each in (old, new)
        )
        if own := compare_section(was, is_now, "nights", do_columns_count=False):
            found.sections["nights"] = own


def _figures(tables: list[PrintedTable]) -> Counter[str]:
    cells = (cell for table in tables for line in table["lines"] for cell in line["cells"])
    return Counter(re.findall(r"\d+", " ".join(cells)))


def _reprinted(old: Edition, new: Edition) -> list[str]:
    """The sections whose pages show other figures, as when other columns are chosen."""
    if (was := old.printed_tables()) is None or (is_now := new.printed_tables()) is None:
        return []
    return [n for n in is_now | was if _figures(was.get(n, [])) != _figures(is_now.get(n, []))]


def new_calendars(old: Edition, new: Edition) -> Calendars | None:
    """The new edition's calendars. A copy of a config under another name keeps the old id."""
    if isinstance(new, MadeEdition) and borrows_the_id(old, new):
        site = replace(new.config.site, id=old.about.id)
        return MadeEdition(replace(new.config, site=site)).calendars
    return new.calendars


def borrows_the_id(old: Edition, new: Edition) -> bool:
    """Whether the ids differ only because one edition takes its id from its file's name."""
    return old.about.id != new.about.id and not (old.has_own_id and new.has_own_id)


def compare(old: Edition | None, new: Edition | None) -> BookDiff:
    """What differs between two editions of one book."""
    found = BookDiff(old, new)
    if not (old and new) or old.is_surely(new):
        return found
    found.keys = _key_changes(old, new)
    _compare_sections(found, old, new)
    if not found.sections:
        _compare_the_night_view(found, old, new)
    if found.keys and not found.sections:
        found.reprinted = _reprinted(old, new)
    if old.calendars and (calendars := new_calendars(old, new)):
        found.calendars = compare_calendars(old.calendars, calendars, do_titles_count=False)
        found.next_sequence = old.calendars.next_sequence
    if found.sections and old.about.tzdata != new.about.tzdata:
        found.keys.append(KeyChange("tzdata", old.about.tzdata, new.about.tzdata))
    return found
