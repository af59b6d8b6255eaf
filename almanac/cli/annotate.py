"""`almanac annotate`: the sky at the times of a file of readings."""

import os
import stat
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import click

from almanac.cli.common import PATH, progress_bar, station_option
from almanac.errors import AlmanacError, InputError, quote, suggest

if TYPE_CHECKING:
    from almanac.sampling.annotate.annotator import Task

_Command = Callable[..., Any]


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
    try:
        with staged() as stage:
            yield stage.open(output.resolve())
    except OSError as error:
        raise AlmanacError(f"{output}: was not written ({error.strerror or error})") from None


def _column_names(text: str, known: Collection[str]) -> list[str]:
    """The names in a list with commas. A rule's or a target's name may have commas of its own."""
    pieces, names = text.split(","), []
    while pieces:
        counts = range(len(pieces), 1, -1)
        count = next((n for n in counts if ",".join(pieces[:n]).strip() in known), 1)
        names.append(",".join(pieces[:count]).strip())
        del pieces[:count]
    return names


def _rules_column(config: Path, rule: str | None, known: Collection[str]) -> str:
    """The name of the column that `--only` asks for; empty without that flag."""
    if rule is None:
        return ""
    rules = [name.removesuffix("_open") for name in known if name.endswith("_open")]
    for name in rules:
        if name.casefold() == rule.casefold():
            return f"{name}_open"
    remedy = suggest(rule, rules) if rules else "add the rule under `windows`"
    raise InputError(f"--only: {config} has no rule {quote(rule)}; {remedy}")


def _choice(flag: str, about: str, *choices: str) -> Callable[[_Command], _Command]:
    kind = click.Choice(choices, case_sensitive=False)
    return click.option(flag, type=kind, default=choices[0], show_default=True, help=about)


def _task(config: Path, **flags: Any) -> "Task":
    from almanac.reading.dates import parse_date
    from almanac.sampling.annotate.annotator import Task
    from almanac.sampling.annotate.time_cells import TimeFormat
    from almanac.sampling.sampler import Sampler, station_config, zone_name

    station = station_config(config, flags["station"])
    usual = Sampler(station)
    names = list(usual.columns)
    if flags["columns"] is not None:
        names = list(Sampler(station, _column_names(flags["columns"], usual.known)).columns)
    only = _rules_column(config, flags["only"], usual.known)
    try:
        first_date = None if flags["date"] is None else parse_date(flags["date"])
    except InputError as error:
        raise InputError(f"--date: {error}") from None
    return Task(
        sampler=Sampler(station, filter(None, [*names, only]), flags["refraction"]).for_a_log(),
        names=names,
        time_columns=flags["time_columns"],
        time_format=TimeFormat(flags["time_format"], has_date=first_date is None),
        zone=None if flags["timezone"] is None else zone_name("--timezone", flags["timezone"]),
        only=only,
        first_date=first_date,
        skipped_lines=flags["skip"],
        bad_times=flags["bad_times"],
        infers_the_hour=flags["ambiguous"] == "infer",
        is_csv=flags["format"] == "csv",
    )


@click.command(short_help="Add Sun and Moon columns to a file of readings.")
@click.argument("config", type=PATH)
@click.argument("file", type=PATH)
@click.option(
    "--time",
    "time_columns",
    multiple=True,
    metavar="COLUMN",
    help="The column that has the times: its heading, or its number (the first column is 1). "
    "If the date and the time are in two columns, give --time twice. "
    "A sky quality meter's file, IAGA-2002 and TOA5 need no --time.",
)
@click.option(
    "--time-format",
    default="iso",
    show_default=True,
    help="How the times are written: iso, unix, jd, mjd, excel, seconds (since the start of "
    "--date), or a pattern such as '%d.%m.%Y %H:%M'.",
)
@click.option(
    "--timezone", help="The time zone of times that have no UTC offset, such as UTC or Europe/Oslo."
)
@click.option("--date", help="The first date of a log that has only times of day.")
@click.option(
    "--skip",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="The first N lines are no part of the table.",
)
@_choice(
    "--bad-times",
    "For a line without a readable time: stop, keep it with empty cells, or leave it out.",
    "error",
    "empty",
    "drop",
)
@_choice(
    "--ambiguous",
    "With infer, the order of the rows settles the hour that the clocks repeat.",
    "error",
    "infer",
)
@_choice(
    "--refraction",
    "With standard, altitudes are as you see them through the air.",
    "none",
    "standard",
)
@_choice(
    "--format",
    "same keeps every byte of the file. csv writes a plain table, with a last column time_utc.",
    "same",
    "csv",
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
def annotate(config: Path, file: Path, output: Path | None, **flags: Any) -> None:
    """Copy a file of readings, and add columns for the Sun, the Moon and your rules.

    CONFIG describes the station. FILE is a text file with a time in each row. To read standard
    input, give - as FILE.
    """
    from almanac.reading.textfile import noting_reads
    from almanac.sampling.annotate.annotator import Annotator
    from almanac.sampling.annotate.lines import TextStream

    with noting_reads() as paths_read:
        task = _task(config, **flags)
    with ExitStack() as stack:
        try:
            source = sys.stdin.buffer if str(file) == "-" else stack.enter_context(file.open("rb"))
        except OSError as error:
            raise InputError(f"{file}: cannot be read ({error.strerror}); check the path") from None
        status = _file_status(source)
        destination = _destination(output, [*map(Path.stat, paths_read), *filter(None, [status])])
        written = stack.enter_context(destination)
        annotator = Annotator(
            TextStream(source, "<stdin>" if str(file) == "-" else str(file)), task
        )
        # Rows that go to the same terminal would be torn by the bar.
        with progress_bar(is_wanted=bool(output) or not sys.stdout.isatty()) as progress:
            size = status.st_size if status else None
            annotator.write(written, lambda done: progress(done, size, "Annotating"))
    click.echo("\n".join(annotator.summary()), err=True)
