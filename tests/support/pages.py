"""Reads a book as its reader does: the PDF by rules and positions, the HTML by its headers.

Both give the same: sheets with tables, whose lines map each column's heads to its text.
"""

import re
from dataclasses import dataclass, field
from itertools import groupby, pairwise

import lxml.html
import numpy as np
import pdfplumber
import pypdfium2

from almanac.layout.metrics import width_em
from support.reader import number

UNITS = {"h", "m", "s", "d", "°", "′", "″", "km", "%", "au"}


@dataclass
class Table:
    caption: str = ""
    lines: list = field(
        default_factory=list
    )  # Each {heads: text}. Further lines of a date join it.
    foot: list = field(default_factory=list)  # Each {first head: text}.
    notes: list = field(default_factory=list)  # Each (lines above it, text).
    # The rest is read from HTML only.
    columns: list = field(default_factory=list, compare=False)  # The heads of each.
    units: dict = field(default_factory=dict, compare=False)  # {heads: text}.
    ticks: list = field(default_factory=list, compare=False)  # Each (heads, share, text).
    pictures: list = field(default_factory=list, compare=False)  # Each (line, heads, SVG).
    swatches: dict = field(default_factory=dict, compare=False)  # {first head: SVG}.

    def add(self, cells, is_foot=False):
        """From (heads, text) pairs, the stub's first."""
        is_further = not any(text for heads, text in cells if heads == cells[0][0])
        if is_foot:
            self.foot.append({})
        elif not (is_further and self.lines):
            self.lines.append({})
        line = (self.foot if is_foot else self.lines)[-1]
        for heads, text in cells:
            key = heads[0] if is_foot else heads
            line[key] = tidy(f"{line.get(key, '')} {text}")


@dataclass
class Sheet:
    title: str  # In capitals, without spaces, as is the subtitle.
    subtitle: str
    key: str
    tables: list
    statements: str = ""
    drawings: list = field(default_factory=list, compare=False)  # SVG elements; from HTML only.
    bold_names: list = field(default_factory=list, compare=False)  # In statements; from HTML only.
    key_lines: list = field(default_factory=list, compare=False)  # From HTML only.


@dataclass
class Word:
    text: str
    left: float
    right: float
    y: float
    size: float
    is_italic: bool

    @property
    def x(self):
        return (self.left + self.right) / 2


def tidy(text):
    return " ".join(text.split())


def squeezed(text):
    return "".join(text.split()).upper()


def page_texts(path):
    return [tidy(page.get_textpage().get_text_bounded()) for page in pypdfium2.PdfDocument(path)]


def phrases(page):
    """Runs of characters with no gap wider than a word space, from the top."""
    lines = {}
    for char in page.chars:
        if char["upright"] and not char["text"].isspace():
            lines.setdefault(round(page.height - char["matrix"][5], 1), []).append(char)
    found = []
    for y, chars in sorted(lines.items()):
        word = None
        for char in sorted(chars, key=lambda c: c["x0"]):
            gap_em = (char["x0"] - word.right) / char["size"] if word else 9
            if gap_em > 0.4:
                is_italic = "Italic" in char["fontname"]
                found.append(word := Word("", char["x0"], 0, y, char["size"], is_italic))
            is_spaced = 0.2 < gap_em <= 0.4 or word.text == ">"  # That has a thin space.
            word.text += " " * is_spaced + char["text"]
            word.right = char["x1"]
    return found


def _joined(words):
    return tidy(" ".join(word.text for word in words))


def _heads(words, dividing_ys):
    """The columns of one box, each as (heads, x)."""
    if not dividing_ys:
        return [((_joined(words),), 0)]
    upper, groups = _joined(w for w in words if w.y < dividing_ys[0]), []
    for word in sorted((w for w in words if w.y > dividing_ys[0]), key=lambda w: w.left):
        if groups and word.left < max(w.right for w in groups[-1]):
            groups[-1].append(word)
        else:
            groups.append([word])
    return [((upper, _joined(sorted(group, key=lambda w: w.y))), group[0].x) for group in groups]


def _pdf_table(page, words, full, top, bottom):
    inner = sorted(line["top"] for line in full if top + 3 < line["top"] < bottom - 1)
    head_end, body_end = [*inner, bottom][:2]
    uprights = sorted(r["x0"] for r in page.lines if not r["width"] and top < r["top"] < top + 3)
    boxes = []
    for left, right in pairwise([full[0]["x0"], *uprights, full[0]["x1"]]):
        own = [w for w in words if top < w.y < head_end and left < w.x < right]
        assert all(left < w.left and w.right < right for w in own), own
        dividing = [
            rule["top"]
            for rule in page.lines
            if top + 3 < rule["top"] < head_end - 1 and rule["x0"] < (left + right) / 2 < rule["x1"]
        ]
        boxes.append((left, right, _heads(own, dividing)))
    table = Table()
    body = groupby((w for w in words if head_end < w.y < bottom), key=lambda w: w.y)
    for y, line in ((y, list(line)) for y, line in body):
        is_units = all(set(w.text.split()) <= UNITS for w in line if w.x < boxes[0][1])
        if (
            is_units
            and not table.lines
            and not table.notes
            and y < head_end + 1.6 * line[0].size + 3
        ):
            continue
        if line[0].is_italic or (y > body_end and len(line) == 1):
            table.notes.append((len(table.lines), _joined(line)))
            continue
        cells = []
        passing = [r["x0"] for r in page.lines if not r["width"] and r["top"] < y < r["bottom"]]
        assert not [
            w for w in line for x in (*passing, boxes[0][0], boxes[-1][1]) if w.left <= x <= w.right
        ]
        for left, right, columns in boxes:
            own = [w for w in line if left < w.x < right]
            for heads, x in columns:
                nearest = (w for w in own if min(columns, key=lambda c: abs(c[1] - w.x))[1] == x)
                cells.append((heads, _joined(nearest)))
        table.add(cells, is_foot=y > body_end)
    return table


def pdf_sheet(page):
    """For a page of tables."""
    words = phrases(page)
    words = [w for w in words if words[0].y + 1 < w.y < words[-1].y - 1]  # No running head or foot.
    full = [line for line in page.lines if line["width"] > 0.65 * page.width]
    full = [line for line in full if line["x0"] < min(each["x0"] for each in full) + 1]
    heavy = sorted(line["top"] for line in full if 0.7 < line["linewidth"] < 0.85)
    title = [w for w in words if w.y == words[0].y]
    subtitle = [
        w
        for w in words
        if w.y > title[0].y
        and w.y < title[0].y + 55
        and w.text == w.text.upper()
        and w.y < (heavy or [999])[0]
        and not w.is_italic
    ]
    rest, tables, above = [w for w in words if w not in title + subtitle], [], 0
    statements = []
    for top, bottom in zip(heavy[::2], heavy[1::2], strict=True):
        tables.append(_pdf_table(page, rest, full, top, bottom))
        between = [w for w in rest if above < w.y < top]
        tables[-1].caption = _joined(w for w in between if w.is_italic)
        statements += [w for w in between if not w.is_italic]
        above = bottom
    after = [w for w in rest if w.y > above]
    statements += [w for w in after if w.size > after[-1].size + 0.1]
    key = _joined(w for w in after if w not in statements)
    return Sheet(
        squeezed(_joined(title)), squeezed(_joined(subtitle)), key, tables, _joined(statements)
    )


def _html_table(element):
    first, *others = element.xpath("thead/tr[not(@class='units')]")
    lower, columns = iter(others[0] if others else ()), []
    for head in first:
        is_divided = others and head.get("rowspan") == "1"
        for _ in range(int(head.get("colspan"))):
            below = [next(lower).text_content()] if is_divided else []
            columns.append(tuple(map(tidy, [head.text_content(), *below])))
    table = Table(tidy("".join(element.xpath("caption/text()"))), columns=columns)
    table.swatches = {tidy(head.text_content()): svg for head in first for svg in head.xpath("svg")}
    for row in element.xpath("tbody/tr | tfoot/tr"):
        if len(row) == 1:
            table.notes.append((len(table.lines), tidy(row.text_content())))
            continue
        texts = []
        for cell in row:
            texts += [cell.text_content(), *[""] * (int(cell.get("colspan", 1)) - 1)]
        table.add(list(zip(columns, texts, strict=True)), row.getparent().tag == "tfoot")
        for svg in row.xpath("td/svg"):
            table.pictures.append((table.lines[-1], columns[row.index(svg.getparent())], svg))
    for heads, cell in zip(columns, element.xpath("thead/tr[@class='units']/td"), strict=False):
        table.units[heads] = tidy(f"{table.units.get(heads, '')} {cell.text or ''}")
        for tick in cell:
            share = float(tick.get("style").removeprefix("left:").rstrip("%")) / 100
            table.ticks.append((heads, share, tick.text))
    return table


def html_sheets(path):
    """For each section, its sheets."""

    def text(sheet, xpath):
        return tidy(" ".join(sheet.xpath(xpath)))

    return {
        chapter.get("id"): [
            Sheet(
                squeezed(text(sheet, "h2/text()")),
                squeezed(text(sheet, "p[@class='argument']/text()")),
                text(sheet, "p[@class='key']/text()"),
                [_html_table(table) for table in sheet.xpath(".//table")],
                tidy(
                    " ".join(
                        p.text_content()
                        for p in sheet.xpath("p[@class='statement' or @class='note']")
                    )
                ),
                sheet.xpath(".//svg[@class='drawing']"),
                sheet.xpath("p[@class='note']/b/text()"),
                "".join(sheet.xpath("p[@class='key']/text()")).strip().splitlines(),
            )
            for sheet in chapter.xpath("section")
        ]
        for chapter in lxml.html.fromstring(path.read_text("utf-8")).xpath(
            "//div[@class='chapter']"
        )
    }


def _unwrapped(found, expected):
    """A printed table with the rows joined into which print has broken a long note or name."""
    lines, above = [], [0]  # How many joined lines there are after each printed line.
    for line in found.lines:
        whole = expected.lines[len(lines) - 1] if lines else {}
        if lines and lines[-1] != whole:
            lines[-1] = {heads: tidy(f"{lines[-1][heads]} {line[heads]}") for heads in line}
        else:
            lines.append(line)
        above.append(len(lines))
    notes = []
    for count, text in found.notes:
        if notes and notes[-1] not in expected.notes:
            notes[-1] = (notes[-1][0], f"{notes[-1][1]} {text}")
        else:
            notes.append((above[count], text))
    return Table(found.caption, lines, found.foot, notes)


def _printed_tables(found, expected):
    return [_unwrapped(*pair) for pair in zip(found.tables, expected.tables, strict=True)]


def least_sizes_pt(book):
    """For the keys under a config's `book`: the least size of any text, and of a table's figures."""
    if book.get("type_size") != "large":
        return 7.5, 7.5
    return (8.5, 10) if book.get("paper") == "a5" else (9.5, 11)


def check_room(page, book):
    """A page's type is as large as the config asks, and its inner margin is free."""
    text_pt, figures_pt = least_sizes_pt(book)
    check_page(page, text_pt - 0.01)
    full = [
        r["top"]
        for r in page.lines
        if r["width"] > 0.6 * page.width and 0.7 < r["linewidth"] < 0.85
    ]
    for top, bottom in zip(sorted(full)[::2], sorted(full)[1::2], strict=False):
        inside = (c for c in page.chars if c["upright"] and top < c["top"] < bottom)
        assert all(c["size"] > figures_pt - 0.01 for c in inside if c["text"].strip()), page
    margin_pt = float(book.get("binding_margin", "0 mm").split()[0]) * 72 / 25.4 - 0.5
    ink = [c for c in page.chars if c["text"].strip()] + page.lines
    is_right = page.page_number % 2
    assert min(c["x0"] if is_right else page.width - c["x1"] for c in ink) > margin_pt, page


def read_book(pdf_path, html_path, book=None):
    """For each section its sheets, having checked that the PDF has the same under the same heads."""
    sections = html_sheets(html_path)
    sheets = [sheet for own in sections.values() for sheet in own]
    with pdfplumber.open(pdf_path) as pdf:
        for page in pdf.pages:
            check_room(page, book or {})
            letters = squeezed("".join(c["text"] for c in page.chars if c["upright"]))
            if sheets and sheets[0].title + sheets[0].subtitle in letters:
                expected = sheets.pop(0)
                if not expected.drawings:
                    found = pdf_sheet(page)
                    texts = [squeezed(each.statements + each.key) for each in (found, expected)]
                    assert texts[0] == texts[1], expected.title
                    assert _printed_tables(found, expected) == expected.tables, expected.title
                    bold = "".join(c["text"] for c in page.chars if "Bold" in c["fontname"])
                    assert squeezed("".join(expected.bold_names)) in squeezed(bold)
                elif expected.tables:
                    assert [t.lines for t in _printed_tables(pdf_sheet(page), expected)] == [
                        t.lines for t in expected.tables
                    ]
                for label in (
                    text for each in expected.drawings for text in each.xpath("text/text()")
                ):
                    assert squeezed(label) in letters
    assert not sheets
    return sections


def check_page(page, smallest_pt=7.49):
    """What holds for every page of every book."""
    chars = [
        char for char in page.chars if abs(char["matrix"][1]) < 1e-6 and not char["text"].isspace()
    ]
    assert min(char["size"] for char in chars) > smallest_pt, page
    assert all("Almanac-Standard" in char["fontname"] for char in chars)
    # 7.5 mm, which office printers can reach.
    assert all(c["x0"] > 21 and c["x1"] < page.width - 21 for c in chars), page
    assert all(c["top"] > 15 and c["bottom"] < page.height - 15 for c in chars), page


def check_print(path):
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            check_page(page)


def polygons(svg, **style):
    """Those of a drawing's paths with these attributes, as lists of points."""
    paths = [
        p
        for p in svg.xpath("path")
        if all(p.get(k.replace("_", "-")) == v for k, v in style.items())
    ]
    return [
        [tuple(map(float, point.split())) for point in steps.rstrip("Z").split("L")]
        for path in paths
        for steps in path.get("d").split("M")[1:]
        if "A" not in steps
    ]


def circles(svg, value, attribute="fill"):
    """Their centres and radii."""
    steps = "".join(path.get("d") for path in svg.xpath(f"path[@{attribute}='{value}']"))
    found = re.findall(r"M(\S+) ([^A\s]+)A(\S+)", steps)
    return [(float(x) + float(radius), float(y), float(radius)) for x, y, radius in found]


def labels(svg):
    """Each as (text, x, y of the middle of its figures)."""
    lift = 0.35 * float(svg.get("font-size"))
    return [(t.text, float(t.get("x")), float(t.get("y")) - lift) for t in svg.xpath("text")]


def is_inside(shapes, x, y):
    crossings = 0
    for points in shapes:
        for (x1, y1), (x2, y2) in zip(points, points[1:] + points[:1], strict=True):
            crossings += (y1 > y) != (y2 > y) and x < x1 + (y - y1) / (y2 - y1) * (x2 - x1)
    return crossings % 2 == 1


def shapes_in(picture, pen):
    """The polygons of a cell's picture, in a unit square."""
    return shapes_of("".join(picture.xpath(f"path[@class='{pen}']/@d")))


def shapes_of(path_data):
    """The polygons of one path of a cell's picture, in a unit square."""
    found = []
    for steps in path_data.split("M")[1:]:
        numbers = [int(text) / 1000 for text in re.findall(r"-?\d+", steps)]
        if "H" in steps:
            left, top, right, bottom, _ = numbers
            numbers = [left, top, right, top, right, bottom, left, bottom]
        found.append(list(zip(numbers[::2], numbers[1::2], strict=True)))
    return found


def scale_of(svg, pattern, axis, among=lambda x, y: True):
    """From a position to the value that the labels of this pattern give it, evenly spaced."""
    found = [
        (point[axis], number(text)[0])
        for text, *point in labels(svg)
        if re.fullmatch(pattern, text) and among(*point)
    ]
    positions, values = np.array(found).T
    scale = np.poly1d(np.polyfit(positions, values, 1))
    assert np.abs(scale(positions) - values).max() < 1e-3 * np.ptp(values)
    return scale


def check_drawing(svg):
    """Nothing is cut off by the edge, and no label stands on another."""
    _, _, width, height = map(float, svg.get("viewbox").split())
    size, boxes = float(svg.get("font-size")), []
    for element, (text, x, y) in zip(svg.xpath("text"), labels(svg), strict=True):
        style = (
            "bold"
            if element.get("font-weight")
            else "italic"
            if element.get("font-style")
            else "regular"
        )
        length = size * width_em(text, style)
        left = x - length * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor")]
        assert -1 < left < width + 1 - length and 0.3 * size < y < height - 0.3 * size, text
        for other, (start, end, middle) in boxes:
            assert (
                min(end, left + length) - max(start, left) < 0.3 or abs(middle - y) > 0.72 * size
            ), (text, other)
        boxes.append((text, (left, left + length, y)))
    points = np.array([point for shape in polygons(svg) for point in shape]).reshape(-1, 2)
    outside = points[((points <= -1) | (points >= (width + 1, height + 1))).any(axis=1)]
    assert not outside.size, (outside[:3].tolist(), width, height)
