"""Who gets what, as a short table and as JSON."""

import json
from collections.abc import Iterator, Sequence

from almanac.editions.handout.station import Handed

JSON_VERSION = 1


def lines(books: Sequence[Handed], *, is_dry: bool, is_whole: bool) -> Iterator[str]:
    """A line for each book, and then what is left to do. `is_whole` is false after any fault."""
    rows = [("Station", "Period", "Action", "Parcel", "Why")]
    rows += [
        (b.about.id, b.about.period.label, b.action, str(b.parcel or ""), b.reason) for b in books
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()
    count = sum(book.parcel is not None for book in books)
    parcels = "1 parcel" if count == 1 else f"{count} parcels"
    if not count:
        yield "Nothing needs to be sent" + ("." if is_whole else " to the stations above.")
    elif is_dry:
        yield f"{parcels} would be made. Nothing was written."
    else:
        yield f"{parcels} to send. Commit the new records first."


def as_json(books: Sequence[Handed]) -> str:
    """Who gets what, as a JSON document with the files of each parcel."""
    entries = [
        {
            "id": book.about.id,
            "period": book.about.period.label,
            "number": book.number,
            "action": book.action,
            "parcel": book.parcel and book.parcel.as_posix(),
            "files": book.files,
            "reason": book.reason,
        }
        for book in books
    ]
    return json.dumps({"version": JSON_VERSION, "books": entries}, ensure_ascii=False, indent=1)
