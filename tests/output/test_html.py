"""The HTML book in Chromium."""

import pytest
from playwright.sync_api import expect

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

    def open_(path, address="", width=1100):
        page = new_page(context)
        page.set_viewport_size({"width": width, "height": 740})
        page.on("pageerror", trouble.append)
        page.on("console", trouble.append)
        page.on(
            "request", lambda r: r.url.startswith(("data:", path.as_uri())) or trouble.append(r)
        )
        page.goto(path.as_uri() + address)
        return page

    yield open_
    context.close()
    assert trouble == []


def test_the_fonts_load_and_every_link_leads_somewhere(visit, files):
    page = visit(files[0], "#explanation")
    assert page.evaluate("[...document.fonts].map((font) => font.status)") == ["loaded"] * 3
    broken = "[...document.links].filter((a) => !document.querySelector(a.hash)).length"
    assert page.evaluate(broken) == 0


def shown_sheets(page):
    return page.locator(".sheet:visible h2").all_text_contents()


def test_every_section_goes_to_a_date_or_says_why_not(visit, files):
    page, found = visit(files[0], "#nights/2027-04-19", 320), {}
    for section in (name for name in EVERY_SECTION if name not in ("explanation", "eclipses")):
        page.select_option("#section", section)
        assert page.url.endswith(f"#{section}/2027-04-19")
        first = page.locator(":is(#chosen-date :is(.found, .notice), .chart-mark):visible").first
        expect(first).to_be_in_viewport()
        assert page.evaluate("document.documentElement.scrollWidth") <= 320
        found[section] = " ".join(first.inner_text().split())
    for section in ("phenomena", "finder", "sunpath"):
        assert found.pop(section) == "This section has no row for each date."
    assert found.pop("positions") == "This section has no row for 19 April 2027."
    assert found.pop("targets") == "This section has no row for 19 April 2027."
    assert not any("no row" in text for text in found.values()), found
    page.select_option("#section", "positions")
    page.click("text=The nearest row: 20 March 2027")
    assert shown_sheets(page)[0].endswith("20 March 2027")


@pytest.mark.parametrize("section", ["magnetic", "skyline"])
def test_a_date_is_found_where_the_months_run_across(visit, files, section):
    page = visit(files[0], f"#{section}/2027-04-19")
    [row] = page.locator("#chosen-date tbody tr").all()
    assert page.locator("#chosen-date thead th").nth(1).inner_text() == "April 2027"
    marked = page.locator(".sheet tbody .found:visible").all_inner_texts()
    assert row.locator("th, td").all_inner_texts() == ["19", *marked]
    whole = page.locator(".sheet:visible tr:has(th:text-is('19')) td").all_inner_texts()
    assert marked == whole[-len(marked) :] != whole[: len(marked)]


def test_the_released_anchors_lead_where_they_did(visit, files):
    page = visit(files[0])
    for anchor in ("nights", "depression-12", "windows-1", "contents", "explanation", "colophon"):
        page.goto(f"{files[0].as_uri()}#{anchor}")
        expect(page.locator(f"#{anchor} h2").first).to_be_in_viewport()
    page.goto(f"{files[0].as_uri()}#twilight/2027-04-19")
    assert all("April" in title for title in shown_sheets(page)) and len(shown_sheets(page)) > 2


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("nights/2027-02-30", "This address leads to no place in the book."),
        ("%E0%A4%A", "This address leads to no place in the book."),
        ("constructor/2027-03-05", "This address leads to no place in the book."),
        ("<img src=x onerror=alert(1)>'\"]", "This address leads to no place in the book."),
        ("nights/2031-01-01", "1 January 2031 is not in this book."),
        ("night/2031-01-01", "1 January 2031 is not in this book."),
    ],
)
def test_an_address_that_leads_nowhere(visit, files, address, message):
    page = visit(files[0], f"#{address}")
    expect(page.locator(".notice", has_text=message)).to_be_in_viewport()
    assert page.locator("main img, .found:visible").count() == 0


def test_the_focus_follows_a_jump_but_not_each_typed_digit(visit, files):
    page = visit(files[0], "#nights/2027-03-05")
    page.focus("#date")
    page.keyboard.type("0419")
    assert page.url.endswith("#nights/2027-04-19")
    expect(page.locator("#date")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#chosen-date")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="March 2027")).to_be_focused()
    page.go_back()
    assert page.url.endswith("#nights/2027-03-05")


def test_the_text_follows_the_browsers_size(visit, files):
    for path, address in ((files[0], "#nights/2027-03-05"), (files[0].with_name("index.html"), "")):
        page = visit(path, address, 390)
        sizes = {"fontSizes": {"standard": 32}}
        page.context.new_cdp_session(page).send("Page.setFontSizes", sizes)
        page.wait_for_function("parseFloat(getComputedStyle(document.body).fontSize) >= 32")
        page.wait_for_function("document.documentElement.scrollWidth <= 390")


def test_printing_gives_the_month_that_is_shown(visit, files, tmp_path):
    page = visit(files[0], "#nights/2027-04-19", 390)
    page.pdf(path=tmp_path / "printed.pdf", prefer_css_page_size=True)
    texts = page_texts(tmp_path / "printed.pdf")
    assert len(texts) == 2 and all("NIGHTS,APRIL2027" in text.replace(" ", "") for text in texts)


def test_it_prints_a_sheet_to_a_page(visit, files, tmp_path):
    page = visit(files[0], "#all")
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
    assert index.locator("td a").evaluate_all("(links) => links.map((a) => a.href)") == [
        pdf.as_uri(),
        html.as_uri(),
    ]
    assert HOSTILE.upper() in page_texts(pdf)[3]
