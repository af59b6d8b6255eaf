"""The booklet: the book with two pages on each side of a sheet, in the order for folding."""

import io
from collections.abc import Iterator

import pikepdf

from almanac.book.context import divide
from almanac.output.pdf.binding import finish

_MOST_SHEETS_IN_ONE = 12  # An office stapler goes through so many.
_MOST_SHEETS_OF_A_SIGNATURE = 8


def signatures(page_count: int) -> list[range]:
    """The pages, from 0, of each set of sheets that are folded together."""
    sheets = -(-page_count // 4)
    most = sheets if sheets <= _MOST_SHEETS_IN_ONE else _MOST_SHEETS_OF_A_SIGNATURE
    return [range(4 * part.start, 4 * part.stop) for part in divide(slice(0, sheets), most)]


def _sides(pages: range) -> Iterator[tuple[int, int]]:
    """The left and the right page of each side, from the outermost sheet inward."""
    for side in range(len(pages) // 2):
        early, late = pages[side], pages[-1 - side]
        yield (early, late) if side % 2 else (late, early)


def booklet(book: bytes) -> bytes:
    """A book's PDF imposed for folding, on sheets of twice the size so that nothing is scaled."""
    source, imposed = pikepdf.open(io.BytesIO(book)), pikepdf.new()
    width, height = (float(length) for length in source.pages[0].mediabox.as_list()[2:])
    found = signatures(len(source.pages))
    for number, pages in enumerate(found):
        for side, pair in enumerate(_sides(pages)):
            sheet, operations = imposed.add_blank_page(page_size=(2 * width, height)), []
            for place, index in enumerate(pair):
                if index < len(source.pages):
                    form = imposed.copy_foreign(source.pages[index].as_form_xobject())
                    name = sheet.add_resource(
                        form, pikepdf.Name.XObject, pikepdf.Name(f"/Page{place}")
                    )
                    operations.append(f"q 1 0 0 1 {place * width:.4f} 0 cm {name} Do Q")
            if not side and len(found) > 1:
                # A binder's mark on the fold: gathered in order, the marks form a stair.
                top = height * (0.9 - 0.8 * number / len(found))
                operations.append(f"0 g {width - 2:.2f} {top - 14:.2f} 4 14 re f")
            sheet.Contents = imposed.make_stream("\n".join(operations).encode())
    for key in ("/Title", "/Author", "/Creator", "/Producer"):
        if key in source.docinfo:
            imposed.docinfo[key] = str(source.docinfo[key])
    # What makes a book PDF/A.
    for key in ("/Metadata", "/OutputIntents"):
        if key in source.Root:
            imposed.Root[key] = imposed.copy_foreign(source.make_indirect(source.Root[key]))
    return finish(imposed, "/DuplexFlipShortEdge")
