"""Joins typeset parts into one PDF, and adds the links and bookmarks that cross them."""

import hashlib
import io
import re
from typing import NamedTuple
from urllib.parse import unquote

import pikepdf

from almanac.errors import quote, warn
from almanac.output.plan import CONTENTS_FOLIO, Book, Pagination
from almanac.output.templating.colophon import config_text

_STAMP = "D:20000101000000Z"  # A real time of building would make each build differ.


class Document(NamedTuple):
    """A typeset part of a book, with the folio at which it begins."""

    first_folio: int
    pdf: bytes
    bodies: bytes | None  # The pages that `pdf` holds only the running heads and tabs of.

    def open(self) -> pikepdf.Pdf:
        """The part as an open PDF, with each shared body, if it has any, set in its frame."""
        own = pikepdf.open(io.BytesIO(self.pdf))
        if not self.bodies:
            return own
        whole = pikepdf.open(io.BytesIO(self.bodies))
        # The pages share one list of resources, so each frame needs its own name.
        for number, (page, frame) in enumerate(zip(whole.pages, own.pages, strict=True)):
            form = whole.copy_foreign(frame.as_form_xobject())
            name = page.add_resource(form, pikepdf.Name.XObject, pikepdf.Name(f"/Frame{number}"))
            page.contents_add(f"q {name} Do Q\n".encode(), prepend=True)
        return whole


def bind(
    parts: list[Document], book: Book, pagination: Pagination, anchors: dict[str, int]
) -> bytes:
    """The whole book's PDF, joined from its parts, with its links and bookmarks.

    The first part gives the metadata of the whole. `anchors` are folios by name.
    """
    (_, whole), *others = ((part.first_folio, part.open()) for part in parts)
    for folio, other in others:
        while len(whole.pages) < folio - 1:
            box = whole.pages[0].mediabox
            whole.add_blank_page(page_size=(float(box[2]), float(box[3])))
        whole.pages.extend(other.pages)
    _resolve_links(whole, book, _places(book, pagination) | anchors)
    _add_bookmarks(whole, book, pagination)
    _attach_the_config(whole, book)
    whole.Root.PageLayout = pikepdf.Name.TwoPageRight
    return finish(whole, "/DuplexFlipLongEdge")


def finish(pdf: pikepdf.Pdf, duplex: str) -> bytes:
    """The bytes of a PDF, ready for the printer and the same each time.

    `duplex` is the PDF's name for how it is to be printed, such as "/Simplex".
    """
    _drop_empty_resources(pdf)
    _retag_fonts(pdf)
    pdf.Root.ViewerPreferences = pikepdf.Dictionary(
        DisplayDocTitle=True, Duplex=pikepdf.Name(duplex), PrintScaling=pikepdf.Name("/None")
    )
    bound = io.BytesIO()
    pdf.save(
        bound,
        deterministic_id=True,
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return bound.getvalue()


def _attach_the_config(pdf: pikepdf.Pdf, book: Book) -> None:
    """Attaches the config from which the book can be made again, in the way that PDF/A-3 asks."""
    name = "config.yaml"
    attachment = pikepdf.AttachedFileSpec(
        pdf,
        config_text(book.config).encode(),
        description=name,
        filename=name,
        mime_type="application/yaml",
        creation_date=_STAMP,
        mod_date=_STAMP,
        relationship=pikepdf.Name.Source,
    )
    pdf.attachments[name] = attachment
    pdf.Root.AF = pikepdf.Array([attachment.obj])


def _retag_fonts(pdf: pikepdf.Pdf) -> None:
    """Gives each subset of a font a name of its own.

    Each part has its own subset of a font under one name, and a printer may mix them up.
    """
    fonts = [
        each
        for each in pdf.objects
        if isinstance(each, pikepdf.Dictionary) and "/DescendantFonts" in each
    ]
    for number, font in enumerate(fonts):
        [descendant] = font.DescendantFonts.as_list()
        descriptor = descendant.FontDescriptor
        # From its glyphs too, in case this book is joined with another.
        digest = hashlib.sha256(b"%d" % number + descendant.W.unparse(resolved=True)).digest()
        tag = "".join(chr(ord("A") + byte % 26) for byte in digest[:6])
        name = pikepdf.Name(f"/{tag}+{str(font.BaseFont).rpartition('+')[2].lstrip('/')}")
        font.BaseFont = descendant.BaseFont = descriptor.FontName = name


def _drop_empty_resources(pdf: pikepdf.Pdf) -> None:
    """Removes empty lists of patterns and shadings.

    A strict validator of PDF/A takes even an empty list of patterns for their use.
    """
    for each in pdf.objects:
        if isinstance(each, pikepdf.Dictionary | pikepdf.Stream):
            resources = each.get("/Resources", each)
            for kind in ("/Pattern", "/Shading"):
                if kind in resources and not resources[kind].keys():
                    del resources[kind]


def _places(book: Book, pagination: Pagination) -> dict[str, int]:
    """The folios of the names that the HTML book has too, such as `nights` and `nights-3`."""
    places = dict(pagination.folios)
    for chapter in book.chapters:
        places |= {
            f"{chapter.name}-{number}": places[chapter.name] + offset
            for number, offset in enumerate(chapter.offsets, 1)
        }
    return places


def _resolve_links(pdf: pikepdf.Pdf, book: Book, places: dict[str, int]) -> None:
    """Points each link within the book at its page, and warns of any that leads nowhere.

    Such a link was typeset as the address `page:12` or `anchor:nights`.
    """
    for page in pdf.pages:
        for link in page.obj.get("/Annots", pikepdf.Array()).as_list():
            scheme, _, name = str(link.A.get("/URI", "") if "/A" in link else "").partition(":")
            if scheme not in ("page", "anchor"):
                continue
            del link["/A"]
            if scheme == "page" and re.fullmatch(r"[0-9]{1,6}", name):
                folio = int(name)
            else:
                folio = places.get(unquote(name), 0)
            if 0 < folio <= len(pdf.pages):
                link.Dest = pikepdf.Array([pdf.pages[folio - 1].obj, pikepdf.Name.Fit])
            else:
                warn(
                    f"{book.config.stem}: book.templates: the link to {quote(name)} has no target "
                    "in the book"
                )


def _add_bookmarks(pdf: pikepdf.Pdf, book: Book, pagination: Pagination) -> None:
    def mark(title: str, folio: int) -> pikepdf.OutlineItem:
        item = pikepdf.OutlineItem(title, folio - 1)
        item.is_closed = True
        return item

    with pdf.open_outline() as outline:
        outline.root[:] = [
            mark(book.words("book.title_page"), 1),
            mark(book.words("book.contents"), CONTENTS_FOLIO),
        ]
        for chapter in book.chapters:
            first = pagination.folios[chapter.name]
            item = mark(chapter.title, first)
            item.children += [
                mark(book.words.months(m, m), first + chapter.offsets[i])
                for m, i in chapter.months.items()
            ]
            outline.root.append(item)
        outline.root.append(mark(book.words("book.colophon"), pagination.folios["colophon"]))
