"""The styles that WeasyPrint is spared change no page."""

import io

import pdfplumber
import pytest
import weasyprint

from almanac.output import typeset as typesetting
from almanac.output.lean_html import class_for

TABLE = (
    "<style>@page { @top-right { content: counter(page) } }</style>"
    "<h2>Nights</h2><div>18 25</div><table><tr><th>Sunset<td>18 27</table>"
)


def test_a_page_without_lists_or_notes_has_the_same_bytes(monkeypatch):
    assert class_for(TABLE) is not weasyprint.HTML
    lean = typesetting.typeset(TABLE, pdfa=False)
    monkeypatch.setattr(typesetting, "class_for", lambda _: weasyprint.HTML)
    assert typesetting.typeset(TABLE, pdfa=False) == lean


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
