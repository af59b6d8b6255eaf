"""Every printed word stands in the templates, and a station can change any of them."""

import re
from itertools import pairwise

import icalendar
import lxml.html
import pdfplumber
import pytest
import yaml

import almanac
from almanac.book.wording.translations import translatable
from support import pages as readback
from support.helpers import (
    EVERY_SECTION,
    FULL_OPTIONS,
    ROOT,
    THULE,
    TROMSO,
    new_page,
    run,
    write_config,
)

TEMPLATES = ROOT / "templates"
ACCENTED = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "áбçďéфğĥíĵķľмńöþηřśťüвŵхýžÁБÇĎÉФĞĤÍĴĶĽМŃÖÞΗŘŚŤÜВŴХÝŽ",
)
# Units, abbreviations of clocks and the station's own settings are no words of a language.
NO_WORDS = {"km", "au", "min", "utc", "cet", "cest", "europe", "oslo"}
NO_WORDS |= {"troms", "norway", "greenland", "qaanaaq"}  # Names of places.


def foreign(text):
    """Without a plain letter, and with each word a quarter longer."""
    return re.sub(r"[A-Za-z]+", lambda w: (w[0] + w[0][: len(w[0]) // 4]).translate(ACCENTED), text)


def outside(pattern, text):
    parts = re.split(f"({pattern})", text, flags=re.DOTALL)
    return "".join(part if index % 2 else foreign(part) for index, part in enumerate(parts))


def translated(entry):
    if isinstance(entry, dict):
        return {key: "is" if key == "language" else translated(each) for key, each in entry.items()}
    return [*map(translated, entry)] if isinstance(entry, list) else outside(r"\{\w+\}", entry)


def translate(folder):
    """All the words, and all the text between the tags of the templates that hold prose."""
    for path in map(TEMPLATES.joinpath, translatable()):
        target = folder / path.relative_to(TEMPLATES)
        target.parent.mkdir(parents=True, exist_ok=True)
        if path.parent.name == "words":
            entries = yaml.load(path.read_text("utf-8"), yaml.BaseLoader)
            target.write_text(yaml.safe_dump(translated(entries), allow_unicode=True), "utf-8")
        elif path.parent.name == "sections" or path.name in ("explanation.html", "colophon.html"):
            markup = r"\{\{.*?\}\}|\{%.*?%\}|<[^>]*>|&\w+;"
            target.write_text(outside(markup, path.read_text("utf-8")), "utf-8")


def english(text):
    text = re.sub(
        r"twilight-almanac|[0-9A-F]{4}-[0-9A-F]{4}|20\d\d[a-z]", "", text
    )  # Names and versions.
    return {word.lower() for word in re.findall(r"[A-Za-z]{2,}", text)} - NO_WORDS


POLAR_SECTIONS = [
    name
    for name in EVERY_SECTION
    if name not in ("sun", "finder", "soundings", "positions", "explanation")
]


@pytest.mark.parametrize(
    ("site", "period", "paper", "pairing", "sections"),
    [
        (TROMSO, {"start": "2027-03-19", "end": "2027-03-31"}, "a4", "day", EVERY_SECTION),
        # Only the sections that have further words for the midnight Sun.
        (THULE, {"start": "2027-07-29", "end": "2027-08-22"}, "a5", "night", POLAR_SECTIONS),
    ],
)
@pytest.mark.filterwarnings("ignore:.*never opens")
def test_a_translated_book_has_no_english_and_nothing_clipped(
    tmp_path, browser, site, period, paper, pairing, sections
):
    translate(tmp_path / "own")
    book = {
        "templates": "own",
        "sections": sections,
        "title": "Ř",
        "paper": paper,
        "pairing": pairing,
    }
    options = FULL_OPTIONS | {"angles": {"from": 0, "to": 18, "increment": 2}}
    site = site | {"name": "Þ", "height_above_horizon": 20} | options.pop("site", {})
    config = write_config(tmp_path, site, period, book=book, **options)
    pdf, html, *calendars = almanac.build(config, tmp_path / "out", formats="pdf,html,ics")
    with pdfplumber.open(pdf) as pages:
        for page in pages.pages:
            readback.check_page(page, smallest_pt=5.9)
            words = readback.phrases(page)
            for first, second in pairwise(words):
                assert first.y != second.y or first.right < second.left
            for rule in (
                line
                for line in page.lines
                if not line["width"]
                and line["linewidth"] < 0.36
                and line["stroking_color"] in (0, (0,), (0, 0, 0))
            ):
                crossed = [
                    w
                    for w in words
                    if w.left < rule["x0"] < w.right
                    and rule["top"] + w.size / 2 < w.y < rule["bottom"]
                ]
                assert not crossed, page
    assert english(" ".join(readback.page_texts(pdf)).partition("version: 1")[0]) == set()
    tree = lxml.html.fromstring(html.read_text("utf-8"))
    shown = tree.xpath(
        "//text()[not(ancestor::style or ancestor::script or ancestor::pre)] | //@aria-label | //@title"
    )
    assert english(" ".join(shown)) == set() and tree.get("lang") == "is"
    for path in calendars:
        for event in icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT"):
            assert (
                english(
                    " ".join(event.get(key, "") for key in ("summary", "description", "location"))
                )
                == set()
            )
    page = new_page(browser, viewport={"width": 375, "height": 700})
    page.goto(html.as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    clipped = """[...document.querySelectorAll("svg.drawing text")].filter((text) => {
        const box = text.getBBox();
        return box.x < -1 || box.x + box.width > text.ownerSVGElement.viewBox.baseVal.width + 1;
    }).map((text) => text.textContent)"""
    assert page.evaluate(clipped) == []


def nights_with(folder, words, name="nights", status=0):
    (folder / "own/words").mkdir(parents=True)
    (folder / f"own/words/{name}.yaml").write_text(words, "utf-8")
    config = write_config(folder, period="2027-02-10", book={"templates": "own"})
    return run("table", config, "--section", "nights", status=status)


def test_one_entry_is_enough(tmp_path):
    text = nights_with(tmp_path, "heads: {dark_hours: Usable}").stdout
    assert (
        "Begins  Ends  Usable" in " ".join(text.split()).replace(" Ends ", "  Ends  ")
        and "Night hours" in text
    )


@pytest.mark.parametrize(
    ("name", "words", "message"),
    [
        (
            "nights",
            "heads: {dark_hour: X}",
            "nights.yaml:1: heads.dark_hour: unknown entry; did you mean 'heads.dark_hours'?",
        ),
        ("nights", "heads: X", "heads: is a group of several entries"),
        ("nights", "title: {a: b}", "title: expected one text"),
        (
            "nights",
            "title: Nights of {station}",
            "unknown placeholder {station}; this entry has none",
        ),
        ("nights", "- a", "expected `entry: text` lines"),
        ("common", "months: [a, b, c]", "months: has only 3 items"),
        ("common", "months: [a]", "months: has only 1 item;"),
    ],
)
def test_a_wrong_entry_is_refused(tmp_path, name, words, message):
    assert message in nights_with(tmp_path, words, name, status=2).stderr


def test_a_blank_that_is_left_out_is_warned_of(tmp_path):
    assert (
        "argument: has no {clock}"
        in nights_with(tmp_path, 'argument: "{subject}"', "common").stderr
    )


def test_words_that_serve_two_languages_are_warned_of_and_the_advice_works(tmp_path):
    (tmp_path / "own/words").mkdir(parents=True)
    (tmp_path / "own/words/nights.yaml").write_text("heads: {dark_hours: Usable}")
    (tmp_path / "net.yaml").write_text(
        "stations: [{name: A, lat: 48, lon: 11}, {name: B, lat: 40, lon: -3, language: es}]\n"
        "period: 2027-02-10\nbook: {templates: own, sections: [nights]}"
    )
    table = ("table", tmp_path / "net.yaml", "--section", "nights", "--station")
    assert "put a line such as `language: en` in" in run(*table, "B").stderr
    (tmp_path / "own/words/common.yaml").write_text("language: en")
    english, spanish = run(*table, "A"), run(*table, "B")
    assert "Usable" in english.stdout and "Usable" not in spanish.stdout and spanish.stderr == ""
