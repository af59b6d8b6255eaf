"""The PDF, read back with positions."""

import re
from datetime import datetime, timedelta

import pdfplumber
import pikepdf
import pytest

import almanac
from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.output.pdf.typeset import typeset
from almanac.output.plan import Book
from almanac.output.templating.renderer import Renderer
from almanac.sections import SECTIONS
from support import pages as readback
from support.helpers import (
    EVERY_SECTION,
    POLE,
    ROOT,
    THULE,
    read_config,
    rows,
    write_config,
    write_full_config,
)
from support.pages import page_texts


def build(folder, formats="pdf,csv", **config):
    return almanac.build(write_config(folder, **config), folder / "out", formats=formats)


@pytest.fixture(scope="module")
def thule(tmp_path_factory):
    return almanac.build(
        ROOT / "configs/thule.yaml", tmp_path_factory.mktemp("thule"), formats=["pdf"]
    )[0]


def test_the_default_book(thule):
    texts = page_texts(thule)
    squeezed = [text.replace(" ", "") for text in texts]
    edition = re.search(r"Edition (\S{9})", texts[-1])[1]
    assert thule.name == "thule-2027.pdf" and thule.stat().st_size < 2_000_000
    assert "THULE" in squeezed[0] and "IANA time-zone database 20" in texts[-1]
    for folio, text in enumerate(texts[2:], 3):
        head = "THULE 76° 33′ N, 68° 40′ W"
        assert (f"{head} {folio}" if folio % 2 else f"{folio} {head}") in text and edition in text
    tables = [text for text in squeezed if "REACHESEACHDEPRESSION" in text]
    assert len(tables) > 50 and all("UNIVERSALTIME" in text for text in tables)
    assert all(
        ("□" in text) == ("□TheSunstayshigher" in text) and text.count("□") != 1 for text in tables
    )
    [quiet] = [text for text in texts if "no limit of this table" in text]
    assert re.search(
        r"From 2\d April 2027 to 1\d August 2027 no limit.*The Sun stays higher", quiet
    )
    assert [
        i % 2 for i, text in enumerate(squeezed, 1) if "NIGHTS," in text and "Nighthours" in text
    ] == [0] * 9  # From May to July the Sun never sets, and only the Moon has a page.
    assert {i % 2 for i, text in enumerate(squeezed, 1) if "Meanequinox" in text} == {0}

    example = re.search(
        r"depression ([\d.]+)° in the (\w+) of (\d+ \w+ 2027)\?.*? read ([\d .]+\d[†‡]?)\."
        r"(?: \(The heading shows that this column is for (\d+ \w+ 2027))?",
        " ".join(texts),
    )
    day = datetime.strptime(example[3], "%d %B %Y").date()
    [row] = [
        r
        for r in rows("table", ROOT / "configs/thule.yaml", "--date", day)
        if (r["event"], float(r["altitude_deg"])) == (example[2], -float(example[1]))
    ]
    time = datetime.fromisoformat(row["utc"]) + timedelta(milliseconds=50)
    headed = datetime.strptime(example[5] or example[3], "%d %B %Y").date()
    mark = {-1: "‡", 0: "", 1: "†"}[(time.date() - headed).days]
    assert example[4] == f"{time.hour} {time:%M %S.%f}"[:-5] + mark


def test_contents_links_bookmarks_and_metadata(thule):
    squeezed = [text.replace(" ", "").upper() for text in page_texts(thule)]
    with pikepdf.open(thule) as pdf, pdfplumber.open(thule) as plumbed:
        assert (str(pdf.docinfo.Title), str(pdf.Root.Lang)) == (
            "Twilight Almanac: Thule, 2027",
            "en",
        )
        contents, named = plumbed.pages[2], []
        for link in pdf.pages[2].Annots:
            x0, y0, x1, y1 = map(float, link.Rect)
            top, bottom = sorted((contents.height - y0, contents.height - y1))
            words = contents.crop((x0, top + 2, x1, bottom - 2)).extract_text()
            if number := re.search(r"\d+$", words):
                assert int(number[0]) == pikepdf.Page(link.Dest[0]).index + 1
                title = re.sub(r"[^A-Z]", "", words.upper().partition(":")[0])
                assert title in squeezed[int(number[0]) - 1]
                named.append((title, int(number[0])))
        assert len(set(named)) >= 7 + 12 + 9
        with pdf.open_outline() as outline:
            marks = {item.title: item for item in outline.root}
            assert list(marks)[2:] == [
                "The Sky by Night",
                "Phenomena",
                "Observing Windows",
                "Nights",
                "Twilight",
                "Magnetic Midnight",
                "Sun",
                "Explanation",
                "Colophon",
            ]
            september = marks["Twilight"].children[8]
            page = pikepdf.Page(september.destination[0]).index
        assert september.title == "September 2027" and "WEDNESDAY" in squeezed[page]
        assert "SEPTEMBER2027" in squeezed[page] and "SEPTEMBER" not in squeezed[page - 1]
        verso, recto = (min(line["x0"] for line in plumbed.pages[i].lines) for i in (29, 30))
        assert recto - verso == pytest.approx(7 * 72 / 25.4, abs=0.1)
        fonts = [
            o
            for o in pdf.objects
            if isinstance(o, pikepdf.Dictionary) and o.get("/Type") == "/FontDescriptor"
        ]
        assert fonts and all("/FontFile2" in font for font in fonts)


@pytest.mark.filterwarnings("ignore:.*never opens")
def test_the_contents_give_the_page_of_every_section(tmp_path):
    book = {"paper": "a5", "sections": ["explanation", *SECTIONS]}
    config = write_full_config(
        tmp_path, POLE, {"start": "2027-03-27", "end": "2027-03-29"}, book=book
    )
    [pdf] = almanac.build(config, tmp_path, formats="pdf")
    readback.check_print(pdf)
    texts = page_texts(pdf)
    entries = re.findall(r"([A-Z][\w ’-]+?)(?:: depression 0° to 6°)? (?:\. ?)+(\d+)", texts[2])
    assert len(entries) == len(SECTIONS) + 1  # With explanation and colophon, but no eclipse.
    assert not re.search(r"[a-z)]\.[A-Z]", " ".join(texts[3 : int(entries[1][1]) - 1]))
    for title, folio in entries[1:]:
        assert title.upper().replace(" ", "") in texts[int(folio) - 1].replace(" ", "")


def test_the_longest_front_matter_fits(tmp_path):
    book = {
        "paper": "a5",
        "sections": EVERY_SECTION,
        "title": "W" * 100,
        "publisher": "WWWW " * 20,
    }
    config = write_full_config(
        tmp_path,
        THULE | {"name": "MMMMMMM " * 12},
        {"start": "2027-01", "end": "2028-06"},
        book=book,
    )
    plan = Book(PageContext(Calculation(read_config(config))))
    part = typeset(
        Renderer(plan).render(
            "print.html", part="front", first_folio=1, folios=plan.paginate(4).folios
        ),
        False,
    )
    assert (part.page_count, part.complaints) == (3, [])
    (tmp_path / "front.pdf").write_bytes(part.pdf)
    readback.check_print(tmp_path / "front.pdf")


def test_pdf_a(tmp_path):
    [path] = build(tmp_path, "pdf", book={"sections": ["depression"], "pdfa": True})
    with pikepdf.open(path) as pdf:
        metadata = pdf.open_metadata()
        assert metadata.pdfa_status == "3B"
        assert metadata["dc:title"] == str(pdf.docinfo.Title)
        assert pdf.Root.OutputIntents[0].S == "/GTS_PDFA1" and len(pdf.trailer.ID) == 2
        assert {int(link.F) for link in pdf.pages[2].Annots} == {4}


@pytest.mark.parametrize("name", ["Ny-Ålesund Łódź Việt", "Αστεροσκοπείο Αθηνών", "Тикси Ёж"])
def test_names_print_in_the_bundled_font(tmp_path, name):
    [pdf] = build(tmp_path, "pdf", site=THULE | {"name": name}, book={"sections": ["depression"]})
    readback.check_print(pdf)
    assert name in page_texts(pdf)[-1]


def test_another_script_gets_a_warning(tmp_path):
    with pytest.warns(almanac.AlmanacWarning) as caught:
        build(tmp_path, "pdf", site=THULE | {"name": "昭和基地"}, book={"sections": ["depression"]})
    assert "the bundled font lacks '昭和基地'" in str(caught[0].message)


def test_a_crowded_title_page_is_set_more_tightly(tmp_path):
    site = {"name": "Observatorio Interamericano", "lat": -30.17, "lon": -70.8, "elevation": 2207}
    book = {
        "paper": "a5",
        "language": "es",
        "sections": ["chart"],
        "publisher": "Asociación de Universidades para la Investigación en Astronomía",
    }
    config = write_config(tmp_path, site, {"start": "2027-11-25", "end": "2028-01-12"}, book=book)
    title, _, contents, *_ = page_texts(almanac.build(config, tmp_path, formats="pdf")[0])
    assert "Chile" in title and "Colofón" in contents


def test_the_colophon_takes_one_page_and_the_attachment_makes_the_book_again(tmp_path):
    targets = {f"Star {n}": {"ra": f"{n % 24} 11 13.7", "dec": "+20 01 07"} for n in range(30)}
    [path] = build(tmp_path, "pdf", targets=targets, book={"sections": ["targets"]})
    last = page_texts(path)[-1]
    assert "THECONFIG" in readback.squeezed(last) and "targets: …" in last and "latitude" in last
    with pikepdf.open(path) as pdf:
        (again := tmp_path / "config.yaml").write_bytes(
            pdf.attachments["config.yaml"].get_file().read_bytes()
        )
    assert (
        almanac.build(again, tmp_path / "again", formats="pdf")[0].read_bytes() == path.read_bytes()
    )
