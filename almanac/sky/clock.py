"""The clocks on which times are printed, each an offset from UTC that may change with time."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.observer import Body
from almanac.sky.site import Site
from almanac.sky.timescales import DAY_MS, DAY_S, Instants, datetime_of, instants_of
from almanac.sky.zone_source import eras
from almanac.sky.zones import find_zone

# Further than any table reaches past its period.
_MARGIN_DAYS = 5
# The zone database writes Ireland's and Morocco's winters as a negative saving. A summer
# between two such winters is at most so long, and we look that far to each side.
_LONGEST_SUMMER_DAYS = 370


class Regime(NamedTuple):
    """A stretch of time with one offset."""

    from_utc_days: float
    offset_s: int
    standard_offset_s: int
    abbreviation: str

    @property
    def summer(self) -> bool:
        """Whether summer time is in force: the clock is ahead of standard time."""
        return self.offset_s > self.standard_offset_s


def _zone_reader(name: str) -> Callable[[int], Regime]:
    """A function that gives a zone's regime at a whole second from J2000.

    The regime's `from_utc_days` is not filled in.
    """
    zone = find_zone(name)
    lines = eras(name, zone)
    untils, epoch = [line.until for line in lines], datetime_of(0)

    def read(utc_s: int) -> Regime:
        moment = epoch + timedelta(0, utc_s)
        local = moment.astimezone(zone)
        # Not from dst(), which zoneinfo guesses from the neighbouring offsets.
        standard_s = lines[bisect_right(untils, moment)].standard_offset_s
        offset_s = int((local.utcoffset() or timedelta()).total_seconds())
        return Regime(-np.inf, offset_s, standard_s, local.tzname() or "")

    return read


def _search_regimes(name: str, first_days: int, last_days: int) -> list[Regime]:
    """A zone's regimes between two UTC days, found by search since zoneinfo lists no changes."""
    read = _zone_reader(name)
    step_s = 3 * DAY_S  # No regime in the database is as short.
    probes_s = range(first_days * DAY_S, last_days * DAY_S + step_s, step_s)
    readings = [(probe_s, read(probe_s)) for probe_s in probes_s]
    regimes = [readings[0][1]]
    for (low_s, before), (probe_s, after) in pairwise(readings):
        while before != after:  # Again, if the offset and the standard change on different days.
            high_s = probe_s
            while high_s - low_s > 1:
                middle_s = (low_s + high_s) // 2
                low_s, high_s = (
                    (middle_s, high_s) if read(middle_s) == before else (low_s, middle_s)
                )
            low_s, before = high_s, read(high_s)
            regimes.append(before._replace(from_utc_days=high_s / DAY_S))
    return regimes


@cache
def zone_regimes(name: str, first_days: int, last_days: int) -> tuple[Regime, ...]:
    """The zone's regimes in force between two instants. Standard time is that of winter."""
    margin_days = _LONGEST_SUMMER_DAYS + _MARGIN_DAYS
    found = _search_regimes(name, first_days - margin_days, last_days + margin_days)
    regimes = []
    for before, regime, after in zip([None, *found], found, [*found[1:], None], strict=False):
        standard_s = min(regime.standard_offset_s, regime.offset_s)
        if (
            before
            and after
            and before.offset_s == after.offset_s < before.standard_offset_s
            and after.from_utc_days - regime.from_utc_days < _LONGEST_SUMMER_DAYS
        ):
            standard_s = before.offset_s
        if regime.from_utc_days <= last_days and not (after and after.from_utc_days <= first_days):
            regimes.append(regime._replace(standard_offset_s=standard_s))
    return tuple(regimes)


@dataclass(frozen=True)
class Clock:
    """The clock on which a station's times are read: zone, standard, UTC or solar time.

    `kind` is a value of the config's `clock`. It is valid between the two instants it was made for.
    """

    kind: str
    site: Site
    sun: Body
    first_utc_days: float
    last_utc_days: float

    @cached_property
    def regimes(self) -> tuple[Regime, ...]:
        """The clock's stretches of one offset, in order; none for the solar clocks."""
        if self.kind.endswith("solar"):
            return ()
        regimes = self._zone("UTC" if self.kind == "utc" else self.site.timezone)
        if self.kind == "standard":
            return tuple(r._replace(offset_s=r.standard_offset_s, abbreviation="") for r in regimes)
        return regimes

    def _zone(self, name: str) -> tuple[Regime, ...]:
        first, last = int(self.first_utc_days), int(self.last_utc_days)
        return zone_regimes(name, first - _MARGIN_DAYS, last + _MARGIN_DAYS)

    def offset_ms(self, utc_days: Floats) -> Floats:
        """How far the clock is ahead of UTC at each instant.

        The milliseconds are whole, so that the reading and UTC name the very same instant.
        """
        utc_days = np.where(np.isnan(utc_days), self.first_utc_days, utc_days)
        if regimes := self.regimes:
            return 1000 * _lookup(regimes, utc_days, [regime.offset_s for regime in regimes])
        zone = self._zone(self.site.timezone)
        zone_days = _lookup(zone, utc_days, [r.standard_offset_s for r in zone]) / DAY_S
        mean_days = np.full_like(utc_days, self.site.longitude_deg / 360)
        offset_days = mean_days + self.sun.scales.dut1_s / DAY_S
        if self.kind == "apparent-solar":
            offset_days = self.sun.hour_angle_rad(self.site, utc_days) / (2 * np.pi) - utc_days
        # Whole days are chosen to give the station's date, on either side of the date line.
        mean_days = mean_days + np.floor(zone_days - mean_days + 0.5)
        offset_ms: Floats = np.rint((offset_days + np.rint(mean_days - offset_days)) * DAY_MS)
        return offset_ms

    def reading_days(self, utc_days: Floats) -> Floats:
        """What the clock reads at each instant, in days since it read 2000 January 1, 12h."""
        return utc_days + self.offset_ms(utc_days) / DAY_MS

    def readings(self, utc_days: Floats) -> Instants:
        """What the clock reads at each instant, as datetime64[ms]; NaN becomes NaT."""
        readings: Instants = instants_of(utc_days) + self.offset_ms(utc_days).astype("m8[ms]")
        return readings

    def utc_days(self, reading_days: Floats) -> Floats:
        """The instants at which the clock shows these readings.

        A reading that the clock skips is taken as the hour after. A reading that it repeats is
        taken as the earlier of the two instants.
        """
        before_days, after_days = (
            reading_days - self.offset_ms(reading_days + side) / DAY_MS for side in (-1.0, 1.0)
        )
        if not self.regimes:
            for _ in range(2):  # Apparent time drifts by up to 30 s a day.
                before_days = reading_days - self.offset_ms(before_days) / DAY_MS
            return before_days
        before_fits, after_fits = (
            np.abs(self.reading_days(days) - reading_days) < 1 / DAY_S
            for days in (before_days, after_days)
        )
        return np.where(after_fits & ~before_fits, after_days, before_days)

    def moment(self, utc_days: float) -> datetime:
        """The reading at one instant, as a naive datetime."""
        moment: datetime = self.readings(np.array([utc_days]))[0].item()
        return moment


def _lookup(regimes: tuple[Regime, ...], utc_days: Floats, values: list[int]) -> Floats:
    # Half a millisecond, so that an instant which prints as the change counts as after it.
    starts_days = [regime.from_utc_days - 0.5 / DAY_MS for regime in regimes[1:]]
    return np.array(values, dtype=np.float64)[np.searchsorted(starts_days, utc_days)]
