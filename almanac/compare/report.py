"""A comparison in a few plain lines, and as JSON."""

import json
from collections.abc import Iterator, Sequence
from math import radians
from typing import Any

from almanac.book.wording.words import Words
from almanac.compare.books import BookDiff
from almanac.compare.rows import SectionDiff
from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.sky.geodesy import Geodetic
from almanac.sky.site import Site

JSON_VERSION = 1
_MOST_KEYS = 8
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


def _move(old: Site, new: Site) -> str:
    start, end = (Geodetic(*site.position, 0) for site in (old, new))
    distance_km = radians(start.arc_deg(end)) * MEAN_RADIUS_KM
    if distance_km < 0.0005:
        return ""
    azimuth_deg = start.bearing(end.vector_km - start.vector_km)[0]
    far = f"{distance_km:.0f} km" if distance_km >= 10 else f"{distance_km:.1f} km"
    far = far if distance_km >= 1 else f"{1000 * distance_km:.0f} m"
    return f"moved {far} {Words()(f'compass.{round(azimuth_deg / 45) % 8 + 1}')}"


def _shifts(sections: Sequence[SectionDiff]) -> str:
    ways = {
        "earlier": max(each.earlier_s for each in sections),
        "later": max(each.later_s for each in sections),
    }
    said = [f"{duration(seconds)} {way}" for way, seconds in ways.items() if seconds]
    return f"times up to {' and '.join(said)}" if said else ""


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _headline(book: BookDiff) -> str:
    if not (book.old and book.new):
        return book.status
    if not book.sections:
        return "same figures, though its settings differ" if book.keys else "same"
    said = [_move(book.old.config.site, book.new.config.site), _shifts([*book.sections.values()])]
    if windows := book.sections.get("windows"):
        ways = {"lost": windows.removed, "gained": windows.added}
        said += [f"{_counted(count, 'window')} {way}" for way, count in ways.items() if count]
    return "; ".join(filter(None, said)) or "changed"


def _value(value: Any) -> str:
    if isinstance(value, float):
        value = float(f"{value:.10g}")  # Minutes of arc make endless decimals.
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    text = "not set" if value is None else " ".join(text.split())
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 3] + "..."


def _counts(name: str, found: SectionDiff) -> str:
    counts = {"changed": found.changed, "new": found.added, "gone": found.removed}
    said = {way: f"{count} {way}" for way, count in counts.items() if count}
    # Windows that are only numbered anew must not pass for moved ones.
    if 0 < len(found.columns) <= 2:
        said["changed"] += f" (in {' and '.join(sorted(found.columns))})"
    return f"{name} " + ", ".join(said.values())


def lines(books: Sequence[BookDiff]) -> Iterator[str]:
    """A line for each book, with the keys and the rows that differ; then who needs a new copy."""
    ids = [book.latest.config.site.id for book in books]
    names = [
        id_ if ids.count(id_) == 1 else b.latest.config.stem
        for id_, b in zip(ids, books, strict=True)
    ]
    for name, book in zip(names, books, strict=True):
        yield f"{name}: {_headline(book)}"
        for key, old, new in book.keys[:_MOST_KEYS]:
            yield f"  {key}: {_value(old)} → {_value(new)}"
        if len(book.keys) > _MOST_KEYS:
            yield f"  and {_counted(len(book.keys) - _MOST_KEYS, 'more key')}; see --format json"
        if book.old and book.new and book.sections:
            yield "  rows: " + "; ".join(_counts(*each) for each in book.sections.items())
            yield f"  edition: {book.old.mark} → {book.new.mark}"
    if len(books) > 1:
        told = [
            n for n, book in zip(names, books, strict=True) if book.status in ("changed", "added")
        ]
        yield f"New figures for {len(told)} of {len(books)} books" + (
            f": {', '.join(told)}" if told else "."
        )


def as_json(books: Sequence[BookDiff]) -> str:
    """The same as a JSON document, with every key."""
    entries = [
        {
            "id": book.latest.config.site.id,
            "status": book.status,
            "old_edition": book.old.mark if book.old else None,
            "new_edition": book.new.mark if book.new else None,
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
            "period": book.latest.config.period.label,
        }
        for book in books
    ]
    return json.dumps({"version": JSON_VERSION, "books": entries}, ensure_ascii=False, indent=1)
