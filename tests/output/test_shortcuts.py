"""The work that WeasyPrint is spared changes no page."""

import io

import pdfplumber
import pytest
import weasyprint

import almanac
from almanac.output.pdf import book as pdf_book
from almanac.output.pdf import typeset as typesetting
from almanac.output.pdf.lean_html import class_for
from almanac.output.pdf.shared_styles import with_shared_styles
from almanac.sections import SECTIONS
from support.helpers import write_full_config


def test_a_book_of_every_section_has_the_same_bytes_without_the_shortcuts(tmp_path, monkeypatch):
    config = write_full_config(tmp_path, book={"sections": list(SECTIONS)})
    [quick] = almanac.build(config, tmp_path / "quick", formats="pdf", jobs=1)
    monkeypatch.setattr(typesetting, "class_for", lambda _: weasyprint.HTML)
    monkeypatch.setattr(pdf_book, "with_shared_styles", str)
    typesetting.typeset_shared.cache_clear()
    [plain] = almanac.build(config, tmp_path / "plain", formats="pdf", jobs=1)
    assert quick.read_bytes() == plain.read_bytes()


def test_a_table_page_takes_both_shortcuts():
    page = '<style></style><div class="bold" style="margin-top:-1.5pt">18 25</div>'
    assert class_for(page) is not weasyprint.HTML
    assert "style=" not in with_shared_styles(page)


@pytest.mark.parametrize(
    ("html", "words"),
    [
        ("<OL><LI style='text-transform: uppercase; list-style: lower-alpha'>dusk", "a. DUSK"),
        ("<p>Dusk<span style='float: footnote'>At the hut</span>", "Dusk 1 1. At the hut"),
    ],
)
def test_a_template_keeps_its_markers_and_notes(html, words):
    with pdfplumber.open(io.BytesIO(typesetting.typeset(html, pdfa=False).pdf)) as pdf:
        assert sorted(pdf.pages[0].extract_text().split()) == sorted(words.split())
