"""Who gets what, as a short table and as JSON."""

import json
from collections.abc import Iterator

from almanac.editions.handout.network import Handout
from almanac.errors import counted

JSON_VERSION = 1


def _table(found: Handout) -> Iterator[str]:
    rows = [("Station", "Period", "Action", "Parcel", "Number", "Edition", "Why")]
    for book in found.books:
        own = book.about.id, book.about.period.label, book.action, str(book.parcel or "")
        rows.append((*own, str(book.number), book.about.mark, book.reason))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _remarks(found: Handout) -> Iterator[str]:
    if found.other_stations:
        yield f"Not in this run: {', '.join(found.other_stations)}."
    if found.not_checked:
        yield "These later books were not checked. Run again with --season or --year for them:"
        yield from (f"  {stem}" for stem in found.not_checked)
    if found.waiting:
        yield "These earlier parcels may be unsent. Move each away when you have sent it:"
        for path, has_record in found.waiting:
            yield f"  {path}" + ("" if has_record else " (it has no record)")


def _summary(found: Handout, *, is_dry: bool) -> str:
    if count := sum(book.parcel is not None for book in found.books):
        if is_dry:
            return f"{counted(count, 'parcel')} would be made. Nothing was written."
        return f"{counted(count, 'parcel')} to send. Commit the new records first."
    start = "No new parcel needs" if found.waiting else "Nothing needs"
    if found.errors or found.other_stations or found.not_checked:
        return f"{start} to be sent for the books in the table."
    return f"{start} to be sent."


def lines(found: Handout, *, is_dry: bool) -> Iterator[str]:
    """A line for each book, what the run did not look at, and what is left to do."""
    yield from (*_table(found), *_remarks(found), _summary(found, is_dry=is_dry))


def as_json(found: Handout) -> str:
    """Who gets what, as a JSON document with the files of each parcel."""
    books = [
        {
            "id": book.about.id,
            "period": book.about.period.label,
            "number": book.number,
            "action": book.action,
            "parcel": book.parcel and book.parcel.as_posix(),
            "files": book.files,
            "reason": book.reason,
            "edition": book.about.mark,
            "replaces": book.replaces,
        }
        for book in found.books
    ]
    document = {
        "version": JSON_VERSION,
        "books": books,
        "not_in_this_run": found.other_stations,
        "not_checked": found.not_checked,
        "earlier_parcels": [path.as_posix() for path, _ in found.waiting],
    }
    return json.dumps(document, ensure_ascii=False, indent=1)
