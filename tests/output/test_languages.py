"""The shipped languages, and a station's own translation."""

import json
import re
from itertools import pairwise

import icalendar
import lxml.html
import pdfplumber
import pytest
import yaml

import almanac
from almanac.book.wording.translations import translatable
from almanac.book.wording.word_files import BLANK, place_names, shipped_entries
from almanac.config.languages import SHIPPED, language_folder
from almanac.earth import land, towns
from support.checks.room import every_page_fits
from support.generator import draw_config
from support.helpers import (
    EVERY_SECTION,
    MUNICH,
    ROOT,
    read_config,
    run,
    write_config,
    write_full_config,
)
from support.pages import check_page, page_texts, phrases

LIMA = {"name": "Jicamarca", "latitude": -11.95, "longitude": -76.87, "timezone": "America/Lima"}
ENGLISH = re.compile(
    r"\b(the|and|of|is|with|for|night|sun|moon|hours?|time|date|north|south|west|march|edition)\b",
    re.IGNORECASE,
)


@pytest.mark.parametrize("language", SHIPPED[1:])
def test_no_word_is_missing_from_a_shipped_language(language):
    for path in (ROOT / "templates/words").iterdir():
        english, own = shipped_entries(path.stem), shipped_entries(path.stem, language)
        assert own.keys() == english.keys(), path.name
        for key in english.keys() - {"and_before_i"}:
            assert set(BLANK.findall(own[key])) == set(BLANK.findall(english[key])), key
            assert own[key] and not ENGLISH.search(BLANK.sub("", own[key])), key
    for name in (name for name in translatable() if name.endswith(".html")):
        # The same conditions and values, so that no sentence can have been left out.
        english, own = (
            re.findall(
                r"\{%.*?%\}|\{\{ *\(?-?([\w.]+)", (language_folder(each) / name).read_text("utf-8")
            )
            for each in ("en", language)
        )
        assert sorted(own) == sorted(english), name
    regions = {region.partition("\t")[0] for region in towns._gazetteer().regions}
    assert place_names(language).keys() >= (
        regions | {*land._runs().names, *land._runs().countries}
    ) - {"", land.UNSURE}


@pytest.mark.filterwarnings("ignore:.*never opens")
def test_a_spanish_book_has_no_english_and_nothing_clipped(tmp_path):
    book = {"sections": EVERY_SECTION, "paper": "a5", "language": "es"}
    config = write_full_config(
        tmp_path, LIMA, {"start": "2029-06-20", "end": "2029-07-01"}, book=book
    )
    pdf, html, poster, *calendars = almanac.build(
        config, tmp_path / "out", formats="pdf,html,poster,ics"
    )
    with pdfplumber.open(pdf) as pages:
        assert pages.doc.catalog["Lang"] == b"es"
        for page in pages.pages:
            check_page(page)
            assert all(a.y != b.y or a.right < b.left for a, b in pairwise(phrases(page)))
    printed = " ".join(page_texts(pdf)).partition("version: 1")[0]
    assert "20 de junio" in printed and "Perú" in printed and "Ocaso" in printed
    tree = lxml.html.fromstring(html.read_text("utf-8"))
    phone = json.loads(tree.get_element_by_id("nights-data").text)
    texts = [printed, *page_texts(poster), *phone["texts"], *map(str, phone["words"].values())]
    twilight = phone["twilight"]
    texts += [
        twilight["subject"],
        twilight["notes"],
        *twilight["heads"],
        *twilight["dating"].values(),
    ]
    texts += tree.xpath(
        "//body//text()[not(ancestor::script or ancestor::pre)] | //@aria-label | //@title"
    )
    texts += lxml.html.parse(tmp_path / "out/index.html").xpath(
        "//body//text()[not(ancestor::script)] | //title/text() | //@placeholder"
    )
    for path in calendars:
        texts += [
            str(e.get(key))
            for e in icalendar.Calendar.from_ical(path.read_bytes()).walk()
            for key in ("summary", "description")
        ]
    texts.append(run("tonight", config, "--at", "2029-06-25 22:00").stdout)
    known = r"The American Ephemeris and Nautical Almanac|\{\w+\}"
    assert [text for text in texts if ENGLISH.search(re.sub(known, "", text))] == []


@pytest.mark.parametrize("seed", range(200, 212))
@pytest.mark.filterwarnings("ignore::almanac.AlmanacWarning")
def test_drawn_books_fit_their_paper_in_spanish(tmp_path, seed):
    typed = draw_config(seed)
    typed["site"]["language"] = "es"
    (tmp_path / "a.yaml").write_text(yaml.safe_dump(typed))
    every_page_fits(read_config(tmp_path / "a.yaml"))


def test_data_and_uids_do_not_depend_on_the_language(tmp_path):
    found = []
    for language in ("en", "es"):
        config = write_config(
            tmp_path, LIMA, book={"language": language}, windows={"w": {"depression": 9}}
        )
        *tables, data, own, rule = almanac.build(
            config, tmp_path / language, formats="csv,json,ics"
        )
        uids = [re.findall("UID:.*", path.read_text("utf-8")) for path in (own, rule)]
        found.append(
            [
                *(path.read_bytes() for path in tables),
                json.loads(data.read_bytes())["sections"],
                uids,
            ]
        )
    assert found[0] == found[1]


def test_each_station_of_a_list_has_its_language(tmp_path):
    (tmp_path / "list.csv").write_text(
        "name,lat,lon,Language\nA,48,11,\nB,-33,-70,ES\nC,49,11,en\nD,50,11,Polish"
    )
    config = tmp_path / "net.yaml"
    config.write_text(
        "stations: list.csv\nperiod: 2027-03-01\nbook: {language: es, sections: [chart]}"
    )
    errors = run("build", config, "-o", tmp_path / "out", "--format", "html", "-j", 1).stderr
    assert (
        "list.csv:5: language: is ignored, because there is no translation for 'polish'" in errors
    )
    languages = [
        lxml.html.parse(path).getroot().get("lang")
        for path in sorted((tmp_path / "out").glob("*.html"))
    ]
    assert languages == ["es", "es", "en", "es", "es"]  # The last is the index.
    index = (tmp_path / "out/index.html").read_text("utf-8")
    assert "1 March 2027" in index and "1 de marzo de 2027" in index and "70° 00′ O" in index


@pytest.mark.parametrize("key", ["site", "book"])
def test_an_unknown_language_is_refused(tmp_path, key):
    own = {"site": MUNICH, "book": {}}
    errors = run(
        "check", write_config(tmp_path, **own | {key: own[key] | {"language": "fr"}}), status=2
    ).stderr
    assert f"{key}.language: there is no translation for 'fr'; use en or es" in errors


def test_a_new_translation_begins_whole_and_a_partial_one_is_warned_of_once(tmp_path):
    run("words", tmp_path / "nb", "--language", "nb")
    config = write_config(tmp_path, MUNICH, book={"templates": "nb", "language": "nb"})
    assert run("check", config).stderr == ""
    (tmp_path / "nb/words/nights.yaml").write_text("title: Netter\n")
    (tmp_path / "nb/sections/nights.html").unlink()
    errors = run("build", config, "-o", tmp_path / "out", "--format", "html", "-j", 1).stderr
    [warning] = [line for line in errors.splitlines() if line.startswith("warning")]
    assert (
        "the translation lacks subjects.sun in words/nights.yaml and " in warning
        and "English" in warning
    )
    html = (tmp_path / "out/station-2027-09-10.html").read_text("utf-8")
    assert "Netter, September 2027" in html and "Dark time" in html and 'lang="nb"' in html
    assert f"kept {tmp_path / 'nb/words/nights.yaml'}" in run("words", tmp_path / "nb").stderr
    assert (tmp_path / "nb/words/nights.yaml").read_text() == "title: Netter\n"


def test_a_folder_in_one_language_gives_only_its_look_to_another(tmp_path):
    run("words", tmp_path / "nb", "--language", "nb")
    (tmp_path / "nb/custom.css").write_text("/* ours */")
    config = write_config(tmp_path, LIMA | {"language": "es"}, book={"templates": "nb"})
    html = almanac.build(config, tmp_path, formats="html")[0].read_text("utf-8")
    assert "/* ours */" in html and "Ocaso" in html and "Symbols" not in html


def test_words_start_from_spanish_too(tmp_path):
    run("words", tmp_path / "own", "--language", "es")
    assert "enero" in (tmp_path / "own/words/common.yaml").read_text("utf-8")
    assert (
        "is not a language code"
        in run("words", tmp_path / "x", "--language", "Norwegian", status=2).stderr
    )
