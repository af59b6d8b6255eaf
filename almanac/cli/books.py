"""The commands that work on configs: build, table, tonight, check and schema."""

import json
import sys
from datetime import date
from pathlib import Path

import click

from almanac.cli.common import (
    PATH,
    choice,
    format_option,
    jobs_option,
    parsed,
    print_lines,
    progress_bar,
    season_option,
    station_option,
    stations_option,
    warn_if_given,
    year_option,
)
from almanac.config.load import load
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.config.schema import json_schema
from almanac.errors import InputError, warn
from almanac.reading.dates import parse_span
from almanac.sky.zones import TZDATA_VERSION, are_data_old
from almanac.typed import parse_choice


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
    help="Any of pdf,html,csv,json,ics,xlsx,booklet,poster.  "
    "[default: book.formats, or pdf,html,csv]",
)
@year_option
@season_option
@stations_option
@jobs_option
@click.option("--force", is_flag=True, help="Build unchanged books too.")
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
    """Build the book of each station."""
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
                done, total, "Building 1 book" if total == 1 else f"Building {total} books"
            ),
        )
    for path in report.defaults:
        click.echo(f"{path}: shared defaults, no station", err=True)
    for path in report.paths:
        click.echo(f"{'unchanged' if path in report.unchanged else 'wrote'} {path}", err=True)
    report.raise_errors()


@click.command()
@click.argument("path", type=PATH, metavar="CONFIG")
@click.option(
    "--section",
    help="The name of a section, such as nights, windows or sun.",
    default="depression",
    show_default=True,
)
@click.option("--date", "dates", help="Only this date, or month, in place of the config's period.")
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
    """Print one section's figures."""
    from almanac.book.calculation import Calculation
    from almanac.output.data.tables import one_station
    from almanac.sections import SECTIONS

    section = parsed("--section", section, lambda text: parse_choice(text, list(SECTIONS)))
    period = Period(*parsed("--date", dates, parse_span)) if dates is not None else None
    if period:
        for flag in ("year", "season"):
            warn_if_given(flag, "--date names the period")
    config = one_station(path, Request(year, season, period, section), station)
    calc = Calculation(config)
    if format_ == "text":
        from almanac.book.context import PageContext
        from almanac.output.terminal.text import section_text

        print_lines(section_text(PageContext(calc, marks_each_time=True), section))
        return
    from almanac.output.data import rows

    if format_ == "csv":
        rows.write_section_csv(calc, section, sys.stdout)
    else:
        rows.write_json_book(calc, [section], sys.stdout)


@click.command()
@click.argument("path", type=PATH, metavar="CONFIG")
@click.option("--at", help="A time, on the book's clock unless it has an offset.  [default: now]")
@station_option
@click.option("--format", "format_", type=choice("text", "json"), default="text", show_default=True)
def tonight(path: Path, at: str | None, station: str | None, format_: str) -> None:
    """Print the night in progress or to come, with its observing windows."""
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
    """Check configs, and say what was understood."""
    from almanac.config.table_files import table_summary
    from almanac.output.terminal.summary import summary
    from almanac.sections.book_config import BookConfig
    from almanac.sections.targets.options import TargetOptions

    network = load(configs, BookConfig, Request(year, season))
    faults = list(network.faults)
    zones = {station.config.site.timezone for station in network.stations}
    if any(not zone.startswith("UTC") for zone in zones) and are_data_old(date.today()):
        warn(
            f"the time zones are those of tzdata {TZDATA_VERSION}, which is over a year old, and "
            "laws may have changed them since; run: python -m pip install --upgrade tzdata"
        )
    for path in network.defaults:
        print_lines([f"{path}: shared defaults, no station", ""])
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


@click.command()
def schema() -> None:
    """Print the config's JSON Schema, for editors."""
    from almanac.sections.book_config import BookConfig

    print_lines([json.dumps(json_schema(BookConfig), ensure_ascii=False, indent=1)])


COMMANDS = (build, table, tonight, check, schema)
