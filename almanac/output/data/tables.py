"""One station's figures for one section, for the command `table` and for Python."""

import datetime
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from almanac import arguments
from almanac.book.calculation import Calculation
from almanac.book.results import DataColumn, LocalColumn, Results, TimeColumn
from almanac.config.files.sources import ConfigArgument, Source, source_of
from almanac.config.load import is_named, load
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.errors import InputError, suggest, warn
from almanac.output.data.records import records_of
from almanac.reading.dates import parse_span
from almanac.sections import ALIASES, SECTIONS, parse_section
from almanac.sections.book_config import BookConfig
from almanac.spelling import named_choice


def one_station(source: Source, request: Request, station: str | None) -> Config:
    """The config's only station, or the one of this id or name."""
    network = load([source], BookConfig, request)
    configs = [each.config for each in network.stations]
    wanted = [each for each in configs if not station or is_named(each.site, station)]
    if network.faults and not (station and wanted):
        raise InputError("\n".join(network.faults))
    if len(wanted) != 1:
        remedy = suggest(station or "", [config.site.id for config in configs])
        path = source if isinstance(source, Path) else source.file
        raise InputError(f"--station: name one station of {path}; {remedy}")
    return wanted[0]


def _results(
    config: object, section: object, date: Any, year: Any, season: Any, station: object
) -> Results:
    section, period = parse_section(named_choice("section", section, [*SECTIONS, *ALIASES])), None
    if date is not None:
        day = date if isinstance(date, str) else arguments.one_date("date", date)
        # A datetime64 of a month or a year stands for all of it, as its text does.
        is_span = isinstance(date, np.datetime64) and len(str(date)) < len(str(day))
        period = Period(*parse_span(str(date if is_span else day)))
    request = Request(year, season, period, section)
    for name, value in (("year", year), ("season", season)):
        if date is not None and value is not None:
            warn(f"{name}: has no effect, since `date` sets the period")
    name = "" if station is None else arguments.text("station", station)
    return SECTIONS[section].results(Calculation(one_station(source_of(config), request, name)))


def table(
    config: ConfigArgument,
    section: str = "depression",
    *,
    date: datetime.date | str | None = None,
    year: int | None = None,
    season: int | None = None,
    station: str | None = None,
) -> list[dict[str, Any]]:
    """The rows of one section, as `almanac table --format json` gives them.

    Each row is a dict by the section's columns. Instants are ISO 8601 text in UTC, angles are in
    degrees, and a missing value is None. The book need not list the section. `config` is a path,
    or a mapping with the keys of a config.

    `date` is one date, or text such as "2027-09" for a month. It replaces the config's period, as
    does `year`; `season` moves that period to begin in another year. `station` is the id or name of
    one station of a list. Bad input raises `InputError`.
    """
    return records_of(_results(config, section, date, year, season, station)).as_dicts()


def _arrays(key: str, column: DataColumn) -> dict[str, NDArray[Any]]:
    if isinstance(column, LocalColumn):
        return {key: column.readings}
    if not isinstance(column, TimeColumn):
        return {key: column.values}
    keys = [key, *(f"{key}_{place + 1}" for place in range(1, column.utc.shape[1]))]
    found: dict[str, NDArray[Any]] = dict(zip(keys, column.utc.T.copy(), strict=True))
    if column.stays is not None:
        found[f"{key}_status"] = np.where(np.isnat(found[key]), column.stays, "ok")
    return found


def arrays(
    config: ConfigArgument,
    section: str = "depression",
    *,
    date: datetime.date | str | None = None,
    year: int | None = None,
    season: int | None = None,
    station: str | None = None,
) -> dict[str, NDArray[Any]]:
    """The rows of `table` as a dict of NumPy arrays, each of one type, ready for a data frame.

    Dates are datetime64[D], and numbers are floats with NaN for none. Instants are datetime64[ms]
    in UTC, with NaT for none; a column named `local` has the readings of the book's clock.

    Where `table` may have "above" or "below" in place of a time, a column KEY_status has that word,
    or "ok". Where it has a list, the second time is in KEY_2, and so on.
    """
    columns = _results(config, section, date, year, season, station).columns
    return {k: own for key, column in columns.items() for k, own in _arrays(key, column).items()}
