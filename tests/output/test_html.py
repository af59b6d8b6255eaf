"""The HTML book in Chromium."""

import pytest

import almanac
from support.helpers import (
    EVERY_SECTION,
    HALF_DEGREES,
    TROMSO,
    new_page,
    write_config,
    write_full_config,
)
from support.pages import page_texts

HOSTILE = '</style></title><script>window.hacked=1</script>"; } \\ <b>&amp;'


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("html")
    period = {"start": "2027-03-01", "end": "2027-04-30"}
    config = write_full_config(
        folder, TROMSO, period, angles=HALF_DEGREES, book={"sections": EVERY_SECTION}
    )
    return almanac.build(config, folder, formats="html,csv")


@pytest.fixture
def visit(browser):
    """Opens a file, and fails if it complains or asks for anything else."""
    context, trouble = browser.new_context(offline=True), []

    def open_(path, width=1100):
        page = new_page(context)
        page.set_viewport_size({"width": width, "height": 740})
        page.on("pageerror", trouble.append)
        page.on("console", trouble.append)
        page.on(
            "request", lambda r: r.url.startswith(("data:", path.as_uri())) or trouble.append(r)
        )
        page.goto(path.as_uri())
        return page

    yield open_
    context.close()
    assert trouble == []


def test_the_fonts_load_and_every_link_leads_somewhere(visit, files):
    page = visit(files[0])
    assert page.evaluate("[...document.fonts].map((font) => font.status)") == ["loaded"] * 3
    broken = (
        "[...document.querySelectorAll('a')].filter((a) => !document.querySelector(a.hash)).length"
    )
    assert page.evaluate(broken) == 0


@pytest.mark.parametrize("width", [1100, 360])
def test_jumping_to_a_date_and_a_month(visit, files, width):
    page = visit(files[0], width)

    def in_sight(selector):
        box, bar = page.locator(selector).first.bounding_box(), page.locator(".bar").bounding_box()
        return bar["height"] <= box["y"] < 740 and 0 <= box["x"] + 1 < width

    page.fill("#date", "2027-04-19")
    assert page.locator(".found").all_inner_texts() == ["Monday\u00a019"] and in_sight(".found")
    page.select_option("#section", "nights")
    assert "19–20" in page.locator(".found").first.inner_text() and in_sight(".found")
    page.click(".months a:has-text('Mar')")
    assert in_sight("#nights-1 h2")
    page.click("#contents a[href='#sun']")
    page.wait_for_function("document.getElementById('section').value === 'sun'")
    page.click(".months a:has-text('Mar')")
    assert in_sight("#sun-1 h2")
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_it_prints_a_sheet_to_a_page(visit, files, tmp_path):
    page = visit(files[0])
    page.pdf(path=tmp_path / "printed.pdf", prefer_css_page_size=True)
    texts = page_texts(tmp_path / "printed.pdf")
    sheets = [text for text in texts if "TROMSØ 69°" in text and "Edition" in text]
    assert len(sheets) == page.locator(".sheet").count()
    page.set_viewport_size({"width": 669, "height": 900})  # 177 mm.
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") <= 669


def test_names_and_notes_stay_text(visit, tmp_path):
    book = {
        "title": HOSTILE,
        "notes": HOSTILE,
        "publisher": HOSTILE,
        "sections": ["chart", "explanation"],
    }
    config = write_config(tmp_path, TROMSO | {"name": HOSTILE}, book=book)
    html, pdf = almanac.build(config, tmp_path, formats="html,pdf")
    page = visit(html)
    assert page.evaluate("window.hacked") is None
    assert page.locator("#explanation .notes").text_content() == HOSTILE
    assert page.locator("h1").text_content() == HOSTILE
    index = visit(tmp_path / "index.html")
    assert HOSTILE in index.locator("tbody th").inner_text()
    assert index.locator("tbody a").evaluate_all("(links) => links.map((a) => a.href)") == [
        pdf.as_uri(),
        html.as_uri(),
    ]
    assert HOSTILE.upper() in page_texts(pdf)[3]
