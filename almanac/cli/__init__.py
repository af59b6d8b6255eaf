"""The command line. Commands import their work when they run, so that each starts quickly."""

import errno
import io
import os
import sys
import warnings
from typing import Any

import click

from almanac.cli import annotate, books, calculations, diff, handout, starter, words
from almanac.errors import AlmanacError, AlmanacWarning, InputError
from almanac.tuning import collect_seldom
from almanac.version import __version__


def _is_closed_pipe(error: Exception) -> bool:
    """Whether an error means that the reader of our output has gone.

    Windows reports a closed pipe as an invalid argument, where no file has been named.
    """
    if not isinstance(error, OSError):
        return False
    return error.errno == errno.EPIPE or (error.errno == errno.EINVAL and error.filename is None)


_TASKS = {
    "Make a book": ("init", "check", "build"),
    "Look up times": ("tonight", "table", "annotate"),
    "Keep stations up to date": ("handout", "diff"),
    "Translate and edit": ("words", "schema"),
    "Calculate without a config": ("position", "sights", "locate", "deck"),
}


class _Commands(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Lists the commands under the task that each serves."""
        width = max(map(len, self.commands))
        for task, names in _TASKS.items():
            with formatter.section(task):
                formatter.write_dl(
                    [(n.ljust(width), self.commands[n].get_short_help_str(100)) for n in names]
                )

    def invoke(self, ctx: click.Context) -> Any:
        """Runs the command, and turns its warnings and errors into messages and exit statuses."""
        with warnings.catch_warnings():
            warnings.simplefilter("default", AlmanacWarning)
            warnings.showwarning = lambda message, *_, **__: click.echo(
                f"warning: {message}", err=True
            )
            try:
                result = super().invoke(ctx)
                sys.stdout.flush()  # Otherwise a closed pipe is noticed only when Python exits.
                return result
            except (AlmanacError, OSError) as error:
                if _is_closed_pipe(error):  # Click ends quietly, as `| head` expects.
                    raise BrokenPipeError(errno.EPIPE, "the output was closed") from None
                for line in str(error).splitlines():
                    click.echo(f"error: {line}", err=True)
                ctx.exit(2 if isinstance(error, InputError) else 1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="twilight-almanac", message="%(prog)s %(version)s")
def almanac() -> None:
    """Make twilight books for observing stations.

    First run `almanac init` to write a config: a YAML file that describes your station. Then run
    `almanac build CONFIG` to make the book. `almanac COMMAND --help` explains each command.
    """


for _command in (
    *books.COMMANDS,
    annotate.annotate,
    diff.diff,
    handout.handout,
    starter.init,
    words.words,
    *calculations.COMMANDS,
):
    almanac.add_command(_command)


def main() -> None:
    """Runs the `almanac` command, with its output in UTF-8, and exits with its status."""
    # Our arrays are too small to gain from threads, and starting them takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    almanac(prog_name="almanac")
