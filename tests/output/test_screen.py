"""The night on a phone."""

import io
import re
from datetime import datetime, timedelta

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import almanac
from support.checks.tonight import nights_on_the_phone
from support.helpers import HALF_DEGREES, MUNICH, ROOT, run, write_config


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("screen")
    rules = {"imager</script>": {"depression": 12, "lead": 20}}
    config = write_config(
        folder, MUNICH, {"start": "2023-03-22", "end": "2023-03-28"}, windows=rules
    )
    return almanac.build(config, folder, formats="html")[0]


@pytest.fixture
def phone(browser, book):
    contexts, errors = [], []

    def open_(utc, path=book, address="", **options):
        contexts.append(
            browser.new_context(
                viewport={"width": 375, "height": 740},
                timezone_id="Pacific/Auckland",
                offline=True,
                **options,
            )
        )
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        if utc:
            page.clock.install(time=datetime.fromisoformat(utc + "Z"))
        page.goto(path.as_uri() + address)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert errors == []


def shown(page):
    return " ".join(page.locator("#tonight").inner_text().split())


def test_it_opens_on_the_night_in_progress(phone):
    page = phone("2023-03-26T03:00")
    # By DE440 the Sun sets at 17:33:26 and rises at 05:05:31 UTC, and the clocks change between.
    for text in (
        "Night of 25–26 March 2023",
        "Sat 18:33 Sunset",
        "Sun 07:06 Sunrise",
        "CET, UTC+1, then CEST, UTC+2",
        "imager</script>: Open until Sun 26 Mar 05:58",
        "2:00 becomes 3:00",
    ):
        assert text in shown(page)
    expect(page.locator("#tonight .events tr").last).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    # Mean noon is at 11:14 UT, so the Sun is down from 379 to 1072 of the bar's 1440 minutes.
    sky, down, now = (
        page.locator(f"#tonight {s}").bounding_box() for s in (".sky", ".sun_down", ".now")
    )
    shares = [
        (x - sky["x"]) / sky["width"] for x in (down["x"], down["x"] + down["width"], now["x"])
    ]
    assert shares == pytest.approx(np.array([379, 1072, 946]) / 1440, abs=0.004)
    page.clock.fast_forward("01:50:00")
    assert "Sunrise in 16 min" in shown(page) and "Closed; opens Sun 26 Mar" in shown(page)
    page.clock.fast_forward("20:00")
    assert "Night of 26–27 March" in shown(page) and "Sunset in 12 h 25 min" in shown(page)


def test_stepping_and_tapping(phone):
    page = phone("2023-03-24T20:00")
    page.click("#night-after")
    assert "25–26 March 2023 This is not the present night." in shown(page)
    page.click("#night-now"), page.click("#night-before")
    assert "23–24 March" in shown(page)
    page.select_option("#section", "chart")
    label = page.locator("#chart text[text-anchor=end]", has_text="27")
    label.scroll_into_view_if_needed()
    box = label.bounding_box()
    page.mouse.click(200, box["y"] + box["height"] / 2)
    assert page.url.endswith("#night/2023-03-27")
    expect(page.get_by_role("heading", name="Night of 27–28 March")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("utc", "which", "night", "step", "other"),
    [
        ("2022-11-21T20:00", "first", "22–23", "after", "23–24"),
        ("2023-03-29T12:00", "last", "28–29", "before", "27–28"),
    ],
)
def test_outside_the_period(phone, utc, which, night, step, other):
    page = phone(utc)
    said = f"not in this book. The book covers 22–28 March 2023. The book’s {which} night is shown."
    assert all(text in shown(page) for text in (said, f"Night of {night} March", "Sunset"))
    assert page.locator("#tonight :is(.status, .now, .past, .found):visible").count() == 0
    page.click(f"#night-{step}")
    assert f"Night of {other} March" in shown(page) and f"{which} night is" not in shown(page)


def test_without_scripts_the_book_reads(phone):
    page = phone(None, java_script_enabled=False)
    page.click("#contents a[href='#nights']")
    expect(page.locator("#nights-1 td", has_text="18 33").first).to_be_in_viewport()
    assert page.locator(":is(button, input, select):visible").count() == 0
    assert page.locator(".sheet:visible").count() == page.locator(".sheet").count()


@pytest.mark.parametrize("name", ["station-2023-03-22_2023-03-28.html", "index.html"])
def test_dark_and_red(phone, book, name):
    def pixels():
        return np.array(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))

    page = phone("2023-03-26T03:00", book.with_name(name), color_scheme="dark")
    assert np.median(pixels()) < 20
    page.click("#red")
    page.reload()
    assert pixels()[..., 1:].max() == 0 and pixels()[..., 0].max() > 200
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.locator("input").click()
    assert pixels()[..., 1:].max() == 0
    if name != "index.html":
        page.click("#section")
        assert pixels()[..., 1:].max() == 0
        page.keyboard.press("Escape")
        page.select_option("#section", "all")
    page.evaluate("getSelection().selectAllChildren(document.body)")
    for picture in page.locator(":is(.drawing, .map, #nights-2 .figures):visible").all():
        picture.evaluate("(each) => each.scrollIntoView()")
        assert pixels()[..., 1:].max() == 0
    assert page.evaluate("getComputedStyle(document.body).webkitTapHighlightColor").endswith(" 0)")


@pytest.mark.parametrize(
    ("name", "address", "scheme"),
    [
        ("station", "", "dark"),
        ("station", "#night/2023-03-23", "red"),
        ("station", "#windows/2023-03-23", "light"),
        ("station", "#depression/2023-03-23", "red"),
        ("station", "#contents", "light"),
        ("index", "", "light"),
    ],
)
def test_axe_finds_no_violation_of_wcag(browser, book, name, address, scheme):
    size, colours = {"width": 375, "height": 740}, "light" if scheme == "light" else "dark"
    with browser.new_page(viewport=size, color_scheme=colours) as page:
        page.clock.set_fixed_time(datetime.fromisoformat("2023-03-26T03:00Z"))
        page.goto(next(book.parent.glob(f"{name}*.html")).as_uri() + address)
        if scheme == "red":
            page.click("#red")
        tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
        found = Axe().run(page, options={"runOnly": tags}).response
    assert len(found["passes"]) > 10
    assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == []


def test_a_default_year_stays_small(tmp_path):
    """Release 1.3.0 took 1.88 MB. The nights' twilight tables may add 15 %."""
    [html] = almanac.build(
        write_config(tmp_path, MUNICH, 2027, HALF_DEGREES), tmp_path, formats="html"
    )
    assert html.stat().st_size < 1.15 * 1_880_000


def test_each_lane_shows_its_own_spans(phone, tmp_path):
    """The Moon's spans in the page's data, and the windows' rows, are judged by the read-back."""
    rules = {"a": {"depression": 6}, "b": {"depression": {"from": 8, "to": 14}}}
    [path] = almanac.build(
        write_config(tmp_path, MUNICH, "2023-03-28", windows=rules), tmp_path, formats="html"
    )
    _, [night] = nights_on_the_phone(path.read_text("utf-8"))
    lanes = (
        phone("2023-03-28T20:00", path)
        .locator("#tonight .lane:not(.sky)")
        .evaluate_all(
            """(lanes) => lanes.map((lane) => [lane.previousElementSibling.textContent,
            [...lane.children].flatMap(({style}) => [style.left, style.width].map(parseFloat))])"""
        )
    )
    assert [name for name, _ in lanes] == ["Moon up", "a", "b"]
    windows = almanac.table(tmp_path / "station.yaml", "windows")
    own = [
        [
            (datetime.fromisoformat(row[key]).timestamp() - night["noon"]) / 60
            for row in windows
            if row["window"] == name
            for key in ("begin", "end")
        ]
        for name in rules
    ]
    for (_, boxes), minutes in zip(lanes, [night["bar"][4], *own], strict=True):
        edges = 14.4 * np.reshape(boxes, (-1, 2)).cumsum(axis=1).ravel()
        assert minutes and edges == pytest.approx(minutes, abs=0.01)


def test_the_day_and_the_targets_stand_with_the_night(phone, tmp_path):
    rules = {
        "umkehr": {"zenith": {"from": 60, "to": 90}, "pairing": "day"},
        "full": {"moon": {"lit": {"from": "90%"}}},
    }
    targets = {"Vega": {"ra": "18 36 56", "dec": "38 47"}, "Crab": {"ra": "5 34 32", "dec": 22}}
    dates = {"start": "2023-03-22", "end": "2023-04-04"}
    config = write_config(tmp_path, MUNICH, dates, windows=rules, targets=targets)
    [path] = almanac.build(config, tmp_path, formats="html")
    night = shown(phone("2023-03-24T02:00", path))
    assert "Night of 23–24 March" in night and "Day of 24 March 2023" in night
    assert "Observable now: Vega Night of" in night and "more than 18° down: Vega 0" in night
    assert (
        "The next window opens on Mon 3 Apr" in night and "full: Closed; opens Mon 3 Apr" in night
    )
    page = phone("2023-03-24T06:30", path)
    assert "umkehr: Open until Fri 24 Mar" in shown(page) and "Observable now" not in shown(page)
    page.click("#night-after")
    assert "Night of 25–26 March" in shown(page) and "Day of 25 March" in shown(page)


def test_the_hour_marks_stand_where_the_clock_shows_them(phone):
    """The bar begins at mean noon, 11:14 UT. At 01:00 UT the clocks go from UTC+1 to UTC+2."""
    marks = phone("2023-03-26T03:00").locator("#tonight .ticks span")
    shown = marks.evaluate_all(
        "(all) => all.map((e) => [+e.textContent, parseFloat(e.style.left)])"
    )
    hours_utc = {15: 14, 18: 17, 21: 20, 0: 23, 3: 25, 6: 28, 9: 31, 12: 34}
    assert [hour for hour, _ in shown] == list(hours_utc)
    minutes = [60 * hour - (11 * 60 + 14) for hour in hours_utc.values()]
    assert [14.4 * share for _, share in shown] == pytest.approx(minutes, abs=1)


def test_each_rules_note_stands_over_its_own_lane(phone, tmp_path):
    """The Moon is full on 7 March 2023, and up all night."""
    rules = {"dark": {"depression": 12, "moon": "down"}, "any": {"depression": 12}}
    config = write_config(tmp_path, MUNICH, "2023-03", windows=rules)
    page = phone("2023-03-06T20:00", almanac.build(config, tmp_path, formats="html")[0])
    moon, dark, any_ = page.locator("#tonight .night-bar p").all_inner_texts()
    assert (moon, any_) == ("Moon up", "any")
    assert dark.startswith("dark: no window in this night. The next window opens on ")
    assert shown(page).count("no window") == 1


@pytest.fixture(scope="module")
def polar_book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("polar")
    config = folder / "thule.yaml"
    config.write_text(
        f"extends: {ROOT / 'configs/thule.yaml'}\nperiod: {{start: 2027-12-10, end: 2027-12-31}}"
    )
    return almanac.build(config, folder, formats="html")[0]


def statuses(page):
    return [" ".join(text.split()) for text in page.locator("[data-rule]").all_inner_texts()]


def test_a_window_that_outlasts_the_book_and_the_books_first_hours(phone, polar_book):
    imager, _ = statuses(phone("2027-12-31T23:00", polar_book))
    assert imager.startswith("imager: ") and "Jan" in imager
    page = phone("2027-12-10T00:30", polar_book)
    assert "Night of 9–10 December" in shown(page) and "not in this book" not in shown(page)
    assert len(statuses(page)) == 2
    assert statuses(phone("2028-02-01T00:00", polar_book)) == []


def test_only_what_changes_is_touched_and_only_a_new_status_is_announced(phone):
    page = phone("2023-03-26T03:50")
    page.evaluate("getSelection().selectAllChildren(document.querySelector('.events'))")
    live = page.locator("[aria-live], [role=status], [role=alert]")
    page.clock.run_for("03:00")
    assert "Sunrise" in page.evaluate("String(getSelection())") and live.all_text_contents() == [""]
    page.clock.fast_forward("10:00")
    assert live.text_content() == "imager</script>: Closed."
    assert "Sunrise" in page.evaluate("String(getSelection())")


def test_the_next_angle_is_marked_and_counted_down(phone, tmp_path):
    config = write_config(tmp_path, MUNICH, "2023-03", HALF_DEGREES, precision="1min")
    [path], rows = (
        almanac.build(config, tmp_path, formats="html"),
        almanac.table(config, "twilight"),
    )
    for event, altitude_deg, column in (
        ("evening", -7.5, 1),
        ("morning", -3, 2),
        ("morning", 0, 0),
    ):
        key = {"date": "2023-03-12", "event": event, "altitude_deg": altitude_deg}
        [at] = [datetime.fromisoformat(row["utc"]) for row in rows if row | key == row]
        page = phone("2023-03-01T00:00", path)
        page.clock.set_fixed_time(at - timedelta(seconds=19.5))
        page.reload()
        said = re.search(rf"Depression {-altitude_deg:.1f}° in (\d+) s", shown(page))
        assert abs(int(said[1]) - 20) <= 1  # The page has the instants to the second.
        marked = page.locator("#tonight .found:visible").evaluate_all(
            "(all) => all.map((cell) => [cell.parentElement.cells[0].textContent, cell.cellIndex])"
        )
        # After sunrise the next night is shown, and its table does not have this crossing.
        assert marked == ([[f"{-altitude_deg:.1f}°", column]] if column else [])


def test_the_controls_stay_in_place_from_night_to_night(phone):
    page, boxes = phone("2023-03-22T20:00"), []
    for _ in range(7):
        boxes.append(page.locator("#night-after").bounding_box())
        page.click("#night-after", force=True)
    assert all(box == boxes[0] for box in boxes) and page.url.endswith("#night/2023-03-28")


def test_a_repeated_time_of_a_target_is_explained(phone, tmp_path):
    """The star sinks below its limit in the hour that Munich's clocks repeat."""
    targets = {"Hamal": {"ra": "0 10 00", "dec": "23 28", "above": 34}}
    config = write_config(tmp_path, MUNICH, "2023-10-28", targets=targets)
    [path], key = almanac.build(config, tmp_path, formats="html"), "The clock shows this time twice"
    terminal = run("tonight", config, "--at", "2023-10-28T20:00Z").stdout
    for text in (shown(phone("2023-10-28T20:00", path)), " ".join(terminal.split())):
        assert re.search(rf"Hamal \S+–02:\d\d\* \* {key}", text), text
