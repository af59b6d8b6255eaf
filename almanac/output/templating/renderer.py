"""Renders the templates, a user's overrides first and in Jinja's sandbox."""

import re
import traceback
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from almanac.book.wording import digits
from almanac.book.wording.words import Words, fill
from almanac.config.languages import Wording, is_prose, language_folder
from almanac.config.template_files import TEMPLATE_DIR, find_override
from almanac.errors import AlmanacError, InputError, plural, warn
from almanac.output.plan import Book
from almanac.output.templating.overrides import (
    OLD_SCREEN,
    old_screen_copies,
    read_override,
    warn_of_unused,
)
from almanac.output.templating.sandbox import PlainSandbox
from almanac.output.templating.values import book_values
from almanac.output.templating.views import DrawingView, with_bold_names


def _css_string(text: str) -> Markup:
    escaped = re.sub(r"[^\w ,.]", lambda match: f"\\{ord(match[0]):06x} ", text)
    return Markup(f'"{escaped}"')


def _without_comments(script: str) -> Markup:
    """A script without its indentation and its lines of comment, which every book would carry."""
    return Markup(re.sub(r"(?m)^ *(//.*\n|/\* (global|exported)[^*]*\*/\n|\n)?", "", script))


def _override_loader(folder: Path, *, with_prose: bool) -> jinja2.BaseLoader:
    def load(name: str) -> tuple[str, str, None] | None:
        path = find_override(folder, name) if with_prose or not is_prose(name) else None
        return (read_override(path), str(path), None) if path else None

    return jinja2.FunctionLoader(load)


def _environment(overrides: str, wording: Wording, words: Words) -> jinja2.Environment:
    folders = [language_folder(wording.language), TEMPLATE_DIR]
    if overrides and old_screen_copies(Path(overrides)):
        folders.insert(0, TEMPLATE_DIR / OLD_SCREEN)
    built_in = jinja2.FileSystemLoader(folders)
    loaders = [built_in, jinja2.PrefixLoader({"default": built_in})]
    if overrides:
        loaders.insert(0, _override_loader(Path(overrides), with_prose=bool(wording.overrides)))
    # Our own templates need no sandbox, which would double the time of the HTML book.
    environment = (PlainSandbox if overrides else jinja2.Environment)(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=jinja2.select_autoescape(("html", "svg", "css"), default=False),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        optimized=False,  # It costs more than it saves, as most templates run once.
    )
    environment.filters |= {
        "css_string": _css_string,
        "pt": lambda length: f"{length:.3f}".rstrip("0").rstrip(".") + "pt",
        "fixed": digits.fixed,
        "number": digits.label,
        "listed": words.listed,
        "full_date": words.full_date,
        "month_name": words.month,
        "short_month": words.short_month,
        "fill": fill,
        "without_comments": _without_comments,
        "bold_names": with_bold_names,
    }
    return environment


@cache
def _built_in_environment(wording: Wording) -> jinja2.Environment:
    return _environment("", wording, Words(wording))


def render_built_in(name: str, /, **values: Any) -> str:
    """The text of a built-in template, rendered with these values alone and no overrides."""
    return _built_in_environment(Wording()).get_template(name).render(values)


class Renderer:
    """The templates of one book, with the values that all of them may use."""

    def __init__(self, book: Book) -> None:
        self.book, self._overrides = book, book.config.book.templates
        self._environment = (
            _environment(self._overrides, book.config.wording, book.words)
            if self._overrides
            else _built_in_environment(book.config.wording)
        )
        self._values = book_values(book)
        self._has_pen: dict[str, bool] = {}
        warn_of_unused(book.config)

    @property
    def old_screen_copies(self) -> list[str]:
        """The station's templates that keep its HTML book in the design of release 1.3.0."""
        return old_screen_copies(Path(self._overrides)) if self._overrides else []

    def has_pen(self, pen: str) -> bool:
        """Whether drawing.svg draws a pen. A station's copy from an earlier release may not."""

        def drawn(template: str, pen: str) -> str:
            line = DrawingView(9, 9, 9, "", {pen: ["M0 0L9 9"]}, [])
            return self.render(template, drawing=line, top_pt=0, rule_colours=["#000"] * 6)

        def is_known(template: str) -> bool:
            return drawn(template, pen) != drawn(template, "no such pen")

        if pen not in self._has_pen:
            is_own = self._overrides and find_override(Path(self._overrides), "drawing.svg")
            is_missing = is_own and is_known("default/drawing.svg") and not is_known("drawing.svg")
            self._has_pen[pen] = not is_missing
        return self._has_pen[pen]

    def check_pens(self, drawings: Iterable[DrawingView]) -> None:
        """Warns if the drawings use pens that the station's own drawing.svg lacks."""
        pens = dict.fromkeys(pen for each in drawings for pen, steps in each.paths.items() if steps)
        if missing := [pen for pen in pens if not self.has_pen(pen)]:
            pens_named = f"{plural(len(missing), 'pen')} {', '.join(missing)}"
            remedy = (
                "copy each missing pen from the built-in drawing.svg, or its marks will not show"
            )
            warn(f"{self._overrides}: drawing.svg lacks the {pens_named}; {remedy}")

    def render(self, name: str, **values: Any) -> str:
        """The text of a template, rendered with the book's values and these."""
        return "".join(self.pieces(name, **values))

    def pieces(self, name: str, **values: Any) -> Iterator[str]:
        """The text that `render` gives, in many small pieces, as they are made.

        If the book has overrides, a fault in rendering is raised as `InputError`.
        """
        try:
            yield from self._environment.get_template(name).generate(self._values | values)
        except Exception as error:
            if not self._overrides or isinstance(error, AlmanacError):
                raise
            frames = traceback.extract_tb(error.__traceback__)
            own = [f for f in frames if Path(self._overrides) in Path(f.filename).parents]
            place = f"{own[-1].filename}:{own[-1].lineno}" if own else self._overrides
            cause = f"{type(error).__name__}: {getattr(error, 'message', None) or error}"
            raise InputError(f"{place}: book.templates: {cause}; fix the template") from None
