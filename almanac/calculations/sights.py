"""`almanac sights`: what a sextant should read at given times (Mansfield 2000)."""

from collections.abc import Sequence

import numpy as np

from almanac.calculations.sight_log import Sight
from almanac.output.data.records import (
    Records,
    Value,
    from_columns,
    local_texts,
    numbers,
    utc_texts,
)
from almanac.sky.atmosphere import REFRACTIONS, sextant_dip_deg
from almanac.sky.clock import Clock
from almanac.sky.limbs import LIMB_SIGNS
from almanac.sky.observer import Body, view
from almanac.sky.site import Site


def sight_records(
    site: Site, sun: Body, sights: list[Sight], *, limb: str, refraction: str
) -> Records:
    """The rows of `almanac sights`: the limb's altitude, then with refraction, then with dip too.

    A residual is measured minus computed. `limb` applies to sights that name no limb.
    """
    utc_days = np.array([sight.utc_days for sight in sights])
    measured_deg = np.array([sight.measured_deg for sight in sights])
    limbs = [sight.limb or limb for sight in sights]
    seen = view(site, sun, utc_days)
    semidiameter_deg = np.degrees(sun.semidiameter_rad(seen.distance_au))
    limb_deg = seen.altitude_deg + np.array([LIMB_SIGNS[each] for each in limbs]) * semidiameter_deg
    refracted_deg = limb_deg + REFRACTIONS[refraction](site, limb_deg)
    sextant_deg = refracted_deg + sextant_dip_deg(site)
    columns: dict[str, Sequence[Value]] = {
        "shot": [sight.shot for sight in sights],
        "local": local_texts(Clock("zone", site, sun, utc_days.min(), utc_days.max()), utc_days),
        "utc": utc_texts(utc_days),
        "altitude_deg": numbers(limb_deg, 6),
        "refracted_deg": numbers(refracted_deg, 6),
        "sextant_deg": numbers(sextant_deg, 6),
        "azimuth_deg": numbers(seen.azimuth_deg.round(6) % 360, 6),
        "distance_au": numbers(seen.distance_au, 8),
    }
    if np.isfinite(measured_deg).any():
        columns["measured_deg"] = numbers(measured_deg, 6)
        columns["residual_arcmin"] = numbers((measured_deg - sextant_deg) * 60, 2)
    if any(sight.limb for sight in sights):
        columns["limb"] = limbs
    return from_columns(**columns)
