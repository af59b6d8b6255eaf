"""The values that every template of a book may use."""

from dataclasses import replace
from typing import Any

from almanac.book.wording.clock_names import is_universal, kind_name, offset_text
from almanac.book.wording.released import RETIRED_COMMON
from almanac.config.model import BookOptions
from almanac.earth.places import place_of
from almanac.layout import metrics
from almanac.output.identity import edition_mark
from almanac.output.plan import Book
from almanac.output.templating.colophon import config_lines, config_text
from almanac.output.templating.maps import globe
from almanac.output.templating.released import book_values_of_1_0, colours_for_1_2
from almanac.output.templating.views import ModelView, chapter_view
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.zones import TZDATA_VERSION, shared_history
from almanac.version import __version__


def _clock_name(book: Book) -> str:
    """The clock's name, such as `Zone time`, or with its only offset, `Zone time (UTC−5)`."""
    clock = book.context.calc.clock
    name, offsets = kind_name(clock, book.words), {regime.offset_s for regime in clock.regimes}
    return (
        f"{name} ({offset_text(*offsets)})"
        if len(offsets) == 1 and not is_universal(clock)
        else name
    )


def _place(book: Book) -> str:
    """The line under the title page's globe: the station's own text, or the place by the map."""
    words, site = book.words, book.config.site
    if site.place != "":
        return str(site.place or "")
    entries = {key: words.entries[f"place.{key}"] for key in ("near", "land", "land_near", "sea")}
    return place_of(site.position).told(entries, words.place_name)


def book_values(book: Book) -> dict[str, Any]:
    """The values that every template of a book may use, by name."""
    context, config, site, words = book.context, book.config, book.config.site, book.words
    position, calc = words.position(site), context.calc
    name_em = context.paper.width_pt / context.paper.note_pt - metrics.width_em(position) - 5
    facts = {chapter.name: book.facts(chapter.name) for chapter in book.chapters if chapter.pages}
    clock = context.clock().cover(calc.nights.noons_utc_days)
    has_own_title = config.book.title != BookOptions().title
    title = config.book.title if has_own_title else words("book.title")
    return {
        "config": replace(config, book=replace(config.book, title=title)),
        "site": site,
        "paper": context.paper,
        "words": RETIRED_COMMON | words.entries,
        "chapters": [chapter_view(chapter) for chapter in book.chapters],
        "index": book.index(),
        "facts_of": facts,
        "period": words.period(config.period.start, config.period.end),
        "position": position,
        "position_in_words": words.position(site, in_words=True),
        "place": _place(book),
        "globe": globe(site.position),
        "short_name": metrics.shorten(site.name.upper(), name_em),
        "short_title": metrics.shorten(title, name_em / 2),
        "clock_name": _clock_name(book),
        "is_universal": is_universal(calc.clock),
        "clock_changes": bool(clock.changes),
        "zone_history": shared_history(site.timezone, config.period.start),
        "dip_note": context.dip_note,
        "delta_t_s": calc.mean_delta_t_s,
        "ephemeris": ModelView(
            words(f"ephemerides.{config.ephemeris}"), MODELS[config.ephemeris].worst_error_arcsec
        ),
        "edition": edition_mark(config),
        "version": __version__,
        "tzdata_version": TZDATA_VERSION,
        "config_text": (text := config_text(config)),
        "config_lines": config_lines(text),
    } | (book_values_of_1_0(book, facts) | colours_for_1_2() if config.book.templates else {})
