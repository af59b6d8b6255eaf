"""Options and output that several commands share."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
from click.core import ParameterSource

from almanac.config.settings import Scalar, settings_of
from almanac.config.stations.site import SITE
from almanac.errors import InputError, SettingError, warn
from almanac.sky.site import Site

if TYPE_CHECKING:
    from almanac.output.data.records import Records

T = TypeVar("T")
Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

PATH = click.Path(path_type=Path)


def choice(*choices: str) -> click.Choice[str]:
    """The click type of a flag that takes one of these words, in any letter case."""
    return click.Choice(choices, case_sensitive=False)


def _format_option(*formats: str) -> Decorator:
    return click.option(
        "--format",
        "format_",
        type=choice(*formats),
        default="text",
        show_default=True,
        help="The format of the output.",
    )


format_option = _format_option("text", "csv", "json")
text_or_json_option = _format_option("text", "json")
year_option = click.option(
    "--year",
    type=int,
    metavar="YEAR",
    help="Use this calendar year instead of the config's period.",
)
season_option = click.option(
    "--season",
    type=int,
    metavar="YEAR",
    help="Move the config's period so that it begins in this year. "
    "With 2028, a period from September to March begins in September 2028.",
)
jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1, 61),
    help="How many processes to run at the same time.  [default: one for each core]",
)
station_option = click.option(
    "--station", help="The id or name of the station to use, if the config lists several stations."
)
stations_option = click.option(
    "--station",
    "stations",
    multiple=True,
    help="Use only the station with this id or name. Repeat the flag for more stations.",
)


def options(*decorators: Decorator) -> Decorator:
    """One decorator that applies several click options, which the help lists in this order."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def is_given(name: str) -> bool:
    """Whether the user typed a flag. `name` is the name of the flag's Python parameter."""
    return click.get_current_context().get_parameter_source(name) is ParameterSource.COMMANDLINE


def warn_if_given(name: str, reason: str) -> None:
    """Warns that a flag has no effect, if the user typed it. `name` is as for `is_given`."""
    if is_given(name):
        [flag] = (p.opts[0] for p in click.get_current_context().command.params if p.name == name)
        warn(f"{flag}: has no effect, since {reason}")


def parsed(flag: str, text: str, parse: Callable[[str], T]) -> T:
    """A flag's text, parsed by `parse`. Any error message begins with the flag."""
    try:
        return parse(text)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


def site_from_flags(**texts: str | None) -> Site:
    """The `Site` that flags describe. The keywords are config keys; None means not given."""
    values: dict[str, Any] = {}
    for key, text in texts.items():
        if text is not None and key == "timezone":
            values[key] = text  # `Site` reads it, and can offer the zones nearby.
        elif text is not None:
            each = settings_of(SITE)[key]
            assert isinstance(each.kind, Scalar)
            values[each.attribute] = parsed("--" + key.replace("_", "-"), text, each.kind.parse)
    try:
        return Site(**values)
    except SettingError as error:
        raise InputError(f"--{error.key.replace('_', '-')}: {error.message}") from None


@contextmanager
def progress_bar(*, is_wanted: bool = True) -> Iterator[Callable[[float, int | None, str], None]]:
    """A context that yields a function to report progress: `(done, total, description)`.

    It draws a bar on standard error, if that is a terminal.
    """
    if not (is_wanted and sys.stderr.isatty()):
        yield lambda done, total, work: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total, work: bar.update(
            task, completed=done, total=total, description=work
        )


def print_lines(lines: Iterable[str]) -> None:
    """Writes the lines to standard output, each with a line feed."""
    sys.stdout.writelines(line + "\n" for line in lines)


def print_records(records: "Records", format_: str) -> None:
    """Writes rows to standard output in a format: `text`, `csv` or `json`."""
    from almanac.output.data import rows
    from almanac.output.terminal import text

    if format_ == "text":
        print_lines(text.records_text(records))
    elif format_ == "csv":
        rows.write_csv(records, sys.stdout)
    else:
        rows.write_json_rows(records, sys.stdout)
        print_lines([""])
