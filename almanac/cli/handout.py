"""`almanac handout`: a parcel for each station that needs anything, and a record of it."""

from datetime import date
from pathlib import Path

import click

from almanac.cli.common import (
    PATH,
    jobs_option,
    print_lines,
    progress_bar,
    season_option,
    stations_option,
    text_or_json_option,
    year_option,
)
from almanac.config.request import Request
from almanac.errors import InputError
from almanac.reading.dates import parse_date
from almanac.reading.quantities import parse_paragraphs


def _first_day(text: str | None) -> date:
    if text is None:
        return date.min
    try:
        return date.today() if text.strip().lower() == "today" else parse_date(text)
    except InputError as error:
        raise InputError(f"--from: {error}") from None


def _note(text: str | None) -> str:
    try:
        return parse_paragraphs(text or "")
    except InputError as error:
        raise InputError(f"--note: {error}") from None


@click.command(short_help="Prepare the books and corrections to send to stations.")
@click.argument("configs", nargs=-1, required=True, type=PATH, metavar="CONFIG_OR_FOLDER...")
@year_option
@season_option
@stations_option
@click.option(
    "--retire",
    "retired",
    multiple=True,
    metavar="ID",
    help="Record that this station is closed, and cancel its calendar events. "
    "Repeat the flag for more stations.",
)
@click.option(
    "--editions",
    type=PATH,
    default="editions",
    show_default=True,
    help="The folder for the records of what each station was given.",
)
@click.option(
    "-o",
    "--output",
    type=PATH,
    default="handout",
    show_default=True,
    help="The folder for the parcels.",
)
@click.option(
    "--dry-run", is_flag=True, help="Show what each station would get, but write no files."
)
@click.option(
    "--again",
    is_flag=True,
    help="Make a new, complete parcel for each chosen station, even if nothing has changed.",
)
@click.option(
    "--from",
    "first_day",
    metavar="DATE",
    help="Do not correct earlier dates. Give a date, or `today`.",
)
@click.option(
    "--note", metavar="TEXT", help="Your own words, for the top of each new parcel's note."
)
@text_or_json_option
@jobs_option
def handout(
    configs: tuple[Path, ...],
    year: int | None,
    season: int | None,
    stations: tuple[str, ...],
    retired: tuple[str, ...],
    editions: Path,
    output: Path,
    dry_run: bool,
    again: bool,
    first_day: str | None,
    note: str | None,
    format_: str,
    jobs: int | None,
) -> None:
    """Make a parcel for each station that needs a book or a correction.

    A parcel is a folder of files for you to send to one station. This command sends nothing.

    The command also writes a record of each parcel. The next run compares the configs with these
    records, so commit the records to git.
    """
    from almanac.editions.handout import report
    from almanac.editions.handout.network import hand_out
    from almanac.editions.handout.parcels import Folders
    from almanac.editions.handout.station import Wishes
    from almanac.publish.build import Report
    from almanac.publish.workers import core_count

    wishes = Wishes(Folders(editions, output), dry_run, again, _first_day(first_day), _note(note))
    with progress_bar() as progress:
        found = hand_out(
            configs,
            wishes,
            request=Request(year, season),
            stations=stations,
            retired=retired,
            jobs=jobs or min(core_count(), 16),
            progress=lambda done, total: progress(done, total, "Handing out"),
        )
    if not found.had_records:
        click.echo(f"found no records in {editions.resolve()}, so every book is a first", err=True)
    if format_ == "json":
        print_lines([report.as_json(found)])
    elif found.books:
        print_lines(report.lines(found, is_dry=dry_run))
    Report(errors=found.errors).raise_errors()
