"""The PDF book, typeset in parts. The parts do not depend on the number of workers."""

import re
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future
from itertools import groupby
from math import ceil
from typing import Any

from almanac.book.context import equal_parts
from almanac.errors import AlmanacError, InputError, counted, warn
from almanac.layout import metrics
from almanac.layout.body import PageBody
from almanac.layout.model import Page
from almanac.output.pdf.typeset import Part, packed, typeset_packed, typeset_shared
from almanac.output.plan import CONTENTS_FOLIO
from almanac.output.templating.colophon import config_lines, config_text, shortened_lines
from almanac.output.templating.overrides import used_overrides
from almanac.output.templating.released import leaves
from almanac.output.templating.renderer import Renderer
from almanac.output.templating.styles import SharedStyles
from almanac.output.templating.thumbs import thumbs
from almanac.output.templating.views import BodyView, PageView, body_view, chapter_view, page_view
from almanac.sections import SECTIONS
from almanac.sections.targets.options import targets_of
from almanac.sections.windows.options import rules_of

# Each part embeds its own fonts, and memory grows with its length and with its drawings.
_PART_PAGES, _PART_PATH_CHARACTERS = 18, 300_000
_MANY_PARTS = 30
_LINK = re.compile(r"""(<a\s[^>]*?\bhref=["']?)#""", re.IGNORECASE)


def _parts(page_count: int, book_pages: int) -> list[slice]:
    """The slices into which a run of pages is divided for typesetting.

    The number of slices is even if there are several, or if the run is most of the book. With an
    odd number, one of two cores would be idle during the last part.
    """
    count = ceil(page_count / _PART_PAGES)
    if count > 1 or 2 * page_count > book_pages:
        count += count % 2
    return equal_parts(slice(0, page_count), count)


class PdfTypesetter:
    """The typesetting of one book's PDF, in parts, by a pool of workers.

    It starts as soon as it is made, so that other formats can be written meanwhile.
    """

    def __init__(
        self, renderer: Renderer, pool: Executor, advance: Callable[[float], None]
    ) -> None:
        self._renderer, self._pool, self._advance = renderer, pool, advance
        self._book = book = renderer.book
        self._parts: dict[int, tuple[Future[Part], int | None]] = {}
        self._bodies: dict[int, Future[Part]] = {}  # To go into the frames of these parts.
        self._is_finished = False
        self._total_pages = book.estimate_pages()
        self._chapter_of = {page: each for each in book.chapters for page in each.pages}
        self._warn_of_scripts()
        # Folios after the explanation are known only when that has been set.
        pagination = book.paginate(0)
        if first := pagination.folios.get("explanation"):
            self._submit("explanation", first, None)
            self._submit_pages({f: page for f, page in pagination.pages.items() if f < first})
            if (explanation := self._parts[first][0]).exception():
                return  # `bind` raises it, once the other formats are written.
            pagination = book.paginate(explanation.result().page_count)
        self._submit_pages({f: page for f, page in pagination.pages.items() if f > (first or 0)})
        self._pagination = pagination
        self._submit_front()
        # A station's own colophon may be meant to take several pages.
        text, is_own = config_text(book.config), "colophon.html" in used_overrides(book.config)
        self._config_forms = iter([config_lines(text)]) if is_own else shortened_lines(text)
        self._submit_colophon(next(self._config_forms))

    def _warn_of_scripts(self) -> None:
        config = self._book.config
        texts: tuple[str, ...] = (
            config.site.name,
            config.book.title,
            config.book.publisher,
            config.book.notes,
        )
        texts += tuple(rule.name for rule in rules_of(config))
        texts += tuple(target.name for target in targets_of(config))
        if missing := metrics.missing_characters("".join(texts) + "".join(texts[:3]).upper()):
            warn(
                f"{config.stem}: the bundled font lacks {missing[:20]!r}; "
                "a system font is used if one has these characters"
            )

    def _html(self, template: str, **values: Any) -> str:
        """The HTML of a template, rendered and made ready for WeasyPrint."""
        styles = SharedStyles(as_classes=not self._book.config.book.templates)
        values |= {"styled": styles.attributes, "shared_styles": styles.numbers}
        html = self._renderer.render(template, **values)
        # The place that a link leads to may lie in another part; `bind` finds it.
        html = _LINK.sub(r"\1anchor:", html)
        # If only its last space does not fit a line, WeasyPrint leaves one word alone on it.
        return html.replace("\n</p>", "</p>")

    def _submit(self, part: str, first_folio: int, page_count: int | None, **values: Any) -> None:
        html = self._html("print.html", part=part, first_folio=first_folio, **values)
        future = self._pool.submit(typeset_packed, packed(html), self._book.config.book.pdfa)
        future.add_done_callback(lambda _: self._advance((page_count or 1) / self._total_pages))
        self._parts[first_folio] = future, page_count

    def _submit_front(self, **values: Any) -> None:
        book = self._book
        self._submit(
            "front",
            1,
            book.front_pages,
            folios=self._pagination.folios,
            chapters=[chapter_view(each, in_print=True) for each in book.chapters],
            is_index_apart=book.front_pages > CONTENTS_FOLIO,
            **values,
        )

    def _is_shared(self, page: Page) -> bool:
        """Whether a page's body is the same for all stations, and can be typeset once.

        No page is shared if the station has its own templates, which may put anything on any page.
        """
        chapter, has_overrides = self._chapter_of.get(page), self._book.config.book.templates
        return bool(chapter and SECTIONS[chapter.name].is_universal and not has_overrides)

    def _submit_pages(self, pages: dict[int, Page]) -> None:
        runs = [
            [*run] for _, run in groupby(pages, key=lambda folio: self._is_shared(pages[folio]))
        ]
        parts = [run[part] for run in runs for part in _parts(len(run), self._total_pages)]
        # The chart and the Sun's pages are the slowest, and must not be left for the end.
        for folios in [*parts[:1], *reversed(parts[1:])]:
            placed = [self._place(folio, pages[folio]) for folio in folios]
            drawings = [each for _, body in placed for _, each in body.drawings]
            self._renderer.check_pens(drawings)
            size = sum(len(step) for d in drawings for path in d.paths.values() for step in path)
            count = min(size // _PART_PATH_CHARACTERS + 1, len(placed))
            for part in equal_parts(slice(0, len(placed)), count):
                first = folios[part.start]
                self._submit_part(first, placed[part], is_shared=self._is_shared(pages[first]))

    def _submit_part(
        self, first_folio: int, placed: list[tuple[PageView, BodyView]], *, is_shared: bool
    ) -> None:
        if is_shared:
            html = self._html("print-shared.html", first_folio=first_folio % 2 + 2, pages=placed)
            pdfa = self._book.config.book.pdfa
            self._bodies[first_folio] = self._pool.submit(typeset_shared, packed(html), pdfa)
            self._submit("frames", first_folio, len(placed), pages=placed)
        else:
            self._submit("pages", first_folio, len(placed), pages=placed, **leaves(placed))

    def _place(self, folio: int, page: Page) -> tuple[PageView, BodyView]:
        book, chapter = self._book, self._chapter_of.get(page)
        content, blocks, fit = book.arranged(page)
        tabs = thumbs(book, chapter, page) if chapter else []
        view = page_view(page, content)._replace(thumbs=tabs, is_right=bool(folio % 2))
        return view, body_view(PageBody(blocks, fit, book.context.paper))

    def _result(self, future: Future[Part]) -> Part:
        config = self._book.config
        try:
            return future.result()
        except (AlmanacError, OSError, BrokenExecutor):
            raise
        except Exception as error:
            if not config.book.templates:
                raise
            cause = f"cannot be typeset ({type(error).__name__}: {error})"
            raise InputError(f"{config.stem}: book.templates: {cause}; fix the templates") from None

    def _make_room_on_the_title_page(self) -> None:
        """Sets the front pages again if they overrun: more tightly, or without the globe."""
        # A station's own styles were made to fit before there was a globe.
        first = {"globe": None} if self._book.config.book.templates else {"is_tight": True}
        for values in (first, {"is_tight": True, "globe": None}):
            if (
                1 in self._parts
                and self._result(self._parts[1][0]).page_count > self._book.front_pages
            ):
                self._submit_front(**values)

    def _submit_colophon(self, lines: list[tuple[str, str, str]]) -> None:
        self._submit("colophon", self._pagination.folios["colophon"], None, config_lines=lines)

    def _fit_the_colophon(self) -> None:
        """Sets the colophon again with less of the config, until it takes one page."""
        if 1 not in self._parts:  # The explanation has failed, and nothing after it was submitted.
            return
        folio = self._pagination.folios["colophon"]
        for lines in self._config_forms:
            if self._result(self._parts[folio][0]).page_count == 1:
                return
            self._submit_colophon(lines)

    def _finish_parts(self, *, wait: bool) -> None:
        """Submits the last parts, and shuts the pool down once the workers have finished them."""
        if not self._is_finished:
            self._make_room_on_the_title_page()
            self._fit_the_colophon()
            self._pool.shutdown(wait=wait)
            self._is_finished = True

    def bind(self) -> bytes:
        """The whole book's PDF, once every part is typeset. Faults in a part raise errors or warn.

        The pool may take no more tasks afterwards.
        """
        if len(self._parts) > _MANY_PARTS:
            self._finish_parts(wait=True)  # The binding then has the workers' memory.
        from almanac.output.pdf.binding import Document, bind  # Slow; the workers are still busy.

        self._finish_parts(wait=False)
        documents, complaints, anchors = [], [], dict[str, int]()
        for folio, (future, page_count) in sorted(self._parts.items()):
            part = self._result(future)
            # A copy of the released print.html sets no back of the title page.
            lacks_the_back = folio == 1 and page_count == part.page_count + 1
            if page_count is not None and page_count != part.page_count and not lacks_the_back:
                raise InputError(
                    f"{self._book.config.stem}: book.templates: from page {folio}, "
                    f"{counted(page_count, 'page')} became {part.page_count}; "
                    "whatever your templates add to a page must fit on that page"
                )
            complaints += part.complaints
            bodies = self._result(self._bodies[folio]).pdf if folio in self._bodies else None
            documents.append(Document(folio, part.pdf, bodies))
            anchors |= {name: folio + index for name, index in part.anchors.items()}
        config = self._book.config
        if config.book.pdfa and (blanks := [text for text in complaints if ".notdef" in text]):
            raise InputError(
                f"{config.stem}: book.pdfa: PDF/A needs a font for every character ({blanks[0]}); "
                "install a font that has the character, or change the text"
            )
        for complaint in dict.fromkeys(complaints):
            warn(f"{self._book.config.stem}: typesetting: {complaint}")
        return bind(documents, self._book, self._pagination, anchors)
