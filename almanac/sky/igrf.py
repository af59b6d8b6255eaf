"""The Earth's main magnetic field: IGRF-14, by IAGA. tools/make_igrf.py writes its coefficients."""

from datetime import date
from functools import cache
from math import factorial, sqrt

import numpy as np

from almanac.sky.fit import DATA_DIR, Floats
from almanac.sky.timescales import midnight_days

FIRST_YEAR, LAST_YEAR = 1900, 2030  # The model ends as 2030 begins; after that its trend goes on.
LAST_EXTRAPOLATED_YEAR = 2040
RADIUS_KM = 6371.2
_COUNT = 14  # Of degrees and of orders, from 0.
_POWERS = np.arange(_COUNT)


@cache
def _legendre() -> tuple[Floats, Floats]:
    """Schmidt's functions without their factor sinᵐ θ, and their derivatives by cos θ.

    Both are arrays [degree, order, power of cos θ].
    """
    from numpy.polynomial import Legendre, Polynomial  # Slow to import, and seldom needed.

    table = np.zeros((_COUNT, _COUNT, _COUNT))
    for n in range(_COUNT):
        whole = Legendre.basis(n).convert(kind=Polynomial)
        for m in range(n + 1):
            schmidt = sqrt((2 if m else 1) * factorial(n - m) / factorial(n + m))
            table[n, m, : n - m + 1] = schmidt * whole.deriv(m).coef.astype(np.float64)
    return table, np.roll(table * _POWERS, -1, axis=2)


@cache
def _coefficients() -> Floats:
    table: Floats = np.load(DATA_DIR / "igrf.npy").astype(np.float64)
    return table


class MagneticField:
    """The Earth's main magnetic field at one instant, by IGRF-14.

    Vectors are fixed to the Earth, with z to the north and x to longitude 0.
    """

    def __init__(self, utc_days: float) -> None:
        epochs = [midnight_days(date(year, 1, 1)) for year in range(FIRST_YEAR, LAST_YEAR + 1, 5)]
        index = int(np.clip(np.searchsorted(epochs, utc_days) - 1, 0, len(epochs) - 2))
        share = (utc_days - epochs[index]) / (epochs[index + 1] - epochs[index])
        g, h = (1 - share) * _coefficients()[index] + share * _coefficients()[index + 1]
        self._terms = g - 1j * h
        pole = -np.array([g[1, 1], h[1, 1], g[1, 0]])
        self.dipole_north: Floats = pole / np.linalg.norm(pole)

    def at(self, position_km: Floats) -> Floats:
        """The field in nT: the potential's gradient, negated.

        With w = (x + iy) / r, each term of the potential is a polynomial in w and z / r, which has
        no singularity at the poles.
        """
        radius_km = float(np.linalg.norm(position_km))
        unit = position_km / radius_km
        cosines, turns = unit[2] ** _POWERS, complex(unit[0], unit[1]) ** _POWERS
        values, slopes = (self._terms * (table @ cosines) for table in _legendre())
        falls = (RADIUS_KM / radius_km) ** (_POWERS + 2)
        by_w = (falls @ values)[1:] @ (_POWERS[1:] * turns[:-1])
        along = np.array([by_w.real, -by_w.imag, (falls @ slopes @ turns).real])
        outward = ((falls * (_POWERS + 1)) @ values @ turns).real
        field_nt: Floats = (outward + along @ unit) * unit - along
        return field_nt
