"""`almanac diff`: what has changed between two editions of some books."""

import sys
from contextlib import ExitStack
from pathlib import Path

import click

from almanac.cli.common import (
    PATH,
    print_lines,
    season_option,
    stations_option,
    text_or_json_option,
    year_option,
)
from almanac.config.request import Request
from almanac.errors import InputError, warn


@click.command(short_help="Show what differs between two editions of a book.")
@click.argument("paths", nargs=-1, required=True, type=PATH, metavar="OLD NEW | PATH --rev REV")
@click.option(
    "--rev",
    "revision",
    metavar="REV",
    help="Compare PATH as it is now with PATH at this git revision, such as HEAD.",
)
@text_or_json_option
@year_option
@season_option
@stations_option
@click.option(
    "--exit-code", is_flag=True, help="Exit with status 1 if any book is changed, added or removed."
)
@click.option(
    "--errata",
    type=PATH,
    metavar="DIR",
    help="Write errata slips (pages of corrections) into DIR, and files that cancel removed "
    "calendar events.",
)
def diff(
    paths: tuple[Path, ...],
    revision: str | None,
    format_: str,
    year: int | None,
    season: int | None,
    stations: tuple[str, ...],
    exit_code: bool,
    errata: Path | None,
) -> None:
    """Show which settings and figures differ between two editions of a book.

    OLD and NEW can each be a config, a book's JSON file, or a folder of such files. OLD can also
    be a record that `almanac handout` wrote, or the folder of records.
    """
    from almanac.editions.diff import report, sides
    from almanac.editions.diff.books import compare
    from almanac.editions.diff.pairing import pair

    if len(paths) != (2 if revision is None else 1):
        raise InputError("give OLD and NEW, or one PATH and --rev, as in `diff configs --rev HEAD`")
    request = Request(year, season)
    with ExitStack() as stack:
        if revision is None:
            old, new = sides.of_paths(paths[0], paths[1], request)
        else:
            old, new = stack.enter_context(sides.of_a_revision(paths[0], revision, request))
        pairs, other_periods, faults = pair(old, new, stations)
        books = []
        for each in pairs:
            books.append(compare(*each))
            books[-1].forget()
        if other_periods:
            labels = ", ".join(sorted({each.about.period.label for each in other_periods}))
            click.echo(f"not compared: the old books of other periods ({labels})", err=True)
        for advice in report.renamings(books):
            warn(advice)
        if books or not faults:
            print_lines([report.as_json(books)] if format_ == "json" else report.lines(books))
        if errata:
            sys.stdout.flush()  # The slips take longer.
            from almanac.editions.diff.files import write_errata

            written = write_errata(books, errata)
            for path in written:
                click.echo(f"wrote {path}", err=True)
            if not (written or faults or any(book.status == "added" for book in books)):
                click.echo("no errata are needed", err=True)
    if faults:
        raise InputError("\n".join(faults))
    if exit_code and any(book.status != "same" for book in books):
        click.get_current_context().exit(1)
