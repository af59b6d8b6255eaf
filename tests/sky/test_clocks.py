"""Standard time in every zone, against the tz project's own compiler and known cases."""

import shutil
import subprocess
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

import almanac
from almanac.sections import SECTIONS
from almanac.sky.clock import zone_regimes
from almanac.sky.timescales import datetime_of, days_of
from almanac.sky.zone_source import FOLDER
from support import soak
from support.helpers import need, rows, run, write_config

SOURCE = (FOLDER / "zoneinfo/tzdata.zi").read_text("utf-8")
ZONES = [line.split()[1] for line in SOURCE.splitlines() if line.startswith("Z ")]
# Their winters are written as a negative saving, and we take winter as standard.
NEGATIVE_SAVING = {"Europe/Dublin", "Africa/Casablanca", "Africa/El_Aaiun", "Africa/Windhoek"}
FIRST, LAST = (round(days_of(datetime(year, 1, 1, tzinfo=UTC))) for year in (1970, 2038))


@pytest.fixture(scope="module")
def without_summer_time(tmp_path_factory):
    """Each zone with its rules struck out, compiled by zic: its offset is then the standard one."""
    zic = need(shutil.which("zic") or shutil.which("/usr/sbin/zic"), "zic is absent")
    folder, lines = tmp_path_factory.mktemp("zones"), []
    for fields in (line.split() for line in SOURCE.splitlines() if line[0] not in "#RL"):
        rules = 3 if fields[0] == "Z" else 1
        lines.append(" ".join([*fields[:rules], "-", "STD", *fields[rules + 2 :]]))
    (folder / "source").write_text("\n".join(lines) + "\n")
    subprocess.run([zic, "-d", folder, folder / "source"], check=True, capture_output=True)
    return folder


def test_standard_time_of_the_zones_from_1970_to_2037(without_summer_time):
    """Every third zone. The soak takes them all."""
    compared, step = 0, 1 if soak.SEEDS else 3
    for name in sorted(set(ZONES) - NEGATIVE_SAVING)[::step]:
        with (without_summer_time / name).open("rb") as file:
            standard = ZoneInfo.from_file(file)
        regimes = zone_regimes(name, FIRST, LAST)
        starts = [FIRST, *(regime.from_utc_days for regime in regimes[1:])]
        for regime, start, end in zip(regimes, starts, [*starts[1:], LAST], strict=True):
            # Without its rules, an era that ends in summer time ends up to two hours late.
            for days in (start + 0.1, end - 0.1) if end - start > 0.2 else ():
                offset = datetime_of(days).astimezone(standard).utcoffset()
                assert regime.standard_offset_s == offset.total_seconds(), (name, datetime_of(days))
                compared += 1
    assert len(ZONES) > 300 and compared > 25_000 / step


@pytest.mark.parametrize("name", sorted(NEGATIVE_SAVING | {"America/Inuvik", "Europe/Lisbon"}))
def test_a_day_has_the_regime_that_it_has_in_a_long_period(name):
    whole = zone_regimes(name, FIRST, LAST)
    for days in range(FIRST, LAST, 171):
        expected = [regime for regime in whole if regime.from_utc_days <= days][-1]
        assert zone_regimes(name, days, days)[0][1:] == expected[1:], datetime_of(days)


@pytest.mark.parametrize(
    ("zone", "longitude", "day", "offset"),
    [
        ("America/Inuvik", -133.7, "2026-09-15", "-07:00"),
        ("Africa/Windhoek", 17.1, "2018-12-01", "+02:00"),
        ("Africa/Windhoek", 17.1, "2015-12-01", "+01:00"),
        ("Europe/Dublin", -6.3, "2025-07-01", "+00:00"),
        ("Africa/Casablanca", -7.6, "2024-10-01", "+00:00"),
    ],
)
def test_standard_time_alone_and_in_its_year(tmp_path, zone, longitude, day, offset):
    site = {"lat": 30, "lon": longitude, "tz": zone}
    config = write_config(tmp_path, site, day[:4], clock="standard")
    alone = rows("table", config, "--date", day)
    assert {row["local"][-6:] for row in alone} == {offset}
    assert [row for row in rows("table", config) if row["date"] == day] == alone


@pytest.mark.parametrize(
    "name", sorted(set(SECTIONS) - {"finder", "phenomena", "windows", "skyline"})
)
def test_no_figure_depends_on_the_period(tmp_path, name):
    site = {"lat": 78.2, "lon": 15.6, "tz": "Arctic/Longyearbyen"}
    options = {name: {"dates": "21 December"}} if name in ("positions", "sunpath") else {}
    if name == "targets":
        options = {name: {"Mars": {"planet": "mars", "above": 5, "moon_away": 60}}}
    config = write_config(tmp_path, site, 2027, book={"sections": [name]}, **options)
    day = "2027-02-21" if name == "eclipses" else "2027-12-21"
    alone = rows("table", config, "--section", name, "--date", day)
    assert alone == [r for r in rows("table", config, "--section", name) if r["date"] == day]
    assert alone


def test_a_zone_that_was_merged_before_1970(tmp_path):
    config = write_config(tmp_path, {"lat": 60, "lon": 10.7, "tz": "Europe/Oslo"}, "1962-08-18")
    with pytest.warns(
        almanac.AlmanacWarning, match="gives Europe/Oslo the clock times of Europe/Berlin"
    ):
        [html] = almanac.build(config, tmp_path, formats="html")
    assert (
        "merges some zones. The database gives this zone the clock times of Europe/Berlin"
        in html.read_text("utf-8")
    )
    assert run("check", config, "--year", 1970).stderr == ""
