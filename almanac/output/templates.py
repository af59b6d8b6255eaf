"""Renders the templates, a user's overrides first, in Jinja's sandbox."""

import re
import traceback
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from almanac.config.zones import TZDATA_VERSION, shared_history
from almanac.errors import AlmanacError, InputError
from almanac.layout import metrics
from almanac.output.book import Book
from almanac.output.colophon import config_text
from almanac.output.edition import edition_mark
from almanac.output.overrides import TEMPLATE_DIR, find_override, read_override, warn_of_unused
from almanac.output.sandbox import PlainSandbox
from almanac.output.views import ModelView, chapter_view
from almanac.sections.common import wording
from almanac.sections.depression import pages as depression
from almanac.sections.heights import pages as heights
from almanac.sections.heights.options import HeightsOptions
from almanac.sky.atmosphere import dip_deg
from almanac.sky.models import MODELS
from almanac.version import __version__


def _css_string(text: str) -> Markup:
    escaped = re.sub(r"[^\w ,.]", lambda match: f"\\{ord(match[0]):06x} ", text)
    return Markup(f'"{escaped}"')


def _override_loader(folder: Path) -> jinja2.BaseLoader:
    def load(name: str) -> tuple[str, str, None] | None:
        path = find_override(folder, name)
        return (read_override(path), str(path), None) if path else None

    return jinja2.FunctionLoader(load)


def _environment(overrides: str) -> jinja2.Environment:
    built_in = jinja2.FileSystemLoader(TEMPLATE_DIR)
    loaders = [built_in, jinja2.PrefixLoader({"default": built_in})]
    environment = PlainSandbox(
        loader=jinja2.ChoiceLoader(
            [_override_loader(Path(overrides)), *loaders] if overrides else loaders
        ),
        autoescape=jinja2.select_autoescape(("html", "svg", "css"), default=False),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters |= {
        "css_string": _css_string,
        "pt": lambda length: f"{length:.3f}".rstrip("0").rstrip(".") + "pt",
        "fixed": wording.fixed,
        "number": wording.label,
        "full_date": wording.full_date,
        "month_name": wording.month_name,
    }
    return environment


_built_in_environment = cache(lambda: _environment(""))


def render_built_in(name: str, /, **values: Any) -> str:
    return _built_in_environment().get_template(name).render(values)


class Renderer:
    """The templates of one book, with the values that all of them may use."""

    def __init__(self, book: Book) -> None:
        self.book, self._overrides = book, book.config.book.templates
        self._environment = (
            _environment(self._overrides) if self._overrides else _built_in_environment()
        )
        self._values = _values(book)
        warn_of_unused(book.config)

    def render(self, name: str, **values: Any) -> str:
        try:
            return self._environment.get_template(name).render(self._values | values)
        except Exception as error:
            if not self._overrides or isinstance(error, AlmanacError):
                raise
            frames = traceback.extract_tb(error.__traceback__)
            own = [f for f in frames if Path(self._overrides) in Path(f.filename).parents]
            place = f"{own[-1].filename}:{own[-1].lineno}" if own else self._overrides
            cause = f"{type(error).__name__}: {getattr(error, 'message', None) or error}"
            raise InputError(f"{place}: book.templates: {cause}; mend the template") from None


def _values(book: Book) -> dict[str, Any]:
    context, config, site = book.context, book.config, book.config.site
    position, model = wording.position(site), MODELS[config.ephemeris]
    name_em = context.paper.width_pt / context.paper.note_pt - metrics.width_em(position) - 5
    return {
        "config": config,
        "site": site,
        "paper": context.paper,
        "chapters": [chapter_view(chapter) for chapter in book.chapters],
        "index": book.index(),
        "example": {
            chapter.name: book.example(chapter.name) for chapter in book.chapters if chapter.pages
        }.get,
        "period": wording.period(config.period.start, config.period.end),
        "position": position,
        "position_in_words": wording.position(site, in_words=True),
        "short_name": metrics.shorten(site.name.upper(), name_em),
        "short_title": metrics.shorten(config.book.title, name_em / 2),
        "clock_name": context.dial.name,
        "zone_history": shared_history(site.timezone, config.period.start),
        "clock_key": context.dial.key,
        "measure": depression.MEASURES[config.angles.measure],
        "limb": depression.LIMBS[config.angles.limb],
        "angle_labels": wording.angle_labels(config.angles),
        "shadow_convention": heights.convention(config.options(HeightsOptions)),
        "dip_arcmin": 60 * dip_deg(site),
        "delta_t_s": context.calc.mean_delta_t_s,
        "ephemeris": ModelView(model.title, model.worst_error_arcsec),
        "edition": edition_mark(config),
        "version": __version__,
        "tzdata_version": TZDATA_VERSION,
        "config_text": config_text(config),
    }
