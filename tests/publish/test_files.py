"""A build keeps its user's files, leaves no book mixed, and holds templates to plain values."""

import errno
import json
import os
import re
import shutil
import time
from datetime import date, datetime, timedelta
from pathlib import Path

import openpyxl
import pikepdf.pdfa
import pytest

import almanac
from support.builds import SMALL, build, overridden, snapshot
from support.helpers import (
    EVERY_SECTION,
    MUNICH,
    ROOT,
    THULE,
    rows,
    run,
    run_process,
    without_pango,
    write_config,
    write_full_config,
)

STEM = "station-2027-09-10"
RELEASED_INDEX = (ROOT / "tests/released/1.0.0/output/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    "text",
    [
        "<h1>Books from twilight-almanac</h1>",
        RELEASED_INDEX.replace("<h1>", "<p>Ring the office first.</p><h1>"),
        RELEASED_INDEX.replace("</tbody>", "<tr><td>Our own row</td></tr></tbody>"),
    ],
    ids=["own", "edited", "row added"],
)
def test_an_index_with_its_users_work_is_left_alone(tmp_path, text):
    (tmp_path / "index.html").write_text(text, "utf-8")
    assert (
        "was edited, or was not written by this program"
        in build(write_config(tmp_path), tmp_path, formats="csv").stderr
    )
    assert (tmp_path / "index.html").read_text("utf-8") == text


def test_a_foreign_file_with_a_books_name_stops_that_book_only(tmp_path):
    write_config(tmp_path, book=SMALL), write_config(tmp_path, book=SMALL, name="other")
    (tmp_path / f"{STEM}.csv").write_text("our measurements")
    assert (
        f"{STEM}.csv: is not a file that a build wrote"
        in build(tmp_path, tmp_path, status=2).stderr
    )
    assert (tmp_path / f"{STEM}.csv").read_text() == "our measurements"
    assert [path.name for path in tmp_path.glob("*-10.html")] == ["other-2027-09-10.html"]
    build(tmp_path, tmp_path, "--force")
    assert (tmp_path / f"{STEM}.csv.1.bak").read_text() == "our measurements"


def test_a_changed_book_is_kept_and_an_unchanged_one_needs_no_manifest(tmp_path):
    config, out, formats = (
        write_config(tmp_path, book=SMALL),
        tmp_path / "out",
        "pdf,html,csv,json,ics,xlsx",
    )
    build(config, out, formats=formats)
    before = snapshot(out)
    (out / "manifest.json").unlink()
    assert "warning" not in build(config, out, formats=formats).stderr
    assert snapshot(out) == before
    (out / f"{STEM}.csv").write_text("with my notes")
    assert "is kept as" in build(config, out, formats=formats).stderr
    assert snapshot(out) == before | {f"{STEM}.csv.1.bak": b"with my notes"}


@pytest.mark.parametrize("locked", ["pdf", "html", "csv"])
def test_a_file_that_cannot_be_replaced_leaves_the_book_all_old(tmp_path, monkeypatch, locked):
    out = tmp_path / "out"
    build(write_config(tmp_path, book=SMALL), out, formats="pdf,html,csv")
    before, replace = snapshot(out), os.replace

    def refuse(source, target):
        if Path(target).name == f"{STEM}.{locked}":
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", refuse)
    result = build(
        write_config(tmp_path, MUNICH, book=SMALL), out, formats="json,csv,html,pdf", status=1
    )
    assert f"{STEM}.{locked}: cannot be replaced (Access is denied)" in result.stderr
    assert snapshot(out) == before


def test_without_pango_a_book_that_has_a_pdf_stays_whole(tmp_path):
    out = tmp_path / "out"
    build(write_config(tmp_path, book=SMALL), out, formats="pdf,csv")
    before = snapshot(out)
    config = write_config(tmp_path, MUNICH, book=SMALL)
    result = run_process("build", config, "-o", out, "-j", 1, status=1, **without_pango(tmp_path))
    assert "libpango-1.0" in result.stderr and "DYLD_FALLBACK_LIBRARY_PATH" in result.stderr
    assert snapshot(out) == before
    assert f"{STEM}.pdf: left from an earlier edition" in build(config, out, formats="csv").stderr


@pytest.mark.parametrize(
    "reach",
    [
        "chapters[0].pages[0].compose.args[0].calc.days.noons_utc_days",
        "ephemeris.sun(1, 1)",
        "delta_t_s",
    ],
)
def test_a_template_reaches_no_array(tmp_path, reach):
    config = overridden(tmp_path, "title.html", f"{{{{ {reach}.tofile('{tmp_path}/written') }}}}")
    assert "title.html:1: book.templates" in build(config, tmp_path / "out", status=2).stderr
    assert not (tmp_path / "written").exists()


def test_css_that_looks_like_a_jinja_comment(tmp_path):
    css = "@media print{#contents{color:black}}{# gone #}@media screen{#sun{top:0}}{#gone#}"
    [html] = almanac.build(overridden(tmp_path, "custom.css", css), tmp_path, formats="html")
    assert "@media print{#contents{color:black}}@media screen{#sun{top:0}}<" in html.read_text(
        "utf-8"
    )


@pytest.mark.parametrize("text", ["{# never closed", "{% include 'custom.css' %}", "{{ 1 / 0 }}"])
def test_a_templates_error_stops_only_its_own_station(tmp_path, text):
    overridden(tmp_path, "custom.css", text), write_config(tmp_path, name="other")
    assert "book.templates" in build(tmp_path, tmp_path / "out", status=2).stderr
    assert {path.stem for path in (tmp_path / "out").glob("*-10.*")} == {"other-2027-09-10"}


def test_only_templates_in_use_count_in_the_edition(tmp_path):
    here = tmp_path / "here"
    (here / "sections").mkdir(parents=True)
    (here / "title.html").write_text('{% include "part-" ~ site.id ~ ".html" %}')
    (here / "part-station.html").write_text("one")
    write_config(here, book=SMALL | {"templates": "."})

    def mark(folder):
        build(folder / "station.yaml", folder, formats="json,html")
        return json.loads((folder / f"{STEM}.json").read_text("utf-8"))["edition"]

    first = mark(here)
    (here / "Thumbs.db").write_bytes(b"\0")
    (here / "sections/finder.html").write_text("not of this book")
    assert mark(here) == mark(shutil.copytree(here, tmp_path / "clone")) == first
    (here / "part-station.html").write_text("two")
    assert mark(here) != first


def test_pdf_a_is_valid_or_refused(tmp_path):
    book = {"sections": ["chart", "depression", "sun", "explanation"], "pdfa": True}
    for path in almanac.build(
        write_config(tmp_path, book=book), tmp_path, formats="pdf,booklet,poster"
    ):
        assert list(pikepdf.pdfa.validate_written(path, "3b").findings) == []
    config = write_config(tmp_path, THULE | {"name": "Hut \U0010fffd"}, book=book)
    errors = build(config, tmp_path / "out", formats="pdf", status=2).stderr
    assert "book.pdfa: PDF/A needs a font" in errors and snapshot(tmp_path / "out") == {}


def test_the_workbook(tmp_path):
    config = write_config(tmp_path, THULE | {"name": "=Tromsø", "tz": "-4"})
    [path] = almanac.build(config, tmp_path, formats="xlsx")
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["chart", "phenomena", "nights", "depression", "eclipses", "sun"]
    for sheet in book:
        table = rows("table", config, "--section", sheet.title)
        assert sheet.freeze_panes == "A2" and sheet.max_row == len(table) + 1
        heads = [cell.value for cell in sheet[1]]
        assert all([head for head in heads if head in row] == list(row) for row in table)
    sheet = book["depression"]
    assert [cell.value for cell in sheet[2]] == [
        "=Tromsø",
        datetime(2027, 9, 10),
        "morning",
        0,
        "ok",
        datetime(2027, 9, 10, 9, 6, 46, 117000),
        datetime(2027, 9, 10, 5, 6, 46, 117000),
        68.2046,
    ]
    assert sheet["A2"].data_type == "s"


def test_a_workbook_of_old_dates_and_of_many_rows(tmp_path, monkeypatch):
    monkeypatch.setattr("almanac.output.data.workbook.MOST_ROWS", 5)
    period = {"start": date(1900, 2, 28), "end": date(1900, 3, 1)}
    [path] = almanac.build(
        write_config(tmp_path, period=period, book=SMALL), tmp_path, formats="xlsx"
    )
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["depression", "depression 2"]
    dates = [row[1] for sheet in book for row in sheet.iter_rows(min_row=2, values_only=True)]
    assert dates == ["1900-02-28"] * 4 + [datetime(1900, 3, 1)] * 4


def test_every_instant_of_a_workbook_says_utc_and_has_a_twin_on_the_books_clock(tmp_path):
    config = write_full_config(tmp_path, MUNICH, "2027-08-02", book={"sections": EVERY_SECTION})
    [path] = almanac.build(config, tmp_path, formats="xlsx")
    count = 0
    for sheet in openpyxl.load_workbook(path):
        heads, *lines = sheet.rows
        for line, row in zip(lines, rows("table", config, "--section", sheet.title), strict=True):
            cells = {head.value: cell for head, cell in zip(heads, line, strict=True)}
            for key in (key for key, text in row.items() if re.fullmatch(r"\S+T\S+Z", text)):
                utc, local = cells[key], cells["local" if key == "utc" else f"{key}_local"]
                assert utc.number_format.endswith('"UTC"') and "UTC" not in local.number_format
                assert utc.value.isoformat(timespec="milliseconds") + "Z" == row[key]
                assert local.value - utc.value == timedelta(hours=2)
                count += 1
    assert count > 100


def test_a_locked_file_leaves_nothing_behind(tmp_path, monkeypatch):
    """On Windows a file that is open can be neither replaced nor removed, under any of its names."""
    build(write_config(tmp_path, book=SMALL), out := tmp_path / "out", formats="csv")
    locked = (out / f"{STEM}.csv").stat()

    def refusing(function):
        def refuse(*paths):
            if os.path.exists(paths[-1]) and os.path.samestat(os.stat(paths[-1]), locked):
                raise PermissionError(errno.EACCES, "Access is denied")
            function(*paths)

        return refuse

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", refusing(os.replace))
        patch.setattr(os, "unlink", refusing(os.unlink))
        build(write_config(tmp_path, MUNICH, book=SMALL), out, formats="csv", status=1)
    assert not list(out.glob(".almanac-*"))


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_ends_quietly(tmp_path, monkeypatch, number):
    def closed(lines):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr("almanac.cli.books.print_lines", closed)
    assert run("table", write_config(tmp_path), status=1).stderr == ""


def test_the_index_links_only_each_books_current_edition(tmp_path):
    def links():
        return set(re.findall(r'href="./([^"]+)"', (out / "index.html").read_text("utf-8")))

    rules, out = {"a": {"depression": 6}, "b": {"depression": 8}}, tmp_path / "out"
    build(write_config(tmp_path, windows=rules), out, formats="ics")
    assert f"{STEM}-b.ics" in links()
    build(write_config(tmp_path, windows={"a": rules["a"]}), out, formats="ics")
    build(write_config(tmp_path, name="other"), out, formats="ics")
    assert links() == {f"{STEM}.ics", f"{STEM}-a.ics", "other-2027-09-10.ics"}
    assert (out / f"{STEM}-b.ics").exists()
    build(write_config(tmp_path, windows=rules), out, formats="ics")
    assert f"{STEM}-b.ics" in links()


def test_an_edited_index_of_today_is_left_alone(tmp_path):
    build(write_config(tmp_path), out := tmp_path / "out", formats="csv")
    edited = (out / "index.html").read_text("utf-8").replace("Twilight books", "Ours")
    (out / "index.html").write_text(edited, "utf-8")
    assert (
        "was edited, or was not written by this program"
        in build(write_config(tmp_path, MUNICH), out, formats="csv").stderr
    )


def test_a_date_that_the_date_line_repeats_has_two_uids(tmp_path):
    """Samoa kept 4 July 1892 twice."""
    site = {"name": "Apia", "latitude": -13.8, "longitude": -171.78, "timezone": "Pacific/Apia"}
    config = write_config(tmp_path, site, {"start": "1892-07-03", "end": "1892-07-05"})
    [path] = almanac.build(config, tmp_path, formats="ics")
    keys = re.findall(r"UID:station-1892-07-(.*)@", path.read_text("utf-8"))
    assert keys == ["03", "04", "04-again", "05"]


def test_only_what_a_killed_build_left_long_ago_is_swept(tmp_path, monkeypatch):
    out = tmp_path / "out"
    out.mkdir()
    left, foreign = out / f".almanac-{'0' * 32}.tmp", out / ".almanac-notes"
    for path in (left, foreign):
        path.write_text("x")
        os.utime(path, (0, 0))  # As a copy has it that another build is keeping just now.
    config = write_config(tmp_path)
    almanac.build(config, out, formats="csv")
    assert left.exists()
    later_s = time.time() + 7200
    monkeypatch.setattr(time, "time", lambda: later_s)
    almanac.build(config, out, formats="csv")
    assert not left.exists() and foreign.exists()


def test_two_stations_whose_events_share_uids_are_warned_of(tmp_path):
    for id_, rule in (("hut", "north-imager"), ("hut-north", "imager")):
        write_config(tmp_path, name=id_, windows={rule: {"depression": 3}})
    result = run("build", tmp_path, "-o", tmp_path / "out", "--format", "ics", "-j", 1)
    assert result.stderr.count("the same UIDs") == 1


def test_another_station_with_the_same_id_is_warned_of(tmp_path):
    def build(site):
        config = write_config(tmp_path, site)
        return run("build", config, "-o", tmp_path / "out", "--format", "csv").stderr

    assert "warning" not in build(THULE) + build(THULE | {"latitude": 76.5})
    assert "replaces the book of Thule (76° 30′ N" in build(THULE | {"name": "B", "latitude": 76.6})


def test_a_name_that_xml_cannot_hold_does_not_stop_the_workbook(tmp_path):
    config = write_config(tmp_path, targets={"a\ufffe": {"planet": "mars"}})
    [path] = almanac.build(config, tmp_path, formats="xlsx")
    assert openpyxl.load_workbook(path)["targets"]["C2"].value == "a\ufffd"
