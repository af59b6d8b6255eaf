"""The commands for the reports' single calculations: position, sights, locate and deck."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from almanac import limits
from almanac.cli import common
from almanac.cli.common import (
    PATH,
    choice,
    format_option,
    is_given,
    parsed,
    print_lines,
    print_records,
    warn_if_given,
)
from almanac.config.model import EPHEMERIDES, WITHOUT_DELTA_T
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.errors import InputError, require_between, warn
from almanac.reading import quantities
from almanac.reading.coordinates import parse_angle_deg
from almanac.reading.dates import parse_date, parse_moment, parse_span
from almanac.sky.limbs import LIMB_SIGNS
from almanac.sky.site import Site
from almanac.sky.site_doubts import site_warnings
from almanac.sky.zones import find_zone, parse_zone

if TYPE_CHECKING:
    from almanac.sky.observer import Body

_zone_option = click.option(
    "--timezone",
    "--zone",
    default="UTC",
    show_default=True,
    help="The time zone of times that have no UTC offset, such as Europe/Oslo or -8.",
)
_site_options = common.options(
    click.option(
        "--latitude", "--lat", required=True, help='The latitude, such as 32 or "33°57\'24 N".'
    ),
    click.option(
        "--longitude",
        "--lon",
        required=True,
        help='The longitude, such as -120 or "120 W". A positive number means east.',
    ),
    click.option("--elevation", help='The height above sea level, such as "380 m".'),
    _zone_option,
    click.option("--pressure", help="The air pressure, used for refraction.  [default: 1010 hPa]"),
    click.option(
        "--temperature", help="The air temperature, used for refraction.  [default: 10 °C]"
    ),
    click.option("--date", "day", help="The date of times that have no date, such as 2027-09-10."),
)
_sun_options = common.options(
    click.option(
        "--ephemeris",
        type=choice(*EPHEMERIDES),
        default="de440",
        show_default=True,
        help="The model that gives the Sun's position.",
    ),
    click.option(
        "--delta-t", help="ΔT, which is TT − UT1, in seconds.  [default: the built-in value]"
    ),
    click.option("--dut1", default="0", show_default=True, help="UT1 − UTC in seconds."),
)
_REFRACTIONS = choice("none", "standard", "wilson", "mansfield")
_REFRACTION_HELP = "The model of refraction, the bending of light in the air."


def _sun(flags: dict[str, Any]) -> "Body":
    from almanac.sky.ephemerides.models import MODELS
    from almanac.sky.observer import Body
    from almanac.sky.timescales import TimeScales

    given = flags["delta_t"]
    delta_t_s = None if given is None else parsed("--delta-t", given, quantities.parse_duration_s)
    dut1_s = parsed("--dut1", flags["dut1"], quantities.parse_duration_s)
    require_between("--delta-t", delta_t_s or 0, *limits.DELTA_T_S, " s")
    require_between("--dut1", dut1_s, *limits.DUT1_S, " s")
    if flags["ephemeris"] in WITHOUT_DELTA_T and not flags.get("detail"):
        warn_if_given("delta_t", f"the ephemeris {flags['ephemeris']} does not use ΔT")
    return Body(MODELS[flags["ephemeris"]].sun, TimeScales(delta_t_s, dut1_s))


def _site_and_date(flags: dict[str, Any]) -> tuple[Site, date | None]:
    keys = (
        "latitude",
        "longitude",
        "elevation",
        "timezone",
        "pressure",
        "temperature",
        "height_above_horizon",
    )
    site = common.site_from_flags(**{key: flags.get(key) for key in keys})
    day = None if flags["day"] is None else parsed("--date", flags["day"], parse_date)
    if flags["refraction"] == "none":
        for flag in ("pressure", "temperature"):
            warn_if_given(flag, "--refraction is none")
    return site, day


def _warn_of_site(site: Site, first_utc_days: float) -> None:
    from almanac.sky.timescales import datetime_of

    for key, doubt in site_warnings(site, datetime_of(first_utc_days).date()):
        warn(f"--{key}: {doubt}")


@click.command(short_help="Print the Sun's position at given times.")
@_site_options
@click.option(
    "--time",
    "--from",
    "first",
    help='The time, such as "2027-09-10 21:30". With --to, the first time of a range.  '
    "[default: apparent noon on --date]",
)
@click.option("--to", "last", help="The last time of a range.")
@click.option(
    "--step", default="30 min", show_default=True, help="The interval between the times of a range."
)
@click.option(
    "--refraction", type=_REFRACTIONS, default="none", show_default=True, help=_REFRACTION_HELP
)
@click.option(
    "--geocentric",
    is_flag=True,
    help="Compute for the Earth's centre (no parallax), as Wilson's program does.",
)
@click.option(
    "--detail", is_flag=True, help="Also print the intermediate values of the calculation."
)
@_sun_options
@format_option
def position(first: str | None, last: str | None, step: str, format_: str, **flags: Any) -> None:
    """Print the Sun's zenith angle, azimuth and other values, at one time or a range of times."""
    from almanac.calculations.position import position_records, times_utc_days
    from almanac.events.days import SolarDays, mean_noons

    (site, day), sun = _site_and_date(flags), _sun(flags)
    if first is not None:
        start = parsed("--time", first, partial(parse_moment, zone=site.timezone, day=day))
        parse_end = partial(parse_moment, zone=site.timezone, day=start.date())
        if day and start.date() != day:
            warn_if_given("day", "--time has a date of its own")
        end = start if last is None else parsed("--to", last, parse_end)
        utc_days = times_utc_days(start, end, parsed("--step", step, quantities.parse_duration_min))
    elif day and last is None:
        utc_days = SolarDays(site, sun, mean_noons(site, day, day)[1]).transits_utc_days
    else:
        raise InputError("--time: missing; give a time, or --date alone for apparent noon")
    if last is None:
        warn_if_given("step", "there is no --to")
    if flags["geocentric"]:
        warn_if_given("elevation", "--geocentric computes for the Earth's centre")
    _warn_of_site(site, utc_days[0])
    choices = {key: flags[key] for key in ("refraction", "geocentric", "detail")}
    print_records(position_records(site, sun, utc_days, **choices), format_)


@click.command()
@click.argument("path", type=PATH, metavar="FILE")
@_site_options
@click.option(
    "--limb",
    type=choice(*LIMB_SIGNS),
    default="lower",
    show_default=True,
    help="The part of the Sun's disc that you measured.",
)
@click.option(
    "--height-above-horizon",
    "--eye-height",
    help='The height of your eye above the horizon, such as "3 m". Adds the dip of the horizon.',
)
@click.option(
    "--refraction", type=_REFRACTIONS, default="mansfield", show_default=True, help=_REFRACTION_HELP
)
@_sun_options
@format_option
def sights(path: Path, limb: str, format_: str, **flags: Any) -> None:
    """Compute the Sun's sextant altitude for each time in FILE.

    Each line of FILE has a time as HH MM SS. A measured altitude may follow the time, as in
    `12 39 23  66 36.9`.

    FILE can also be a table with a header. The table needs the column `time`. The columns `date`,
    `zone`, `altitude`, `body` and `limb` are optional.
    """
    from almanac.calculations.sight_log import read_sights
    from almanac.calculations.sights import sight_records

    site, day = _site_and_date(flags)
    shots = read_sights(path, site.timezone if is_given("timezone") else None, day)
    _warn_of_site(site, shots[0].utc_days)
    if all(shot.limb for shot in shots):
        warn_if_given("limb", "the file names the limb of every sight")
    print_records(
        sight_records(site, _sun(flags), shots, limb=limb, refraction=flags["refraction"]), format_
    )


@click.command()
@click.argument("path", type=PATH, required=False, metavar="[FILE]")
@click.option("--dusk", help="The time of dusk, such as 2027-01-05T18:30:00Z.")
@click.option("--dawn", help="The time of the dawn just after or just before that dusk.")
@click.option(
    "--zenith", required=True, help="The Sun's zenith angle at dusk and dawn, such as 96."
)
@click.option(
    "--refraction",
    type=choice("none", "hill-braun"),
    default="none",
    show_default=True,
    help=_REFRACTION_HELP,
)
@click.option(
    "--timing-error",
    default="60 s",
    show_default=True,
    help="How far each time may be wrong. Used to compute the error of the position.",
)
@_zone_option
@_sun_options
@format_option
def locate(
    path: Path | None, dusk: str | None, dawn: str | None, format_: str, **flags: Any
) -> None:
    """Find a position from the times of dusk and dawn.

    Give one pair of times with --dusk and --dawn, or give FILE. FILE is a table with the columns
    `dusk` and `dawn`, or a file of twilights from TwGeos, GeoLight or TAGS.
    """
    import numpy as np

    from almanac.calculations.locate import locate_records
    from almanac.calculations.twilight_log import checked_pair, read_pairs
    from almanac.sky.atmosphere import hill_braun_deg
    from almanac.sky.timescales import days_of

    zone = parsed("--timezone", flags["timezone"], parse_zone)
    zenith_deg = float(parsed("--zenith", flags["zenith"], parse_angle_deg))
    error_s = parsed("--timing-error", flags["timing_error"], quantities.parse_duration_s)
    require_between("--zenith", zenith_deg, 1, 179, "°")
    require_between("--timing-error", error_s, 0, 7200, " s")
    if flags["refraction"] == "hill-braun":
        zenith_deg += hill_braun_deg(np.array([zenith_deg]))[0]
    if path and dusk is None and dawn is None:
        pairs = read_pairs(path, zone if is_given("timezone") else None)
    elif not path and dusk and dawn:
        parse = partial(parse_moment, zone=zone)
        moments = parsed("--dusk", dusk, parse), parsed("--dawn", dawn, parse)
        if not any(moment.tzinfo is find_zone(zone) for moment in moments):
            warn_if_given("timezone", "both times have offsets of their own")
        pairs = [checked_pair(*map(days_of, moments))]
    else:
        raise InputError("give either FILE, or both --dusk and --dawn")
    print_records(locate_records(_sun(flags), pairs, zenith_deg, error_s), format_)


@click.command(short_help="Run or write a card deck for Zeiner's 1969 program.")
@click.argument("path", type=PATH, metavar="FILE")
@click.option("--corrected", is_flag=True, help="Fix the known errors of the 1969 method.")
@click.option("--write", is_flag=True, help="Read FILE as a config, and print a deck for it.")
@click.option(
    "--period",
    "--year",
    help="With --write: use this year, month or date instead of the config's period.",
)
@common.station_option
@format_option
def deck(
    path: Path, corrected: bool, write: bool, period: str | None, station: str | None, format_: str
) -> None:
    """Run a card deck of Zeiner's 1969 program, or write a deck from a config.

    FILE is a text file with one punched card on each line.
    """
    from almanac.book.calculation import Calculation
    from almanac.calculations.deck import cards, methods, printout, punch
    from almanac.output.data.tables import one_station

    if write and (corrected or format_ != "text"):
        raise InputError(
            "--write cannot be used together with --corrected or --format; leave out those flags"
        )
    if not write and (period or station or path.suffix.lower() in (".yaml", ".yml")):
        raise InputError(f"{path}: to write the deck of a config, add --write")
    if write:
        dates = Period(*parsed("--period", period, parse_span)) if period else None
        config = one_station(path, Request(dates=dates), station)
        print_lines(list(punch.punch(Calculation(config))))
        return
    read = cards.read_deck(path)
    if not corrected:
        warn(
            "this is the 1969 method. Its times are wrong by minutes in the Arctic, and it may "
            "misplace the dashes at an angle that the Sun barely reaches; --corrected fixes both"
        )
    entries = (methods.corrected if corrected else methods.as_listed)(read)
    if format_ == "text":
        print_lines(printout.printout(read, entries))
    else:
        print_records(printout.deck_records(entries), format_)


COMMANDS = (position, sights, locate, deck)
