"""`almanac annotate` on real logs, and on the cases that once gave a wrong sky or were refused.

The output is read as its owner would read it: with pandas, pytoa5 or Astropy.
"""

import gzip
import io
import re
import shlex
import stat
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest
import toa5
from astropy.table import Table

from almanac import Site, limits
from support import oracle
from support.helpers import run, shared

HEATH = Site(latitude_deg=52, longitude_deg=10)
SUN = "sun_altitude_deg"


def annotate(folder, log, flags="", status=0, site=HEATH):
    """`log` is a path, or the content of a file."""
    (folder / "site.yaml").write_text(
        f"site: {{lat: {site.latitude_deg}, lon: {site.longitude_deg}}}\n"
        "windows: {dark: {depression: 18}}"
    )
    if isinstance(log, str | bytes):
        (folder / "log").write_bytes(log.encode() if isinstance(log, str) else log)
        log = folder / "log"
    return run("annotate", folder / "site.yaml", log, *shlex.split(flags), status=status)


def read(result, **options):
    return pd.read_csv(io.BytesIO(result.stdout_bytes), **options)


def assert_sun(found, times_utc, site=HEATH):
    right = oracle.look(site, oracle.days(np.array(times_utc, "M8[ms]")))[0]
    np.testing.assert_allclose(np.array(found, float), right, atol=1e-4, rtol=0)


def case(name):
    return shared(f"cases/logs/{name}")


def on_the_10th(clocks):
    return [f"2024-03-10T{clock}" for clock in clocks.split()]


USUAL = on_the_10th("01:00 12:00 18:30")
THREE = "--time 1 --time 2 --time 3"


@pytest.mark.parametrize(
    ("name", "flags", "times_utc"),
    [
        ("01b-hhmm-refused.csv", f"{THREE} --time-format '%Y %j %H%M'", on_the_10th("00:00 00:05 02:45 12:30")),
        ("02-pm.csv", "--time stamp --time-format '%m/%d/%y %I:%M:%S %p'", on_the_10th("02:00 00:30 14:00")),
        ("03-date-only.csv", "--time 1 --time 2 --time-format '%d.%m.%Y %H:%M'", on_the_10th("03:00 12:00 18:30")),
        ("04-bar.min", "--time DATE --time TIME", USUAL),
        ("05b-hash-header.txt", "--time time", USUAL),
        ("06-toa5.dat", "", USUAL),
        ("07-station-line.csv", "--time Date --time Time --time-format '%m/%d/%Y %H:%M'", [*USUAL[:2], "2024-03-11"]),
        ("07b-position-line.dat", f"{THREE} --time 4 --time-format '%Y %j %H %M'", USUAL),
        ("08-footer.csv", "--time 1 --bad-times drop", USUAL),
        ("09-empty-time.csv", "--time 1 --bad-times drop", USUAL[::2]),
        ("10-clock-only.csv", "--time Time --date 2024-03-10", USUAL),
        ("10b-seconds.csv", "--time 1 --time-format seconds --date 2024-03-10", USUAL),
        ("11-autumn.csv", "--time 1 --timezone Europe/Berlin --ambiguous infer", np.datetime64("2024-10-26T23:30") + np.arange(5) * np.timedelta64(30, "m")),
        ("13-zone-in-heading.csv", "--time 2 --timezone UTC+02:00", USUAL),
    ],
)  # fmt: skip
def test_a_case_as_a_plain_table(tmp_path, name, flags, times_utc):
    result = annotate(tmp_path, case(name), f"--timezone UTC {flags} --format csv")
    table, right = read(result), np.array(times_utc, "M8[s]")
    assert_sun(table[SUN], right)
    assert (pd.to_datetime(table["time_utc"]) == pd.to_datetime(right, utc=True)).all()
    assert f"times from {right.min()}Z to {right.max()}Z" in result.stderr


@pytest.mark.parametrize(
    ("name", "flags", "message"),
    [
        ("02-pm.csv", "--time 2 --time-format '%m/%d/%y %H:%M:%S %p'", "use %I with %p"),
        ("02-pm.csv", "--time 2 --time-format '%m/%d/%y %I:%M:%S'", "%p"),
        ("02-pm.csv", "--time 2", "'%d/%m/%y %I:%M:%S %p' or --time-format '%m/%d/%y %I:%M:%S %p'"),
        ("03-date-only.csv", "--time 1 --time-format %d.%m.%Y", "hour"),
        ("03-date-only.csv", "--time 1 --time-format %Y%m%d%", "--time-format: "),
        ("03-date-only.csv", "--time 1 --time-format '%d %b %Y %H:%d'", "--time-format: "),
        ("01-hhmm.csv", THREE, "try --time-format '%Y %j %H%M'"),
        ("08-footer.csv", "--time 1 --timezone UTC", "csv:6: cannot read 'T: temp"),
        ("10-clock-only.csv", "--time Time --timezone UTC", "give --date"),
        ("11-autumn.csv", "--time 1 --timezone Europe/Berlin", "--ambiguous infer"),
        ("12-excel-serial.csv", "--time 1", "--time-format 'excel'"),
        ("13-zone-in-heading.csv", "--time 2", "such as --timezone UTC+02:00"),
        ("14-first-rows.csv", "--time 1 --time-format '%d %b %Y %H:%M' --only dark", "csv:2: "),
        ("06-toa5.dat", "", "has no time zone"),
    ],
)
def test_a_case_is_refused_with_advice(tmp_path, name, flags, message):
    result = annotate(tmp_path, case(name), flags, status=2)
    assert message in result.stderr and not result.stdout


def test_a_spreadsheets_day_numbers(tmp_path):
    flags = "--time 1 --time-format excel --timezone UTC"
    table = read(annotate(tmp_path, case("12-excel-serial.csv"), flags))
    assert_sun(table[SUN], pd.to_datetime(table.iloc[:, 0], unit="D", origin="1899-12-30"))


def test_a_heading_that_names_another_zone(tmp_path):
    result = annotate(tmp_path, case("13-zone-in-heading.csv"), "--time 2 --timezone UTC")
    assert "is in UTC+02:00, but it is read in UTC" in result.stderr


@pytest.mark.parametrize("flags", ["--time DATE --time TIME", "--time 1 --time 2"])
def test_names_come_before_a_closing_bar(tmp_path, flags):
    result = annotate(tmp_path, case("04-bar.min"), f"{flags} --timezone UTC")
    top = next(n for n, line in enumerate(result.stdout.splitlines()) if line.startswith("DATE"))
    assert_sun(read(result, sep=r"\s+", skiprows=top)[SUN], USUAL)


def test_lines_without_a_time_are_counted_and_never_pass_the_filter(tmp_path):
    flags = "--time 1 --time-format '%d %b %Y %H:%M' --timezone UTC --only dark --bad-times empty"
    result = annotate(tmp_path, case("14-first-rows.csv"), flags)
    assert read(result)["time"].tolist() == ["01 Oct 2024 00:00"]
    assert "2 lines without a readable time (left out; the first is line 2)" in result.stderr
    log = "run,time\n1,2027-01-01T00:00Z\n#N/A,2027-01-01T12:00Z\n"
    assert len(read(annotate(tmp_path, log, "--time time --only dark"))) == 1


def test_the_meter_in_dublin(tmp_path):
    site = Site(latitude_deg=53.343555, longitude_deg=-6.2521)
    result = annotate(tmp_path, shared("reference/logs/sqm-dublin.dat"), site=site)
    names = re.search("# (UTC Date.*)", result.stdout)[1].strip().split(", ")
    table = read(result, sep=";", comment="#", names=names)
    assert f"# Number of fields per line: {len(names)}" in result.stdout
    assert_sun(table[SUN][::20], table["UTC Date & Time"][::20], site)
    assert len(table) == 9394 and "warning" not in result.stderr
    assert (
        "km from the station" in annotate(tmp_path, shared("reference/logs/sqm-dublin.dat")).stderr
    )


def test_the_magnetometer_in_boulder(tmp_path):
    site, log = (
        Site(latitude_deg=40.137, longitude_deg=-105.237),
        shared("reference/logs/iaga-boulder.min"),
    )
    result = annotate(tmp_path, log, site=site)
    top = next(n for n, line in enumerate(result.stdout.splitlines()) if line.startswith("DATE"))
    table = read(result, sep=r"\s+", skiprows=top)
    assert_sun(table[SUN], table["DATE"] + "T" + table["TIME"], site)
    assert result.stderr.count("warning") == result.stderr.count("give --format csv") == 1
    plain = annotate(tmp_path, log, "--format csv", site=site)
    assert read(plain)[SUN].equals(table[SUN]) and "warning" not in plain.stderr


def test_a_campbell_loggers_file_stays_valid(tmp_path):
    result = annotate(tmp_path, shared("reference/logs/toa5-hourly.dat"), "--timezone UTC-7")
    table = toa5.read_pandas(io.StringIO(result.stdout))
    [name] = [each for each in table.columns if each.startswith(SUN)]
    assert_sun(table[name], table.index + pd.Timedelta(hours=7))
    assert_sun(read(result, skiprows=[0, 2, 3])[SUN], table.index + pd.Timedelta(hours=7))


def _solrad(path):
    own = pd.read_csv(path, sep=r"\s+", skiprows=2, header=None)
    parts = {"year": own[0], "month": own[2], "day": own[3], "hour": own[4], "minute": own[5]}
    return pd.to_datetime(parts)


def _tmy3(path):
    own = pd.read_csv(path, skiprows=1)
    return (
        pd.to_datetime(own.iloc[:, 0])
        + pd.to_timedelta(own.iloc[:, 1] + ":00")
        + pd.Timedelta("5h")
    )


def _midc(path):
    own = pd.read_csv(path)
    minutes = (own["DOY"] - 1) * 1440 + (own["MST"] // 100 + 7) * 60 + own["MST"] % 100
    return pd.to_datetime(own["Year"].astype(str), format="%Y") + pd.to_timedelta(minutes, "min")


def _hobo(path):
    cells = pd.read_csv(path, skiprows=1).iloc[:, 1]
    return pd.to_datetime(cells, format="%y.%m.%d %H:%M:%S") - pd.Timedelta("2h")


@pytest.mark.parametrize(
    ("name", "flags", "times_of", "options"),
    [
        ("solrad-albuquerque.dat", "--time 1 --time 2 --time 5 --time 6 --time-format '%Y %j %H %M' --timezone UTC --format csv", _solrad, {}),
        ("tmy3-greensboro.csv", "--time 1 --time 2 --time-format '%m/%d/%Y %H:%M' --timezone UTC-5", _tmy3, {"skiprows": 1}),
        ("midc-tucson.csv", "--time Year --time DOY --time MST --time-format '%Y %j %H%M' --timezone UTC-7", _midc, {}),
        ("hobo.csv", "--time 2 --time-format '%y.%m.%d %H:%M:%S' --timezone UTC+2", _hobo, {"skiprows": 1}),
    ],
)  # fmt: skip
def test_every_row_of_a_real_log(tmp_path, name, flags, times_of, options):
    log = shared(f"reference/logs/{name}")
    result = annotate(tmp_path, log, flags)
    assert_sun(read(result, **options)[SUN], times_of(log))
    assert "warning" not in result.stderr


@pytest.mark.parametrize("gap", [",", " "])
def test_a_number_in_a_title_is_no_time(tmp_path, gap):
    log = f"Station 17 at 52.0 N\nn{gap}t\n1{gap}1710032400\n2{gap}1710072000\n"
    result = annotate(tmp_path, log, "--time 2 --time-format unix")
    assert_sun(read(result, sep=gap, skiprows=1)[SUN], USUAL[:2])


def test_an_ecsv_file_gets_advice(tmp_path):
    Table({"time": [f"{each}Z" for each in USUAL], "x": [1, 2, 3]}).write(tmp_path / "a.ecsv")
    assert "give --format csv" in annotate(tmp_path, tmp_path / "a.ecsv", "--time time").stderr
    plain = annotate(tmp_path, tmp_path / "a.ecsv", "--time time --format csv")
    assert_sun(Table.read(plain.stdout, format="ascii.csv")[SUN], USUAL)


def test_a_log_of_times_of_day_runs_past_midnight(tmp_path):
    flags = "--time t --date 2024-12-31 --timezone UTC"
    table = read(annotate(tmp_path, "t\n22:00\n23:59:59\n00:00\n03:00\n", flags))
    assert_sun(table[SUN], ["2024-12-31T22", "2024-12-31T23:59:59", "2025-01-01", "2025-01-01T03"])
    assert "log:3: " in annotate(tmp_path, "t\n22:00\n15:00\n", flags, status=2).stderr


def test_an_order_that_cannot_settle_the_repeated_hour(tmp_path):
    flags = "--time t --timezone Europe/Berlin --ambiguous infer"
    result = annotate(
        tmp_path, "t\n2024-10-27 01:00\n2024-10-27 02:30\n2024-10-27 04:00\n", flags, 2
    )
    assert "log:3: " in result.stderr


def _workbook():
    openpyxl.Workbook().save(file := io.BytesIO())
    return file.getvalue()


GOOD = b"t,x\n2027-03-01T00:00Z,1\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        pytest.param(_workbook(), "is not text, but a workbook", id="workbook"),
        pytest.param(gzip.compress(GOOD), "is not text, but compressed", id="gzip"),
        pytest.param(GOOD + b"1" * (limits.LOG_LINE_BYTES + 9), "log:3: this line is too long", id="long"),
        pytest.param(GOOD + b"1," * limits.LOG_COLUMNS + b"1", "log:3: has over 100,000 cells", id="wide"),
    ],
)  # fmt: skip
def test_what_is_no_log_is_refused(tmp_path, content, message):
    assert message in annotate(tmp_path, content, "--time t", status=2).stderr


def test_a_time_that_its_offset_takes_out_of_the_calendar(tmp_path):
    flags = "--time t --time-format '%d %b %Y %H:%M %z'"
    assert "log:2: " in annotate(tmp_path, "t\n01 Jan 0001 00:00 +0100\n", flags, 2).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="it has no modes")
def test_the_output_keeps_its_mode_and_is_no_file_that_the_config_reads(tmp_path):
    (output := tmp_path / "out").touch(0o600)
    annotate(tmp_path, GOOD, f"--time t -o '{output}'")
    assert stat.S_IMODE(output.stat().st_mode) == 0o600
    (listed := tmp_path / "list.csv").write_text(text := "name,latitude,longitude\nA,48,11\n")
    (tmp_path / "all.yaml").write_text("stations: list.csv")
    result = run(
        "annotate", tmp_path / "all.yaml", tmp_path / "log", "--time", "t", "-o", listed, status=2
    )
    assert "is also the input" in result.stderr and listed.read_text() == text


def test_a_rules_name_may_have_a_comma_and_is_no_formula(tmp_path):
    (tmp_path / "log").write_bytes(GOOD)
    (config := tmp_path / "c.yaml").write_text(
        "site: {lat: 48, lon: 11}\nwindows: {'=2+2': {depression: 6}, 'a, b': {depression: 80}}"
    )
    flags = ("--time", "t", "--columns", "=2+2_open,a, b_open")
    table = read(run("annotate", config, tmp_path / "log", *flags))
    assert table.iloc[0, 2:].to_dict() == {"'=2+2_open": 1, "a, b_open": 0}
