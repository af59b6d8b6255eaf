"""Magnetic midnight, and sunset and sunrise at the far end of the station's field line."""

from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from almanac.book import fields, results
from almanac.book.calculation import Calculation
from almanac.book.fields import Field
from almanac.book.results import DataColumn, Results
from almanac.events import shadow, spans
from almanac.events.magnetic.field_drift import OPEN_BEYOND_DEG, Drift, to_sun
from almanac.events.nights import SharedOut
from almanac.events.search import Curve
from almanac.events.track import Track
from almanac.sections.magnetic.options import MagneticOptions
from almanac.sky.fit import Floats
from almanac.sky.site import Site

DISTURBED_BEYOND_DEG = 65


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
        return drift.hours(utc_days, to_sun(calc.sun, utc_days))

    grid = np.arange(np.floor(noons_days[0]) - 1, noons_days[-1] + 1, 0.25)
    at: Floats = grid[:-1][np.diff(hours(grid)) < 0] + 0.125
    for _ in range(12):  # Magnetic time keeps within a tenth of the clock's rate.
        at = at - ((hours(at) + 12) % 24 - 12) / 24
    return at


def compute(calc: Calculation) -> Magnetic:
    """The magnetic figures of each night; the conjugate point is NaN where the line is open."""
    period, middles_days = calc.config.period, calc.nights.middles_utc_days
    years = range((period.start - timedelta(3)).year, (period.end + timedelta(3)).year + 1)
    drift = Drift(calc.site, calc.config.options(MagneticOptions).height_km, years)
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
    sine = drift.conjugate_sine(calc.sun, pieces.nodes)
    level = -np.sin(np.radians(shadow.depression_deg(np.array([drift.height_km]), shadow.Shadow())))
    curve = Curve(pieces, sine)
    return spans.from_edges(curve.roots(level).at, bool(curve(np.array([pieces.start])) <= level))


def _as_text(field: Field) -> Field:
    """The field with each row's times joined into one text in the data files.

    Nearly every night has exactly one time, so a list is not needed.
    """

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
