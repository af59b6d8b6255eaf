"""The columns of the nights, each declared once."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from almanac.book import fields, results
from almanac.book.calculation import Calculation
from almanac.book.fields import Field
from almanac.book.page_clock import PageClock
from almanac.book.results import Results
from almanac.book.stretches import Stretches
from almanac.sections.nights.figures import DAWNS, DUSKS, compute, moon_at_midnight, sidereal_hours
from almanac.sky.fit import Floats
from almanac.sky.timescales import J2000_JD


class NightColumn(NamedTuple):
    """The recipe for one column's field. The column's head is `heads.KEY` in the words."""

    make: Callable[[Calculation, str], Field]
    note: str = ""  # The entry of the words that explains it in the key of a page.


def _crossing(calc: Calculation, key: str) -> Field:
    found, is_dusk = calc.figures(compute), key in DUSKS
    index = (DUSKS if is_dusk else DAWNS).index(key)
    passages = (found.dusks if is_dusk else found.dawns)[:, index : index + 1]
    return fields.crossing(key, passages, "1min", "evening" if is_dusk else "morning")


def _moon_event(calc: Calculation, key: str) -> Field:
    found = calc.figures(compute)
    times = found.moonrises if key == "moonrise" else found.moonsets
    return fields.events(key, times, found.moon_stays, "moon")


def _moon_lit(calc: Calculation, key: str) -> Field:
    form = fields.decimal("100", "%", scale=100)
    return fields.number(key, calc.figures(compute).moon_illumination, 4, form, "moon")


def _moon_age(calc: Calculation, key: str) -> Field:
    form = fields.decimal("00.0", "d")
    return fields.number(key, calc.figures(compute).moon_age_days, 3, form, "moon")


def _hours_below(limit: int, calc: Calculation, key: str) -> Field:
    parts = calc.nights.cut(calc.sun_below_utc_days[limit])
    return Stretches(parts, calc.nights.noons_utc_days).hours(key)


def _dark(calc: Calculation) -> Stretches:
    return Stretches(calc.figures(compute).dark, calc.nights.noons_utc_days)


def _midnight(calc: Calculation, key: str) -> Field:
    utc_days = calc.figures(compute).midnight_utc_days

    def cells(clock: PageClock, rows: slice) -> list[str]:
        return clock.cells(utc_days[rows], rows, "1min")

    return Field(key, partial(results.times, utc_days), cells, "h m", "00 00")


def _julian_date(calc: Calculation, key: str) -> Field:
    days = calc.figures(compute).midnight_utc_days + J2000_JD
    return fields.number(key, days, 6, fields.decimal("0000000.000"), "midnight")


def _sidereal_at_midnight(calc: Calculation, key: str) -> Field:
    form = fields.sexagesimal("00 00 00", "h m s", modulus=24)
    return fields.number(key, calc.figures(compute).sidereal_time_h, 6, form, "midnight")


def _sidereal_at_twilight(group: str, calc: Calculation, key: str) -> Field:
    from almanac.sections.nights.options import NightOptions  # It imports `COLUMNS` from here.

    found = calc.figures(compute)
    limit = int(calc.config.options(NightOptions).sidereal_at_deg) // 6
    utc_days = (found.dusks if group == "evening" else found.dawns).utc_days[:, limit]
    return fields.hours_of_a_turn(key, sidereal_hours(calc, utc_days), group)


def _moon_place(calc: Calculation) -> tuple[Floats, Floats]:
    sidereal_h = calc.figures(compute).sidereal_time_h
    return calc.figures(moon_at_midnight).ra_hours_and_dec_deg(calc.site, sidereal_h)


def _moon_ra(calc: Calculation, key: str) -> Field:
    return fields.hours_of_a_turn(key, _moon_place(calc)[0], "midnight")


def _moon_dec(calc: Calculation, key: str) -> Field:
    return fields.number(key, _moon_place(calc)[1], 6, fields.decimal("+00.0", "°"), "midnight")


def _moon_altitude(calc: Calculation, key: str) -> Field:
    altitude_deg = calc.figures(moon_at_midnight).altitude_deg
    return fields.number(key, altitude_deg, 4, fields.decimal("+00", "°"), "midnight")


# The columns of the data files, in their order. The first workbooks ended with the Moon's age.
_DATA_COLUMNS = {
    **{
        key: NightColumn(
            _crossing, "sunset_key" if "_" not in key else f"twilight_keys.{key.partition('_')[0]}"
        )
        for key in (*DUSKS, *DAWNS[::-1])
    },
    "moonrise": NightColumn(_moon_event, "blank_key"),
    "moonset": NightColumn(_moon_event, "blank_key"),
    "moon_illumination": NightColumn(_moon_lit),
    "night_hours": NightColumn(partial(_hours_below, 3), "night_key"),
    "dark_hours": NightColumn(lambda calc, key: _dark(calc).hours(key, "dark"), "dark_key"),
    "dark_begin": NightColumn(lambda calc, key: _dark(calc).edges(key, 0, "dark"), "dark_key"),
    "dark_end": NightColumn(lambda calc, key: _dark(calc).edges(key, 1, "dark"), "dark_key"),
    "midnight": NightColumn(_midnight),
    "julian_date": NightColumn(_julian_date),
    "sidereal_time_hours": NightColumn(_sidereal_at_midnight, "sidereal_key"),
    "moon_age_days": NightColumn(_moon_age),
    "nautical_night_hours": NightColumn(partial(_hours_below, 2)),
    "sidereal_dusk_hours": NightColumn(partial(_sidereal_at_twilight, "evening"), "sidereal_key"),
    "sidereal_dawn_hours": NightColumn(partial(_sidereal_at_twilight, "morning"), "sidereal_key"),
    "moon_ra_hours": NightColumn(_moon_ra, "moon_place_key"),
    "moon_dec_deg": NightColumn(_moon_dec, "moon_place_key"),
}
_PAGE_COLUMNS = {"moon_altitude_deg": NightColumn(_moon_altitude)}
FIELDS = _DATA_COLUMNS | _PAGE_COLUMNS
PHASE = "moon_phase"  # A column of pictures, which is no field.
COLUMNS = ("date", *_DATA_COLUMNS, PHASE, *_PAGE_COLUMNS)


def _fields_made(calc: Calculation) -> dict[str, Field]:
    return {}


def night_field(calc: Calculation, key: str) -> Field:
    """The field of a column, which is made once for each calculation."""
    made = calc.figures(_fields_made)
    if key not in made:
        made[key] = FIELDS[key].make(calc, key)
    return made[key]


def section_results(calc: Calculation) -> Results:
    """The nights' data: a row for each night, under its first date."""
    keys = list(_DATA_COLUMNS)
    found = fields.as_results((night_field(calc, key) for key in keys), calc.dates)
    return found._replace(added=keys[keys.index("moon_age_days") + 1 :])
