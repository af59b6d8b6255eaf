"""Extracts the texts and drawings that a book prints, from the book's plan."""

import html
import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from almanac.config.formats import have_pages
from almanac.config.languages import is_prose
from almanac.config.model import Config
from almanac.editions.records.ink import Ink, ink_of_a_sheet, ink_of_blocks
from almanac.editions.records.paper import (
    DATING,
    PrintedBook,
    PrintedLine,
    PrintedPage,
    PrintedTable,
)
from almanac.layout.model import Page, Statement, Table
from almanac.output.identity import digest, edition_mark, files_digest, resolved
from almanac.output.pdf.typeset import typeset
from almanac.output.plan import Book
from almanac.output.poster.sheet import sheet
from almanac.output.templating.overrides import used_overrides
from almanac.output.templating.renderer import Renderer
from almanac.publish.fingerprint import source_digest
from almanac.sections import EXPLANATION
from almanac.sections.chart.options import ChartOptions

# The title page is compared as text, and the other templates are for the screen.
_TEMPLATES_OUTSIDE_LOOK_DIGEST = ("title", "web", "tonight", "lights", "folds", "screen/")


def _plain(text: str | None) -> str:
    return " ".join((text or "").split())


def _span(first: date | None, last: date | None) -> list[str]:
    return [str(first or ""), str(last or first or "")]


def _lines(table: Table, stub: int) -> list[PrintedLine]:
    lines: list[PrintedLine] = []
    month = ""
    for row in (*table.rows, *table.summary):
        cells = [_plain(cell) for cell in row.cells]
        span = _span(row.day or table.day, row.last_day)
        if row.is_note:
            lines.append({"name": "", "cells": [_plain(" ".join(cells))], "span": span})
        elif any(cells[:stub]) or not lines or not lines[-1]["name"]:
            month = cells[0] or month  # A month is named only on its first line.
            name = _plain(" ".join([month, *cells[1:stub]]))
            lines.append({"name": name, "cells": cells[stub:], "span": span})
        else:
            pairs = zip(lines[-1]["cells"], cells[stub:], strict=True)
            lines[-1]["cells"] = [", ".join(filter(None, pair)) for pair in pairs]
    return lines


def _table(table: Table) -> PrintedTable:
    stub = len(table.boxes()[0])
    return {
        "caption": _plain(table.caption),
        "heads": [[_plain(head) for head in column.heads] for column in table.columns[stub:]],
        "units": [_plain(column.unit) for column in table.columns[stub:]],
        "days": [str(c.day or "") or str(c.month or "")[:7] for c in table.columns[stub:]],
        "lines": _lines(table, stub),
    }


def _page(folio: int, page: Page) -> PrintedPage:
    subtitle, key, blocks, *_ = page.compose()
    return {
        "folio": folio,
        "title": page.title,
        "argument": subtitle,
        "key": key,
        "statements": [block.text for block in blocks if isinstance(block, Statement)],
        "tables": [_table(block) for block in blocks if isinstance(block, Table)],
        "ink": ink_of_blocks(blocks),
        "span": _span(*page.dates or (None, None)),
    }


def printed_tables(book: Book) -> dict[str, list[PrintedTable]]:
    """The tables of each chapter. Unlike `printed`, this never needs a typesetter."""
    return {
        chapter.name: [table for page in chapter.pages for table in _page(0, page)["tables"]]
        for chapter in book.chapters
    }


def _folios(renderer: Renderer) -> dict[str, int]:
    """The first page number of each chapter. Typesets the explanation if a chapter follows it."""
    count = 0
    if EXPLANATION in renderer.book.config.book.sections[:-1]:
        text = renderer.render("print.html", part=EXPLANATION, first_folio=1)
        count = typeset(text.replace("\n</p>", "</p>"), False).page_count
    return renderer.book.paginate(count).folios


def _title_page(renderer: Renderer) -> list[str]:
    """The paragraphs of the title page, without the globe."""
    text = re.sub(r"(?s)<(svg|style)\b.*?</\1>", "", renderer.render("title.html"))
    parts = re.split(r"</?(?:p|h\d|div|li|br)\b[^>]*>", text)
    return [line for part in parts if (line := _plain(html.unescape(re.sub("<[^>]*>", "", part))))]


def _posters(book: Book) -> list[Ink]:
    context, with_planets = book.context, book.config.options(ChartOptions).planets is not False
    years = (context.calc.indices(*dates) for dates in book.config.period.years())
    sheets = (sheet(context, nights, with_planets=with_planets) for nights in years)
    # The position is compared as a text, since a tolerance may let a small move pass.
    position = book.words.position(book.config.site).upper()
    return [
        ink_of_a_sheet(s.paths, ((t.x, t.y, t.text.upper().replace(position, "")) for t in s.texts))
        for s in sheets
    ]


def _look_digest(config: Config) -> str:
    overrides = used_overrides(config).items()
    own = {
        n: path
        for n, path in overrides
        if not (is_prose(n) or n.startswith(_TEMPLATES_OUTSIDE_LOOK_DIGEST))
    }
    # Records of release 1.3.0 have the digest without these two, which had their defaults.
    room = (config.book.type_size, config.book.binding_margin_mm)
    unusual = () if room == ("normal", None) else room
    return digest(config.book.paper, files_digest(own), *unusual)[:12]


def _inputs_digest(book: Book, contents: dict[str, str]) -> str:
    chosen = resolved(replace(book.config, ics=type(book.config.ics)()), defaults=False)
    regimes = book.context.calc.clock.regimes
    changes_utc_days = [round(each.from_utc_days, 5) for each in regimes[1:]]
    return digest(chosen, contents, [each[1:] for each in regimes], changes_utc_days)[:12]


def printed(book: Book, formats: Sequence[str], contents: dict[str, str]) -> PrintedBook:
    """What a book prints in these formats. `contents` has digests of the files that it names."""
    config, renderer = book.config, Renderer(book)
    has_pages = have_pages(formats)
    folios = _folios(renderer) if has_pages else {}
    return {
        "marks": [edition_mark(config)],
        "program": source_digest(),
        "inputs": _inputs_digest(book, contents),
        "dating": DATING,
        "look": _look_digest(config),
        "running": [config.site.name, _plain(book.words.position(config.site)), config.book.title],
        "title_page": _title_page(renderer) if has_pages else [],
        "notes": config.book.notes if has_pages else "",
        "chapters": [
            {
                "name": chapter.name,
                "title": chapter.title,
                "folio": folios[chapter.name],
                "pages": [
                    _page(folios[chapter.name] + offset, page)
                    for offset, page in zip(chapter.offsets, chapter.pages, strict=True)
                ],
            }
            for chapter in (book.chapters if has_pages else [])
        ],
        "posters": _posters(book) if "poster" in formats else [],
    }
