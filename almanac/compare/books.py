"""Pairs the books of two sides, and finds what differs in each pair."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from almanac.compare.editions import Edition
from almanac.compare.rows import SectionDiff, compare_section
from almanac.compare.sides import Side
from almanac.config.load import is_named
from almanac.errors import InputError, quote, suggest
from almanac.output.edition import digest, files_digest
from almanac.output.templating.overrides import used_overrides


class KeyChange(NamedTuple):
    """A dotted key of the config with its old and its new value; None where it is not set."""

    key: str
    old: Any
    new: Any


@dataclass
class BookDiff:
    """One station's book in two editions, of which one is None if it is added or removed."""

    old: Edition | None
    new: Edition | None
    keys: list[KeyChange] = field(default_factory=list)
    sections: dict[str, SectionDiff] = field(default_factory=dict)  # Those that differ.

    @property
    def latest(self) -> Edition:
        """The new edition, or the old one of a book that is removed."""
        latest = self.new or self.old
        assert latest
        return latest

    @property
    def status(self) -> str:
        """One of "added", "removed", "changed" if a figure differs, and "same"."""
        if not (self.old and self.new):
            return "added" if self.new else "removed"
        return "changed" if self.sections else "same"


def _flat(settings: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _contents(edition: Edition) -> dict[str, str]:
    """For the keys that name a file or folder, its name with a digest of what that holds."""
    config, found = edition.config, {}
    if (skyline := config.site.skyline) and skyline.file_name:
        found["site.skyline"] = f"{skyline.file_name} ({digest(skyline.points)[:6]})"
    if config.book.templates:
        own = files_digest(used_overrides(config))[:6]
        found["book.templates"] = f"{Path(config.book.templates).name} ({own})"
    return found


def _key_changes(old: Edition, new: Edition) -> list[KeyChange]:
    was, is_now = (dict(_flat(each.settings)) for each in (old, new))
    old_files, new_files = _contents(old), _contents(new)
    for key in old_files.keys() & new_files.keys():
        if was.get(key) == is_now.get(key):
            was[key], is_now[key] = old_files[key], new_files[key]
    if not (old.has_own_id and new.has_own_id):
        del was["site.id"], is_now["site.id"]
    changes = (KeyChange(key, was.get(key), is_now.get(key)) for key in was | is_now)
    return [change for change in changes if change.old != change.new]


def compare(old: Edition | None, new: Edition | None) -> BookDiff:
    """What differs between two editions of one book."""
    found = BookDiff(old, new)
    if not (old and new) or old.is_surely(new):
        return found
    found.keys = _key_changes(old, new)
    for name in dict.fromkeys([*new.sections, *old.sections]):
        is_known = not (old.is_silent_on(name, new) or new.is_silent_on(name, old))
        if is_known and (own := compare_section(old, new, name)):
            found.sections[name] = own
    if found.sections and old.tzdata != new.tzdata:
        found.keys.append(KeyChange("tzdata", old.tzdata, new.tzdata))
    old.forget()
    new.forget()
    return found


def _shared_days(old: Edition, new: Edition) -> int:
    first, second = old.config.period, new.config.period
    return (min(first.end, second.end) - max(first.start, second.start)).days + 1


def _lack_of_overlap(old: Edition, new: Edition) -> str:
    was, is_now = (each.config.period.label for each in (old, new))
    remedy = "give --year or --season to compare the configs over the same dates"
    return f"{new.config.site.id}: the periods {was} and {is_now} do not overlap; {remedy}"


Pair = tuple[Edition | None, Edition | None]


def _of_one_id(olds: list[Edition], news: list[Edition], faults: list[str]) -> Iterator[Pair]:
    """A station's books, paired by how many dates they share."""
    if len(olds) == len(news) == 1 and _shared_days(olds[0], news[0]) < 1:
        faults.append(_lack_of_overlap(olds[0], news[0]))
        return
    every = sorted(((a, b) for a in olds for b in news), key=lambda pair: -_shared_days(*pair))
    for old, new in every:
        if old in olds and new in news and _shared_days(old, new) > 0:
            olds.remove(old)
            news.remove(new)
            yield old, new
    yield from ((old, None) for old in olds)
    yield from ((None, new) for new in news)


def pair(old: Side, new: Side, names: Sequence[str]) -> tuple[list[Pair], list[str]]:
    """The pairs of books of these stations, or of all, and the faults that bar any others."""
    faults, every = [*old.faults, *new.faults], [*new.editions, *old.editions]
    for name in names:
        if not any(is_named(each.config.site, name) for each in every):
            remedy = suggest(name, [each.config.site.id for each in every])
            raise InputError(
                "\n".join(faults or [f"--station: there is no {quote(name)}; {remedy}"])
            )
    is_single = len(old.editions) == len(new.editions) == 1 and not faults
    by_id: dict[str, tuple[list[Edition], list[Edition]]] = {}
    for number, side in ((1, new), (0, old)):
        for each in side.editions:
            id_ = "" if is_single else each.config.site.id.casefold()
            by_id.setdefault(id_, ([], []))[number].append(each)
    pairs: list[Pair] = []
    for olds, news in by_id.values():
        if not names or any(is_named(each.config.site, n) for each in olds + news for n in names):
            pairs += _of_one_id(olds, news, faults)
    # A book that could not be read is not known to be added or removed.
    return [(a, b) for a, b in pairs if (a or not old.faults) and (b or not new.faults)], faults
