"""One part of a book through WeasyPrint. Imports little, since worker processes start here."""

import atexit
import io
import logging
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from almanac import tuning
from almanac.errors import AlmanacError
from almanac.layout.compact import MEANINGS
from almanac.layout.metrics import FONT_DIR
from almanac.tuning import in_one_block

_FONT_URLS = {f"font:{path.name}": path for path in FONT_DIR.glob("*.ttf")}
_MEANINGS = {
    f"<{ord(character):04x}>".encode(): f"<{text.encode('utf-16-be').hex()}>".encode()
    for character, text in MEANINGS.items()
}
_SMALL_PART_CHARACTERS = 30_000  # The front pages, the prose, and running heads alone.
_COMMON_STYLE = re.compile(r'<style class="common">(.*?)</style>', re.DOTALL)
_PANGO_COMMANDS = {
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(Fedora: sudo dnf install pango)",
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-ucrt-x86_64-pango (in the UCRT64 shell of MSYS2)",
}
_LIBRARY_PATHS = {
    "darwin": ("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib"),
    "win32": ("WEASYPRINT_DLL_DIRECTORIES", "C:\\msys64\\ucrt64\\bin"),
}


class NoPangoError(AlmanacError):
    """The error that Pango cannot be loaded: no PDF can be made, but the other formats can."""


class Part(NamedTuple):
    """What WeasyPrint made of one HTML document: its PDF, page count, warnings and anchors."""

    pdf: bytes
    page_count: int
    complaints: list[str]
    anchors: dict[str, int]  # The index of the page that has each.


@cache
def _why_not_loaded() -> str:
    """The reason why WeasyPrint cannot be imported; empty if it can.

    It is tried once, since a second try after a failure fails in another way.
    """
    try:
        with redirect_stdout(io.StringIO()):  # Without Pango it prints a page of advice.
            import weasyprint  # noqa: F401
    except OSError as error:
        return " ".join(str(error).split())
    except KeyError:  # The program that calls us has tried already.
        return "an earlier import of WeasyPrint failed"
    return ""


@cache
def _engine() -> tuple[Any, Any]:
    """A font set-up that lasts for the process, and a fetcher that stays offline."""
    if cause := _why_not_loaded():
        command = _PANGO_COMMANDS.get(sys.platform, "install your system's pango package")
        variable, folder = _LIBRARY_PATHS.get(
            sys.platform, ("LD_LIBRARY_PATH (macOS: DYLD_FALLBACK_LIBRARY_PATH)", "/usr/local/lib")
        )
        raise NoPangoError(
            f"no PDF was written, since Pango is missing. Run: {command}\n"
            f"If Pango is installed, set {variable} to its folder, such as {folder}. "
            f"Loading Pango failed with: {cause}"
        )
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in _FONT_URLS:
                return URLFetcherResponse(url, _FONT_URLS[url].read_bytes())
            return super().fetch(url, headers)

    class Fonts(FontConfiguration):  # type: ignore[misc]
        def __del__(self) -> None:
            """Does nothing, since it would run only when Python is already half shut down."""

    # WeasyPrint's finalizer removes a temporary folder. It is called in good time instead.
    fonts = Fonts()
    atexit.register(FontConfiguration.__del__, fonts)
    return fonts, Fetcher(allowed_protocols={"data"})


def warm_up() -> None:
    """Loads WeasyPrint and its font set-up, so that this process is ready for its first part."""
    in_one_block(_engine)


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def _fixed_font_timestamps() -> Iterator[None]:
    """A context in which fonts are stamped with a fixed time.

    Where HarfBuzz cannot subset fonts, fontTools does, and would stamp them with the real time.
    """
    name = "SOURCE_DATE_EPOCH"
    before = os.environ.get(name)
    os.environ[name] = "0"
    try:
        yield
    finally:
        if before is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = before


def _fixed_operation(operation: bytes) -> bytes:
    # A grey that is given as red, green and blue would be printed in four inks.
    if operation[-3:] in (b" rg", b" RG") and len(set(levels := operation.split()[:3])) == 1:
        return levels[0] + b" " + operation[-1:]
    # A shift of nothing, which WeasyPrint writes after each glyph.
    if operation[-3:] == b" TJ":
        return operation.replace(b">0<", b"")
    # A line of a font's map from glyphs to text.
    if operation[6:8] == b" <" and (meaning := _MEANINGS.get(operation[7:])):
        return operation[:7] + meaning
    return operation


def _finish(document: Any, pdf: Any) -> None:
    for each in pdf.objects:
        # A drawing's label is a group of its own, and would be blended in red, green and blue.
        if group := getattr(each, "extra", {}).get("Group"):
            group.pop("CS", None)
            group.pop("I", None)
        if not (operations := getattr(each, "stream", None)):
            continue
        operations[:] = [_fixed_operation(op) if isinstance(op, bytes) else op for op in operations]
        if each.compress and all(isinstance(op, bytes) for op in operations):
            # WeasyPrint's level 9 takes four times as long as the usual one, for 3 % of the size.
            operations[:], each.compress = [zlib.compress(b"\n".join(operations))], False
            each.extra["Filter"] = "/FlateDecode"


@lru_cache(maxsize=4)
def _style_sheet(text: str) -> Any:
    """A parsed style sheet that several parts share, cached. All other styles override it."""
    from weasyprint import CSS

    fonts, fetcher = _engine()
    return CSS(string=text, font_config=fonts, url_fetcher=fetcher)


def typeset(html: str, pdfa: bool) -> Part:
    """An HTML document typeset by WeasyPrint, as PDF/A-3b if `pdfa`.

    It fetches only the bundled fonts and `data:` addresses. Without Pango it raises `NoPangoError`.
    """
    return in_one_block(partial(_typeset, html, pdfa))


def _typeset(html: str, pdfa: bool) -> Part:
    fonts, fetcher = _engine()
    from weasyprint import HTML

    complaints, logger = _Complaints(), logging.getLogger("weasyprint")
    options = {"pdf_variant": "pdf/a-3b"} if pdfa else {}
    logger.addHandler(complaints)
    try:
        with tuning.collector_paused(after_collecting=len(html) > _SMALL_PART_CHARACTERS):
            sheets = [_style_sheet(text) for text in _COMMON_STYLE.findall(html)]
            source = HTML(string=_COMMON_STYLE.sub("", html), url_fetcher=fetcher)
            document = source.render(font_config=fonts, stylesheets=sheets, **options)
            with _fixed_font_timestamps():
                pdf = document.write_pdf(finisher=_finish, **options)
    finally:
        logger.removeHandler(complaints)
    anchors = {name: index for index, page in enumerate(document.pages) for name in page.anchors}
    return Part(pdf, len(document.pages), complaints.messages, anchors)


@lru_cache(maxsize=4)
def typeset_shared(html: bytes, pdfa: bool) -> Part:
    """The result of `typeset_packed`, cached for the pages that a network's books have in common.

    Such pages hold nothing of the station.
    """
    return typeset_packed(html, pdfa)


def packed(html: str) -> bytes:
    """An HTML document compressed, to save memory while it waits for `typeset_packed`."""
    return zlib.compress(html.encode(), 1)


def typeset_packed(html: bytes, pdfa: bool) -> Part:
    """The result of `typeset` for a document that was `packed`."""
    return typeset(zlib.decompress(html).decode(), pdfa)
