"""Gathers printed figures, and has Skyfield judge them all at once."""

from collections import defaultdict
from datetime import datetime, timedelta

import numpy as np

from support import oracle
from support.helpers import read_config
from support.reader import Reader, days_of, number

SOLVER_DAYS = 0.06 / 86400  # Twice what docs/accuracy.md claims, for the slow Sun of the Arctic.


class Judge:
    def __init__(self, path):
        self.path, config = path, read_config(path)
        self.config, self.site, self.count = config, config.site, 0
        self._crossings, self._values, self._signs = (defaultdict(list) for _ in range(3))
        self.dip_deg = 1.17 / 60 * (self.site.height_above_horizon_m / 0.3048) ** 0.5

    def reader(self, sheet):
        return Reader(sheet, self.site.longitude_deg)

    def noon(self, day):
        return days_of(datetime(day.year, day.month, day.day, 12)) - self.site.longitude_deg / 360

    def dates(self):
        period = self.config.period
        return [period.start + timedelta(n) for n in range(period.day_count)]

    def sun(self, days):
        return oracle.look(self.site, days)[0]

    def azimuth(self, days):
        return oracle.look(self.site, days)[1]

    def east(self, days):
        """Positive before noon, and negative after."""
        return np.sin(np.radians(self.azimuth(days)))

    def moon_limb(self, days):
        return oracle.limb_altitude(self.site, days, "moon") + 34 / 60 + self.dip_deg

    def crosses(self, function, instant, level, rising):
        """The function passes the level in that direction, within the rounding of the time."""
        self._crossings[function].append((*instant, level, 1 if rising else -1))

    def is_above(self, function, days, level, above=True):
        self._signs[function].append((days, level, 1 if above else -1))

    def passage(self, reader, day, text, level, rising, *, by_night=False):
        """A time or a symbol for the Sun, in the line of a day or a night."""
        noon = self.noon(day) + (by_night and rising)
        if instant := reader.instant(day, text):
            assert abs(instant.days - noon - (-0.25 if rising else 0.25)) < 0.27, (day, text)
            self.crosses(self.sun, instant, level, rising)
        else:
            assert f"{text} " in reader.sheet.key
            self.is_above(self.sun, noon + (-0.25 if rising else 0.25), level, text == "□")

    def equals(self, function, days, text, *, leeway=0.0, modulus=None):
        """A printed number is the function's, to its last place."""
        value, half = number(text)
        self._values[function].append((days, value, half * 1.0001 + leeway, modulus or 1e99))

    def verdict(self):
        """How many figures were right; any that is wrong fails."""
        for function, entries in self._crossings.items():
            days, half, level, sign = np.array(entries).T
            before, after = (function(days + k * (half + SOLVER_DAYS)) - level for k in (-1, 1))
            wrong = (sign * before > 0) | (sign * after < 0)
            assert not wrong.any(), (function, np.array(entries)[wrong][:3])
        for function, entries in self._signs.items():
            days, level, sign = np.array(entries).T
            wrong = sign * (function(days) - level) < 0
            assert not wrong.any(), (function, np.array(entries)[wrong][:3])
        for function, entries in self._values.items():
            days, value, half, modulus = np.array(entries).T
            apart = np.abs(function(days) - value)
            wrong = np.minimum(apart % modulus, -apart % modulus) > half
            assert not wrong.any(), (function, np.array(entries)[wrong][:3], apart[wrong][:3])
        groups = (*self._crossings.values(), *self._signs.values(), *self._values.values())
        return self.count + sum(map(len, groups))

    def grid(self, first, last, step_s=60):
        return np.arange(first + step_s / 2 / 86400, last, step_s / 86400)


def lines_of(judge, sheets):
    """Each dated line, as (reader, date, {heads: text})."""
    for sheet in sheets:
        reader = judge.reader(sheet)
        for line in (line for table in sheet.tables for line in table.lines):
            stub, text = next(iter(line.items()))
            if (
                stub in (("Night",), ("Date",))
                and text[:3].isalpha()
                and text[:3].upper() not in "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"
            ):
                yield reader, reader.day(text), line
