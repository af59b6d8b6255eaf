"""`almanac handout`: a parcel for each station that needs anything, and a record of it."""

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
    from almanac.publish.build import Report
    from almanac.publish.workers import core_count

    with progress_bar() as progress:
        found = hand_out(
            configs,
            Folders(editions, output),
            request=Request(year, season),
            stations=stations,
            retired=retired,
            is_dry=dry_run,
            jobs=jobs or min(core_count(), 16),
            progress=lambda done, total: progress(done, total, "Handing out"),
        )
    if format_ == "json":
        print_lines([report.as_json(found.books)])
    elif found.books:
        print_lines(report.lines(found.books, is_dry=dry_run, is_whole=not found.errors))
    Report(errors=found.errors).raise_errors()
