"""The sky over a set of days, and at a block of times. Each part is computed on first use."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from almanac.config.model import Config
from almanac.errors import InputError
from almanac.events.conditions import Search
from almanac.events.days import mean_noons
from almanac.events.magnetic.field_drift import Drift
from almanac.events.seasons import moon_illumination
from almanac.events.targets import Aim, Bearing
from almanac.sampling.local_times import HAIR_DAYS
from almanac.sections.magnetic.options import MagneticOptions
from almanac.sections.windows.rule import Rule
from almanac.sky import atmosphere, igrf
from almanac.sky.daily_fit import DailyFit, DaySet, Direction, FittedBody
from almanac.sky.ephemerides import de440
from almanac.sky.ephemerides.distant import MovingEarth
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, Footing, View, moon, view, view_of
from almanac.sky.site import Site
from almanac.sky.timescales import DAY_MS, Instants, instants_of, midnight_days

_RUN_GAP_DAYS = 60  # Starting a new search costs as much as searching this many days.
_RUN_DAYS = 1500  # A longer search would only need more memory.
_J2000_DATE = date(2000, 1, 1)


class SkyOfDays:
    """What all blocks share: the fitted Sun and Moon, the rules' windows, and the nights."""

    def __init__(self, days: DaySet, sun: Body, site: Site, config: Config | None) -> None:
        """For moving positions, only the pressure and temperature of `site` are used."""
        self.days, self.sun, self.site, self.config = days, sun, site, config
        self.fitted: Callable[[Body], FittedBody] = cache(lambda body: FittedBody(body, days))
        self._edges: dict[str, Floats] = {}

    @cached_property
    def moon_lit(self) -> DailyFit:
        """The lit fraction of the Moon's disc."""
        return DailyFit(self.days, 5, lambda utc_days: [moon_illumination(self.sun, utc_days)])

    @cached_property
    def refraction_table_deg(self) -> tuple[Floats, Floats]:
        """True altitudes and the standard refraction at each; between them it is right to 0.01″."""
        apparent_deg = np.concatenate([[-6], np.arange(0, 10, 0.005), np.linspace(10, 90, 1601)])
        lift_deg = atmosphere.standard_deg(self.site, apparent_deg)
        return apparent_deg - lift_deg, lift_deg

    def window_edges(self, rule: Rule) -> Floats:
        """The times at which a rule opens and closes near the days, rounded as in the book."""
        assert self.config
        if rule.name not in self._edges:
            edges = [
                edge
                for first, last in self.days.runs(_RUN_GAP_DAYS, _RUN_DAYS)
                for search in [Search(self.sun, first, last + 1, rule.least_days)]
                for window in rule.windows(self.config, search, first, last + 1)
                for edge in window[:2]
            ]
            self._edges[rule.name] = np.rint(np.array(edges) * DAY_MS) / DAY_MS - HAIR_DAYS
        return self._edges[rule.name]

    @cached_property
    def night_dates(self) -> Instants:
        """For each day, the dates of the nights that begin a day before it, on it, and after it."""
        parts = []
        for first, last in self.days.runs(700, 10**6):
            start, end = (_J2000_DATE + timedelta(day) for day in (first - 4, last + 4))
            dates, noons_days = mean_noons(self.site, start, end)
            first_night = round(noons_days[0] + self.site.longitude_deg / 360)
            own = self.days.days[(self.days.days >= first) & (self.days.days <= last)]
            parts.append(dates[own[:, None] + np.arange(-1, 2) - first_night])
        return np.concatenate(parts)

    @cached_property
    def drift(self) -> Drift:
        """The station's magnetic field line in each year in which any of the days falls."""
        ends = instants_of(self.days.days[:, None] + np.array([0.0, 0.999999]))
        years = (np.unique(ends.astype("datetime64[Y]")).astype(int) + 1970).tolist()
        first, last = igrf.FIRST_YEAR, igrf.LAST_EXTRAPOLATED_YEAR
        begin, end = (midnight_days(date(year, 1, 1)) for year in (first, last + 1))
        if self.days.days[0] + 1 < begin or self.days.days[-1] > end:
            raise InputError(f"times: the magnetic field is known only from {first} to {last}")
        options = self.config.options(MagneticOptions) if self.config else MagneticOptions()
        return Drift(self.site, options.height_km, years)


class SkyOfBlock:
    """The sky at one block of times."""

    def __init__(self, shared: SkyOfDays, utc_days: Floats, footing: Footing) -> None:
        self.shared, self.utc_days, self.footing = shared, utc_days, footing
        self._views: dict[str, View] = {}

    @cached_property
    def located(self) -> tuple[NDArray[np.intp], Floats]:
        """The row of each time's day among the days, and the share of that day that has passed."""
        return self.shared.days.locate(self.utc_days)

    @cached_property
    def sun(self) -> Direction:
        """The Sun's direction. The old reports' models may jump, and so are not fitted."""
        sun = self.shared.sun
        if sun.ephemeris is not de440.sun:
            return Direction(*view(self.shared.site, sun, self.utc_days)[:3])
        return self.shared.fitted(sun).direction(self.footing, *self.located)

    @cached_property
    def sun_altitude_deg(self) -> Floats:
        """The Sun's true altitude."""
        return self.sun.altitude_deg

    @cached_property
    def moon(self) -> Direction:
        """The Moon's direction."""
        body = moon(self.shared.sun.scales)
        return self.shared.fitted(body).direction(self.footing, *self.located)

    @cached_property
    def _earth(self) -> MovingEarth:
        return MovingEarth(*self.shared.sun.scales.ut1_and_tt_days(self.utc_days))

    def target(self, aim: Aim) -> View:
        """The direction of a star, a planet or a fixed bearing."""
        if (key := repr(aim)) not in self._views:  # A star and a bearing may be equal tuples.
            self._views[key] = (
                aim.view(self.utc_days)
                if isinstance(aim, Bearing)
                else view_of(self.shared.site, self._earth.place(aim))
            )
        return self._views[key]
