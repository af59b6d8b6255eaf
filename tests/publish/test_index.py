"""Finding a station's book in the output folder's index."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
import yaml
from playwright.sync_api import expect

from support.helpers import run

NAMES = ["Åre", "Ashby", "Hut 2", "Hut 10", "Łeba", "Lund", "Ørje", "Ost", "Zvenigorod"]
PERIODS = ["2027-02", "{start: 2027-03-01, end: 2027-03-03}", "2027-03-20"]


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("index")
    sites = [
        {"id": f"s{9 - n}", "name": name, "latitude": 46 + n / 2, "longitude": 12 + n * 7 % 9}
        for n, name in enumerate(NAMES)
    ]
    for period in PERIODS:
        config = {"stations": sites, "period": yaml.safe_load(period)}
        config["book"] = {"sections": ["phenomena"], "formats": ["html", "ics"]}
        (folder / "all.yaml").write_text(yaml.safe_dump(config), "utf-8")
        only = ["--station", "s9"] * (period != PERIODS[1])
        run("build", folder / "all.yaml", "-o", folder, "-j", 1, *only)
    return folder / "index.html"


@pytest.fixture
def page(browser):
    with browser.new_page(viewport={"width": 390, "height": 720}) as page:
        page.clock.set_fixed_time("2020-01-01T12:00Z")
        yield page


def test_names_are_sorted_and_found_whatever_their_accents(page, index):
    page.goto(index.as_uri())
    assert page.locator(".name").all_inner_texts() == NAMES
    for typed, found in (("are", "Åre"), ("ØR", "Ørje"), ("leba", "Łeba"), ("10 hut", "Hut 10")):
        page.fill("#search", typed)
        assert page.locator(".name:visible").all_inner_texts()[0] == found
    page.fill("#search", "<b>")
    expect(page.get_by_text("No station has that name.")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("today", "period", "marks"),
    [
        ("2027-02-28", "2027-02", 1),
        ("2027-03-03", "2027-03-01_2027-03-03", 1),
        ("2027-03-04", "2027-03-20", 0),
        ("2026-03-01", "2027-03-20", 0),
    ],
)
def test_a_name_opens_todays_book_or_else_the_latest(page, index, today, period, marks):
    page.clock.set_fixed_time(f"{today}T12:00Z")
    page.goto(index.as_uri())
    assert page.locator("#station-s9 .present:visible").count() == marks
    page.click(".name:text('Åre')")
    assert page.url.endswith(f"/s9-{period}.html")


def test_a_dot_leads_to_its_station(page, index):
    page.goto(index.as_uri())
    page.click("circle.station:has-text('Zvenigorod')")
    expect(page.locator("tbody:target .name", has_text="Zvenigorod")).to_be_in_viewport()


def test_calendars_can_be_subscribed_to_only_on_a_server(page, index):
    page.goto(index.as_uri())
    assert page.locator(".subscribe:visible").count() == 0
    handler = partial(SimpleHTTPRequestHandler, directory=index.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{server.server_port}/")
        address = page.locator(".subscribe:visible").first.get_attribute("href")
        server.shutdown()
    assert address == f"webcal://127.0.0.1:{server.server_port}/s9-2027-02.ics"
