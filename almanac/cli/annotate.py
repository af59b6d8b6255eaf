"""`almanac annotate`: the sky at the times of a file of readings."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

import click

from almanac.cli.common import PATH, progress_bar, station_option
from almanac.errors import InputError, quote, suggest


def _file_status(file: IO[bytes]) -> os.stat_result | None:
    """The status of an open file; None for a pipe or a terminal."""
    with suppress(OSError, ValueError):
        status = os.fstat(file.fileno())
        return status if stat.S_ISREG(status.st_mode) else None
    return None


@contextmanager
def _destination(output: Path | None, inputs: list[os.stat_result]) -> Iterator[IO[bytes]]:
    """A context that yields the output file. `output` is written only if there is no error."""
    from almanac.publish.atomic import staged

    if output is None:
        status = _file_status(sys.stdout.buffer)
    else:
        status = output.stat() if output.exists() else None
    if status and any(os.path.samestat(status, each) for each in inputs):
        raise InputError(f"{output or 'the output'}: is also the input; write to another file")
    if output is None:
        yield sys.stdout.buffer
        return
    if (status and not stat.S_ISREG(status.st_mode)) or not output.resolve().parent.is_dir():
        raise InputError(
            f"-o: {output} cannot be written; give the name of a file in a folder that exists"
        )
    with staged() as stage:
        yield stage.open(output.resolve())


@click.command(short_help="Add Sun and Moon columns to a file of readings.")
@click.argument("config", type=PATH)
@click.argument("file", type=PATH)
@click.option(
    "--time",
    "time_columns",
    multiple=True,
    required=True,
    metavar="COLUMN",
    help="The column that has the times: its heading, or its number (the first column is 1). "
    "If the date and the time are in two columns, give --time twice.",
)
@click.option(
    "--time-format",
    default="iso",
    show_default=True,
    help="How the times are written: iso, unix, jd, mjd, or a pattern such as '%d.%m.%Y %H:%M'.",
)
@click.option(
    "--timezone", help="The time zone of times that have no UTC offset, such as UTC or Europe/Oslo."
)
@click.option(
    "--columns",
    metavar="A,B,…",
    help="The columns to add, such as sun_altitude_deg,night.  [default: altitude and azimuth of "
    "the Sun and the Moon, moon_illumination, night, and RULE_open for each rule]",
)
@click.option(
    "--only", metavar="RULE", help="Keep only the rows whose time is inside a window of this rule."
)
@station_option
@click.option("-o", "--output", type=PATH, help="The file to write.  [default: standard output]")
def annotate(
    config: Path,
    file: Path,
    time_columns: tuple[str, ...],
    time_format: str,
    timezone: str | None,
    columns: str | None,
    only: str | None,
    station: str | None,
    output: Path | None,
) -> None:
    """Copy a file of readings, and add columns for the Sun, the Moon and your rules.

    CONFIG describes the station. FILE is a text file with a time in each row. To read standard
    input, give - as FILE.
    """
    from almanac.sampling.annotate.annotator import Annotator, Task
    from almanac.sampling.annotate.lines import TextStream
    from almanac.sampling.annotate.time_cells import TimeFormat
    from almanac.sampling.sampler import Sampler, station_config, zone_name
    from almanac.sections.windows.options import rules_of

    station_settings, zone = (
        station_config(config, station),
        None if timezone is None else zone_name("--timezone", timezone),
    )
    rules = {rule.name.casefold(): rule.name for rule in rules_of(station_settings)}
    if only is not None and only.casefold() not in rules:
        remedy = suggest(only, rules.values()) if rules else "add the rule under `windows`"
        raise InputError(f"--only: {config} has no rule {quote(only)}; {remedy}")
    only_column = "" if only is None else f"{rules[only.casefold()]}_open"
    wanted = None if columns is None else [name.strip() for name in columns.split(",")]
    names = list(Sampler(station_settings, wanted).columns)
    sampler = Sampler(station_settings, filter(None, [*names, only_column]))
    task = Task(sampler, names, time_columns, TimeFormat(time_format), zone, only_column)
    with ExitStack() as stack:
        try:
            source = sys.stdin.buffer if str(file) == "-" else stack.enter_context(file.open("rb"))
        except OSError as error:
            raise InputError(f"{file}: cannot be read ({error.strerror}); check the path") from None
        status = _file_status(source)
        destination = _destination(output, [config.stat(), *filter(None, [status])])
        written = stack.enter_context(destination)
        annotator = Annotator(
            TextStream(source, "<stdin>" if str(file) == "-" else str(file)), task
        )
        # Rows that go to the same terminal would be torn by the bar.
        with progress_bar(is_wanted=bool(output) or not sys.stdout.isatty()) as progress:
            size = status.st_size if status else None
            annotator.write(written, lambda done: progress(done, size, "Annotating"))
    note = ", with decimal commas as in the file" if annotator.layout.has_decimal_commas else ""
    noun = "row" if annotator.rows_read == 1 else "rows"
    counts = f"{annotator.rows_read:,} {noun} read, {annotator.rows_kept:,} kept"
    click.echo(f"{counts}; added {', '.join(names)}{note}", err=True)
