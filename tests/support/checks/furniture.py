"""What the tables of all sections have besides their figures: units, and notes among the lines."""

import re
from datetime import datetime, timedelta

from support.checks.rules import position
from support.reader import days_of, offset_days, shifts_of

# By the last head. Any other column with a unit holds times or lengths of time.
UNITS = {
    "°": r"Depression|Zenith angle|Altitude|Azimuth|Elevation|Azim\.|Elev\.|Alt\.|Moon’s alt\.|Highest|Lowest"
    r"|Magnetic latitude|Decl\.|Dip|Lat\.|Long\.|\d+|Moon’s dec\.|Above|From the Moon",
    "° ′ ″": "Mean equinox of date|Obliquity of the ecliptic|Declination"
    "|Zenith angle|Altitude|Azimuth|Hour angle",
    "° ′": "Declination",
    "° ′ ″ ″": "Apparent declination",
    "h m s s": "Apparent right ascension",
    "′ ″": r"Semidiam\.",
    "″": r"To app\.|Lat\.|In long\.|In obl\.|Hor\. par\.",
    "m s": "Equation of time",
    "km": "Range|Shadow height",
    "au": "True distance|Distance",
    "%": "Lit|Obscured",
    "d": "Age",
}


def _units(table):
    for heads, unit in table.units.items():
        own = [name for name, pattern in UNITS.items() if re.fullmatch(pattern, heads[-1])]
        own += ["°"] if heads[0] == "Azimuth" else []
        own += ["", "h", "h m"] if heads[-1] == "Hours" else []
        own += ["h"] if table.caption == "Observable hours in each month" and unit else []
        assert unit in (own or ["", "h m", "h m s"]), (heads, unit)
        for line in table.lines:
            # One figure has as many parts as its unit, where that is sexagesimal.
            if unit and re.fullmatch(r"[+−]?\d+( \d\d){0,2}(\.\d+)?", line[heads]):
                assert len(line[heads].split()) == len(unit.split()), (heads, unit, line[heads])


def _notes(judge, reader, table):
    """One about an instant follows the line of its night, or stands before that of its date."""
    for above, text in table.notes:
        dated = re.search(r"(?:^On|greatest on) (\d+ \w+)(?:,| at) (\d+ \d\d)", text)
        follows_a_fold = any(n == above and " to " in other for n, other in table.notes)
        if not dated or not above or follows_a_fold:
            continue
        day, before = reader.dated(dated[1]), table.lines[above - 1]
        reading = days_of(datetime.strptime(f"{day} {dated[2]}", "%Y-%m-%d %H %M"))
        if ("Night",) in before:
            at = judge.clock.instant(reading - 1e-6)
            assert -1e-3 < at - judge.noon(reader.day(before["Night",])) < 1.001, text
        elif ("Date",) in before:
            assert reader.day(before["Date",]) == day - timedelta(1), text


def key(sheet):
    """The key begins with a line for each of the page's symbols, and has no other symbol."""
    cells = " ".join(
        text for t in sheet.tables for line in t.lines + t.foot for text in line.values()
    )
    on_the_page = set(re.findall(r"†+|‡+|[□■*]|(?<!\S)>|cont\.", cells))
    lines = [line.partition("\u2003") for line in sheet.key_lines]
    assert all(gap for _, gap, _ in lines[:-1]), "the notes come last"
    explained = [each for symbols, gap, _ in lines if gap for each in symbols.split()]
    assert sorted(each for each in explained if each != "●") == sorted(on_the_page), sheet.key
    assert set(shifts_of(sheet.key)) == {each for each in on_the_page if each[0] in "†‡"}
    heads = {head for table in sheet.tables for heads in table.columns for head in heads}
    assert not any(mark in head for head in heads for mark in "†‡")
    for head in ("Highest", "Civil", "Nautical", "Astron."):
        is_explained = f"{head}: the Sun" in sheet.key or f"“{head}”" in sheet.key
        assert is_explained == (head in heads or (head == "Highest" and head in cells)), (
            sheet.title,
            head,
        )


def furniture(judge, sheets):
    for sheet in sheets:
        for table in sheet.tables:
            _notes(judge, judge.reader(sheet), table)
            _units(table)
        key(sheet)


def clocks(judge, sheets, tells_of_changes):
    """Once all times have been read: a sheet names their clocks, and tells the changes truly."""
    clock = judge.clock
    for sheet in sheets:
        reader = judge.reader(sheet)
        if clock.is_solar:
            name = {"mean-solar": "LOCALMEANTIME", "apparent-solar": "LOCALAPPARENTTIME"}[
                clock.kind
            ]
            assert name in sheet.subtitle or not reader.used_offsets
            continue
        assert reader.used_offsets <= {round(1440 * offset) for offset in reader.offsets}, (
            sheet.subtitle
        )
        assert len(reader.used_offsets) < 2 or reader.changes or not tells_of_changes, sheet.key
        for old, new, offset in reader.changes:
            at = clock.instant(days_of(old) - 1e-6) + 2e-6
            assert clock.offset(at) == offset_days(offset) != clock.offset(at - 2e-6)
            assert f"{clock.reading(at):%H %M}" == new.zfill(5)


def title_page(judge, text):
    site, book = judge.site, judge.typed["book"]
    said = [
        book.get("title", "Twilight Almanac"),
        site.name,
        position(*site.position),
        book.get("publisher", ""),
    ]
    said += [f"{site.elevation_m:.0f} m".replace("-", "−")] if site.elevation_m else []
    said += [judge.typed["site"].get("place") or ""]
    said += [str(judge.dates[0].year), str(judge.dates[-1].year)]
    assert all(each in text for each in said), text
    for offset in re.findall(r"\(UTC([+−][\d:]+)\)", text):
        assert {judge.clock.offset(judge.noon(day)) for day in judge.dates} == {offset_days(offset)}
