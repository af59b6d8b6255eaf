"""The kinds of condition that an observing window may have, and the search for their spans.

Each kind is one class. Angles are true ones, in degrees, and spans are of UTC days.
"""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple, Protocol

import numpy as np

from almanac.events import spans
from almanac.events.horizon import horizon_of
from almanac.events.seasons import moon_lit_under
from almanac.events.targets import Aim, Courses, placed_and_clear
from almanac.events.track import Track
from almanac.events.windows import Held, Window, from_first_to_last, windows
from almanac.sky import fit
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, moon
from almanac.sky.site import Site

_YEAR_DAYS = 370  # The longest that the Sun can stay below an angle which it also rises above.
_EPHEMERIS_MARGIN_DAYS = 10


class Condition(Protocol):
    """Something that must hold throughout a window."""

    @property
    def cause(self) -> str:
        """The name given as the cause when this condition opens or closes a window."""
        ...

    def spans_in(self, search: "Search") -> Floats:
        """The spans in which the condition holds, within the time of the search."""
        ...


class Search:
    """A search for windows between two instants. Its conditions share each site's tracks.

    `least_days` is the longest of the minimum lengths that the windows must have.
    """

    def __init__(
        self, sun: Body, first_utc_days: float, last_utc_days: float, least_days: float = 0
    ) -> None:
        self.sun, self.moon = sun, moon(sun.scales)
        self._first, self._last, self._margin_days = first_utc_days, last_utc_days, 1 + least_days
        self._tracks: dict[tuple[Site, Body, float], Track] = {}
        self._courses: dict[Site, Courses] = {}

    def range_utc_days(self, further_days: float = 0) -> tuple[float, float]:
        """The first and the last instant at which the conditions must be known."""
        margin_days = self._margin_days + further_days
        return (
            max(self._first - margin_days, fit.FIRST_DAYS + _EPHEMERIS_MARGIN_DAYS),
            min(self._last + margin_days, fit.LAST_DAYS - _EPHEMERIS_MARGIN_DAYS),
        )

    def track(self, site: Site, body: Body, further_days: float = 0) -> Track:
        """A body's track over a site, for the time of the search plus `further_days` each side."""
        if (key := (site, body, further_days)) not in self._tracks:
            self._tracks[key] = Track(site, body, *self.range_utc_days(further_days))
        return self._tracks[key]

    def courses(self, site: Site) -> Courses:
        """Where any star, planet or fixed direction stands in a site's sky during the search."""
        if site not in self._courses:
            self._courses[site] = Courses(self.track(site, self.moon))
        return self._courses[site]

    def windows(
        self,
        conditions: Sequence[Condition],
        first_utc_days: float,
        last_utc_days: float,
        least_days: float,
    ) -> list[Window]:
        """The windows in which all conditions hold, cut to two instants within the search."""
        held = [Held(each.cause, each.spans_in(self)) for each in conditions]
        return windows(held, first_utc_days, last_utc_days, least_days)


class SunBetween(NamedTuple):
    """The depression of the Sun's centre lies between two angles; ±90° is no limit."""

    site: Site
    least_deg: float
    most_deg: float
    cause: str = "sun"

    def spans_in(self, search: Search) -> Floats:
        """The spans in which the Sun's depression is between the two angles."""
        track = search.track(self.site, search.sun)
        deep_enough = track.below(-self.least_deg)
        if self.most_deg >= 90:
            return deep_enough
        return spans.overlap(deep_enough, spans.complement(track.below(-self.most_deg)))


class SunFromTo(NamedTuple):
    """The Sun is down, from one depression in the evening to another in the morning."""

    site: Site
    evening_deg: float
    morning_deg: float
    cause: str = "sun"

    def spans_in(self, search: Search) -> Floats:
        """The spans from the evening depression to the morning depression.

        A night in which the Sun does not reach the deeper angle has no span.
        """
        shallow_deg, deep_deg = sorted((self.evening_deg, self.morning_deg))
        track = search.track(self.site, search.sun)
        shallow = track.below(-shallow_deg)
        # A stretch that runs off the track may have reached the deeper angle months away.
        first, last = search.range_utc_days(-1)
        if not np.isfinite(shallow[(shallow[:, 1] > first) & (shallow[:, 0] < last)]).all():
            track = search.track(self.site, search.sun, _YEAR_DAYS)
            shallow = track.below(-shallow_deg)
        opens_deep = self.evening_deg == deep_deg
        return from_first_to_last(shallow, track.below(-deep_deg), opens_deep=opens_deep)


def _moon_below(search: Search, site: Site, limit: float | str) -> Floats:
    track = search.track(site, search.moon)
    if isinstance(limit, str):
        return horizon_of(site, with_skyline=limit == "skyline").hidden(track)
    return track.below(limit)


def _moon_thinner(search: Search, fraction: float) -> Floats:
    return moon_lit_under(search.sun, fraction, *search.range_utc_days())


class MoonPlaced(NamedTuple):
    """The Moon is within its altitude limits, or is less lit than `or_lit_under`.

    A limit is an altitude of the centre, "skyline", or another word for the level horizon.
    """

    site: Site
    below: float | str | None
    above: float | str | None
    or_lit_under: float | None
    cause: str = "moon"

    def spans_in(self, search: Search) -> Floats:
        """The spans in which the Moon is within its limits, or is thin enough."""
        placed = []
        if self.below is not None:
            placed.append(_moon_below(search, self.site, self.below))
        if self.above is not None:
            placed.append(spans.complement(_moon_below(search, self.site, self.above)))
        found = reduce(spans.overlap, placed) if placed else np.empty((0, 2))
        if self.or_lit_under is None:
            return found
        return spans.union(found, _moon_thinner(search, self.or_lit_under))


class MoonLit(NamedTuple):
    """The lit fraction of the Moon's disc lies between two values."""

    least: float
    most: float
    cause: str = "moon"

    def spans_in(self, search: Search) -> Floats:
        """The spans in which the Moon's lit fraction is between the two values."""
        thick = spans.complement(_moon_thinner(search, self.least)) if self.least else spans.ALWAYS
        return spans.overlap(thick, _moon_thinner(search, self.most)) if self.most < 1 else thick


class TargetObservable(NamedTuple):
    """A target is high enough and clear of the skyline, and the Moon is down or far from it."""

    site: Site
    aim: Aim
    lowest_deg: float
    moon_away_deg: float
    cause: str = "target"

    def spans_in(self, search: Search) -> Floats:
        """The spans in which the target is observable."""
        course = search.courses(self.site).of(self.aim)
        moon_down = _moon_below(search, self.site, "horizon")
        return spans.overlap(
            *placed_and_clear(course, self.lowest_deg, self.moon_away_deg, moon_down)
        )


class PointSunlit(NamedTuple):
    """A point above the ground is in sunlight.

    This holds while the Sun's depression at `ground` is less than `shadow_depression_deg`.
    """

    ground: Site
    shadow_depression_deg: float
    cause: str = "sunlit"

    def spans_in(self, search: Search) -> Floats:
        """The spans in which the point is in sunlight."""
        shaded = search.track(self.ground, search.sun).below(-self.shadow_depression_deg)
        return spans.complement(shaded)
