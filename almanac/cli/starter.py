"""`almanac init`: a first config, from flags or prompts."""

import json
import re
import sys
from datetime import date
from pathlib import Path

import click

from almanac.cli.common import PATH, parsed, site_from_flags
from almanac.config.dates import parse_span
from almanac.config.load import load
from almanac.config.quantities import slug
from almanac.errors import InputError

_QUESTIONS = {
    "name": "Name of the station",
    "latitude": "Latitude, such as 69°18' N",
    "longitude": "Longitude, such as 16°01' E",
    "elevation": "Elevation above sea level",
    "timezone": "Time zone, such as Europe/Oslo",
    "period": "Year or month of the book",
}


def _check(key: str, text: str) -> None:
    if key == "period":
        parsed("--period", text, parse_span)
    else:
        site_from_flags(**{"latitude": "0", "longitude": "0", key: text})


def _ask(key: str, default: str | None) -> str:
    while True:
        answer: str = click.prompt(_QUESTIONS[key], default=default, err=True)
        try:
            _check(key, answer)
        except InputError as error:
            if not sys.stdin.isatty():  # Piped answers would go to the wrong questions.
                raise
            click.echo(str(error).partition(": ")[2], err=True)
        else:
            return answer


@click.command()
@click.argument("path", type=PATH, required=False, metavar="[FILE]")
@click.option("--name", help="The station's name.")
@click.option("--latitude", "--lat", help='Such as 69.3 or "69°18\' N".')
@click.option("--longitude", "--lon", help='Such as "16°01\' E"; a bare number is east-positive.')
@click.option("--elevation", help="Above sea level.  [default: 0 m]")
@click.option("--timezone", "--zone", help="An IANA name or an offset.  [default: UTC]")
@click.option("--period", "--year", help="A year or a month.  [default: next year]")
@click.option("-o", "--output", type=PATH, help="The same as FILE.  [default: from the name]")
@click.option("--force", is_flag=True, help="Overwrite the file if it exists.")
def init(path: Path | None, output: Path | None, force: bool, **given: str | None) -> None:
    """Write a commented config, asking for what the flags leave out."""
    from almanac.output.atomic import staged
    from almanac.output.templates import render_built_in

    defaults = {"elevation": "0 m", "timezone": "UTC", "period": str(date.today().year + 1)}
    asking = any(given[key] is None for key in _QUESTIONS if key not in defaults)
    answers = {}
    for key in _QUESTIONS:
        text = given[key]
        try:
            if text is None:
                text = _ask(key, defaults.get(key)) if asking else defaults[key]
        except click.Abort:
            if sys.stdin.isatty():
                raise
            raise InputError(f"--{key}: missing; give it as a flag") from None
        _check(key, text)
        answers[key] = " ".join(text.split())
    path = path or output or Path(f"{slug(answers['name'])}.yaml")
    if path.exists() and not force:
        raise InputError(f"{path}: exists already; name another file, or give --force")
    content = render_built_in(
        "starter.yaml", file=path.name, **{k: _scalar(v) for k, v in answers.items()}
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    with staged() as stage:
        stage.open(path).write(content.encode())
    load([path])  # For its warnings, such as that of a longitude's sign.
    click.echo(f"wrote {path}\nNext: almanac check {path} && almanac build {path}", err=True)


def _scalar(text: str) -> str:
    """In quotes only where YAML needs them."""
    return (
        text
        if re.fullmatch(r"[-+]?\w([\w °'′″./+-]|:\S)*", text)
        else json.dumps(text, ensure_ascii=False)
    )
