"""The corrections of a book whose pages cannot be made again, from the rows of its JSON file."""

from collections.abc import Iterator
from datetime import date

from almanac.book.page_clock import PRECISIONS, time_text
from almanac.book.wording.words import Words
from almanac.compare.corrections import MOST_CORRECTIONS, Correction, Corrections, TooManyError
from almanac.compare.rows import MOST_CELLS, CellChange, Instant, SectionDiff
from almanac.output.data.records import Value
from almanac.output.data.rows import as_text
from almanac.output.plan import Book, Chapter
from almanac.sky.timescales import DAY_MS

# The sections that print their times finer than to the minute.
_FINER = ("depression", "heights")


def _printed(value: Value | list[Instant], precision: str) -> str:
    if not isinstance(value, list):
        return as_text(value)
    step_ms, texts = PRECISIONS[precision].step_ms, []
    for each in value:
        if isinstance(each, Instant):
            ms = round(1000 * each.reading_s) + DAY_MS // 2
            texts.append(time_text((ms + step_ms // 2) // step_ms * step_ms % DAY_MS, precision))
        else:
            texts.append(each)
    return ", ".join(texts)


def _place(words: Words, chapter: Chapter, first_folio: int, cell: CellChange) -> Iterator[str]:
    """The pages that hold a row's date, their section, that date, the row's name and the column."""
    day, folios = None, range(first_folio, first_folio + len(chapter.pages))
    names = [as_text(part) for part in cell.key]
    if names[0].count("-") == 2:
        day = date.fromisoformat(names[0])
        names[0] = words.full_date(day)
    dated = [
        folio
        for folio, page in zip(folios, chapter.pages, strict=True)
        if day and page.dates and page.dates[0] <= day <= page.dates[1]
    ]
    first, last = min(dated or folios), max(dated or folios)
    yield (
        words("on_page", page=first) if first == last else words("on_pages", first=first, last=last)
    )
    own = words.of(chapter.name).entries
    yield from (chapter.title, *(own.get(f"heads.{name}", name) for name in names))
    if cell.column != "utc":
        yield cell.column


def of_the_rows(
    old: Book, sections: dict[str, SectionDiff], folios: dict[str, int], words: Words
) -> Corrections:
    """The corrections of a book with these differences, whose chapters begin at these folios.

    Raises `TooManyError` if they are many, or if rows come or go.
    """
    found = Corrections()
    chapters = {chapter.name: chapter for chapter in old.chapters}
    for name, own in sections.items():
        if own.added or own.removed or len(own.cells) > MOST_CELLS:
            raise TooManyError
        precision = old.config.precision if name in _FINER else "1min"
        if name == "chart" and name in chapters:
            found.drawings += range(folios[name], folios[name] + len(chapters[name].pages))
        elif name in chapters:
            for cell in own.cells:
                texts = _printed(cell.old, precision), _printed(cell.new, precision)
                if texts[0] != texts[1]:
                    where = ", ".join(_place(words, chapters[name], folios[name], cell))
                    found.texts.append(Correction(where, *texts))
    if len(found.texts) > MOST_CORRECTIONS:
        raise TooManyError
    return found
