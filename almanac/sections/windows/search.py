"""Turns rules into conditions on the sky, and those into windows."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import numpy as np

from almanac.config.model import Config
from almanac.events import spans
from almanac.events.horizon import horizon_of
from almanac.events.seasons import moon_lit_under
from almanac.events.targets import Courses
from almanac.events.track import Track
from almanac.events.windows import Condition, Window, from_first_to_last, windows
from almanac.sections.targets.figures import placed_and_clear
from almanac.sections.windows.moon_limits import Lit, Moon
from almanac.sections.windows.options import shadow_depression_deg, target_of
from almanac.sections.windows.rule import Rule
from almanac.sections.windows.sun_limits import SunLimits
from almanac.sky import fit
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, moon
from almanac.sky.site import Site

_YEAR_DAYS = 370  # The longest that the Sun can stay below an angle which it also rises above.
_EPHEMERIS_MARGIN_DAYS = 10


class Clause(NamedTuple):
    """One condition of a rule at one site, with the spans of UTC days in which it holds."""

    key: str  # sun, moon, lit, target or sunlit.
    site: Site
    spans_utc_days: Floats


class Search:
    """The search for some rules' windows between two instants, sharing each site's tracks."""

    def __init__(
        self,
        config: Config,
        sun: Body,
        rules: Sequence[Rule],
        first_utc_days: float,
        last_utc_days: float,
    ) -> None:
        self._config, self._sun, self._moon = config, sun, moon(sun.scales)
        self._first, self._last = first_utc_days, last_utc_days
        self._margin_days = 1 + max(rule.min_length_min for rule in rules) / 1440
        self._tracks: dict[tuple[Site, Body, float], Track] = {}
        self._courses: dict[Site, Courses] = {}

    def _range(self, further_days: float = 0) -> tuple[float, float]:
        margin_days = self._margin_days + further_days
        return (
            max(self._first - margin_days, fit.FIRST_DAYS + _EPHEMERIS_MARGIN_DAYS),
            min(self._last + margin_days, fit.LAST_DAYS - _EPHEMERIS_MARGIN_DAYS),
        )

    def _track(self, site: Site, body: Body, further_days: float = 0) -> Track:
        if (key := (site, body, further_days)) not in self._tracks:
            self._tracks[key] = Track(site, body, *self._range(further_days))
        return self._tracks[key]

    def _sun_within(self, site: Site, limits: SunLimits) -> Floats:
        track, (least_deg, most_deg) = self._track(site, self._sun), limits.band_deg
        shallow = track.below(-least_deg)
        if most_deg < 90:
            return spans.overlap(shallow, spans.complement(track.below(-most_deg)))
        if least_deg == limits.reached_deg:
            return shallow
        # A stretch that runs off the track may have reached the deeper angle months away.
        first, last = self._range(-1)
        is_near = (shallow[:, 1] > first) & (shallow[:, 0] < last)
        if not np.isfinite(shallow[is_near]).all():
            track = self._track(site, self._sun, _YEAR_DAYS)
            shallow = track.below(-least_deg)
        opens_deep = limits.depression_deg(limits.given["evening"]) == limits.reached_deg
        return from_first_to_last(shallow, track.below(-limits.reached_deg), opens_deep=opens_deep)

    def _moon_below(self, site: Site, limit: Fraction | str) -> Floats:
        track = self._track(site, self._moon)
        if isinstance(limit, str):
            return horizon_of(site, with_skyline=limit == "skyline").hidden(track)
        return track.below(float(limit))

    def _thinner_than(self, fraction: float) -> Floats:
        return moon_lit_under(self._sun, fraction, *self._range())

    def _moon_placed(self, site: Site, wanted: Moon) -> Floats:
        """The spans in which the Moon stands where it may, or is thin enough to stand anywhere."""
        placed = []
        if wanted.below is not None:
            placed.append(self._moon_below(site, wanted.below))
        if wanted.above is not None:
            placed.append(spans.complement(self._moon_below(site, wanted.above)))
        found = reduce(spans.overlap, placed) if placed else np.empty((0, 2))
        if wanted.lit_under is None:
            return found
        return spans.union(found, self._thinner_than(wanted.lit_under))

    def _lit(self, lit: Lit) -> Floats:
        thick = spans.complement(self._thinner_than(lit.least)) if lit.least else spans.ALWAYS
        return spans.overlap(thick, self._thinner_than(lit.most)) if lit.most < 1 else thick

    def _observable(self, site: Site, rule: Rule) -> Floats:
        if site not in self._courses:
            self._courses[site] = Courses(self._track(site, self._moon))
        target = target_of(rule, self._config)
        course = self._courses[site].of(target.aim)
        return spans.overlap(*placed_and_clear(course, target, self._moon_below(site, "horizon")))

    def clauses(self, rule: Rule) -> Iterator[Clause]:
        """Each condition of one of the rules, at each of its sites."""
        station, wanted = self._config.site, rule.moon
        for site in (station, *rule.also_at):
            if rule.sun:
                yield Clause("sun", site, self._sun_within(site, rule.sun))
            if wanted and wanted.has_a_place:
                yield Clause("moon", site, self._moon_placed(site, wanted))
            if rule.target:
                yield Clause("target", site, self._observable(site, rule))
        if wanted and wanted.lit:
            yield Clause("lit", station, self._lit(wanted.lit))
        if rule.sunlit:
            track = self._track(rule.sunlit.ground(station), self._sun)
            shaded = track.below(-shadow_depression_deg(rule.sunlit))
            yield Clause("sunlit", station, spans.complement(shaded))

    def windows(self, rule: Rule, first_utc_days: float, last_utc_days: float) -> list[Window]:
        """A rule's windows in order, cut to two instants that lie within those of the search."""
        conditions = [
            Condition("moon" if key == "lit" else key, own) for key, _, own in self.clauses(rule)
        ]
        return windows(conditions, first_utc_days, last_utc_days, rule.min_length_min / 1440)
