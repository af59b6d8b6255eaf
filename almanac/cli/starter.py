"""`almanac init`: a first config, from flags or prompts."""

import hashlib
import json
import re
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import click

from almanac.cli.common import PATH, choice, parsed, site_from_flags
from almanac.config.angle_lines import angle_keys, as_line
from almanac.config.angles import Angles
from almanac.config.load import load
from almanac.config.model import PAPERS, BookOptions, Config
from almanac.config.period import Period
from almanac.config.settings import read
from almanac.earth.position import Position
from almanac.errors import InputError, quote
from almanac.reading.dates import parse_span
from almanac.reading.node import Node
from almanac.reading.quantities import is_reserved_on_windows, slug
from almanac.reading.textfile import tidy_text
from almanac.sky.zones import town_zone, zones_nearby

_QUESTIONS = {
    "name": "Name of the station",
    "latitude": "Latitude, such as 69°18' N",
    "longitude": "Longitude, such as 16°01' E",
    "elevation": "Elevation above sea level",
    "timezone": "Time zone",
    "period": "Year or month of the book",
    "angles": "Depressions of the Sun for the table, as a range or a list",
}
_ANGLES = "0 to 18 by 0.5"


def _angles(text: str) -> tuple[Angles, str]:
    """The depressions in a text, and the value of the config's key `angles` that gives them."""
    typed = Node(text, Path("--angles"), 0)
    keys = angle_keys(typed)
    if not keys or as_line(keys).count("from") != as_line(keys).count("increment"):
        raise typed.error(
            "", f"cannot read {quote(text)}; write it like '{_ANGLES}' or '6, 12, 18'"
        )
    if "-" in as_line(keys):  # A config must say what a negative angle means.
        keys = replace(keys, value=keys.entries() | {"measure": replace(keys, value="depression")})
    return read(keys, Angles), as_line(keys)


def _check(key: str, text: str, answers: dict[str, str]) -> None:
    if key == "period":
        parsed("--period", text, parse_span)
    elif key == "angles":
        _angles(text)
    else:
        site_from_flags(**{"latitude": "0", "longitude": "0"} | answers | {key: text})


def _position(answers: dict[str, str]) -> Position:
    return site_from_flags(latitude=answers["latitude"], longitude=answers["longitude"]).position


def _file_for(name: str) -> Path:
    """The config's file for a station's name. Windows reserves some names, such as aux.yaml."""
    file = f"{slug(name)}.yaml"
    return Path(f"station-{file}" if is_reserved_on_windows(file) else file)


def _zones_nearby(answers: dict[str, str]) -> str:
    return zones_nearby(*_position(answers))


def _print_place(answers: dict[str, str]) -> None:
    from almanac.earth.places import place_of

    click.echo(f"{'Place':<10} {place_of(_position(answers))}", err=True)


def _ask(key: str, default: str | None, answers: dict[str, str]) -> str:
    question = _QUESTIONS[key]
    if key == "timezone":
        question += f" ({_zones_nearby(answers)})"
        default = town_zone(_position(answers)) or default
    while True:
        answer: str = click.prompt(question, default=default, err=True)
        try:
            _check(key, answer, answers)
        except InputError as error:
            if not sys.stdin.isatty():  # Piped answers would go to the wrong questions.
                raise
            click.echo(str(error).partition(": ")[2], err=True)
        else:
            return answer


def _answers(given: dict[str, str | None], defaults: dict[str, str]) -> dict[str, str]:
    """The value of each key in `given`: from its flag, or else from a question or its default."""
    answers: dict[str, str] = {}
    is_asking = _is_asking(given)
    for key in (key for key in _QUESTIONS if key in given):
        text = given[key]
        try:
            if text is None:
                text = _ask(key, defaults.get(key), answers) if is_asking else defaults[key]
        except click.Abort:
            if sys.stdin.isatty():
                raise
            if key != "angles":  # Piped answers that were written for release 1.3.0 end here.
                raise InputError(f"--{key}: missing; give it as a flag") from None
            text = defaults[key]
        _check(key, text, answers)
        answers[key] = " ".join(tidy_text(text).split())
        if key == "longitude":
            _print_place(answers)
    return answers


def _is_asking(given: dict[str, str | None]) -> bool:
    return None in (given["name"], given["latitude"], given["longitude"])


def _angles_line(answers: dict[str, str], paper: str) -> str:
    """The value of the config's key `angles`. Raises `InputError` if the book would be too long."""
    angles, line = _angles(answers["angles"])
    site = site_from_flags(latitude=answers["latitude"], longitude=answers["longitude"])
    period = Period(*parse_span(answers["period"]))
    Config(site=site, period=period, angles=angles, book=BookOptions(paper=paper))
    return line


def _namespace(answers: dict[str, str]) -> str:
    """The namespace for a station's calendar events.

    It is made from the name and the position, so that it is the station's own and the same each
    time.
    """
    latitude_deg, longitude_deg = _position(answers)
    identity = f"{answers['name']} {latitude_deg:.6f} {longitude_deg:.6f}"
    name = slug(answers["name"]).encode("ascii", "ignore").decode().strip("-")
    return f"{name}-{hashlib.sha256(identity.encode()).hexdigest()[:8]}".lstrip("-")


@click.command(short_help="Write a first config for a station.")
@click.argument("path", type=PATH, required=False, metavar="[FILE]")
@click.option("--name", help="The station's name.")
@click.option("--latitude", "--lat", help='The latitude, such as 69.3 or "69°18\' N".')
@click.option(
    "--longitude", "--lon", help='The longitude, such as "16°01\' E". A positive number means east.'
)
@click.option("--elevation", help="The height above sea level.  [default: 0 m]")
@click.option(
    "--timezone",
    "--zone",
    help="The time zone: a name such as Europe/Oslo, or an offset such as UTC+1.  [default: UTC]",
)
@click.option(
    "--period",
    "--year",
    help="The year or month of the book, such as 2027 or 2027-03.  [default: next year]",
)
@click.option(
    "--angles",
    help="The Sun's depressions for the twilight table: a range, several ranges, "
    f'or a list such as "6, 12, 18".  [default: {_ANGLES}]',
)
@click.option(
    "--paper", type=choice(*PAPERS), default="a4", show_default=True, help="The size of the page."
)
@click.option(
    "--book",
    type=choice("short", "full"),
    default="full",
    show_default=True,
    help="A short book has a page of nights for each month, "
    "and no twilight table unless you give --angles.",
)
@click.option(
    "-o",
    "--output",
    type=PATH,
    help="The config file to write; the same as FILE.  [default: named after the station]",
)
@click.option("--force", is_flag=True, help="Overwrite the file if it exists.")
def init(
    path: Path | None, output: Path | None, force: bool, book: str, paper: str, **given: str | None
) -> None:
    """Write a first config for a station, with comments that explain the keys.

    If you leave out the name, the latitude or the longitude, the command asks you questions.
    If you give those three, it asks nothing, and uses the defaults for the rest.
    """
    from almanac.output.templating.renderer import render_built_in
    from almanac.publish.atomic import staged
    from almanac.sections.book_config import BookConfig

    if path and output and path != output:
        raise InputError(f"{path} and --output {output} are two different files; give only one")
    if book == "short" and given["angles"] is None:
        del given["angles"]
    next_year = str(date.today().year + 1)
    defaults = {"elevation": "0 m", "timezone": "UTC", "period": next_year, "angles": _ANGLES}
    answers = _answers(given, defaults)
    path = path or output or _file_for(answers["name"])
    if path.exists() and not force:
        raise InputError(f"{path}: exists already; name another file, or give --force")
    content = render_built_in(
        "starter.yaml",
        file=path.name,
        is_short=book == "short",
        nearby=_zones_nearby(answers),
        namespace=_namespace(answers),
        paper=paper,
        angles=_angles_line(answers, paper) if "angles" in answers else "",
        **{key: _yaml_value(text) for key, text in answers.items() if key != "angles"},
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    with staged() as stage:
        stage.open(path).write(content.encode())
    load([path], BookConfig)  # For its warnings, such as that of a longitude's sign.
    if not _is_asking(given) and given["timezone"] is None:
        click.echo(f"The time zone is UTC; {_zones_nearby(answers)}.", err=True)
    typed = f'"{path}"' if re.search(r"[^\w./\\:-]", str(path)) else path
    click.echo(f"wrote {path}\nNext:\n  almanac check {typed}\n  almanac build {typed}", err=True)


def _yaml_value(text: str) -> str:
    """A text as a YAML value, in quotes only where it may need them."""
    return (
        text
        if re.fullmatch(r"[-+]?\w([\w °'′″./+-]|:\S)*", text)
        else json.dumps(text, ensure_ascii=False)
    )
