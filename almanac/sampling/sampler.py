"""`sky_at`: the Sun, the Moon and a station's rules at any instants."""

from collections.abc import Iterable, Mapping
from datetime import date
from math import prod
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from almanac import arguments
from almanac.config.files.sources import ConfigArgument, Source, source_of
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.errors import InputError, SettingError, quote, suggest, warn
from almanac.events.crossings import checked_scales
from almanac.output.data.tables import one_station
from almanac.sampling.columns import SkyColumn, known_columns
from almanac.sampling.given import GivenTimes, given_times, refuse_a_lost_zone
from almanac.sampling.local_times import BadTimeError, RepeatedHours
from almanac.sampling.positions import Positions
from almanac.sampling.sky import SkyOfBlock, SkyOfDays
from almanac.sampling.times import Times, flat_block
from almanac.sections.windows import options as rules
from almanac.sky.daily_fit import DaySet
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.observer import Body, Footing
from almanac.sky.site import Site
from almanac.sky.site_doubts import warn_of_site
from almanac.sky.zones import parse_zone
from almanac.spelling import named_choice

_ANY_DAY = date(2020, 1, 1)  # A config needs a period, though no figure here depends on it.
UTC_DAYS = "(UTC days)"  # The column of the times themselves, for `annotate`.
_SCATTERED_DAYS = 200  # It would be slow to fit so many days again for each batch of a log.


def station_config(source: Source, station: str | None) -> Config:
    """One station's config, which needs neither a period nor angles."""
    request = Request(dates=Period(_ANY_DAY, _ANY_DAY), section="windows", is_for_a_book=False)
    config = one_station(source, request, station)
    try:
        if rules.rules_of(config):
            rules.check(config)
    except SettingError as fault:
        raise InputError(f"{getattr(source, 'file', source)}: {fault}") from None
    return config


class Sampler:
    """Computes the chosen columns for any times, at one place or along a track."""

    def __init__(
        self,
        where: Site | Positions | Config,
        names: Iterable[str] | None = None,
        refraction: str = "none",
        dut1_s: float | None = None,
    ) -> None:
        self._config = config = where if isinstance(where, Config) else None
        self._track = where if isinstance(where, Positions) else None
        if isinstance(where, Positions):
            self.site = Site(latitude_deg=0, longitude_deg=0)  # For the default air.
        else:
            self.site = where.site if isinstance(where, Config) else where
        if dut1_s is None:
            dut1_s = config.dut1_s if config else 0.0
        scales = checked_scales(config.delta_t_s if config else None, dut1_s)
        self.sun = Body(MODELS[config.ephemeris if config else "de440"].sun, scales)
        is_refracted = named_choice("refraction", refraction, ("none", "standard")) == "standard"
        self.known, self._shared_names = known_columns(
            config, is_moving=bool(self._track), is_refracted=is_refracted
        )
        defaults = {name: column for name, column in self.known.items() if column.is_default}
        self._shared: SkyOfDays | None = None
        self.columns = defaults if names is None else {n: self._column(n) for n in names}

    def _column(self, name: str) -> SkyColumn:
        if arguments.text("columns", name) in self._shared_names:
            raise InputError(
                f"columns: {quote(name)} is the name of both a built-in column and a target's "
                "column; rename the target"
            )
        if name in self.known:
            return self.known[name]
        lack = "there is no column"
        if not self._config:
            lack = f"without a config, {lack}" if not self._track else f"for Positions, {lack}"
        raise InputError(f"columns: {lack} {quote(name)}; {suggest(name, self.known)}")

    def _shape(self, given: GivenTimes) -> tuple[int, ...]:
        try:
            return np.broadcast_shapes(given.values.shape, self._track.shape if self._track else ())
        except ValueError:
            shapes = f"{self._track and self._track.shape} and {given.values.shape}"
            raise InputError(
                f"where and times: the shapes {shapes} cannot be broadcast together"
            ) from None

    def for_a_log(self) -> "Sampler":
        """Adds the column `UTC_DAYS`, and returns the sampler."""
        self.columns[UTC_DAYS] = SkyColumn(lambda sky: sky.utc_days)
        return self

    def _sky_of(self, times: Times) -> SkyOfDays:
        """The sky over these times' days. A shuffled log has the same days in every batch."""
        days = times.days.days
        if self._shared and np.isin(days, self._shared.days.days).all():
            return self._shared
        if UTC_DAYS in self.columns and len(days) >= _SCATTERED_DAYS and not times.is_in_order:
            if 8 * len(days) > days[-1] - days[0]:
                days = np.union1d(days, _whole_years(days))
            if self._shared and 10 * np.isin(days, self._shared.days.days).sum() > len(days):
                days = np.union1d(days, self._shared.days.days)
        self._shared = SkyOfDays(DaySet(days), self.sun, self.site, self._config)
        return self._shared

    def at(
        self, given: GivenTimes, zone: str | None, order: RepeatedHours | None
    ) -> dict[str, NDArray[Any]]:
        """The values of the columns at the times. `zone` applies to times not in UTC."""
        times, site, track = Times(given, zone, self._shape(given)), self.site, self._track
        shared, size = self._sky_of(times), prod(times.shape)
        footing = Footing.at(site.latitude_deg, site.longitude_deg, site.elevation_m)
        place = [track.latitude_deg, track.longitude_deg, track.elevation_m] if track else []
        place = [np.broadcast_to(each, times.shape) for each in place]
        found = {
            name: np.empty(size, np.asarray(column.missing).dtype)
            for name, column in self.columns.items()
        }
        done = 0
        for block, utc_days, is_missing in times.blocks(order):
            if place:
                footing = Footing.at(*(flat_block(each, block) for each in place))
            sky = SkyOfBlock(shared, utc_days, footing)
            for name, column in self.columns.items():
                found[name][done : block.start] = column.missing
                found[name][block] = column.values(sky)
                if is_missing is not None:
                    found[name][block][is_missing] = column.missing
            done = block.stop
        for name, column in self.columns.items():
            found[name][done:] = column.missing
        return {name: values.reshape(times.shape) for name, values in found.items()}


def _whole_years(days: NDArray[np.intp]) -> NDArray[np.intp]:
    """Every day from the first of these days' year to the end of the last one's."""
    j2000 = np.datetime64("2000-01-01")
    first, last = (j2000 + (days[[0, -1]] + [2, -1]).astype("m8[D]")).astype("datetime64[Y]")
    ends = np.array([first, last + np.timedelta64(1, "Y")], "datetime64[D]") - j2000
    return np.arange(ends[0].astype(np.intp) - 1, ends[1].astype(np.intp))


def zone_name(name: str, zone: object) -> str:
    """The proper name of a zone that is given as text or as an object."""
    text = arguments.zone_text(name, zone)
    try:
        return parse_zone(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def sky_at(
    where: Site | Positions | ConfigArgument,
    times: Any,
    columns: Iterable[str] | None = None,
    *,
    timezone: str | None = None,
    station: str | None = None,
    refraction: str = "none",
    dut1_s: float | None = None,
    ambiguous: str = "error",
) -> dict[str, NDArray[Any]]:
    """The Sun, the Moon and a station's rules at some times, as a dict of NumPy arrays.

    where: a `Site`, `Positions`, the path of a config, or a config as a mapping.
    times: of any shape and order: datetime64, datetime, ISO text, a pandas, Polars or xarray
        column, or an Astropy `Time`. Each array has their shape, and a missing time gives NaN, NaT
        or False.
    columns: the names wanted. By default they are the altitude and azimuth of the Sun and the Moon,
        `moon_illumination`, `night`, and RULE_open for each of the config's rules.
    timezone: the zone of times that have no zone, such as "UTC" or "Europe/Oslo".
    station: the id or name of one station of a list.
    refraction: "standard" gives apparent altitudes, in the site's air. The default adds none.
    dut1_s: UT1 − UTC in seconds; by default the config's, or 0.
    ambiguous: "infer" lets the order of the times settle the hour that the clocks repeat.

    Angles are in degrees, of the centre and seen from the place; azimuths are from north through
    east. Bad input raises `InputError`.
    """
    place: Site | Positions | Config
    if isinstance(where, Site | Positions):
        place = where
        if station is not None:
            warn("station: has no effect without a config")
        if isinstance(where, Site):
            warn_of_site("where", where, _ANY_DAY)
    elif isinstance(where, str | PathLike | Mapping):
        place = station_config(source_of(where), station and arguments.text("station", station))
    else:
        raise arguments.wrong_type("where", where, "a Site, Positions, or a config")
    if not isinstance(columns, Iterable | None):
        raise arguments.wrong_type("columns", columns, "a list of names")
    sampler = Sampler(place, [columns] if isinstance(columns, str) else columns, refraction, dut1_s)
    zone = None if timezone is None else zone_name("timezone", timezone)
    refuse_a_lost_zone(times, zone)
    infers = named_choice("ambiguous", ambiguous, ("error", "infer")) == "infer"
    order = RepeatedHours() if infers else None
    found = sampler.at(given_times(times, sampler.sun.scales), zone, order)
    if order and (unsettled := order.unsettled()):
        raise BadTimeError(*unsettled)
    return found
