"""A build keeps its user's files, leaves no book mixed, and holds templates to plain values."""

import errno
import json
import os
import shutil
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pikepdf.pdfa
import pytest
from helpers import MUNICH, ROOT, THULE, rows, run_process, write_config
from test_build import SMALL, build, overridden, snapshot

import almanac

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
    assert "is not ours" in build(write_config(tmp_path), tmp_path, formats="csv").stderr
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
    (tmp_path / "weasyprint.py").write_text("raise OSError('dlopen(libpango): no such file')")
    config = write_config(tmp_path, MUNICH, book=SMALL)
    errors = run_process(
        "build", config, "-o", out, "-j", 1, status=1, PYTHONPATH=str(tmp_path)
    ).stderr
    assert "dlopen(libpango): no such file" in errors and "DYLD_FALLBACK_LIBRARY_PATH" in errors
    assert snapshot(out) == before
    assert f"{STEM}.pdf: of an earlier edition" in build(config, out, formats="csv").stderr


@pytest.mark.parametrize(
    "reach", ["chapters[0].pages[0].compose.args[0].calc.days.noons_utc_days", "ephemeris.sun(1, 1)", "delta_t_s"]
)  # fmt: skip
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
    [path] = almanac.build(write_config(tmp_path, book=book), tmp_path, formats="pdf")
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
        assert all([cell.value for cell in sheet[1]] == list(row) for row in table)
    sheet = book["depression"]
    assert [cell.value for cell in sheet[2]] == [
        "=Tromsø", datetime(2027, 9, 10), "morning", 0, "ok",
        datetime(2027, 9, 10, 9, 6, 46, 117000), datetime(2027, 9, 10, 5, 6, 46, 117000), 68.2046,
    ]  # fmt: skip
    assert sheet["A2"].data_type == "s"


def test_a_workbook_of_old_dates_and_of_many_rows(tmp_path, monkeypatch):
    monkeypatch.setattr("almanac.output.workbook.MOST_ROWS", 5)
    period = {"start": date(1900, 2, 28), "end": date(1900, 3, 1)}
    [path] = almanac.build(
        write_config(tmp_path, period=period, book=SMALL), tmp_path, formats="xlsx"
    )
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["depression", "depression 2"]
    dates = [row[1] for sheet in book for row in sheet.iter_rows(min_row=2, values_only=True)]
    assert dates == ["1900-02-28"] * 4 + [datetime(1900, 3, 1)] * 4
