"""The commands that work on configs: build, table, tonight, check and schema."""

import json
import sys
from datetime import date
from pathlib import Path

import click

from almanac.cli.common import (
    PATH,
    format_option,
    jobs_option,
    parsed,
    print_lines,
    progress_bar,
    season_option,
    station_option,
    stations_option,
    text_or_json_option,
    warn_if_given,
    year_option,
)
from almanac.config.load import load
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.config.schema import json_schema
from almanac.errors import InputError, counted, warn
from almanac.reading.dates import parse_span
from almanac.sky.zones import TZDATA_VERSION, are_data_old


@click.command()
@click.argument("configs", nargs=-1, required=True, type=PATH, metavar="CONFIG_OR_FOLDER...")
@click.option(
    "-o",
    "--output",
    type=PATH,
    default="output",
    show_default=True,
    help="The folder for the books.",
)
@click.option(
    "--format",
    "formats",
    multiple=True,
    help="The formats to write, separated by commas: any of "
    "pdf,html,csv,json,ics,xlsx,booklet,poster.  "
    "[default: book.formats in the config, or pdf,html,csv]",
)
@year_option
@season_option
@stations_option
@jobs_option
@click.option(
    "--force",
    is_flag=True,
    help="Also build the books that have not changed, and rename any file that is in the way.",
)
def build(
    configs: tuple[Path, ...],
    output: Path,
    formats: tuple[str, ...],
    year: int | None,
    season: int | None,
    stations: tuple[str, ...],
    jobs: int | None,
    force: bool,
) -> None:
    """Build the book of each station.

    Give one or more configs, or folders of configs.
    """
    from almanac.publish.build import build_all
    from almanac.publish.workers import core_count

    names = ",".join(formats).split(",") if formats else None
    with progress_bar() as progress:
        jobs = jobs or min(core_count(), 16)
        report = build_all(
            configs,
            output,
            names,
            request=Request(year, season),
            jobs=jobs,
            force=force,
            stations=stations,
            progress=lambda done, total: progress(
                done, total, f"Building {counted(total, 'book')}"
            ),
        )
    for path in report.defaults:
        click.echo(f"{path}: has only shared defaults, and no station", err=True)
    for path in report.paths:
        click.echo(f"{'unchanged' if path in report.unchanged else 'wrote'} {path}", err=True)
    report.raise_errors()


@click.command()
@click.argument("path", type=PATH, metavar="CONFIG")
@click.option(
    "--section",
    help="The section to print, such as twilight, nights, windows or sun.",
    default="twilight",
    show_default=True,
)
@click.option(
    "--date",
    "dates",
    help="Use this date or month instead of the config's period, such as 2027-09-10 or 2027-09.",
)
@year_option
@season_option
@station_option
@format_option
def table(
    path: Path,
    section: str,
    dates: str | None,
    year: int | None,
    season: int | None,
    station: str | None,
    format_: str,
) -> None:
    """Print the figures of one section of a book."""
    from almanac.book.calculation import Calculation
    from almanac.output.data.tables import one_station
    from almanac.sections import parse_section

    section = parsed("--section", section, parse_section)
    period = Period(*parsed("--date", dates, parse_span)) if dates is not None else None
    if period:
        for flag in ("year", "season"):
            warn_if_given(flag, "--date sets the period")
    config = one_station(path, Request(year, season, period, section), station)
    calc = Calculation(config)
    if format_ == "text":
        from almanac.book.context import PageContext
        from almanac.output.terminal.text import section_text

        print_lines(section_text(PageContext(calc), section))
        return
    from almanac.output.data import rows

    if format_ == "csv":
        rows.write_section_csv(calc, section, sys.stdout)
    else:
        rows.write_json_book(calc, [section], sys.stdout)


@click.command(short_help="Print tonight's times and observing windows.")
@click.argument("path", type=PATH, metavar="CONFIG")
@click.option(
    "--at",
    help='Use this time instead of now, such as "2027-09-10 21:30". '
    "A time without a UTC offset is on the book's clock.",
)
@station_option
@text_or_json_option
def tonight(path: Path, at: str | None, station: str | None, format_: str) -> None:
    """Print the times and the observing windows of the present night, or of the coming night."""
    from almanac.output.data.tables import one_station
    from almanac.output.terminal.tonight import Tonight, instant_utc_days

    today = date.today()
    config = one_station(path, Request(dates=Period(today, today), section="nights"), station)
    utc_days = parsed(
        "--at", at or "", lambda text: instant_utc_days(config, None if at is None else text)
    )
    night = Tonight(config, utc_days)
    print_lines([night.as_json()] if format_ == "json" else night.lines())


@click.command()
@click.argument("configs", nargs=-1, required=True, type=PATH, metavar="CONFIG...")
@year_option
@season_option
def check(configs: tuple[Path, ...], year: int | None, season: int | None) -> None:
    """Check configs, and show what the program understood."""
    from almanac.config.table_files import table_summary
    from almanac.output.terminal.summary import summary
    from almanac.sections.book_config import BookConfig
    from almanac.sections.targets.options import TargetOptions

    network = load(configs, BookConfig, Request(year, season))
    faults = list(network.faults)
    zones = {station.config.site.timezone for station in network.stations}
    if any(not zone.startswith("UTC") for zone in zones) and are_data_old(date.today()):
        warn(
            f"the time zone data (tzdata {TZDATA_VERSION}) are over a year old, and some zones "
            "may have changed since then; run: python -m pip install --upgrade tzdata"
        )
    for path in network.defaults:
        print_lines([f"{path}: has only shared defaults, and no station", ""])
    tables = [table_summary(listed, "station") for listed in network.tables]
    tables += [each.config.options(TargetOptions).table_summary for each in network.stations]
    for lines in filter(None, dict.fromkeys(tables)):
        print_lines([*lines, ""])
    for station in network.stations:
        try:
            print_lines([station.origin, *summary(station.config), ""])
        except InputError as fault:
            faults.append(f"{station.origin}: {fault}")
    if faults:
        raise InputError("\n".join(faults))


@click.command(short_help="Print the JSON Schema of a config, for text editors.")
def schema() -> None:
    """Print the JSON Schema of a config. A text editor can use it to check and complete keys."""
    from almanac.sections.book_config import BookConfig

    print_lines([json.dumps(json_schema(BookConfig), ensure_ascii=False, indent=1)])


COMMANDS = (build, table, tonight, check, schema)
