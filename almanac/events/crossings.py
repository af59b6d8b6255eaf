"""The public face of the solver."""

from collections.abc import Sequence
from datetime import date, datetime
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from almanac import limits
from almanac.errors import InputError, require_between
from almanac.events.days import SolarDays, mean_noons
from almanac.sky import atmosphere
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.fit import Floats
from almanac.sky.limbs import LIMB_SIGNS
from almanac.sky.observer import Body
from almanac.sky.site import Site
from almanac.sky.timescales import Instants, TimeScales
from almanac.typed import parse_choice


def true_altitudes_deg(site: Site, tabulated_deg: Floats, refraction: str, dip: bool) -> Floats:
    """Where the Sun really is when it appears at the tabulated altitudes."""
    if refraction == "standard":
        tabulated_deg = tabulated_deg - atmosphere.standard_deg(site, tabulated_deg)
    return tabulated_deg - atmosphere.dip_deg(site) if dip else tabulated_deg


class Crossings:
    """The Sun's morning and evening crossings of some altitudes, as `crossings` returns them.

    All but `dates` and `altitudes_deg` are arrays [day, angle]. `morning` and `evening` are
    datetime64[ms] in UTC, with NaT where there is no crossing.
    """

    def __init__(
        self, dates: Instants, altitudes_deg: Floats, days: SolarDays, true_deg: Floats, limb: int
    ) -> None:
        self.dates, self.altitudes_deg = dates, altitudes_deg
        self._site, self._sun = days.site, days.sun
        self._morning, self._evening = days.crossings(true_deg, limb)
        self.morning, self.evening = self._morning.instants, self._evening.instants

    @cached_property
    def morning_status(self) -> NDArray[np.str_]:
        """Each morning's status: "ok", or "above" or "below" where the Sun stays so."""
        return self._morning.status

    @cached_property
    def evening_status(self) -> NDArray[np.str_]:
        """Each evening's status: "ok", or "above" or "below" where the Sun stays so."""
        return self._evening.status

    @cached_property
    def morning_azimuth_deg(self) -> Floats:
        """The Sun's azimuth at each morning crossing, from north through east; NaN if none."""
        return self._morning.azimuth_deg(self._site, self._sun)

    @cached_property
    def evening_azimuth_deg(self) -> Floats:
        """The Sun's azimuth at each evening crossing, from north through east; NaN if none."""
        return self._evening.azimuth_deg(self._site, self._sun)


def crossings(
    site: Site,
    start: date,
    end: date,
    altitudes_deg: Sequence[float] | Floats,
    *,
    refraction: str = "none",
    limb: str = "centre",
    dip: bool = False,
    ephemeris: str = "de440",
    delta_t_s: float | None = None,
    dut1_s: float = 0.0,
) -> Crossings:
    """When the Sun crosses each altitude upward and downward, on each date from `start` to `end`.

    Altitudes are in degrees, negative below the horizon. By default they are those of the Sun's
    centre, seen from the site, without refraction. A date stands for the solar day whose mean noon
    falls on it in `site.timezone`; both dates are included.

    refraction: "standard" takes the altitudes as apparent ones, in the site's air.
    limb: "upper" or "lower" takes them for that edge of the disc.
    dip: True counts them from the horizon that is seen from `site.height_above_horizon_m`.
    ephemeris: "de440", or one of the old reports' models, such as "newcomb".
    delta_t_s: TT − UT1 in seconds; by default from the built-in table.
    dut1_s: UT1 − UTC in seconds, positive when the Earth is ahead of the clocks.
    """
    if not all(isinstance(day, date) and not isinstance(day, datetime) for day in (start, end)):
        raise InputError("start and end must be datetime.date objects, without a time of day")
    if end < start:
        raise InputError(f"end: {end} is before the start, {start}")
    if start < limits.FIRST_DATE or end > limits.LAST_DATE:
        raise InputError(f"{start} to {end} is outside the ephemeris, which covers 1750 to 2200")
    tabulated_deg = np.array(altitudes_deg, dtype=np.float64)
    if tabulated_deg.ndim != 1 or not tabulated_deg.size or not np.all(np.abs(tabulated_deg) <= 90):
        raise InputError("altitudes_deg: give a list of one or more angles from -90 to 90")
    require_between("delta_t_s", delta_t_s or 0, *limits.DELTA_T_S, " s")
    require_between("dut1_s", dut1_s, *limits.DUT1_S, " s")
    sun = Body(MODELS[parse_choice(ephemeris, list(MODELS))].sun, TimeScales(delta_t_s, dut1_s))
    refraction = parse_choice(refraction, ("none", "standard"))
    dates, noons_utc_days = mean_noons(site, start, end)
    return Crossings(
        dates,
        tabulated_deg,
        SolarDays(site, sun, noons_utc_days),
        true_altitudes_deg(site, tabulated_deg, refraction, dip),
        LIMB_SIGNS[parse_choice(limb, list(LIMB_SIGNS))],
    )
