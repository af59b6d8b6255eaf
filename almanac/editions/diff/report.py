"""A comparison in a few plain lines, and as JSON."""

import json
from collections.abc import Iterator, Sequence
from math import radians
from typing import Any

from almanac.book.wording.words import Words
from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.editions.diff.books import BookDiff
from almanac.editions.diff.pairing import renaming
from almanac.editions.diff.rows import SectionDiff
from almanac.editions.records.edition import About, Edition
from almanac.errors import counted
from almanac.sky.geodesy import Geodetic

JSON_VERSION = 1
_MOST_KEYS = 8
_MOST_TARGETS = 3
_LONGEST_VALUE = 50


def duration(seconds: float) -> str:
    """A shift of time in the unit that suits it, such as `0.04 s`, `61 s` or `17 min`."""
    if seconds < 10:
        return f"{seconds:.2g} s"
    if seconds < 120:
        return f"{seconds:.0f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    if not hours:
        return f"{minutes} min"
    return f"{hours} h {minutes} min" if minutes else f"{hours} h"


def first_few(keys: Sequence[str], most: int) -> str:
    """Some keys separated by commas, with "…" for any beyond the first `most`."""
    return ", ".join([*keys[:most], *["…"] * (len(keys) > most)])


def _describe_move(old: About, new: About) -> str:
    start, end = (Geodetic(each.latitude_deg, each.longitude_deg, 0) for each in (old, new))
    distance_km = radians(start.arc_deg(end)) * MEAN_RADIUS_KM
    if distance_km < 0.0005:
        return ""
    azimuth_deg = start.bearing(end.vector_km - start.vector_km)[0]
    far = f"{distance_km:.0f} km" if distance_km >= 10 else f"{distance_km:.1f} km"
    far = far if distance_km >= 1 else f"{1000 * distance_km:.0f} m"
    return f"moved {far} {Words()(f'compass.{round(azimuth_deg / 45) % 8 + 1}')}"


def _describe_shifts(sections: Sequence[SectionDiff]) -> str:
    ways = {
        "earlier": max(each.earlier_s for each in sections),
        "later": max(each.later_s for each in sections),
    }
    said = [f"{duration(seconds)} {way}" for way, seconds in ways.items() if seconds]
    return f"times up to {' and '.join(said)}" if said else ""


def _renamed_rules(old: About, new: About) -> dict[str, str]:
    """The new name of each rule that was only renamed, by the rule's old name."""
    was, is_now = (each.settings.get("windows", {}) for each in (old, new))
    return {
        name: new_name
        for name in was
        for new_name in is_now
        if name not in is_now and new_name not in was and was[name] == is_now[new_name]
    }


def _describe_windows(windows: SectionDiff, old: About, new: About) -> Iterator[str]:
    lost, gained = windows.removed, windows.added
    for name, new_name in _renamed_rules(old, new).items():
        yield f"the rule {name} is now called {new_name}"
        kept = min(windows.gone[name,], windows.come[new_name,])
        lost, gained = lost - kept, gained - kept
    for way, count in (("lost", lost), ("gained", gained)):
        if count > 0:
            yield f"{counted(count, 'window')} {way}"


def _describe_targets(hours: dict[str, float]) -> Iterator[str]:
    names = sorted((n for n in hours if abs(hours[n]) >= 0.5), key=lambda n: -abs(hours[n]))
    for name in names[:_MOST_TARGETS]:
        yield f"{name} {'gains' if hours[name] > 0 else 'loses'} {abs(hours[name]):.0f} h"
    if len(names) > _MOST_TARGETS:
        yield f"other hours for {counted(len(names) - _MOST_TARGETS, 'more target')}"


def events_said(book: BookDiff) -> str:
    """The counts of changed, new and removed calendar events as text; empty if all are 0."""
    found = book.calendars
    counts = {"changed": len(found.changed), "new": len(found.come), "gone": len(found.gone)}
    return ", ".join(f"{count} {way}" for way, count in counts.items() if count)


def headline(book: BookDiff) -> str:
    """What has happened to a book, in a few words."""
    if not (book.old and book.new):
        return book.status
    if book.status == "same":
        scope = "same figures in the sections compared" if book.not_compared else "same figures"
        return f"{scope}, though its settings differ" if book.keys else "same"
    old, new = book.old.about, book.new.about
    said = (
        [_describe_move(old, new), _describe_shifts([*book.sections.values()])]
        if book.sections
        else []
    )
    if windows := book.sections.get("windows"):
        said += _describe_windows(windows, old, new)
    said += _describe_targets(book.target_hours)
    if book.reprinted:
        said.append(f"other figures are printed in {', '.join(book.reprinted)}")
    if book.calendars and not book.sections:
        said.append("the calendars change")
    return "; ".join(filter(None, said)) or f"changed in {', '.join(book.sections)}"


def _value(value: Any) -> str:
    if isinstance(value, float):
        value = float(f"{value:.10g}")  # Minutes of arc make endless decimals.
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    text = "not set" if value is None else " ".join(text.split())
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 3] + "..."


def _counts(name: str, found: SectionDiff) -> str:
    counts = {"changed": found.changed, "new": found.added, "gone": found.removed}
    said = {way: f"{count} {way}" for way, count in counts.items() if count}
    # Name the columns, so that renumbered windows are not mistaken for moved windows.
    if 0 < len(found.columns) <= 2:
        said["changed"] += f" (in {' and '.join(sorted(found.columns))})"
    return f"{name} " + ", ".join(said.values())


def _details(book: BookDiff, old: Edition, new: Edition) -> Iterator[str]:
    for key, was, is_now in book.keys[:_MOST_KEYS]:
        yield f"{key}: {_value(was)} → {_value(is_now)}"
    if len(book.keys) > _MOST_KEYS:
        yield f"and {counted(len(book.keys) - _MOST_KEYS, 'more key')}; see --format json"
    if book.sections:
        yield "rows: " + "; ".join(_counts(*each) for each in book.sections.items())
    if book.calendars:
        yield f"calendar events: {events_said(book)}"
    if book.calendars.changed and new.about.settings["ics"]["sequence"] < book.next_sequence:
        remedy = f"raise ics.sequence to {book.next_sequence}, or use `almanac handout`"
        yield f"calendars will ignore the changed events unless you {remedy}"
    if book.not_compared and book.keys:
        yield (
            "sections not compared, since they are not in the JSON file: "
            f"{', '.join(book.not_compared)}"
        )
    if book.status == "changed":
        yield f"edition: {old.about.mark} → {new.about.mark}"


def renamings(books: Sequence[BookDiff]) -> Iterator[str]:
    """A warning for each added book that has the same position as a removed book."""
    removed, added = (
        [b.latest.about for b in books if b.status == s] for s in ("removed", "added")
    )
    return filter(None, (renaming(a, b) for a in removed for b in added if a.id != b.id))


def lines(books: Sequence[BookDiff]) -> Iterator[str]:
    """The text report: what differs in each book, and then which books have new figures."""
    ids = [book.latest.about.id for book in books]
    names = [
        id_ if ids.count(id_) == 1 else b.latest.about.stem
        for id_, b in zip(ids, books, strict=True)
    ]
    for name, book in zip(names, books, strict=True):
        yield f"{name}: {headline(book)}"
        if book.old and book.new:
            yield from (f"  {line}" for line in _details(book, book.old, book.new))
    if len(books) > 1:
        told = [
            n for n, book in zip(names, books, strict=True) if book.status in ("changed", "added")
        ]
        yield f"New figures for {len(told)} of {len(books)} books" + (
            f": {', '.join(told)}" if told else "."
        )


def as_json(books: Sequence[BookDiff]) -> str:
    """The comparison as a JSON document, with every key that differs."""
    entries = [
        {
            "id": book.latest.about.id,
            "status": book.status,
            "old_edition": book.old.about.mark if book.old else None,
            "new_edition": book.new.about.mark if book.new else None,
            "keys": [change._asdict() for change in book.keys],
            "sections": {
                name: {
                    "added": found.added,
                    "removed": found.removed,
                    "changed": found.changed,
                    "largest_shift_s": found.largest_shift_s,
                }
                for name, found in book.sections.items()
            },
            "period": book.latest.about.period.label,
            "events": {
                "added": len(book.calendars.come),
                "removed": len(book.calendars.gone),
                "changed": len(book.calendars.changed),
            },
            "not_compared": book.not_compared,
        }
        for book in books
    ]
    return json.dumps({"version": JSON_VERSION, "books": entries}, ensure_ascii=False, indent=1)
