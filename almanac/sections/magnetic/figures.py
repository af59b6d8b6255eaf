"""Magnetic midnight, and sunset and sunrise at the far end of the station's field line."""

from dataclasses import replace
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from almanac.book import fields, results
from almanac.book.calculation import Calculation
from almanac.book.fields import Field
from almanac.book.results import DataColumn, Results
from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.events import shadow, spans
from almanac.events.field_line import FieldLine, trace
from almanac.events.nights import SharedOut
from almanac.events.search import Curve
from almanac.events.track import Track
from almanac.sections.magnetic.options import MagneticOptions
from almanac.sky import igrf
from almanac.sky.fit import Floats
from almanac.sky.geodesy import Geodetic
from almanac.sky.observer import EQUATORIAL_RADIUS_KM
from almanac.sky.place import AU_KM
from almanac.sky.site import Site
from almanac.sky.timescales import midnight_days

OPEN_BEYOND_DEG = 80  # Of magnetic latitude: there the real lines open into the solar wind.
DISTURBED_BEYOND_DEG = 65


def _unit(vectors: Floats) -> Floats:
    units: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return units


@lru_cache(maxsize=64)
def _traced(utc_days: float, start: Geodetic) -> tuple[igrf.MagneticField, FieldLine]:
    field = igrf.MagneticField(utc_days)
    return field, trace(field, start)


class Drift:
    """The station's field line as it drifts through the years.

    It is traced for each 1 January and interpolated, so that no figure depends on the period asked
    for.
    """

    def __init__(self, calc: Calculation) -> None:
        period, site = calc.config.period, calc.site
        self.height_km = calc.config.options(MagneticOptions).height_km
        start = Geodetic(site.latitude_deg, site.longitude_deg, self.height_km)
        first, last = (period.start - timedelta(3)).year, (period.end + timedelta(3)).year + 1
        self._epochs_days = [midnight_days(date(year, 1, 1)) for year in range(first, last + 1)]
        self._fields, self._lines = zip(
            *(_traced(at, start) for at in self._epochs_days), strict=True
        )

    def _between(self, values: list[Floats], utc_days: Floats) -> Floats:
        """Unit vectors at these instants, interpolated from one for each year, as [..., axis]."""
        columns = _unit(np.array(values)).T
        return _unit(
            np.stack([np.interp(utc_days, self._epochs_days, c) for c in columns], axis=-1)
        )

    def latitude_deg(self, utc_days: Floats) -> Floats:
        """The quasi-dipole latitude of the line over the station, positive to the north."""
        latitudes_deg = np.array([line.latitude_deg for line in self._lines], dtype=np.float64)
        return np.interp(utc_days, self._epochs_days, latitudes_deg)

    def l_value(self, utc_days: Floats) -> Floats:
        """The distance of the line's apex from the Earth's centre, in the Earth's mean radii."""
        return (1 + self.height_km / MEAN_RADIUS_KM) / np.cos(
            np.radians(self.latitude_deg(utc_days))
        ) ** 2

    def hours(self, utc_days: Floats, to_sun: Floats) -> Floats:
        """The magnetic local time: 12 h, plus the apex's centred-dipole longitude less the Sun's.

        `to_sun` holds a unit vector for each instant, in axes fixed to the Earth.
        """
        pole = self._between([field.dipole_north for field in self._fields], utc_days)
        apex = self._between([line.apex_km for line in self._lines], utc_days)
        sine = (np.cross(to_sun, apex) * pole).sum(axis=-1)
        cosine = (np.cross(pole, to_sun) * np.cross(pole, apex)).sum(axis=-1)
        hours: Floats = 12 + np.degrees(np.arctan2(sine, cosine)) / 15
        return hours

    def conjugate_up(self, utc_days: Floats) -> Floats:
        """The unit vector of the vertical at the conjugate point; NaN where the line has none."""
        ups = [
            line.conjugate.axes[2] if line.conjugate else np.full(3, np.nan) for line in self._lines
        ]
        return self._between(ups, utc_days)


def _to_sun(calc: Calculation, utc_days: Floats) -> Floats:
    place = calc.sun.place(utc_days)
    west, dec = place.greenwich_hour_angle_rad, place.declination_rad
    return np.stack([np.cos(dec) * np.cos(west), -np.cos(dec) * np.sin(west), np.sin(dec)], axis=-1)


def _position_deg(up: Floats) -> tuple[Floats, Floats]:
    return np.degrees(np.arcsin(up[..., 2])), np.degrees(np.arctan2(up[..., 1], up[..., 0]))


class Magnetic(NamedTuple):
    """The magnetic midnights, magnetic latitude and conjugate point of each night of the period."""

    drift: Drift
    midnights: SharedOut  # Near the poles a night may have none, or two.
    latitude_deg: Floats
    conjugate_latitude_deg: Floats
    conjugate_longitude_deg: Floats


def _midnights(calc: Calculation, drift: Drift) -> Floats:
    noons_days = calc.nights.noons_utc_days

    def hours(utc_days: Floats) -> Floats:
        return drift.hours(utc_days, _to_sun(calc, utc_days))

    grid = np.arange(np.floor(noons_days[0]) - 1, noons_days[-1] + 1, 0.25)
    at: Floats = grid[:-1][np.diff(hours(grid)) < 0] + 0.125
    for _ in range(12):  # Magnetic time keeps within a tenth of the clock's rate.
        at = at - ((hours(at) + 12) % 24 - 12) / 24
    return at


def compute(calc: Calculation) -> Magnetic:
    """The magnetic figures of each night; the conjugate point is NaN where the line is open."""
    drift, middles_days = Drift(calc), calc.nights.middles_utc_days
    latitude_deg = drift.latitude_deg(middles_days)
    is_closed = np.abs(latitude_deg) <= OPEN_BEYOND_DEG
    up = np.where(is_closed[:, None], drift.conjugate_up(middles_days), np.nan)
    midnights = calc.nights.share_out(_midnights(calc, drift))
    return Magnetic(drift, midnights, latitude_deg, *_position_deg(up))


def _conjugate_shadow(calc: Calculation, found: Magnetic) -> Floats:
    """The spans in which the conjugate point, which drifts, is in the Earth's shadow."""
    noons_days, drift = calc.nights.noons_utc_days, found.drift
    latitude_deg, longitude_deg = map(
        float, _position_deg(drift.conjugate_up(np.array(noons_days.mean())))
    )
    there = Site(latitude_deg=latitude_deg, longitude_deg=longitude_deg)
    pieces = Track(there, calc.sun, noons_days[0] - 1, noons_days[-1] + 1).pieces
    sine = (drift.conjugate_up(pieces.nodes) * _to_sun(calc, pieces.nodes)).sum(axis=-1)
    sine -= EQUATORIAL_RADIUS_KM / AU_KM * (1 - sine**2)  # The Sun's parallax.
    level = -np.sin(np.radians(shadow.depression_deg(np.array([drift.height_km]), shadow.Shadow())))
    curve = Curve(pieces, sine)
    return spans.from_edges(curve.roots(level).at, bool(curve(np.array([pieces.start])) <= level))


def _as_text(field: Field) -> Field:
    """The field with text in its data in place of lists, as nearly every night has one instant."""

    def data() -> DataColumn:
        column = field.data()
        return column._replace(form="joined") if isinstance(column, results.TimeColumn) else column

    return replace(field, data=data)


def magnetic_fields(calc: Calculation) -> dict[str, Field]:
    """The magnetic section's fields by key, with sunset and sunrise at the conjugate point."""
    found, nights = calc.figures(compute), calc.nights
    is_closed = np.isfinite(found.conjugate_latitude_deg).tolist()
    shaded = _conjugate_shadow(calc, found) if any(is_closed) else np.empty((0, 2))

    def passages(key: str, end: int) -> Field:
        lines = zip(nights.share_out(shaded[:, end])[:], nights.cut(shaded), is_closed, strict=True)
        times: list[list[float]] = []
        stays = []
        for own, parts, closed in lines:
            if closed:
                times.append(own)
                stays.append("below" if parts else "above")
            else:
                times.append([])
                stays.append("")
        return _as_text(fields.events(key, SharedOut.of(times), np.array(stays)))

    degrees = fields.decimal("+000.0", "°")
    return fields.by_key(
        _as_text(fields.events("magnetic_midnight", found.midnights)),
        fields.number("magnetic_latitude_deg", found.latitude_deg, 3, degrees),
        fields.number(
            "conjugate_latitude_deg", found.conjugate_latitude_deg, 3, degrees, "conjugate"
        ),
        fields.number(
            "conjugate_longitude_deg", found.conjugate_longitude_deg, 3, degrees, "conjugate"
        ),
        passages("conjugate_sunset", 0),
        passages("conjugate_sunrise", 1),
    )


def section_results(calc: Calculation) -> Results:
    """The magnetic section's data: a row for each night, under its first date."""
    return fields.as_results(calc.figures(magnetic_fields).values(), calc.dates)
