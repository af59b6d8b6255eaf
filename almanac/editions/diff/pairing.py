"""Decides which old book is compared with which new one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from almanac.editions.diff.sides import Side
from almanac.editions.records.edition import About, Edition
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.shelf import folded
from almanac.errors import InputError, quote, suggest
from almanac.reading.textfile import tidy_text

_SAME_PLACE_DEG = 1e-4  # About ten metres.

Pair = tuple[Edition | None, Edition | None]


class Pairing(NamedTuple):
    """The pairs to compare, the old books of other periods, and the error messages."""

    pairs: list[Pair]
    other_periods: list[Edition]
    faults: list[str]


def shared_days(first: About, second: About) -> int:
    """The number of dates that two books share; zero or less if they share none."""
    start = max(first.period.start, second.period.start)
    return (min(first.period.end, second.period.end) - start).days + 1


def renaming(old: About, new: About) -> str:
    """The warning that a station was probably renamed; empty unless both have one position."""
    apart_deg = abs(old.latitude_deg - new.latitude_deg), abs(old.longitude_deg - new.longitude_deg)
    if max(apart_deg) > _SAME_PLACE_DEG:
        return ""
    return (
        f"{new.id}: has the same position as {old.id}, so the station was probably renamed. "
        f"To keep its books and calendars, write `id: {old.id}` under `site`. "
        f"In a list of stations, write {old.id} in the column `id`"
    )


def _no_overlap_message(old: Edition, new: Edition) -> str:
    was, is_now = old.about.period, new.about.period
    stored = [each.about.period for each in (old, new) if not isinstance(each, MadeEdition)]
    remedy = "give --year or --season to compare the configs over the same dates"
    if len(stored) == 1:
        flag = "--year" if len(stored[0].label) == 4 else "--season"
        remedy = f"to compare the book of {stored[0].label}, give {flag} {stored[0].start.year}"
    elif stored:
        remedy = "give two books of the same period"
    return f"{new.about.id}: the periods {was.label} and {is_now.label} do not overlap; {remedy}"


def _pairs_of_one_station(
    olds: list[Edition], news: list[Edition], faults: list[str]
) -> Iterator[Pair]:
    """A station's books, paired by how many dates they share."""
    if len(olds) == len(news) == 1 and shared_days(olds[0].about, news[0].about) < 1:
        faults.append(_no_overlap_message(olds[0], news[0]))
        return

    def likeness(pair: tuple[Edition, Edition]) -> tuple[bool, int]:
        old, new = (each.about for each in pair)
        return old.period == new.period, shared_days(old, new)

    for old, new in sorted(((a, b) for a in olds for b in news), key=likeness, reverse=True):
        if old in olds and new in news and shared_days(old.about, new.about) > 0:
            olds.remove(old)
            news.remove(new)
            yield old, new
    yield from ((old, None) for old in olds)
    yield from ((None, new) for new in news)


def _is_named(edition: Edition, name: str) -> bool:
    return folded(tidy_text(name)) in (folded(edition.about.id), folded(edition.about.name))


def _is_of_another_period(old: Edition, new: Side) -> bool:
    """Whether an unpaired old book is of a period that is not compared, rather than removed."""
    is_kept = any(folded(each.about.id) == folded(old.about.id) for each in new.editions)
    is_asked = any(shared_days(old.about, each.about) > 0 for each in new.editions)
    return not isinstance(old, MadeEdition) and (is_kept or not is_asked)


def pair(old: Side, new: Side, names: Sequence[str]) -> Pairing:
    """Pairs old books with new books, for the stations in `names`, or for all if it is empty."""
    faults, every = [*old.faults, *new.faults], [*new.editions, *old.editions]
    for name in names:
        if not any(_is_named(each, name) for each in every):
            remedy = suggest(name, [each.about.id for each in every])
            lack = f"--station: there is no station {quote(name)}; {remedy}"
            raise InputError("\n".join(faults or [lack]))
    is_single = len(old.editions) == len(new.editions) == 1 and not faults
    by_id: dict[str, tuple[list[Edition], list[Edition]]] = {}
    for number, side in ((1, new), (0, old)):
        for each in side.editions:
            by_id.setdefault("" if is_single else folded(each.about.id), ([], []))[number].append(
                each
            )
    found = Pairing([], [], faults)
    for olds, news in by_id.values():
        if names and not any(_is_named(each, name) for each in olds + news for name in names):
            continue
        for was, is_now in _pairs_of_one_station(olds, news, faults):
            if (old.faults and not was) or (new.faults and not is_now):
                continue  # A book that could not be read is not known to be added or removed.
            if was and not is_now and _is_of_another_period(was, new):
                found.other_periods.append(was)
            else:
                found.pairs.append((was, is_now))
    return found
