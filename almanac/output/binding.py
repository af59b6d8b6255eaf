"""Joins typeset parts into one PDF, and adds the links and bookmarks that cross them."""

import io
import re

import pikepdf

from almanac.output.book import FRONT_PAGES, Book, Pagination


def bind(parts: list[bytes], book: Book, pagination: Pagination) -> bytes:
    """The first part gives the metadata of the whole."""
    whole, *others = (pikepdf.open(io.BytesIO(part)) for part in parts)
    for other in others:
        whole.pages.extend(other.pages)
    _drop_empty_resources(whole)
    _link_contents(whole)
    _add_bookmarks(whole, book, pagination)
    whole.Root.PageLayout = pikepdf.Name.TwoPageRight
    whole.Root.ViewerPreferences = pikepdf.Dictionary(DisplayDocTitle=True)
    bound = io.BytesIO()
    whole.save(
        bound,
        deterministic_id=True,
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return bound.getvalue()


def _drop_empty_resources(pdf: pikepdf.Pdf) -> None:
    """A strict validator of PDF/A takes even an empty list of patterns for their use."""
    for resources in pdf.objects:
        for kind in ("/Pattern", "/Shading") if isinstance(resources, pikepdf.Dictionary) else ():
            if kind in resources and not resources[kind].keys():
                del resources[kind]


def _link_contents(pdf: pikepdf.Pdf) -> None:
    """A link into another part was typeset as the address `page:12`."""
    for page in pdf.pages[:FRONT_PAGES]:
        for link in page.obj.get("/Annots", pikepdf.Array()).as_list():
            address = str(link.A.get("/URI", "")) if "/A" in link else ""
            if re.fullmatch(r"page:[1-9]\d{0,5}", address) and int(address[5:]) <= len(pdf.pages):
                del link["/A"]
                target = pdf.pages[int(address.removeprefix("page:")) - 1]
                link.Dest = pikepdf.Array([target.obj, pikepdf.Name.Fit])


def _add_bookmarks(pdf: pikepdf.Pdf, book: Book, pagination: Pagination) -> None:
    def mark(title: str, folio: int) -> pikepdf.OutlineItem:
        item = pikepdf.OutlineItem(title, folio - 1)
        item.is_closed = True
        return item

    with pdf.open_outline() as outline:
        outline.root[:] = [
            mark(book.words("book.title_page"), 1),
            mark(book.words("book.contents"), FRONT_PAGES),
        ]
        for chapter in book.chapters:
            first = pagination.folios[chapter.name]
            item = mark(chapter.title, first)
            item.children += [
                mark(book.words.months(m, m), first + i) for m, i in chapter.months.items()
            ]
            outline.root.append(item)
        outline.root.append(mark(book.words("book.colophon"), pagination.folios["colophon"]))
