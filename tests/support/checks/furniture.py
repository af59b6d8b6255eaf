"""What the tables of all sections have besides their figures: units, and notes among the lines."""

import re
from datetime import timedelta

# By the last head. Any other column with a unit holds times or lengths of time.
UNITS = {
    "°": r"Depression|Altitude|Azimuth|Elevation|Azim\.|Elev\.|Alt\.|Moon’s alt\.|Highest|Lowest"
    r"|Magnetic latitude|Decl\.|Dip|Lat\.|Long\.|\d+",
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
        assert unit in (own or ["", "h m", "h m s"]), (heads, unit)
        for line in table.lines:
            # One figure has as many parts as its unit, where that is sexagesimal.
            if unit and re.fullmatch(r"[+−]?\d+( \d\d){0,2}(\.\d+)?", line[heads]):
                assert len(line[heads].split()) == len(unit.split()), (heads, unit, line[heads])


def _notes(judge, reader, table):
    """One about an instant follows the line of its night, or stands before that of its date."""
    for above, text in table.notes:
        dated = re.search(r"(?:^On|greatest on) (\d+ \w+)(?:,| at) (\d+ \d\d)", text)
        if not dated or not above:
            continue
        day, before = reader.dated(dated[1]), table.lines[above - 1]
        if ("Night",) in before:
            at = reader.instant(day, dated[2], of_the_night=False).days
            assert 0 < at - judge.noon(reader.day(before["Night",])) < 1, text
        elif ("Date",) in before:
            assert reader.day(before["Date",]) == day - timedelta(1), text


def furniture(judge, sheets):
    for sheet in sheets:
        for table in sheet.tables:
            _notes(judge, judge.reader(sheet), table)
            _units(table)
