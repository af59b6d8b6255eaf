"""A parcel's README.txt: what has changed, and what the observer must do with each file."""

import textwrap
from collections.abc import Iterator, Sequence

from almanac.book.wording.words import Words
from almanac.editions.diff.books import BookDiff
from almanac.editions.diff.report import duration, first_few
from almanac.editions.handout.needs import Need
from almanac.editions.records.edition import About
from almanac.publish.book_files import PRINTED, PlannedFile

_MOST_KEYS = 8
_ENTRIES = {"ics": "calendar", "csv": "data", "json": "data", "xlsx": "data"}


def _changes(words: Words, diff: BookDiff) -> Iterator[str]:
    if shift_s := max((own.largest_shift_s for own in diff.sections.values()), default=0):
        yield words("changes.times", shift=duration(shift_s))
    events = diff.calendars
    if events:
        yield words("changes.events", count=len(events.come + events.gone + events.changed))
    if any(change.key == "tzdata" for change in diff.keys):
        yield words("changes.zone")
    if keys := [change.key for change in diff.keys if change.key != "tzdata"]:
        yield words("changes.settings", keys=first_few(keys, _MOST_KEYS))


def _what_to_do(words: Words, need: Need, file: PlannedFile, formats: set[str]) -> str:
    is_all_new = need.action in ("first", "replace") or file.name in need.new_files
    found = need.corrections
    if file.format == "poster":
        is_new = is_all_new or (found and found.has_new_poster)
        return words("files.poster" if is_new else "files.same_poster")
    if file.format == "booklet" and "pdf" in formats:
        return words("files.booklet")
    if file.format in PRINTED:
        if found and found.drawings:
            return words("files.pages", pages=words.listed(map(str, found.drawings)))
        return words("files.print" if is_all_new else "files.keep")
    return words(f"files.{_ENTRIES.get(file.format, file.format)}")


def readme(
    words: Words, about: About, number: int, need: Need, files: Sequence[PlannedFile]
) -> bytes:
    """The README of a parcel. `files` has the formats "errata" and "cancel" besides the book's."""
    words, formats = words.of("handout"), {file.format for file in files}
    period = words.period(about.period.start, about.period.end)
    held = [file for file in files if file.format in PRINTED and file.name not in need.new_files]
    has_no_paper = need.action in ("files", "replace") and not held
    news = [words("only_files" if has_no_paper else f"actions.{need.action}")]
    news += _changes(words, need.diff) if need.diff else []
    if need.action != "retired":
        news.append(words("edition", edition=about.mark))
    paragraphs = [words("title", station=about.name, period=period, number=number), " ".join(news)]
    paragraphs += [words("in_order")] * (number > 1) + [words("what_to_do")] * bool(files)
    paragraphs = [textwrap.fill(each, 78, break_on_hyphens=False) for each in paragraphs]
    for file in files:
        advice = textwrap.fill(_what_to_do(words, need, file, formats), 74)
        paragraphs.append(f"{file.name}\n{textwrap.indent(advice, '    ')}")
    return ("\n\n".join(paragraphs) + "\n").encode()
