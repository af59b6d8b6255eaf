"""The language of a book: a built-in language, or a station's own translation."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from almanac.config.template_files import TEMPLATE_DIR, find_override
from almanac.errors import quote, warn
from almanac.reading.quantities import parse_line
from almanac.reading.yamlfile import read_yaml

ENGLISH = "en"
SHIPPED = (ENGLISH, "es")
_NAMES = {"english": "en", "spanish": "es", "español": "es", "espanol": "es", "castellano": "es"}


class Wording(NamedTuple):
    """Where a book's words come from: a shipped language, with a station's folder laid over it."""

    language: str = ENGLISH
    overrides: str = ""


def parse_language(text: str) -> str:
    """A language's code in lower case, from that code or from the name of a shipped language."""
    code = parse_line(text).casefold().replace("_", "-")
    shipped = code.partition("-")[0]  # There is one Spanish for es-CL and es-PE.
    return shipped if shipped in SHIPPED else _NAMES.get(code, code)


def language_folder(language: str) -> Path:
    """The folder with a shipped language's words and explanations."""
    return TEMPLATE_DIR if language == ENGLISH else TEMPLATE_DIR / "languages" / language


def declared_language(templates: str) -> str:
    """The language that a station's templates folder declares; empty if it declares none."""
    path = find_override(Path(templates), "words/common.yaml") if templates else None
    return _declared(path, path.stat().st_mtime_ns) if path else ""


@lru_cache(maxsize=16)
def _declared(path: Path, changed_ns: int) -> str:
    node = read_yaml(path).entries().get("language")
    return parse_language(node.value) if node and node.value and isinstance(node.value, str) else ""


def lack_of(language: str, templates: str) -> str:
    """The reason why no book can be made in this language; empty if the language is available."""
    if language in ("", *SHIPPED) or language == declared_language(templates):
        return ""
    remedy = f"use {' or '.join(SHIPPED)}, or start a translation with `almanac words`"
    return f"there is no translation for {quote(language)}; {remedy}"


def wording(language: str, templates: str) -> Wording:
    """Where the words come from, given a config's language (may be empty) and templates folder.

    If the folder declares a different language, the book uses its design but not its words.
    """
    is_foreign = language and declared_language(templates) not in ("", language)
    return Wording(language if language in SHIPPED else ENGLISH, "" if is_foreign else templates)


def is_prose(name: str) -> bool:
    """Whether the template of this name holds text that needs translation."""
    return name.startswith(("words/", "sections/")) or name in ("explanation.html", "colophon.html")


def warn_of_shared_words(wordings: Iterable[Wording]) -> None:
    """Warns of each folder of templates whose words would go into books of several languages."""
    languages: dict[str, set[str]] = {}
    for language, folder in filter(lambda each: each.overrides, wordings):
        languages.setdefault(folder, set()).add(language)
    for folder, own in languages.items():
        names = (path.relative_to(folder).as_posix() for path in Path(folder).rglob("*.*"))
        if len(own) > 1 and (prose := sorted(filter(is_prose, names))):
            warn(
                f"{Path(folder) / prose[0]}: this file's text is used for books in the languages "
                f"{' and '.join(sorted(own))}. "
                "To use the text for one language only, put a line such as "
                f"`language: {min(own)}` in {Path(folder) / 'words/common.yaml'}"
            )
