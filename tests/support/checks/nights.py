"""The sections nights and phenomena."""

import re
from datetime import date, datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

import numpy as np
from skyfield import almanac as skyfield
from skyfield.framelib import ecliptic_frame

from support import oracle
from support.checks.crossing_tables import course
from support.checks.judge import lines_of
from support.pages import is_inside, shapes_in
from support.reader import days_of, number

LIMITS = {"Civil": -6, "Nautical": -12, "Astron.": -18}


def lit_percent(days):
    return 100 * skyfield.fraction_illuminated(oracle.kernel(), "moon", oracle.time(days))


def elongation_deg(days):
    return skyfield.moon_phase(oracle.kernel(), oracle.time(days)).degrees


def past(function, angle_deg, days):
    return np.sin(np.radians(function(days) - angle_deg))


def longitude_deg(days):
    sun = oracle.kernel()["earth"].at(oracle.time(days)).observe(oracle.kernel()["sun"])
    return sun.apparent(()).frame_latlon(ecliptic_frame)[1].degrees


def receding(days):
    sun = (oracle.kernel()["sun"] - oracle.kernel()["earth"]).at(oracle.time(days))
    return (sun.position.km * sun.velocity.km_per_s).sum(axis=0)


def _moon_line(judge, reader, day, line, functions):
    noon, dark = judge.noon(day), functions["dark"]
    for head in ("Rise", "Set"):
        for instant in filter(None, reader.instants(day, line["Moon", head])):
            assert -0.001 < instant.days - noon < 1.001
            judge.crosses(judge.moon_limb, instant, 0, head == "Rise")
        if line["Moon", head] in ("□", "■"):
            judge.is_above(judge.moon_limb, noon + 0.5, 0, line["Moon", head] == "□")
    judge.equals(lit_percent, noon + 0.5, line["Moon", "Lit"], leeway=0.02)
    age_days, half = number(line["Moon", "Age"])
    judge.crosses(functions["new"], (noon + 0.5 - age_days, half), 0, True)
    # The Julian date is rounded to 86 s, and clocks show 0h at a whole minute of UT.
    midnight = round((number(line["At 0ʰ in the night", "Julian date"])[0] - 2451545) * 96) / 96
    assert abs(midnight - reader.instant(day, "0 00").days) < 1e-6
    assert noon <= midnight < noon + 1
    judge.equals(
        functions["sidereal"],
        midnight,
        line["At 0ʰ in the night", "Sidereal"],
        modulus=24,
        leeway=1e-6,
    )
    if text := line.get(("At 0ʰ in the night", "Moon’s alt.")):
        judge.equals(functions["moon"], midnight, text)
    begins, ends = (
        reader.instants(day, line.get(("Moonless dark", h), "")) for h in ("Begins", "Ends")
    )
    hours = 0
    for begin, end in zip(begins, ends, strict=True):
        first, last = (begin.days if begin else noon), (end.days if end else noon + 1)
        hours += 24 * (last - first)
        if last - first > 2 / 1440:
            for instant, is_begin, cut in ((begin, True, first), (end, False, last)):
                judge.crosses(dark, instant, 0, is_begin) if instant else judge.is_above(
                    dark, cut, 0
                )
    printed = number(line.get(("Moonless dark", "Hours"), "0 00"))[0]
    assert abs(printed - hours) < (1e-6 if all(begins + ends) else 1 / 60)
    return printed


def _phase_pictures(judge, sheets):
    """From the north a waxing Moon is lit on the right, and from the south on the left."""
    drawn = [
        (judge.noon(judge.reader(sheet).day(line["Night",])) + 0.5, svg)
        for sheet in sheets
        for table in sheet.tables
        for line, _, svg in table.pictures
    ]
    assert len(drawn) == len(judge.dates())
    middles, xs = np.array([at for at, _ in drawn]), np.linspace(0.005, 0.995, 100)
    for (_, svg), lit, angle_deg in zip(
        drawn, lit_percent(middles), elongation_deg(middles), strict=True
    ):
        dark = shapes_in(svg, "below_astronomical")
        is_lit = np.array([not is_inside(dark, x, 0.499) for x in xs])
        assert abs(is_lit.sum() - lit) < 1.5
        assert svg.get("aria-label") == ("waxing" if angle_deg < 180 else "waning")
        if 3 < lit < 97:
            assert is_lit[-1] == ((angle_deg < 180) == (judge.site.latitude_deg >= 0))


def nights(judge, sheets):
    _phase_pictures(judge, sheets)
    site = judge.site
    functions = {
        "dark": lambda days: np.minimum(-18 - judge.sun(days), -judge.moon_limb(days)),
        "new": partial(past, elongation_deg, 0),
        "sidereal": lambda days: (oracle.time(days).gast + site.longitude_deg / 15) % 24,
        "moon": lambda days: oracle.look(site, days, "moon")[0],
    }
    limits = LIMITS | dict.fromkeys(("Sunset", "Sunrise"), -50 / 60 - judge.dip_deg)
    night_hours, dark_hours = {}, {}
    for reader, day, line in lines_of(judge, sheets):
        if ("Moon", "Rise") in line:
            dark_hours[day] = _moon_line(judge, reader, day, line, functions)
            continue
        night_hours[day] = number(line["Night hours",])[0]
        for heads, text in line.items():
            if heads[0] in ("Evening", "Morning"):
                assert heads[1] != {"Evening": "Sunrise", "Morning": "Sunset"}[heads[0]]
                judge.passage(
                    reader, day, text, limits[heads[1]], heads[0] == "Morning", by_night=True
                )
        course(judge, reader, day, {heads[-1]: text for heads, text in line.items()})
        caption = reader.sheet.tables[0].caption
        for angle in re.findall(r"never more than (\d+)°", caption) + ["0.9"] * (
            "not set" in caption
        ):
            judge.is_above(judge.sun, judge.noon(day) + 0.5, -float(angle))
        for angle in re.findall(r"stays more than (\d+)°", caption) + ["0.8"] * (
            "not rise" in caption
        ):
            judge.is_above(judge.sun, judge.noon(day), -float(angle), False)
    dates = judge.dates()
    assert list(night_hours) == list(dark_hours) == dates
    # Every ten minutes, so each edge is known to five.
    grid = judge.grid(judge.noon(dates[0]), judge.noon(dates[-1]) + 1, 600)
    for printed, holds in (
        (night_hours, judge.sun(grid) < -18),
        (dark_hours, functions["dark"](grid) > 0),
    ):
        assert np.abs(holds.reshape(-1, 144).sum(axis=1) / 6 - list(printed.values())).max() < 0.2
    for sheet in sheets:
        for table in (table for table in sheet.tables if table.foot):
            head, printed = (
                ("Night hours", night_hours)
                if "Night hours" in table.foot[0]
                else ("Moonless dark", dark_hours)
            )
            days = [judge.reader(sheet).day(line["Night",]) for line in table.lines]
            assert (
                abs(number(table.foot[0][head])[0] - sum(map(printed.get, days)))
                < len(days) / 120 + 1 / 60
            )


SEASONS = ("March equinox", "June solstice", "September equinox", "December solstice")
PHASES = ("New Moon", "First quarter", "Full Moon", "Last quarter")
SPELLS = {
    "Midnight Sun: no sunset": (None, True),
    "Civil twilight or lighter all night": (-6, True),
    "Nautical twilight or lighter all night": (-12, True),
    "Astronomical twilight or lighter all night": (-18, True),
    "Polar night: no sunrise": (None, False),
    "Sun more than 6° down all day": (-6, False),
    "Sun more than 12° down all day": (-12, False),
    "Sun more than 18° down all day": (-18, False),
}


def _spell(judge, reader, line):
    level, of_nights = SPELLS[line["Spell",]]
    level = level or -50 / 60 - judge.dip_deg
    first, last = reader.dated(line["First",]), reader.dated(line["Last",])
    assert line["Length",].split()[0] == str((last - first).days + 1)
    zone = ZoneInfo("UTC" if judge.config.clock == "utc" else judge.site.timezone)
    for day, holds in (
        (first, True),
        (last, True),
        (first - timedelta(1), "(" in line["First",]),
        (last + timedelta(1), "(" in line["Last",]),
    ):
        midnight = datetime(day.year, day.month, day.day)
        start = judge.noon(day) if of_nights else days_of(midnight - zone.utcoffset(midnight))
        above = judge.sun(np.linspace(start, start + 1, 289)) > level
        assert (above == of_nights).all() == holds, line
        judge.count += 1


def _event(judge, reader, line):
    name, *times = line.values()
    instant = reader.dated_instant(times[0])
    assert reader.dated_instant(line["Universal Time",], is_universal=True) == instant
    if name in SEASONS:
        judge.crosses(partial(past, longitude_deg, 90 * SEASONS.index(name)), instant, 0, True)
    elif name.endswith("helion"):
        judge.crosses(
            receding, (instant.days, instant.half_step + 5 / 86400), 0, name == "Perihelion"
        )
    else:
        event = re.fullmatch(r"(?:Earliest|Latest) (sunrise|sunset)", name)[1]
        level, rising = -50 / 60 - judge.dip_deg, event == "sunrise"
        judge.crosses(judge.sun, instant, level, rising)


def phenomena(judge, sheets):
    functions = {name: partial(past, elongation_deg, 90 * n) for n, name in enumerate(PHASES)}
    phases = 0
    for sheet in sheets:
        reader = judge.reader(sheet)
        reader.first = date(judge.config.period.start.year, judge.config.period.start.month, 1)
        for table in sheet.tables:
            for line in table.lines:
                if ("Spell",) in line:
                    _spell(judge, reader, line)
                elif table.caption.startswith("The seasons"):
                    _event(judge, reader, line)
                elif table.caption == "Phases of the Moon":
                    for (head,), text in ((heads, text) for heads, text in line.items() if text):
                        # Two instants in one cell, where a lunation's line began blank.
                        for each in re.findall(r"\d+ [A-Z]\w+ \d+ \d\d\*?", text):
                            judge.crosses(functions[head], reader.dated_instant(each), 0, True)
                            phases += 1
    assert abs(phases - len(judge.dates()) / 7.38) < 1.2
