"""The two promises: what each release read still opens, and what it wrote is still written."""

import csv
import json
import re
import shutil
from functools import cache
from pathlib import Path
from urllib.parse import quote

import icalendar
import openpyxl
import pdfplumber
import pytest

import almanac
from almanac.editions.records.figures import TimeCells
from almanac.editions.records.packing import pack
from almanac.editions.records.record import read_record, record_bytes
from support.checks import read_back
from support.helpers import MUNICH, ROOT, run, write_config
from support.last_digits import is_same
from support.observer import read_slip
from support.pages import html_sheets, page_texts, pdf_sheet

# Some released configs give angles for the CSV file alone.
pytestmark = pytest.mark.filterwarnings("ignore:.*does not print your")

RELEASED = ROOT / "tests/released"
# With the number of files that each built.
RELEASES = {"1.0.0": 12, "1.1.0": 20, "1.2.0": 21, "1.3.0": 10}
FORMATS = dict.fromkeys(RELEASES, "csv,json,ics,xlsx") | {"1.0.0": "csv,json,ics"}

# Where a release was wrong: for each file, the places that differ now.
CORRECTIONS = {
    # The sonde rose from sea level, not from the station.
    "tromso-2025-03-29_2025-03-31.json": {
        f"/sections/soundings/{column}" for column in ("correction_hours", "utc", "elevation_deg")
    },
    # Unbroken darkness was cut at the highest Sun, and its hours were counted from mean noon.
    "ridge-2025-06-20_2025-06-22.ics": {"/DTSTART", "/DTEND"},
    # There is no time to be ready for a window that was open before the period.
    "SPA-2025-09-07_2025-09-08-windows.csv": {"/ready"},
    "SPA-2025-09-07_2025-09-08.json": {"/sections/windows/ready"},
    "SPA-2025-09-07_2025-09-08.xlsx": {"/windows/ready"},
}


def stored(suffix):
    paths = sorted(RELEASED.glob(f"*/output/*-2025-*.{suffix}"))
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    """Gives for a released file its twin, from the release's folder built again in place."""

    @cache
    def folder_of(release):
        folder = tmp_path_factory.mktemp("released") / "output"
        shutil.copytree(RELEASED / release / "output", folder)
        configs = sorted((RELEASED / release / "configs").glob("*.yaml"))
        result = run("build", *configs, "-o", folder, "--format", FORMATS[release], "-j", 1)
        lacks, unprinted = map(
            result.stderr.count, ("the translation lacks", "does not print your")
        )
        assert result.stderr.count("warning") == lacks + unprinted and lacks <= 1
        return folder

    return lambda path: folder_of(path.parent.parent.name) / path.name


def differences(old, new, place=""):
    """Where a released value is lost or changed. Further keys and columns may follow it."""
    if isinstance(old, dict):
        assert "/config" in place or list(new)[: len(old)] == list(old), place
        return {d for key in old for d in differences(old[key], new[key], f"{place}/{key}")}
    if isinstance(old, list) and len(old) == len(new):
        return {d for pair in zip(old, new, strict=True) for d in differences(*pair, place)}
    return set() if is_same(old, new) else {place}


@pytest.mark.parametrize(
    ("old", "near", "far"),
    [
        ("2025-09-07T18:11:48.865Z", "2025-09-07T18:11:48.866Z", "2025-09-07T18:11:48.867Z"),
        ("2025-09-07T20:00:00.000+02:00", "2025-09-07T19:59:59.999+02:00", "2025-09-07T19:00:00.000+01:00"),
        (b"20250907T181148Z", b"20250907T181149Z", b"20250907T181150Z"),
        (1.3622, 1.3623, 1.3624),
        (0.5, 0.4999, 0.6),
    ],
)  # fmt: skip
def test_only_a_last_digit_is_forgiven(old, near, far):
    assert is_same(old, near) and not is_same(old, far)


def assert_kept(old, new, path):
    assert old and differences(old, new) == CORRECTIONS.get(path.name, set())


@pytest.mark.parametrize("release", RELEASES)
def test_the_same_files_are_written_and_listed(rebuilt, release):
    path = RELEASED / release / "output/manifest.json"
    old, new = (json.loads(each.read_bytes()) for each in (path, rebuilt(path)))
    of_the_bytes = {f"/files/{name}" for name in ("edition", "bytes", "sha256", "inputs")}
    assert len(old["files"]) == RELEASES[release] and differences(old, new) <= of_the_bytes
    before, after = ({p.name for p in each.parent.iterdir()} for each in (path, rebuilt(path)))
    assert before == after


@stored("csv")
def test_csv(rebuilt, path):
    texts = (each.read_text("utf-8") for each in (path, rebuilt(path)))
    assert_kept(*([*csv.DictReader(text.splitlines())] for text in texts), path)


@stored("json")
def test_json(rebuilt, path):
    old, new = (json.loads(each.read_bytes()) for each in (path, rebuilt(path)))
    if "eclipses" not in old["sections"] and "eclipses" in new["sections"]:
        # The default book gained it in 1.1.0.
        new["config"]["book"]["sections"].remove("eclipses")
        del new["sections"]["eclipses"]
    for document in (old, new):  # These name the program and the zone data, which move on.
        del document["program"], document["edition"], document["conventions"]["tzdata"]
    assert_kept(old, new, path)


@stored("xlsx")
def test_workbook(rebuilt, path):
    def sheets(book):
        return {
            sheet.title: [dict(zip(heads, row, strict=True)) for row in rows]
            for sheet in book
            for heads, *rows in [sheet.values]
        }

    assert_kept(*(sheets(openpyxl.load_workbook(each)) for each in (path, rebuilt(path))), path)


def _figures(event):
    """The numbers in an event's description. Its words may be improved."""
    return re.findall(r"\d+(?:\.\d+)?", event.get("description", ""))


def _alarm(alarm):
    return {name: value.to_ical() for name, value in sorted(alarm.items()) if name != "DESCRIPTION"}


@stored("ics")
def test_calendar(rebuilt, path):
    old, new = (
        {
            str(event["uid"]): {name: value.to_ical() for name, value in sorted(event.items())}
            | {"DESCRIPTION": _figures(event), "alarms": [*map(_alarm, event.subcomponents)]}
            for event in icalendar.Calendar.from_ical(each.read_bytes()).walk("VEVENT")
        }
        for each in (path, rebuilt(path))
    )
    assert old and list(new) == list(old)
    changed = {place for uid in old for place in differences(old[uid], new[uid])}
    assert changed == CORRECTIONS.get(path.name, set())


@pytest.mark.parametrize(
    ("release", "name", "at"),
    [
        ("1.1.0", "valley", "2025-03-29 23:00"),
        ("1.2.0", "dome", "2025-03-13 23:00"),
        ("1.3.0", "fell", "2025-03-29 23:00"),
    ],
)
def test_tonight(release, name, at):
    config, path = RELEASED / release / f"configs/{name}.yaml", RELEASED / release / "tonight.json"
    result = run("tonight", config, "--at", at, "--format", "json")
    assert_kept(json.loads(path.read_bytes()), json.loads(result.stdout), path)


@pytest.mark.parametrize(("release", "name"), [("1.2.0", "cerro"), ("1.3.0", "fell")])
def test_diff(release, name):
    folder = RELEASED / release
    sides = (folder / each / f"{name}.yaml" for each in ("configs", "edited"))
    new = json.loads(run("diff", *sides, "--format", "json").stdout)
    old = json.loads((folder / "diff.json").read_bytes())
    assert differences(old, new) <= {"/books/old_edition", "/books/new_edition"}


def test_a_folder_that_almanac_words_wrote(tmp_path):
    with pytest.warns(almanac.AlmanacWarning, match="the translation lacks") as caught:
        [html] = almanac.build(RELEASED / "1.2.0/configs/ship.yaml", tmp_path, formats="html")
    text = html.read_text("utf-8")
    assert sum("lacks the twilight" not in str(each.message) for each in caught) == 1
    assert 'lang="nb"' in text and "Netter, January 2025" in text
    assert re.search(r"At sea, \d+\skm from \w+<", text)


def test_a_copy_of_the_spanish_words(tmp_path):
    folder, config = RELEASED / "1.2.0", tmp_path / "copied.yaml"
    config.write_text(
        f"extends: {folder / 'configs/cerro.yaml'}\nbook: {{templates: {folder / 'spanish'}}}"
    )
    [html] = almanac.build(config, tmp_path, formats="html")
    assert "<b>cámara</b>: ventana abierta mientras " in html.read_text("utf-8")


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_folder_takes_a_new_book_and_keeps_its_own(tmp_path, release):
    source = RELEASED / release / "output"
    folder = shutil.copytree(source, tmp_path / "output")
    almanac.build(write_config(tmp_path), folder, formats="csv")
    old, new = (json.loads((f / "manifest.json").read_bytes())["files"] for f in (source, folder))
    assert [entry for entry in new if entry["id"] != "station"] == old
    index = (folder / "index.html").read_text("utf-8")
    assert len(new) == len(old) + 1 and all(
        f'href="./{quote(each["file"])}"' in index for each in new
    )


def test_overrides_with_the_documented_values(tmp_path):
    [html] = almanac.build(RELEASED / "1.0.0/configs/polar-night.yaml", tmp_path, formats="html")
    text = html.read_text("utf-8")
    assert "<p>Ridge A; 20–22 June 2025; 85° 00′ S, 73° 30′ E; Local mean time; " in text
    assert ".station { font-style: italic; }" in text and "Only the station" not in text


def test_a_stations_own_words(tmp_path):
    with pytest.warns(almanac.AlmanacWarning, match="so English is used for the missing parts"):
        [html] = almanac.build(RELEASED / "1.1.0/configs/valley.yaml", tmp_path, formats="html")
    text = html.read_text("utf-8")
    for words in (
        'lang="nb"',
        "Måletider, mars 2025",
        "Brukbar",
        "Fjellene rundt Valley",
        "Vær klar 20",
    ):
        assert words in text


@pytest.mark.parametrize(
    ("release", "name", "formats"),
    [
        ("1.0.0", "tromso", "pdf,html"),
        ("1.1.0", "valley", "pdf,html,poster"),
        ("1.2.0", "dome", "pdf,html,poster"),
        ("1.3.0", "fell", "pdf,html,poster"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*has the design of release 1.3.0")
def test_copies_of_the_released_templates_still_set_a_book(tmp_path, release, name, formats):
    folder, config = RELEASED / release, tmp_path / "copied.yaml"
    config.write_text(
        f"extends: {folder / 'configs' / name}.yaml\nbook:\n  templates: {folder / 'templates'}"
        + "\n  sections: [chart, windows, targets, nights, depression, explanation]"
        * (name == "dome")
    )
    pdf, html, *_ = almanac.build(config, tmp_path, formats=formats)
    [table] = (folder / "output").glob(f"{name}-*[0-9].csv")
    row = next(
        row
        for row in csv.DictReader(table.read_text("utf-8").splitlines())
        if (row["event"], row["altitude_deg"]) == ("evening", "-6")
    )
    figure = row["local"][11:19].replace(":", " ")
    assert figure in " ".join(page_texts(pdf)) and figure in html.read_text("utf-8")


def _with_one_copy(tmp_path, release, name):
    (tmp_path / "own").mkdir()
    shutil.copy(RELEASED / release / "templates" / name, tmp_path / "own")
    rules, book = {"imager": {"depression": 12}}, {"templates": "own"}
    targets = {"Vega": {"ra": "18 36 56", "dec": "38 47"}}
    period = {"start": "2023-03-22", "end": "2023-03-28"}
    return write_config(tmp_path, MUNICH, period, book=book, windows=rules, targets=targets)


def _text_of_tonight(browser, html):
    errors = []
    with browser.new_page() as page:
        page.on("pageerror", errors.append)
        page.clock.set_fixed_time("2023-03-26T02:00Z")
        page.goto(html.as_uri())
        text = " ".join(page.inner_text("#tonight").split())
        page.select_option("#section", "nights")
        page.fill("#date", "2023-03-27")
        assert "27–28" in page.locator("tr.found:visible").first.inner_text()
    assert errors == [] and "Sat 18:33 Sunset" in text and "Observable now: Vega" in text
    return text


@pytest.mark.parametrize(
    ("release", "name"),
    [
        ("1.2.0", "tonight.js"),
        ("1.3.0", "tonight.html"),
        ("1.3.0", "web.html"),
        ("1.3.0", "web.js"),
    ],
)
def test_one_old_page_or_script_keeps_the_old_screen(browser, tmp_path, release, name):
    config = _with_one_copy(tmp_path, release, name)
    with pytest.warns(almanac.AlmanacWarning, match=f"design of release 1.3.0.* has {name} from"):
        [html] = almanac.build(config, tmp_path, formats="html")
    assert "Open now: imager" in _text_of_tonight(browser, html)


@pytest.mark.parametrize("name", ["web.css", "tonight.css", "lights.js"])
def test_an_old_style_sheet_gets_the_present_screen(browser, tmp_path, name):
    config = _with_one_copy(tmp_path, "1.3.0", name)
    (tmp_path / "own/web.html").write_text('{% include "default/web.html" %}')
    [html] = almanac.build(config, tmp_path, formats="html")
    assert "imager: Open until" in _text_of_tonight(browser, html)


def test_a_copy_of_the_released_poster_is_drawn_as_it_was(tmp_path):
    (tmp_path / "own").mkdir()
    shutil.copy(RELEASED / "1.1.0/templates/poster.html", tmp_path / "own")
    typed = {
        "version": 1,
        "site": {"name": "Valley", "latitude": 61.5, "longitude": 8.25, "timezone": "Europe/Oslo"},
        "period": {"start": "2025-03-01", "end": "2025-04-05"},
        "book": {"sections": ["chart", "eclipses"], "templates": "own"},
    }
    assert read_back(tmp_path, typed)["other formats"] > 500


def test_the_spanish_words_of_1_3_still_set_a_book(tmp_path):
    folder, config = RELEASED / "1.3.0", tmp_path / "copied.yaml"
    config.write_text(
        f"extends: {folder / 'configs/mesa.yaml'}\nbook: {{templates: {folder / 'spanish'}}}"
    )
    [html] = almanac.build(config, tmp_path, formats="html")
    assert "Depresión 12°" in html.read_text("utf-8")


def test_an_annotated_log():
    folder = RELEASED / "1.3.0"
    flags = "--time", "time", "--timezone", "UTC"
    result = run("annotate", folder / "configs/fell.yaml", folder / "logs/log.csv", *flags)
    old = (folder / "logs/annotated.csv").read_text("utf-8").splitlines()
    assert len(old) == 6
    assert all(is_same(*pair) for pair in zip(old, result.stdout.splitlines(), strict=True))


@pytest.fixture
def handed_out_by_1_3(tmp_path, monkeypatch):
    """The current folder is a coordinator's, who has used `handout` twice in release 1.3.0."""
    shutil.copytree(RELEASED / "1.3.0/handout", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def hand_out():
        result = run("handout", "configs", "-o", "parcels", "-j", 1, "--format", "json")
        return {book["id"]: book for book in json.loads(result.stdout)["books"]}

    return hand_out


def test_stations_with_the_parcels_of_1_3_need_nothing(handed_out_by_1_3):
    books, released = handed_out_by_1_3(), json.loads(Path("handout.json").read_bytes())["books"]
    assert [(each["action"], each["number"]) for each in books.values()] == [("nothing", 2)] * 2
    assert all(list(books[old["id"]])[: len(old)] == list(old) for old in released)


def test_a_book_of_1_3_is_replaced_when_its_config_changes(handed_out_by_1_3):
    """Its pages date their times in another way, so the new book's cells do not fit them."""
    config = Path("configs/far.yaml")
    config.write_text(config.read_text("utf-8").replace("-110.952", "-110.96"), "utf-8")
    book = handed_out_by_1_3()["far"]
    assert book["action"] == "replace" and book["reason"].endswith("keys: site.longitude")


def _with_a_wrong_time(section, column, row):
    """Makes the hut's record say that release 1.3.0 gave a time one minute late.

    Returns the page's number, and the true text. `column` and `row` count in its first table.
    """
    [path] = Path("editions").glob("hut-*-v2.json.gz")
    record = read_record(path)
    table = record.table(section)
    next(each for each in table.values() if isinstance(each, TimeCells)).utc_ms[0] += 60_000
    record.packed_tables[section] = pack(table, ("date",))
    [page, *_] = next(c["pages"] for c in record.paper["chapters"] if c["name"] == section)
    cells = page["tables"][0]["lines"][row]["cells"]
    true, cells[column] = cells[column], "23 59"
    path.write_bytes(record_bytes(record))
    return page["folio"], true


def test_a_slip_for_a_book_of_1_3_fits_its_pages(handed_out_by_1_3):
    folio, true = _with_a_wrong_time("depression", 3, 2)
    book = handed_out_by_1_3()["hut"]
    assert book["action"] == "slip"
    corrections, _ = read_slip(next(Path(book["parcel"]).glob("*-errata.pdf")))
    assert corrections == [(f"ONPAGE{folio},4,SUNDAY2EVENING", "2359", true.replace(" ", ""))]
    with pdfplumber.open(next(Path("parcels").glob("hut-*-v2/*.pdf"))) as held:
        line = pdf_sheet(held.pages[folio - 1]).tables[0].lines[2]
    assert (line["Depression",], line["Sunday 2", "Evening"]) == ("4", true)


def test_no_slip_puts_a_new_mark_on_a_page_of_1_3(handed_out_by_1_3):
    _with_a_wrong_time("nights", 7, 0)  # A sunrise, which had no mark.
    assert handed_out_by_1_3()["hut"]["action"] == "replace"


def test_a_translation_of_1_3_still_explains_the_marks_in_its_own_words(tmp_path):
    folder = RELEASED / "1.3.0"
    config = write_config(
        tmp_path,
        {"name": "East", "latitude": -44, "longitude": 170.5},
        "2025-01-09",
        {"values": [0.8333]},
        book={
            "sections": ["depression"],
            "pairing": "night",
            "language": "es",
            "templates": str(folder / "spanish"),
        },
        clock="mean-solar",
    )
    [sheet] = html_sheets(almanac.build(config, tmp_path, formats="html")[0])["depression"]
    assert sheet.key.startswith("† De la segunda fecha. ")


def test_the_python_names():
    released = [
        "AlmanacError",
        "AlmanacWarning",
        "Crossings",
        "InputError",
        "Site",
        "__version__",
        "build",
        "crossings",
        "table",
        "sky_at",
        "arrays",
    ]
    assert all(name in almanac.__all__ and getattr(almanac, name) for name in released)


def test_a_record_of_format_1_opens_and_says_what_the_station_holds(tmp_path):
    config = tmp_path / "hut.yaml"
    shutil.copytree(RELEASED / "records-1", tmp_path, dirs_exist_ok=True)

    def handed():
        folders = "--editions", tmp_path, "-o", tmp_path / "parcels", "-j", 1
        return json.loads(run("handout", config, *folders, "--format", "json").stdout)["books"][0]

    assert (handed()["action"], handed()["number"]) == ("nothing", 2)
    config.write_text(
        config.read_text("utf-8").replace("windows: {", "windows: {old: {depression: 6}, ")
    )
    book = handed()
    assert book["number"] == 3 and "events: 3 new" in book["reason"]
    # Parcel 2 had cancelled these events, with the number 1.
    assert next(Path(book["parcel"]).glob("*-old.ics")).read_text("utf-8").count("SEQUENCE:2") == 3


@pytest.mark.parametrize("release", ["1.1.0", "1.2.0"])
def test_a_copy_of_the_released_pens_paints_the_night_under_the_planets(tmp_path, release):
    def night_fills(**book):
        config = write_config(
            tmp_path, chart={"planets": True}, book={"sections": ["chart"], **book}
        )
        [sheet] = html_sheets(almanac.build(config, tmp_path, formats="html")[0])["chart"]
        return sheet.drawings[0].xpath("path/@fill")

    (tmp_path / "own").mkdir()
    shutil.copy(RELEASED / release / "templates/drawing.svg", tmp_path / "own")
    assert night_fills(templates="own") == night_fills() and "#a2a2a2" in night_fills()
