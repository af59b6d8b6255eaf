"""Gathers a book's figures, and has Skyfield judge them all at once."""

import json
import re
from collections import defaultdict
from datetime import timedelta
from functools import cache

import numpy as np

import almanac
from support import oracle
from support.clocks import Clock
from support.helpers import read_config
from support.reader import Reader, number

SOLVER_DAYS = 0.06 / 86400  # Twice what docs/accuracy.md claims, for the slow Sun of the Arctic.
GRAZING_DEG = 0.05 / 3600  # From the same page.
# From docs/reports.md.
OLD_SUN_ARCSEC = {"de440": 0, "newcomb": 20, "woolf": 2440, "mansfield": 39, "duffett-smith": 204}


def instant_of(text):
    """Of an ISO 8601 text in UTC."""
    return float(oracle.days([text])[0])


class Judge:
    """`typed` is the config as plain data, and `data` its book's JSON file."""

    def __init__(self, path, typed, data):
        self.path, self.typed, self.config = path, typed, read_config(path)
        self.site, self.clock, self.count = self.config.site, Clock(self.config), 0
        self.data = json.loads(data.read_bytes())
        self.sections, self.readers = typed["book"]["sections"], {}
        self._crossings, self._values, self._signs = (defaultdict(list) for _ in range(3))
        self.dip_deg = 1.17 / 60 * (self.site.height_above_horizon_m / 0.3048) ** 0.5
        self.sunset_deg = -50 / 60 - self.dip_deg
        self.leeway_deg = GRAZING_DEG + OLD_SUN_ARCSEC[self.config.ephemeris] / 3600
        period = self.config.period
        self.dates = [period.start + timedelta(n) for n in range(period.day_count)]
        self.noon, self.rows = cache(self.clock.noon), cache(self._rows)
        self.first, self.last = self.noon(period.start), self.noon(period.end) + 1
        self.step = (5 if period.day_count < 60 else 30) / 1440
        self.grid = np.arange(self.first - 1 + self.step / 2, self.last + 1, self.step)
        self.looks = {}

    def _rows(self, section):
        return self.data["sections"].get(section) or almanac.table(self.path, section)

    def option(self, section, key, default):
        return self.typed.get(section, {}).get(key, default)

    def reader(self, sheet):
        if id(sheet) not in self.readers:
            self.readers[id(sheet)] = Reader(sheet, self.clock)
        return self.readers[id(sheet)]

    def dates_of(self, sheet):
        first, last = self.reader(sheet).dates()
        return [day for day in self.dates if first <= day <= last]

    def start(self, day, rule):
        """Of the line in which a rule lists a date: its night, or its day."""
        return self.noon(day) - (0.5 if rule.get("pairing") == "day" else 0)

    def bounds(self, rule):
        return self.start(self.dates[0], rule), self.start(self.dates[-1], rule) + 1

    def rules(self, *, by_day):
        rules = self.typed.get("windows", {}).items()
        return {name: rule for name, rule in rules if (rule.get("pairing") == "day") == by_day}

    def night_of(self, at):
        return self.dates[0] + timedelta(int(np.floor(at - self.first + 1e-8)))

    def look(self, days, body="sun", site=None):
        """As `oracle.look`, and kept for the grid."""
        site = site or self.site
        if days is not self.grid:
            return oracle.look(site, days, body)
        if (site, body) not in self.looks:
            self.looks[site, body] = oracle.look(site, days, body)
        return self.looks[site, body]

    def sun(self, days):
        return self.look(days)[0]

    def azimuth(self, days):
        return self.look(days)[1]

    def hour_angle(self, days):
        return oracle.hour_angle(self.site.longitude_deg, days)

    def limb(self, days, body="sun", sign=1, site=None):
        altitude, _, km = self.look(days, body, site)
        return altitude + sign * np.degrees(np.arcsin({"sun": 696_000, "moon": 1737.4}[body] / km))

    def moon_limb(self, days):
        """Positive while the Moon is up."""
        return self.limb(days, "moon") + 34 / 60 + self.dip_deg

    def clearance(self, days, body="sun"):
        """Positive while a body is over the skyline."""
        points = np.array(self.typed["site"]["skyline"], dtype=float)
        ridge = np.interp(self.look(days, body)[1], *points.T, period=360)
        refraction = oracle.air_density(self.site) * oracle.refraction_deg(ridge)
        return self.limb(days, body) - ridge + refraction

    def shadow_deg(self, height_km):
        """The Sun's depression when the shadow is so high, by the config's model."""
        if self.option("heights", "model", "") == "woolf":
            return 1.76459 * height_km**0.40795  # Woolf (1968), equation 2.1.
        screening_km = self.option("heights", "screening_km", 0)
        return np.degrees(np.arccos((6371 + screening_km) / (6371 + height_km)))

    def crosses(self, function, instant, level, rising, leeway=0.0):
        """The function passes the level in that direction, within the rounding of the time."""
        days, half = (instant, 0.0005 / 86400) if np.isscalar(instant) else instant
        self._crossings[function].append((days, half, level, 1 if rising else -1, leeway))

    def is_above(self, function, days, level, above=True):
        self._signs[function].append((days, level, 1 if above else -1))

    def equals(self, function, days, figure, *, leeway=0.0, modulus=None):
        """A printed number, or one of the data, is the function's to its last place."""
        value, half = number(figure) if isinstance(figure, str) else (figure, 0)
        self._values[function].append((days, value, half * 1.0001 + leeway, modulus or 1e99))

    def passage(self, function, day, found, level, rising):
        """A row's instant or status for a date's morning or evening."""
        middle = self.noon(day) + (-0.25 if rising else 0.25)
        if found in ("above", "below"):
            if abs(self.site.latitude_deg) == 90:
                # The day's one crossing may fall at any hour, so a symbol holds only at its ends.
                [late_deg] = self.hour_angle(np.array([self.noon(day)]))
                middle += (-0.25 if rising else 0.25) - late_deg / 360
            self.is_above(function, middle, level, found == "above")
        else:
            at = instant_of(found)
            assert abs(at - middle) < (0.27 if abs(self.site.latitude_deg) < 89 else 0.77), day
            self.crosses(function, at, level, rising)

    def stretches(self, margin, spans, cuts, *, least=0.0, leeway=0.0):
        """Some spans are all the times in which a function is positive, for `least` days or more.

        They may be cut at the instants of `cuts`, the first and last of which bound them.
        """
        cuts, edges = np.array(cuts), np.array(spans).reshape(-1)
        assert (np.diff(edges) >= 0).all() and (edges > cuts[0] - 1e-7).all()
        for number_, at in enumerate(edges):
            if np.abs(cuts - at).min() > 1e-7:
                self.crosses(margin, at, 0, number_ % 2 == 0, leeway)
        values = margin(self.grid)
        holds, is_sure = values > 0, np.abs(values) > 0.001 + leeway + self.leeway_deg
        for first, stop in np.flatnonzero(np.diff(holds, prepend=0, append=0)).reshape(-1, 2):
            holds[first:stop] = (length := (stop - first) * self.step) >= least
            # The grid may also miss a short gap, which makes two short stretches of a long one.
            is_sure[first:stop] &= (
                not least or length > 2 * (least + self.step) or length < least - self.step
            )
        is_sure &= (self.grid > cuts[0]) & (self.grid < cuts[-1])
        is_listed = np.searchsorted(edges, self.grid) % 2 == 1
        assert not (wrong := is_sure & (is_listed != holds)).any(), (margin, self.grid[wrong][:3])
        self.count += 1

    def verdict(self):
        """How many figures were right; any that is wrong fails."""
        for function, entries in self._crossings.items():
            days, half, level, sign, leeway = np.array(entries).T
            reach, leeway = half + SOLVER_DAYS, leeway + self.leeway_deg
            before, after = (sign * (function(days + k * reach) - level) for k in (-1, 1))
            # Within the rounding of one time there may be a second crossing.
            for index in np.flatnonzero((before > leeway) | (after < -leeway)):
                near = days[index] + reach[index] * np.linspace(-1, 1, 201)
                values = sign[index] * (function(near) - level[index])
                is_crossed = ((values[:-1] < leeway[index]) & (values[1:] > -leeway[index])).any()
                assert is_crossed, (function, entries[index], values[[0, -1]])
        for function, entries in self._signs.items():
            days, level, sign = np.array(entries).T
            wrong = sign * (function(days) - level) < -self.leeway_deg
            assert not wrong.any(), (function, np.array(entries)[wrong][:3])
        for function, entries in self._values.items():
            days, value, half, modulus = np.array(entries).T
            apart = np.abs(function(days) - value)
            wrong = np.minimum(apart % modulus, -apart % modulus) > half
            assert not wrong.any(), (function, np.array(entries)[wrong][:3], apart[wrong][:3])
        groups = (*self._crossings.values(), *self._signs.values(), *self._values.values())
        count, self.count = self.count + sum(map(len, groups)), 0
        for gathered in (self._crossings, self._values, self._signs):
            gathered.clear()
        return count


def lines_of(judge, sheets):
    """Each line that begins with a weekday, as (reader, date, {heads: text})."""
    for sheet in sheets:
        reader = judge.reader(sheet)
        for line in (line for table in sheet.tables for line in table.lines):
            stub, text = next(iter(line.items()))
            if stub in (("Night",), ("Date",)) and re.match("Mon|Tue|Wed|Thu|Fri|Sat|Sun", text):
                yield reader, reader.day(text), line


def folded_dates(judge, sheet, words):
    """Each date, with its note, for which a note with these words stands in place of a line."""
    for _, note in (note for table in sheet.tables for note in table.notes if words in note[1]):
        first, last = re.match(r"(?:Nights of )?(\d+) to (\d+ \w+):", note).groups()
        last = judge.reader(sheet).dated(last)
        assert last.day - int(first) >= 7, "only a long run is folded"
        yield from ((last.replace(day=day), note) for day in range(int(first), last.day + 1))


def months_across(judge, sheets):
    """Each cell of the tables that have months across: reader, date and {head: text}."""
    for sheet in (sheet for sheet in sheets if sheet.tables):
        reader = judge.reader(sheet)
        for line in sheet.tables[-1].lines:
            stub, *cells = line.items()
            for month in dict.fromkeys(heads[0] for heads, _ in cells):
                own = {heads[1]: text for heads, text in cells if heads[0] == month}
                if any(own.values()):
                    yield reader, reader.dated(f"{stub[1]} {month}"), own


def same_times(reader, day, text, values):
    """A cell has these instants to the minute, or the symbol for this word. None is a cut."""
    if values in (["above"], ["below"]):
        assert text == {"above": "□", "below": "■"}[values[0]] and f"{text} " in reader.sheet.key
        return
    for instant, value in zip(reader.instants(day, text), values, strict=True):
        at = instant_of(value) if isinstance(value, str) else value
        assert instant.is_at(at) if at else instant is None, (day, text, value)


def same_number(text, value, leeway=1e-4):
    """A printed figure is a value of the data, rounded."""
    printed, half = number(text)
    assert abs(printed - value) <= half + leeway, (text, value)


def cut(spans, first, last):
    """The parts of some spans between two instants."""
    return [(max(a, first), min(b, last)) for a, b in spans if b > first + 2e-8 and a < last - 2e-8]


def hours_of(spans):
    return 24 * sum(end - begin for begin, end in spans)


def spans_of(rows):
    return [(instant_of(row["begin"]), instant_of(row["end"])) for row in rows]
