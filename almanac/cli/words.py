"""`almanac words`: the book's words and explanations, to be translated."""

import re
from pathlib import Path

import click

from almanac.cli.common import PATH
from almanac.config.languages import ENGLISH, SHIPPED, language_folder, parse_language
from almanac.errors import InputError, quote


@click.command(short_help="Write the book's texts into a folder, for translation.")
@click.argument("folder", type=PATH, metavar="DIR")
@click.option(
    "--language",
    default=ENGLISH,
    show_default=True,
    help="A built-in language to start from, or the code of your own language, such as nb.",
)
def words(folder: Path, language: str) -> None:
    """Write the book's words and explanations into DIR, so that you can translate them.

    Files that are already in DIR are not overwritten.
    """
    from almanac.book.wording.translations import translatable
    from almanac.publish.atomic import staged

    language = parse_language(language)
    if not re.fullmatch(r"[a-z]{2,3}(-[a-z0-9]{2,8})*", language):
        raise InputError(
            f"--language: {quote(language)} is not a language code; give a code such as nb or pt-br"
        )
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file; name a folder for the words")
    source = language_folder(language if language in SHIPPED else ENGLISH)
    kept = [name for name in translatable() if (folder / name).exists()]
    with staged() as stage:
        for name in (name for name in translatable() if name not in kept):
            text = (source / name).read_text("utf-8")
            text = re.sub(r"(?m)^language: .*", f"language: {language}", text)
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            stage.open(folder / name).write(text.encode())
    for name in translatable():
        click.echo(f"{'kept' if name in kept else 'wrote'} {folder / name}", err=True)
    click.echo(
        "Translate these files. Then name their folder in the config: `book: {templates: DIR}`.",
        err=True,
    )
