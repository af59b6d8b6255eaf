"""`almanac diff`: what has changed between two editions of some books."""

import sys
from contextlib import ExitStack
from pathlib import Path

import click

from almanac.cli.common import (
    PATH,
    choice,
    print_lines,
    season_option,
    stations_option,
    year_option,
)
from almanac.config.request import Request
from almanac.errors import InputError


@click.command()
@click.argument("paths", nargs=-1, required=True, type=PATH, metavar="OLD NEW | PATH --rev REV")
@click.option(
    "--rev", "revision", metavar="REV", help="Compare PATH with itself at a git revision."
)
@click.option("--format", "format_", type=choice("text", "json"), default="text", show_default=True)
@year_option
@season_option
@stations_option
@click.option("--exit-code", is_flag=True, help="Exit with status 1 if a figure differs.")
@click.option(
    "--errata", type=PATH, metavar="DIR", help="Write errata slips and cancellations into DIR."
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
    """Say which settings and figures differ between two editions.

    OLD and NEW are each a config, a book's JSON file, or a folder of either.
    """
    from almanac.compare import report, sides
    from almanac.compare.books import compare, pair

    if len(paths) != (2 if revision is None else 1):
        raise InputError("give OLD and NEW, or one PATH and --rev, as in `diff configs --rev HEAD`")
    request = Request(year, season)
    with ExitStack() as stack:
        if revision is None:
            old, new = sides.of_paths(paths[0], paths[1], request)
        else:
            old, new = stack.enter_context(sides.of_a_revision(paths[0], revision, request))
        pairs, faults = pair(old, new, stations)
        books = [compare(*each) for each in pairs]
        if books or not faults:
            print_lines([report.as_json(books)] if format_ == "json" else report.lines(books))
        if errata:
            sys.stdout.flush()  # The slips take longer.
            from almanac.compare.files import write_errata

            written = write_errata(books, errata)
            for line in [f"wrote {path}" for path in written] or ["no errata are needed"]:
                click.echo(line, err=True)
    if faults:
        raise InputError("\n".join(faults))
    if exit_code and any(book.status != "same" for book in books):
        click.get_current_context().exit(1)
