"""The public function `crossings`: when the Sun passes given altitudes."""

from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from almanac import arguments, limits
from almanac.errors import InputError, require_between
from almanac.events.days import SolarDays, mean_noons
from almanac.sky import atmosphere
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.fit import Floats
from almanac.sky.limbs import LIMB_SIGNS
from almanac.sky.observer import Body
from almanac.sky.site import Site
from almanac.sky.site_doubts import warn_of_site
from almanac.sky.timescales import Instants, TimeScales
from almanac.spelling import named_choice


def true_altitudes_deg(site: Site, tabulated_deg: Floats, refraction: str, dip: bool) -> Floats:
    """The Sun's true altitudes when it appears at the tabulated altitudes."""
    if refraction == "standard":
        tabulated_deg = tabulated_deg - atmosphere.standard_deg(site, tabulated_deg)
    return tabulated_deg - atmosphere.dip_deg(site) if dip else tabulated_deg


def checked_scales(delta_t_s: float | None, dut1_s: float) -> TimeScales:
    """The time scales that the arguments of a public function ask for."""
    if delta_t_s is not None:
        delta_t_s = arguments.number("delta_t_s", delta_t_s, "s")
        require_between("delta_t_s", delta_t_s, *limits.DELTA_T_S, " s")
    dut1_s = arguments.number("dut1_s", dut1_s, "s")
    require_between("dut1_s", dut1_s, *limits.DUT1_S, " s")
    return TimeScales(delta_t_s, dut1_s)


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

    def __repr__(self) -> str:
        site, angles = self._site, [f"{angle_deg:g}°" for angle_deg in self.altitudes_deg]
        where = site.name or f"{site.latitude_deg:g}, {site.longitude_deg:g}"
        listed = ", ".join(angles if len(angles) <= 5 else [*angles[:2], "…", angles[-1]])
        return (
            f"<Crossings at {where}: {self.dates[0]} to {self.dates[-1]}, altitudes {listed}; "
            f"morning and evening have the shape {self.morning.shape}>"
        )

    @cached_property
    def morning_status(self) -> NDArray[np.str_]:
        """Each morning's status: "ok", or "above" or "below" if the Sun stays on that side."""
        return self._morning.status

    @cached_property
    def evening_status(self) -> NDArray[np.str_]:
        """Each evening's status: "ok", or "above" or "below" if the Sun stays on that side."""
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
    start: date | str | np.datetime64,
    end: date | str | np.datetime64,
    altitudes_deg: ArrayLike,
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
    falls on it in `site.timezone`; both dates are included. Astropy quantities are converted.

    refraction: "standard" takes the altitudes as apparent ones, in the site's air.
    limb: "upper" or "lower" takes them for that edge of the disc.
    dip: True counts them from the horizon that is seen from `site.height_above_horizon_m`.
    ephemeris: "de440", or one of the old reports' models, such as "newcomb".
    delta_t_s: TT − UT1 in seconds; by default from the built-in table.
    dut1_s: UT1 − UTC in seconds, positive when the Earth is ahead of the clocks.
    """
    if not isinstance(site, Site):
        raise arguments.wrong_type("site", site, "an almanac.Site")
    start, end = arguments.one_date("start", start), arguments.one_date("end", end)
    if end < start:
        raise InputError(f"end: {end} is before the start, {start}")
    if start < limits.FIRST_DATE or end > limits.LAST_DATE:
        raise InputError(f"{start} to {end} is outside the ephemeris, which covers 1750 to 2200")
    tabulated_deg = np.array(arguments.numbers("altitudes_deg", altitudes_deg, "deg"), ndmin=1)
    if tabulated_deg.ndim != 1 or not tabulated_deg.size or not np.all(np.abs(tabulated_deg) <= 90):
        raise InputError("altitudes_deg: give one angle or a list of angles, from -90 to 90")
    if dip not in (True, False):
        raise arguments.wrong_type("dip", dip, "True or False")
    model = MODELS[named_choice("ephemeris", ephemeris, list(MODELS))]
    sun = Body(model.sun, checked_scales(delta_t_s, dut1_s))
    refraction = named_choice("refraction", refraction, ("none", "standard"))
    dates, noons_utc_days = mean_noons(site, start, end)
    warn_of_site("site", site, start)
    return Crossings(
        dates,
        tabulated_deg,
        SolarDays(site, sun, noons_utc_days),
        true_altitudes_deg(site, tabulated_deg, refraction, dip),
        LIMB_SIGNS[named_choice("limb", limb, list(LIMB_SIGNS))],
    )
