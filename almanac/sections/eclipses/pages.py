"""The pages of the eclipses: the year's list, and each one that the station sees."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

import numpy as np

from almanac.book.context import PageContext
from almanac.book.grids.stacking import stack
from almanac.book.page_clock import PageClock
from almanac.book.wording.legend import Legend
from almanac.events.eclipses.local import LocalEclipse
from almanac.events.horizon import horizon_of
from almanac.layout import discs
from almanac.layout.drawing import Drawing
from almanac.layout.model import Block, Column, Content, Page, Row, Statement, Table
from almanac.sections.eclipses import figures
from almanac.sections.eclipses.names import how_seen, name

_FRAMES = 7
_MOST_SKYLINE_EVENTS = 6


def _list(context: PageContext, clock: PageClock, found: Sequence[LocalEclipse]) -> Table:
    words = context.words
    columns = [
        Column((words("heads.eclipse"),), align="left"),
        Column((words("heads.greatest"),)),
        Column((words("heads.greatest"),), "h m", "00 00"),
        Column((words("heads.here"),), align="centre"),
    ]
    rows = [
        Row(
            [
                name(words, each, is_local=False),
                words.short_date(day, with_year=True),
                time,
                how_seen(words, each),
            ],
            last_day=day,
        )
        for each in found
        for day, time in [clock.dated(each.greatest_utc_days)]
    ]
    return Table(columns, rows)


def _events(eclipse: LocalEclipse) -> Iterator[tuple[float, str]]:
    """The instant and the words' key of each contact, rising, setting and skyline crossing."""
    body, contacts = eclipse.eclipse.body, eclipse.contacts
    for contact, at in contacts.items():
        if contact in ("c2", "c3") and eclipse.is_annular:
            yield at, f"contacts.{contact}_annular"
        else:
            yield at, f"contacts.{contact}"
    horizons = [(eclipse.seen_utc_days, f"{body}.rises", f"{body}.sets")]
    if eclipse.site.skyline:
        over = eclipse.in_view(horizon_of(eclipse.site, with_skyline=True))
        # Along a jagged ridge, the first and the last will do.
        if over.size > _MOST_SKYLINE_EVENTS:
            over = np.array([[over[0, 0], over[-1, 1]]])
        horizons.append((over, "clears_skyline", "behind_skyline"))
    for seen, *keys in horizons:
        for times, key in zip(seen.T.tolist(), keys, strict=True):
            yield from ((at, key) for at in times if at not in contacts.values())


def _contacts(context: PageContext, clock: PageClock, eclipse: LocalEclipse) -> Table:
    words, events = context.words, sorted(_events(eclipse))
    found = figures.figures_at(eclipse, np.array([at for at, _ in events]))
    unused = {"penumbral_magnitude"}
    if eclipse.eclipse.kind == "penumbral":
        unused = {"magnitude", "obscuration"}
    printed = [field.printed(words) for key, field in found.items() if key not in unused]
    rows = []
    for (at, key), *cells in zip(
        events, *(each.cells(clock, slice(None)) for each in printed), strict=True
    ):
        day, time = clock.dated(at, "1s")
        # Outside the umbra, its magnitude is a distance that no observer needs.
        if cells[2].startswith("−"):
            cells[2:] = ["", ""]
        texts = [words(key), words.short_date(day), time, *cells]
        rows.append(Row(texts, bold=key == "contacts.max", last_day=day))
    columns = [
        Column((words("heads.event"),), align="left"),
        Column((words("heads.time"),)),
        Column((words("heads.time"),), "h m s", "00 00 00"),
        *(each.column for each in printed),
    ]
    day = clock.dated(eclipse.greatest_utc_days)[0]
    return Table(
        columns,
        rows,
        caption=words("caption", name=name(words, eclipse), date=words.full_date(day)),
    )


def _drawing(context: PageContext, clock: PageClock, eclipse: LocalEclipse) -> Drawing:
    """A drawing of the eclipsed disc at several instants, including the maximum if it is
    visible.
    """
    paper, size, seen = context.paper, context.paper.note_pt, eclipse.seen_utc_days
    first, last = seen[np.diff(seen).argmax()]
    if eclipse.shows("u1", "u4"):
        first, last = (
            max(first, eclipse.contacts["u1"] - 0.01),
            min(last, eclipse.contacts["u4"] + 0.01),
        )
    utc_days = np.linspace(first, last, 2 * _FRAMES + 1)[1::2]
    if first < (greatest := eclipse.contacts["max"]) < last:
        utc_days[np.abs(utc_days - greatest).argmin()] = greatest
    radius, found = 0.3 * paper.width_pt / _FRAMES, eclipse.discs(utc_days)
    drawing = Drawing(paper.width_pt, 2 * radius + 2.2 * size, size, context.words("drawing"))
    for pen in ("day", "below_civil", "below_astronomical"):  # The order of painting.
        drawing.paths[pen] = []
    for frame, (at, right, up, own, cover, penumbra) in enumerate(
        zip(utc_days, *found, strict=True)
    ):
        x, y = (frame + 0.5) * paper.width_pt / _FRAMES, radius + 1
        for pen, shadow_rad in (("below_civil", penumbra), ("below_astronomical", cover)):
            if part := discs.overlap(right / own, up / own, shadow_rad / own):
                drawing.polygon(
                    pen, [(x + radius * across, y - radius * rise) for across, rise in part]
                )
        drawing.circle("day", x, y, radius)
        drawing.circle("light", x, y, radius)
        drawing.label(x, y + radius + 1.2 * size, clock.dated(at)[1])
    return drawing


def _contents(context: PageContext, start: date, end: date) -> list[Content]:
    words, clock, found = context.words, context.clock(), figures.between(context.calc, start, end)
    groups: list[list[Block]] = [
        [_list(context, clock, found) if found else Statement(words("nothing"))]
    ]
    for each in (each for each in found if each.is_seen):
        safety = [Statement(words("safety"), is_note=True)] if each.is_solar else []
        groups.append([_contacts(context, clock, each), _drawing(context, clock, each), *safety])
    legend = Legend(words("subject"))

    def content(blocks: Sequence[Block]) -> Content:
        # Of the tables, only those of the contacts have a caption.
        has_contacts = any(isinstance(b, Drawing) or getattr(b, "caption", "") for b in blocks)
        notes = [words("key"), context.dip_note] if has_contacts else []
        return legend.content(clock, blocks, *notes)

    return stack(groups, content, context.paper)


def pages(context: PageContext) -> list[Page]:
    """The eclipses' pages for each year, except a year that the section `phenomena` covers."""
    calc, found = context.calc, []
    for start, end in context.config.period.years():
        has_phenomena = "phenomena" in context.config.book.sections
        if has_phenomena and (
            figures.in_phenomena(calc, start, end) or not figures.between(calc, start, end)
        ):
            continue
        title = context.period_title(start, end)
        found += [Page(title, partial(Content, *each)) for each in _contents(context, start, end)]
    return found
