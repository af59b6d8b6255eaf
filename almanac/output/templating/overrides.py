"""A station's own templates: which of them a book uses, and how each is read."""

import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from almanac.config.languages import is_prose
from almanac.config.model import Config
from almanac.config.template_files import TEMPLATE_DIR, find_override
from almanac.errors import suggest, warn
from almanac.reading.textfile import read_text
from almanac.sections import ALIASES

if TYPE_CHECKING:
    from jinja2 import nodes

# The poster and the calendars use these, whether or not the book lists their sections.
_SHARED_WORDS = ("words/chart.yaml", "words/windows.yaml", "words/targets.yaml")
HTML_SIGN = rb'<meta name="generator" content="twilight-almanac'
_NOT_OF_A_BOOK = ("index.", "starter.yaml", "words/index.yaml", "languages/", "screen-1/README")
OLD_SCREEN = "screen-1"  # The folder with the HTML book of release 1.3.0.
_OLD_SCRIPTS = ("web.js", "folds.js", "tonight.js")
_SCREEN_PAGES, _SCREEN_SIGN = ("web.html", "web-table.html", "tonight.html"), "{# Screen 2"


@cache
def _built_in_names() -> list[str]:
    names = (p.relative_to(TEMPLATE_DIR).as_posix() for p in TEMPLATE_DIR.rglob("*") if p.is_file())
    kept = (name for name in names if not name.startswith(_NOT_OF_A_BOOK))
    return sorted({name.removeprefix(f"{OLD_SCREEN}/") for name in kept})


def old_screen_copies(folder: Path) -> list[str]:
    """The names of a station's templates that work only in the HTML book of release 1.3.0."""

    def is_old(name: str, path: Path) -> bool:
        signs = () if name in _OLD_SCRIPTS else (_SCREEN_SIGN, f"default/{name}")
        return not any(sign in read_text(path) for sign in signs)

    names = (*_SCREEN_PAGES, *_OLD_SCRIPTS)
    return [name for name in names if (path := find_override(folder, name)) and is_old(name, path)]


def read_override(path: Path) -> str:
    """The text of a station's own template, with CSS such as `{#contents` made safe for Jinja."""
    text = read_text(path)
    if path.suffix == ".html" or path.suffix == ".css":
        # In `@media print{#contents{…}}` no comment of Jinja's begins: none is closed.
        text = re.sub(r"\{#(?=[\w-])(?!(?:(?!\{#).)*#\})", '{{ "{" }}#', text, flags=re.DOTALL)
    return text


def used_overrides(config: Config) -> dict[str, Path]:
    """The station's files that replace a template of this book, and all they include, by name."""
    folder, found = Path(config.book.templates), {}
    sections = {*config.book.sections, "common"}
    pending = [
        n
        for n in _built_in_names()
        if n != "errata.html"
        if "/" not in n or n.startswith("screen/") or Path(n).stem in sections or n in _SHARED_WORDS
        if config.wording.overrides or not is_prose(n)
    ]
    while pending and config.book.templates:
        name = pending.pop()
        if name not in found and (path := find_override(folder, name)):
            found[name] = path
            if not name.startswith("words/"):
                pending += _included(folder, path)
    return found


def _included(folder: Path, path: Path) -> list[str]:
    from jinja2 import Environment, TemplateSyntaxError, nodes  # Only overrides need it.

    try:
        tree = Environment().parse(read_override(path))
    except (TemplateSyntaxError, RecursionError):
        return []  # Rendering reports it.
    names = []
    for link in tree.find_all((nodes.Include, nodes.Import, nodes.FromImport, nodes.Extends)):
        target = link.template  # type: ignore[attr-defined]
        for pattern in map(_pattern, getattr(target, "items", [target])):
            if "*" not in pattern:
                names.append(pattern)
            elif not pattern.startswith("/") and ".." not in pattern:
                paths = (
                    p for p in folder.glob(re.sub(r"\*+", "*", pattern)) if _may_be_template(p)
                )
                names += [each.relative_to(folder).as_posix() for each in paths]
    return names


def _pattern(name: "nodes.Node") -> str:
    """A template's name, with * for each part that is known only when it is rendered."""
    kind = type(name).__name__
    if kind in ("Concat", "Add"):
        return "".join(map(_pattern, name.iter_child_nodes()))
    return str(getattr(name, "value", "")) if kind == "Const" else "*"


def _may_be_template(path: Path) -> bool:
    is_text = path.suffix in (".html", ".css", ".svg", ".js", ".txt", ".j2", ".jinja")
    if not is_text or path.name.startswith(".") or not path.is_file():
        return False
    with path.open("rb") as file:  # The output folder may be that of the templates too.
        return not (path.suffix == ".html" and HTML_SIGN in file.read(4000))


def warn_of_unused(config: Config) -> None:
    """Warns of files whose names are close to a template's name, but which override nothing."""
    if not config.book.templates:
        return
    folder, known, used = Path(config.book.templates), _built_in_names(), used_overrides(config)
    for path in sorted(
        p for at in ("", "screen/", "sections/", "words/") for p in folder.glob(f"{at}*")
    ):
        name = path.relative_to(folder).as_posix()
        is_likely = _may_be_template(path) or name.startswith("words/")
        is_near = is_likely and name not in (*known, *used) and path.is_file()
        meant = name.replace(path.stem, ALIASES.get(path.stem, path.stem))
        if is_near and (remedy := suggest(meant, known, " ").strip()):
            warn(f"{path}: is not used, since no built-in template has this name; {remedy}")
