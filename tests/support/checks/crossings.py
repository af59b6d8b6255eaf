"""The sections that tabulate the Sun's crossings: depression, heights and night-length.

Their rows are held against Skyfield, and their pages against their rows.
"""

import re
from datetime import date, timedelta
from functools import partial

import numpy as np

import almanac
from support import oracle
from support.checks.judge import instant_of, lines_of, same_number
from support.reader import number, offset_days

SYMBOLS = {"□": "above", "■": "below"}
RISING = {
    "Morning": True,
    "Going up": True,
    "Going down": False,
    "Sunrise": True,
    "Rise": True,
    "Evening": False,
    "Sunset": False,
    "Set": False,
}
ANGLE = r"([−\d.]+)(?:°| km)"
# What a sentence may say of the limits from some one on.
CLAIMS = {
    "above": rf"(?:above \w+ |higher in the sky than \w+ |less than |between \S+ and |sunlit from ){ANGLE}|{ANGLE} or more, there is no night",
    "below": rf"(?:below \w+ |lower in the sky than \w+ |greater than |between |in shadow up to ){ANGLE}|{ANGLE} or less, the night",
}


def _extreme(judge, shift, pick, noons):
    meridians = noons + shift - judge.hour_angle(noons) / 360
    meridians -= ((judge.hour_angle(meridians) - 360 * shift + 180) % 360 - 180) / 360
    near = meridians[:, None] + np.linspace(-0.002, 0.002, 21)
    # Near a pole it may fall hours from the meridian.
    day = np.linspace(-0.5, 0.5, 289 if abs(judge.site.latitude_deg) > 80 else 3)
    grid = np.hstack([near, noons[:, None] + shift + day])
    return pick(judge.sun(grid.ravel()).reshape(grid.shape), axis=1)


def _declination_at_transit(judge, noons):
    return oracle.declination(noons - judge.hour_angle(noons) / 360)


def course(judge, reader, day, cells):
    """The Sun's transit, declination and extreme altitudes, by their heads."""
    if not hasattr(judge, "course"):
        judge.course = {
            "Highest": partial(_extreme, judge, 0, np.max),
            "Lowest": partial(_extreme, judge, 0.5, np.min),
            "Declination": partial(_declination_at_transit, judge),
        }
    for head, text in cells.items():
        if head == "Transit":
            transit = reader.instant(day, text)
            assert abs(transit.days - judge.noon(day)) < 0.014
            judge.crosses(judge.hour_angle, transit, 0, rising=True)
        elif head in judge.course:
            # Where the Sun only rises or sinks, a day's ends may be taken six hours either way.
            leeway = {"Declination": 0.05 / 3600}.get(
                head, 0.11 if abs(judge.site.latitude_deg) > 89.5 else 0.001
            )
            judge.equals(
                judge.course[head], judge.noon(day), text, leeway=leeway + judge.leeway_deg
            )


class Crossings:
    """A section's entries, by date, limit and direction. `height` orders the limits as altitudes."""

    def __init__(self, judge, entries, limit_of, height, by_night):
        self.judge, self.limit_of, self.height = judge, limit_of, height
        shifted = {
            (d - timedelta(by_night and up), limit, up): v for (d, limit, up), v in entries.items()
        }
        self.entries = {key: value for key, value in shifted.items() if key[0] in judge.dates}
        self.limits, self.seen = {limit for _, limit, _ in self.entries}, set()

    def nearest(self, label):
        value = number(label)[0]
        limit = min(self.limits, key=lambda limit: abs(limit - value))
        assert abs(limit - value) < 1e-4, label
        return limit

    def is_rising(self, head):
        """Near a pole, no head says morning or evening."""
        is_polar = abs(self.judge.site.latitude_deg) > 85
        assert head not in (("Morning", "Evening") if is_polar else ("Going up", "Going down"))
        return RISING[head]

    def cell(self, reader, day, limit, head, text):
        rising = self.is_rising(head)
        found = self.entries[day, limit, rising]
        if instant := reader.instant(day, text):
            assert instant.is_at(instant_of(found)), (day, limit, text, found)
        else:
            assert SYMBOLS[text] == found and f"{text} " in reader.sheet.key, (day, limit, text)
        assert (day, limit, rising) not in self.seen
        self.seen.add((day, limit, rising))
        self.judge.count += 1

    def stay(self, days, limits, side):
        for key in ((d, limit, up) for d in days for limit in limits for up in (True, False)):
            assert self.entries[key] == side, key
            self.seen.add(key)

    def sentences(self, text, days):
        for side, pattern in CLAIMS.items():
            for labels in re.findall(pattern, text):
                edge = self.height(self.nearest("".join(labels)))
                beyond = [
                    each
                    for each in self.limits
                    if (self.height(each) - edge) * (1 if side == "below" else -1) >= 0
                ]
                self.stay(days, beyond, side)

    def _across(self, reader, table):
        (stub,), *_ = table.columns
        days = {heads[0]: reader.day(heads[0]) for heads in table.columns if len(heads) == 2}
        for line in table.lines:
            for (head, *event), text in line.items():
                if event:
                    self.cell(reader, days[head], self.nearest(line[stub,]), event[0], text)
        for _, note in table.notes:
            *ends, side = re.fullmatch(r"(\S+)° to (\S+)°: the Sun stays (\w+).*", note).groups()
            low, high = sorted(map(self.nearest, ends))
            side = {"higher": "above", "lower": "below"}.get(side, side)
            self.stay(days.values(), [each for each in self.limits if low <= each <= high], side)
        for head, day in days.items():
            course(self.judge, reader, day, {row[stub]: row[head] for row in table.foot})
            for row in (row for row in table.foot if row[stub] == "Clock"):
                clock, noon = self.judge.clock, self.judge.noon(day) + 0.5 * ("–" in head)
                first, last = clock.offset(noon - 0.62), clock.offset(noon + 0.45)
                assert offset_days(row[head].partition("UTC")[2]) == last or "→" not in row[head]
                assert offset_days(row[head].partition("UTC")[2]) in (first, last)

    def _uneventful(self, reader, sheet):
        first, *_, last = map(reader.dated, re.findall(r"\d+ \w+ \d{4}", sheet.statements) * 2)
        days = [day for day in self.judge.dates if first <= day <= last]
        self.sentences(sheet.statements, days)
        own = {key: value for key, value in self.entries.items() if key[0] in days}
        crossed = sorted((v, key) for key, v in own.items() if v not in SYMBOLS.values())
        listed = [line for table in sheet.tables[:-1] for line in table.lines]
        assert ("no limit" in sheet.statements) == (not crossed)
        for line, (found, (_, limit, rising)) in zip(listed, crossed, strict=True):
            assert reader.dated_instant(f"{line['Date',]} {line['Time',]}").is_at(instant_of(found))
            assert (self.limit_of(self, line["Limit",]), self.is_rising(line["Event",])) == (
                limit,
                rising,
            )
        self.seen |= set(own)
        for line in sheet.tables[-1].lines:
            month, day = line["Date",].split()
            [day] = [d for d in days if f"{d:%b} {d.day}" == f"{month} {day}"][:1]
            course(self.judge, reader, day, {heads[-1]: text for heads, text in line.items()})

    def read(self, sheets):
        for sheet in sheets:
            reader = self.judge.reader(sheet)
            if sheet.statements:
                self._uneventful(reader, sheet)
                continue
            for table in sheet.tables:
                if table.columns[0] not in (("Date",), ("Night",)):
                    self._across(reader, table)
                elif table.caption:
                    self.sentences(table.caption, self.judge.dates_of(sheet))
        for reader, day, line in lines_of(self.judge, sheets):
            for (head, *event), text in line.items():
                if event and event[0] in RISING and head != "Azimuth":
                    self.cell(reader, day, self.limit_of(self, head), event[0], text)
            course(self.judge, reader, day, {heads[-1]: text for heads, text in line.items()})
        assert self.seen == set(self.entries)


def _with_the_day_after(judge, section):
    after = almanac.table(judge.path, section, date=judge.dates[-1] + timedelta(1))
    return [*judge.rows(section), *after]


def _shadow_height(judge, text, depression_deg):
    if not text:
        assert (
            not judge.shadow_deg(max(judge.option("heights", "screening_km", 0), 1))
            < depression_deg
            < 12
        )
        return
    km, half = number(text)
    if km > 1.1:
        low = max(km - 1.01 * half, judge.option("heights", "screening_km", 0))
        assert judge.shadow_deg(low) <= depression_deg + 1e-4 < judge.shadow_deg(km + half) + 2e-4


def typed_angles(angles):
    """The angles of a config's key `angles`, in their order."""
    found = angles.get("values") or [
        angle
        for own in angles.get("ranges", [angles])
        for angle in np.linspace(
            own["from"], own["to"], round(abs(own["to"] - own["from"]) / own["increment"]) + 1
        )
    ]
    return list(dict.fromkeys(round(float(each), 6) for each in found))


def conventions(judge):
    """Three functions: from an angle to its altitude, from that to the true level, and the limb."""
    angles = judge.typed["angles"]
    turned = {"depression": lambda a: -a, "altitude": lambda a: a, "zenith": lambda a: 90 - a}

    def level(altitude):
        lift = oracle.air_density(judge.site) * oracle.refraction_deg(np.array(altitude))
        return altitude - lift * ("refraction" in angles) - judge.dip_deg * ("dip" in angles)

    limb = partial(judge.limb, sign={"upper": 1, "lower": -1}.get(angles.get("limb"), 0))
    return turned[angles["measure"]], level, limb


def depression(judge, sheets):
    angles, (to_altitude, level, limb) = judge.typed["angles"], conventions(judge)

    entries, azimuths = {}, {}
    for row in _with_the_day_after(judge, "depression"):
        day, rising = date.fromisoformat(row["date"]), row["event"] == "morning"
        found = row["utc"] or row["status"]
        judge.passage(limb, day, found, level(row["altitude_deg"]), rising)
        entries[day, round(to_altitude(row["altitude_deg"]), 6), rising] = found
        azimuths[day, rising] = row["azimuth_deg"]
        if row["utc"]:
            judge.equals(
                judge.azimuth,
                instant_of(row["utc"]),
                row["azimuth_deg"],
                modulus=360,
                leeway=1e-4 + 9 * judge.leeway_deg,
            )

    def limit_of(self, head):
        if head.startswith("Sunset and sunrise" if by_night else "Sunrise and sunset"):
            return self.nearest(str(round(to_altitude(-0.8333), 4)).replace("-", "−"))
        assert head.lower().startswith(angles["measure"])
        return self.nearest(re.search(ANGLE, head)[1])

    by_night = judge.config.book.pairing == "night"
    table = Crossings(judge, entries, limit_of, to_altitude, by_night)
    assert table.limits == set(typed_angles(angles))
    table.read(sheets)
    for sheet in sheets:
        limb_words = f"{angles['limb']}LIMB" if "limb" in angles else "CENTRE"
        assert f"{limb_words}REACHESEACH{angles['measure']}".upper() in sheet.subtitle
        for line in (line for each in sheet.tables for line in each.lines):
            if ("Shadow height",) in line:
                altitude = to_altitude(table.nearest(next(iter(line.values()))))
                _shadow_height(judge, line["Shadow height",], -altitude) if not angles.keys() & {
                    "limb",
                    "dip",
                    "refraction",
                } else None
    for _, day, line in lines_of(judge, sheets):
        for event in (heads[1] for heads in line if heads[0] == "Azimuth"):
            value = azimuths[day + timedelta(by_night and RISING[event]), RISING[event]]
            text = line["Azimuth", event]
            assert (
                abs((number(text)[0] - value + 180) % 360 - 180) < 0.0502 if text else value is None
            )


def heights(judge, sheets):
    entries = {}
    for row in _with_the_day_after(judge, "heights"):
        day, rising = date.fromisoformat(row["date"]), row["event"] == "morning"
        entries[day, row["height_km"], rising] = found = row["utc"] or row["status"]
        judge.passage(judge.sun, day, found, -judge.shadow_deg(row["height_km"]), rising)

    def limit_of(self, head):
        km, printed = re.fullmatch(r"(\d+) km \((.*)°\)", head).groups()
        same_number(printed, judge.shadow_deg(int(km)))
        return int(km)

    table = Crossings(
        judge, entries, limit_of, lambda km: -km, judge.config.book.pairing == "night"
    )
    assert table.limits == set(judge.option("heights", "km", [55, 90, 120]))
    table.read(sheets)


def _hill_braun_deg(zenith_deg):
    """Only that it is there and of the right size; the figures are in test_hill_braun.py."""
    from almanac.sky.atmosphere import hill_braun_deg

    return hill_braun_deg(np.array([float(zenith_deg)]))[0]


def night_length(judge, sheets):
    entries, lengths = {}, {}
    for row in judge.rows("night-length"):
        day, zenith = date.fromisoformat(row["date"]), row["zenith_deg"]
        level = (
            90
            - zenith
            - (_hill_braun_deg(zenith) if judge.option("night-length", "refraction", "") else 0)
        )
        for key, own_day, rising in (("set", day, False), ("rise", day + timedelta(1), True)):
            judge.passage(judge.sun, own_day, row[key], level, rising)
            entries[own_day, zenith, rising] = row[key]
        lengths[day, zenith] = row["night_hours"]
        if row["set"].endswith("Z") and row["rise"].endswith("Z"):
            assert (
                abs(row["night_hours"] - 24 * (instant_of(row["rise"]) - instant_of(row["set"])))
                < 1e-5
            )
        elif judge.config.ephemeris == "de440":
            is_tonight = np.abs(judge.grid - judge.noon(day) - 0.5) < 0.5
            below_h = 24 * judge.step * (judge.sun(judge.grid)[is_tonight] < level).sum()
            assert abs(row["night_hours"] - below_h) <= 24 * judge.step
    limit_of = lambda self, head: self.nearest(re.search(ANGLE, head)[1])  # noqa: E731
    table = Crossings(judge, entries, limit_of, lambda zenith: -zenith, True)
    assert table.limits == set(judge.option("night-length", "zenith", [90, 96]))
    table.read(sheets)
    for _, day, line in lines_of(judge, sheets):
        for (head, *_), text in (each for each in line.items() if each[0][-1] == "Length"):
            same_number(text, lengths[day, limit_of(table, head)])
