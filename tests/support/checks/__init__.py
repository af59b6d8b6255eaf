"""The read-back: a whole book, in every format, judged by what its config asked for."""

import random
import re
import warnings
from datetime import date
from unittest import mock

import lxml.html
import yaml

import almanac
from almanac.output.pdf import poster as poster_module
from support import oracle
from support.checks import (
    calendars,
    chart,
    crossings,
    divided,
    eclipses,
    files,
    furniture,
    magnetic,
    nights,
    phenomena,
    places,
    plots,
    poster,
    room,
    skyline,
    targets,
    tonight,
    windows,
)
from support.checks.judge import Judge
from support.pages import check_drawing, html_sheets, read_book, tidy

CHECKS = {
    "chart": chart.chart,
    "phenomena": phenomena.phenomena,
    "windows": windows.windows,
    "targets": targets.targets,
    "nights": nights.nights,
    "depression": crossings.depression,
    "skyline": skyline.skyline,
    "magnetic": magnetic.magnetic,
    "eclipses": eclipses.eclipses,
    "sun": places.sun,
    "heights": crossings.heights,
    "finder": plots.finder,
    "soundings": places.soundings,
    "positions": places.positions,
    "sunpath": plots.sunpath,
    "night-length": crossings.night_length,
}
# What a config that is drawn at random is rightly told.
EXPECTED_WARNINGS = (
    ".*(has no effect|hours from|below the horizon of|is at sea|far inland|does not print your)"
)


class _Stop(Exception):
    """The poster's page has been handed over, and need not be typeset."""


def _poster_html(path, folder):
    with mock.patch.object(poster_module, "typeset", side_effect=_Stop) as typeset:
        try:
            almanac.build(path, folder, formats="poster")
        except _Stop:
            return typeset.call_args.args[0]
    raise AssertionError("no poster was typeset")


def _sections(judge, book):
    for name in (name for name in judge.sections if name != "explanation"):
        sheets = book.get(name, [])
        furniture.furniture(judge, sheets)
        for svg in (svg for sheet in sheets for svg in sheet.drawings):
            check_drawing(svg)
        CHECKS[name](judge, sheets)
        furniture.clocks(judge, sheets, name != "phenomena")
        yield name, judge.verdict()


def _other_formats(judge, paths, folder):
    named = {path.name.removeprefix(judge.config.stem): path for path in paths}
    html, rules = named[".html"].read_text("utf-8"), judge.typed.get("windows", {})
    furniture.title_page(
        judge, tidy(lxml.html.fromstring(html).xpath("//header")[0].text_content())
    )
    files.local_times(judge)
    if ".csv" in named:
        files.csv_file(judge, named[".csv"], "depression")
        files.workbook(judge, named[".xlsx"])
        for section in judge.typed.keys() & {"windows", "targets"}:
            files.csv_file(judge, named[f"-{section}.csv"], section)
    if judge.config.ephemeris != "de440":
        return
    own, *of_rules = (path for path in paths if path.suffix == ".ics")
    calendars.own_calendar(judge, own)
    for path, (name, rule) in zip(of_rules, rules.items(), strict=True):
        calendars.rule_calendar(judge, path, name, rule)
    tonight.phone(judge, html)
    tonight.terminal(judge, random.Random(judge.config.stem))
    if "chart" in judge.sections:
        check = (
            poster.poster_of_1_1
            if (judge.path.parent / "own/poster.html").exists()
            else poster.poster
        )
        check(judge, _poster_html(judge.path, folder))


def read_back(folder, typed, *, with_pdf=False):
    """Builds a config's book and judges it. Returns how many figures were compared in each part."""
    path = folder / "station.yaml"
    path.write_text(yaml.safe_dump(typed, allow_unicode=True, sort_keys=False), "utf-8")
    first, last = (date.fromisoformat(typed["period"][key]) for key in ("start", "end"))
    is_short = (last - first).days < 60
    formats = ["json", "html", "ics", *["pdf"] * with_pdf, *["csv", "xlsx"] * is_short]
    scales = oracle.time_scales(typed.get("delta_t"), typed.get("dut1", 0))
    with warnings.catch_warnings(record=True) as caught, scales:
        warnings.filterwarnings("ignore", EXPECTED_WARNINGS)
        warnings.filterwarnings("always", ".*never opens")
        paths = almanac.build(path, folder / "out", formats=formats)
        by_suffix = {each.suffix: each for each in paths}
        judge = Judge(path, typed, by_suffix[".json"])
        shut = {
            name
            for each in caught
            for name in re.findall(r"windows\.(.*): never opens", str(each.message))
        }
        assert shut == {
            name for name in typed.get("windows", {}) if not windows.rows_of(judge, name)
        }
        book = (
            read_book(by_suffix[".pdf"], by_suffix[".html"], typed["book"])
            if with_pdf
            else html_sheets(by_suffix[".html"])
        )
        if typed["book"].keys() & {"type_size", "binding_margin"}:
            book = divided.judge_against_the_whole(judge, book, folder / "whole")
        counts = dict(_sections(judge, book))
        room.every_page_fits(judge.config)
        _other_formats(judge, paths, folder / "out")
        return counts | {"other formats": judge.verdict()}
