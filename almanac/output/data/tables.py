"""One station's figures for one section, for the command `table` and for Python."""

import datetime
from os import PathLike
from pathlib import Path
from typing import Any

from almanac.book.calculation import Calculation
from almanac.config.load import is_named, load
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.errors import InputError, suggest, warn
from almanac.output.data.records import records_of
from almanac.reading.dates import parse_span
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig
from almanac.typed import parse_choice


def one_station(path: Path, request: Request, station: str | None) -> Config:
    """The config's only station, or the one of this id or name."""
    network = load([path], BookConfig, request)
    configs = [each.config for each in network.stations]
    wanted = [each for each in configs if not station or is_named(each.site, station)]
    if network.faults and not (station and wanted):
        raise InputError("\n".join(network.faults))
    if len(wanted) != 1:
        remedy = suggest(station or "", [config.site.id for config in configs])
        raise InputError(f"--station: name one station of {path}; {remedy}")
    return wanted[0]


def table(
    config: str | PathLike[str],
    section: str = "depression",
    *,
    date: datetime.date | str | None = None,
    year: int | None = None,
    season: int | None = None,
    station: str | None = None,
) -> list[dict[str, Any]]:
    """The rows of one section, as `almanac table --format json` gives them.

    Each row is a dict by the section's columns. Instants are ISO 8601 text in UTC, angles are in
    degrees, and a missing value is None. The book need not list the section.

    `date` is one date, or text such as "2027-09" for a month. It replaces the config's period, as
    does `year`; `season` moves that period to begin in another year. `station` is the id or name of
    one station of a list. Bad input raises `InputError`.
    """
    if isinstance(date, datetime.datetime):
        raise InputError("date: give a date without a time of day")
    for name, value in (("year", year), ("season", season)):
        if not isinstance(value, int | None):
            raise InputError(f"{name}: give a whole number, such as 2027")
        if date is not None and value is not None:
            warn(f"{name}: has no effect, since date names the period")
    section = parse_choice(section, list(SECTIONS))
    period = None if date is None else Period(*parse_span(str(date)))
    found = one_station(Path(config), Request(year, season, period, section), station)
    return records_of(SECTIONS[section].results(Calculation(found))).as_dicts()
