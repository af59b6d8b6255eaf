"""The clocks of a book, from the standard library's zones and Skyfield's Sun."""

import re
from datetime import UTC, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np

from support import oracle
from support.reader import J2000, days_of


def zone_of(name):
    if not (fixed := re.fullmatch(r"UTC(?:([+-])(\d\d):(\d\d))?", name)):
        return ZoneInfo(name)
    sign, hours, minutes = fixed.groups("0")
    return timezone(timedelta(hours=int(hours), minutes=int(minutes)) * (-1 if sign == "-" else 1))


def moment(days):
    """As a datetime without a zone, to the millisecond."""
    return J2000 + timedelta(milliseconds=round(days * 86_400_000))


class Clock:
    """Instants and readings are days from J2000."""

    def __init__(self, config):
        self.kind, self.site, self.dut1_s = config.clock, config.site, config.dut1_s
        self.zone = UTC if self.kind == "utc" else zone_of(self.site.timezone)
        self.is_solar = self.kind.endswith("solar")
        first, last = (
            days_of(J2000.combine(day, J2000.time()))
            for day in (config.period.start, config.period.end)
        )
        self._days = np.arange(first - 4, last + 5, 0.05) if self.kind == "apparent-solar" else None
        if self._days is not None:
            mean_deg = 360 * (self._days + self.dut1_s / 86400)
            self._equation = ((oracle.hour_angle(0, self._days) - mean_deg + 180) % 360 - 180) / 360

    def noon(self, day):
        """The local mean noon that falls on a date in the station's zone."""
        noon = days_of(J2000.combine(day, J2000.time())) - self.site.longitude_deg / 360
        there = moment(noon).replace(tzinfo=UTC).astimezone(zone_of(self.site.timezone))
        return noon + (day - there.date()).days

    def offset(self, at):
        if self.is_solar:
            # A solar clock shows the zone's dates, even across the date line.
            day = moment(at).date()
            mean = days_of(J2000.combine(day, J2000.time())) - self.noon(day) + self.dut1_s / 86400
            return mean if self._days is None else mean + np.interp(at, self._days, self._equation)
        local = moment(at).replace(tzinfo=UTC).astimezone(self.zone)
        summer = (local.dst() or timedelta()) if self.kind == "standard" else timedelta()
        return (local.utcoffset() - summer) / timedelta(1)

    def reading(self, at):
        return moment(at + self.offset(at))

    def instant(self, reading, is_second=False):
        """Of a reading; `is_second` where the clock shows it twice."""
        if self.kind == "zone":
            local = moment(reading).replace(tzinfo=self.zone, fold=is_second)
            assert not is_second or local.utcoffset() != local.replace(fold=0).utcoffset()
            return reading - local.utcoffset() / timedelta(1)
        return reading - self.offset(reading - self.offset(reading))

    def is_steady(self, at, reach=0.1):
        return self.is_solar or self.offset(at - reach) == self.offset(at + reach)
