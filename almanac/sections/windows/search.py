"""Turns rules into conditions on the Sun and the Moon, and those into windows."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.events import spans
from almanac.events.horizon import horizon_of
from almanac.events.seasons import moon_lit_under
from almanac.events.track import Track
from almanac.events.windows import Condition, Window, from_first_to_last, windows
from almanac.sections.windows.options import shadow_depression_deg
from almanac.sections.windows.rule import Depression, Moon, Rule
from almanac.sky import fit
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, moon
from almanac.sky.site import Site

_YEAR_DAYS = 370  # The longest that the Sun can stay below an angle which it also rises above.
_EPHEMERIS_MARGIN_DAYS = 10


class Search:
    """The search for some rules' windows between two instants, sharing each site's tracks."""

    def __init__(
        self,
        station: Site,
        sun: Body,
        rules: Sequence[Rule],
        first_utc_days: float,
        last_utc_days: float,
    ) -> None:
        self._station, self._sun, self._moon = station, sun, moon(sun.scales)
        self._first, self._last = first_utc_days, last_utc_days
        self._margin_days = 1 + max(rule.min_length_min for rule in rules) / 1440
        self._tracks: dict[tuple[Site, Body, float], Track] = {}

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

    def _dark(self, site: Site, depression: Depression) -> Floats:
        track = self._track(site, self._sun)
        shallow = track.below(-depression.least_deg)
        if depression.to_deg is not None:
            return spans.overlap(shallow, spans.complement(track.below(-float(depression.to_deg))))
        if depression.least_deg == depression.reached_deg:
            return shallow
        # A stretch that runs off the track may have reached the deeper angle months away.
        first, last = self._range(-1)
        is_near = (shallow[:, 1] > first) & (shallow[:, 0] < last)
        if not np.isfinite(shallow[is_near]).all():
            track = self._track(site, self._sun, _YEAR_DAYS)
            shallow = track.below(-depression.least_deg)
        opens_deep = float(depression.evening_deg or 0) == depression.reached_deg
        return from_first_to_last(
            shallow, track.below(-depression.reached_deg), opens_deep=opens_deep
        )

    def _moonless(self, site: Site, wanted: Moon) -> Floats:
        if wanted.below is None:
            low = np.empty((0, 2))
        elif isinstance(wanted.below, str):
            horizon = horizon_of(site, with_skyline=wanted.below == "skyline")
            low = horizon.hidden(self._track(site, self._moon))
        else:
            low = self._track(site, self._moon).below(float(wanted.below))
        if wanted.lit_under is None:
            return low
        return spans.union(low, moon_lit_under(self._sun, wanted.lit_under, *self._range()))

    def _conditions(self, rule: Rule) -> Iterator[Condition]:
        for site in (self._station, *rule.also_at):
            if rule.depression:
                yield Condition("sun", self._dark(site, rule.depression))
            if rule.moon:
                yield Condition("moon", self._moonless(site, rule.moon))
        if rule.sunlit:
            track = self._track(rule.sunlit.ground(self._station), self._sun)
            shaded = track.below(-shadow_depression_deg(rule.sunlit))
            yield Condition("sunlit", spans.complement(shaded))

    def windows(self, rule: Rule) -> list[Window]:
        """The windows of one of the rules, in order, cut to the two instants of the search."""
        least_days = rule.min_length_min / 1440
        return windows(list(self._conditions(rule)), self._first, self._last, least_days)
