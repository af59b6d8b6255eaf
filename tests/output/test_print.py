"""What a printer and a binder need: ink, fonts, level spreads, tabs, the booklet and the poster."""

import io
import re
import shutil
import subprocess
from itertools import pairwise, takewhile

import numpy as np
import pdfplumber
import pikepdf
import pypdfium2
import pytest

import almanac
from almanac.output.pdf.booklet import booklet
from almanac.output.pdf.typeset import typeset_shared
from support import pages as readback
from support.helpers import (
    EVERY_SECTION,
    MUNICH,
    ROOT,
    TROMSO,
    need,
    run_process,
    write_config,
    write_full_config,
)
from support.pages import page_texts, squeezed
from support.reader import number

SPRING = {"start": "2027-03-01", "end": "2027-04-10"}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("print")
    config = write_full_config(
        folder, TROMSO, SPRING, angles={"from": 0, "to": 18, "increment": 1}, book={"paper": "a5"}
    )
    return dict(
        zip(
            ("pdf", "booklet", "poster"),
            almanac.build(config, folder, formats="pdf,booklet,poster"),
            strict=True,
        )
    )


def test_ink_fonts_and_printing(files):
    with pikepdf.open(files["pdf"]) as pdf:
        streams = [page.Contents for page in pdf.pages] + [
            o for o in pdf.objects if isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Form"
        ]
        streams = [
            each
            for stream in streams
            for each in (stream if isinstance(stream, pikepdf.Array) else [stream])
        ]
        assert not any(
            re.search(rb" (rg|RG|k|K|scn|SCN)\n", stream.read_bytes()) for stream in streams
        )
        names = [
            str(o.FontName)
            for o in pdf.objects
            if isinstance(o, pikepdf.Dictionary) and "/FontFile2" in o
        ]
        assert len({name.partition("+")[0] for name in names}) == len(names) > 6
        preferences = pdf.Root.ViewerPreferences
        assert (preferences.Duplex, preferences.PrintScaling) == ("/DuplexFlipLongEdge", "/None")


def test_heads_and_figures_can_be_searched_for(files):
    text = " ".join(page_texts(files["pdf"]))
    [night] = almanac.table(files["pdf"].with_name("station.yaml"), "sun", date="2027-03-10")
    for phrase in (
        "Apparent right ascension",
        "Equation of time",
        "Depression",
        "Wednesday 10",
        f"{night['distance_au']:.7f}",
    ):
        assert phrase in text
    assert (
        "CONTENTS" in squeezed(page_texts(files["pdf"])[2])
        and "*" not in text.partition("Symbols")[0]
    )


def test_facing_pages_are_level_and_tabs_stand_at_the_outer_edge(files):
    spreads = 0
    with pdfplumber.open(files["pdf"]) as pdf:
        for left, right in zip(pdf.pages[1::2], pdf.pages[2::2], strict=False):
            tabs = [
                "".join(c["text"] for c in page.chars if not c["upright"]) for page in (left, right)
            ]
            if not re.fullmatch(r"(Nights|Sun)[A-Z].*", tabs[0]):
                continue
            rows = [
                sorted(
                    {
                        w.y
                        for w in readback.phrases(page)
                        if w.x < min(r["x0"] for r in page.lines) + 55
                        and w.text[-1].isdigit()
                        and 75 < w.y < 520
                    }
                )
                for page in (left, right)
            ]
            assert len(rows[0]) >= 10 and tabs[0] == tabs[1] and tabs[0][-3:] in ("Mar", "Apr")
            assert rows[0][:10] == pytest.approx(rows[1][:10], abs=0.15)
            assert max(c["x1"] for c in left.chars if not c["upright"]) < 22
            assert min(c["x0"] for c in right.chars if not c["upright"]) > right.width - 22
            spreads += 1
    assert spreads == 4


def test_a_months_tab_stands_at_its_twelfth_of_the_edge(files):
    middles = {"Mar": set(), "Apr": set()}
    with pdfplumber.open(files["pdf"]) as pdf:
        for page in pdf.pages:
            tab = [c for c in page.chars if not c["upright"]]
            if re.fullmatch(r"\w+(Mar|Apr)", text := "".join(c["text"] for c in tab)):
                middles[text[-3:]].add(
                    round(np.mean([c["top"] + c["bottom"] for c in tab[-3:]]) / 2)
                )
    assert all(max(own) - min(own) <= 3 for own in middles.values())
    # Nine months follow April, and all must find room on the page.
    step = min(middles["Apr"]) - min(middles["Mar"])
    assert step > 15 and min(middles["Apr"]) + 8.5 * step < page.height - 15


def test_the_printed_bars_end_at_the_printed_times(tmp_path):
    config = write_config(
        tmp_path,
        MUNICH,
        "2027-02",
        book={"sections": ["windows"]},
        windows={"w": {"depression": 9}},
    )
    with pdfplumber.open(almanac.build(config, tmp_path, formats="pdf")[0]) as pdf:
        page = next(
            page
            for page in pdf.pages
            if "Opens" in page.extract_text() and "Mon" in page.extract_text()
        )
        words, lines = readback.phrases(page), readback.pdf_sheet(page).tables[0].lines
        bars = [
            c
            for c in page.curves + page.rects
            if c["fill"] and max(np.ravel(c["non_stroking_color"])) < 0.01
        ]
    bars = sorted(
        {(c["top"], c["x0"], c["x1"]) for c in bars if c["width"] > 20 and 2 < c["height"] < 10}
    )
    ticks = {w.text: w.x for w in words if w.y < bars[0][0] and w.x > bars[0][1] - 20}
    to_hours = np.poly1d(np.polyfit([ticks["0"], ticks["6"]], [24, 30], 1))
    assert len(bars) == len(lines) == 28
    for (_, left, right), line in zip(bars, lines, strict=True):
        printed = [number(line["w", head].rstrip("†"))[0] for head in ("Opens", "Closes")]
        assert to_hours([left, right]) % 24 == pytest.approx(printed, abs=0.05)


def test_a_folded_booklet_reads_in_order(files):
    book = [squeezed(text) for text in page_texts(files["pdf"])]
    sides = pypdfium2.PdfDocument(files["booklet"])
    width, height = sides[0].get_size()
    assert (width, height) == pytest.approx((839, 595), abs=1)
    halves = [
        [
            squeezed(side.get_textpage().get_text_bounded(x, 0, x + width / 2, height))
            for x in (0, width / 2)
        ]
        for side in sides
    ]
    # Folded, the right half of the first side is on top; its back is the left of the second.
    outward = [halves[n][1 - n % 2] for n in range(len(halves))]
    read = outward + [halves[n][n % 2] for n in reversed(range(len(halves)))]
    assert 20 < len(book) <= 48 and [sorted(text) for text in read] == [
        sorted(text) for text in book + [""] * (-len(book) % 4)
    ]


@pytest.mark.parametrize(
    ("count", "sheets"), [(5, [2]), (48, [12]), (49, [7, 6]), (117, [8, 7, 8, 7])]
)
def test_each_signature_of_a_booklet_folds_into_its_own_pages(count, sheets):
    book = pikepdf.new()
    for folio in range(1, count + 1):
        book.add_blank_page(page_size=(100, 200)).Contents = book.make_stream(b"%% page %d" % folio)
    book.save(file := io.BytesIO())
    imposed, sides, marks = pikepdf.open(io.BytesIO(booklet(file.getvalue()))), [], []
    for number_, side in enumerate(imposed.pages):
        operations = side.Contents.read_bytes().decode()
        placed = re.findall(r"1 0 0 1 (\d+)\S* 0 cm (\S+) Do", operations)
        folios = {
            int(x): int(side.Resources.XObject[name].read_bytes().split()[-1]) for x, name in placed
        }
        sides.append((folios.get(0), folios.get(100)))
        marks += [
            (number_, float(x), float(y)) for x, y in re.findall(r"(\S+) (\S+) 4 14 re", operations)
        ]
    read, firsts = [], []
    for sheet_count in sheets:
        firsts.append(len(read) // 2)
        own = sides[firsts[-1] :][: 2 * sheet_count]
        read += [own[n][1 - n % 2] for n in range(len(own))] + [
            own[n][n % 2] for n in reversed(range(len(own)))
        ]
    assert read == [*range(1, count + 1), *[None] * (-count % 4)]
    # The binder's marks lie on the fold of each outer side, and step down it.
    assert [mark[:2] for mark in marks] == ([(first, 98) for first in firsts] if sheets[1:] else [])
    assert all(200 > a[2] > b[2] > 0 for a, b in pairwise(marks))


def test_the_poster(files):
    [text], [page] = page_texts(files["poster"]), pypdfium2.PdfDocument(files["poster"])
    assert page.get_size() == pytest.approx((420 * 72 / 25.4, 594 * 72 / 25.4), abs=0.1)
    assert (
        "Magnetic midnight" in text
        and "Ω is open when both of these hold: the Sun is more than 7°" in text
    )
    # In grey the picture is one dark field in a pale day, and the lines stand out of it.
    grey = page.render(scale=1.5, grayscale=True).to_numpy().astype(int).squeeze()
    height, width = grey.shape
    night = grey[height // 5 : height // 4, 9 * width // 20 : 11 * width // 20]
    assert np.median(night) < 70 and night.max() - np.median(night) > 100
    assert np.median(grey[height // 2 : 2 * height // 3, width // 8 : width // 7]) > 230


def test_a_templates_links(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/title.html").write_text(
        '<p><a href="#ours">a</a> <a href="#nights">b</a> <a href="#lost">c</a></p>'
    )
    (tmp_path / "own/colophon.html").write_text(
        '<p id="ours"><a href="#contents">d</a> <a href="https://example.org/x">e</a></p>'
    )
    config = write_config(tmp_path, book={"templates": "own", "sections": ["nights"]})
    with pytest.warns(almanac.AlmanacWarning, match="the link to 'lost' has no target in the book"):
        [path] = almanac.build(config, tmp_path, formats="pdf")
    with pikepdf.open(path) as pdf:
        links = [*pdf.pages[0].Annots, *pdf.pages[-1].Annots]
        assert [pikepdf.Page(link.Dest[0]).index + 1 for link in links if "/Dest" in link] == [
            5,
            4,
            3,
        ]
        assert links[-1].A.URI == "https://example.org/x"


def test_a_network_typesets_the_suns_pages_once_and_each_under_its_own_name(tmp_path):
    for site in (MUNICH, TROMSO):
        write_config(tmp_path, site, "1999-05", name=site["name"], book={"sections": ["sun"]})
    before = typeset_shared.cache_info().hits
    munich, tromso = (
        page_texts(path)[3] for path in almanac.build(tmp_path, tmp_path / "out", formats="pdf")
    )
    assert typeset_shared.cache_info().hits == before + 1
    assert (
        "4 MUNICH" in munich
        and "4 TROMSØ" in tromso
        and "MUNICH" not in tromso
        and "2451299.5" in tromso
    )


@pytest.mark.filterwarnings("ignore:.*has the design of release 1.3.0")
def test_a_copy_of_the_released_pens_is_warned_of(tmp_path):
    book = {"templates": str(ROOT / "tests/released/1.0.0/templates"), "sections": ["windows"]}
    with pytest.warns(almanac.AlmanacWarning, match="drawing.svg lacks the pens .*window"):
        almanac.build(
            write_config(tmp_path, book=book, windows={"w": {"depression": 6}}),
            tmp_path,
            formats="html",
        )


def test_a_book_takes_black_ink_alone(tmp_path):
    gs = need(shutil.which("gs"), "no Ghostscript on PATH")
    config = write_full_config(tmp_path, MUNICH, "2027-08-02", book={"sections": EVERY_SECTION})
    [path] = almanac.build(config, tmp_path, formats="pdf")
    command = [gs, "-q", "-r40", "-o", "-", "-sDEVICE=inkcov", path]
    pages = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert len(pages) > 15 and {tuple(page.split()[:3]) for page in pages} == {("0.00000",) * 3}


def test_a_stations_own_templates_set_the_tables_as_the_built_in_ones_do(tmp_path):
    """Those have their type in attributes, and these in classes."""
    (tmp_path / "own").mkdir()
    places = []
    for book in ({}, {"templates": "own"}):
        config = write_full_config(
            tmp_path,
            book=book | {"sections": ["windows", "nights", "targets", "skyline", "magnetic"]},
        )
        with pdfplumber.open(almanac.build(config, tmp_path, formats="pdf")[0]) as pdf:
            tables = takewhile(lambda page: "COLOPHON" not in page.extract_text(), pdf.pages[3:])
            chars = (c for page in tables for c in page.chars if c["y0"] > 45)
            places.append([(c["text"], round(c["x0"], 2), round(c["y0"], 2)) for c in chars])
    assert len(places[0]) > 1000 and places[0] == places[1]


def test_no_temporary_fonts_are_left(tmp_path):
    (tmp_path / "tmp").mkdir()
    config = write_config(tmp_path, book={"sections": ["depression"]})
    for jobs in (1, 2):
        result = run_process(
            "build",
            config,
            "-o",
            tmp_path / "out",
            "--force",
            "-j",
            jobs,
            TMPDIR=str(tmp_path / "tmp"),
        )
        assert list((tmp_path / "tmp").iterdir()) == [] and "Exception" not in result.stderr


def test_a_copied_poster_may_have_a_variable_named_as_an_earlier_releases(tmp_path):
    (tmp_path / "own").mkdir()
    text = (ROOT / "templates/poster.html").read_text("utf-8")
    text = "{% set sheets = posters | length %}" + text.replace(
        "{{ short_title }}", "{{ sheets }} sheet"
    )
    (tmp_path / "own/poster.html").write_text(text, "utf-8")
    [pdf] = almanac.build(
        write_config(tmp_path, book={"templates": "own"}), tmp_path, formats="poster"
    )
    assert "1 sheet" in page_texts(pdf)[0]
