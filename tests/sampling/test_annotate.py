"""`almanac annotate`: every byte stays, and each new cell stands under its heading."""

import codecs
import csv
import io
import os
import random
import re
import subprocess
import sys
from datetime import datetime, timedelta

import numpy as np
import pytest

from almanac import Site
from almanac.sampling.annotate import lines
from support import oracle
from support.helpers import command, run, shared

SITE = Site(latitude_deg=48, longitude_deg=11)
TIMES = [datetime(2027, 3, 1, 12, 30, 15), datetime(2027, 11, 20, 23, 5)]
ONE = ("--columns", "sun_altitude_deg")


def altitudes(times):
    return oracle.look(SITE, oracle.days(np.array(times, "M8[ms]")))[0]


def annotate(folder, content, *flags, status=0):
    (folder / "hut.yaml").write_text(
        "site: {lat: 48, lon: 11}\nwindows: {dark one: {depression: 18}}"
    )
    data = content if isinstance(content, bytes) else content.encode()
    (folder / "log").write_bytes(data)
    return run("annotate", folder / "hut.yaml", folder / "log", *flags, status=status)


def assert_filled(text, template, times=TIMES):
    """The text is the template, with the Sun's altitude at each @. It has four decimals."""
    found = re.fullmatch(re.escape(template).replace("@", r"(-?\d+[.,]\d{4})"), text)
    assert found, text
    figures = [float(each.replace(",", ".")) for each in found.groups()]
    assert figures == pytest.approx(altitudes(times), abs=1e-4)


def test_the_readings_that_the_meters_owner_kept(tmp_path):
    (tmp_path / "d.yaml").write_text(
        "site: {lat: 53.343555, lon: -6.2521, elevation: 20}\n"
        "windows: {dark: {depression: 18, moon: {below: -10}}}"
    )
    log = shared("reference/logs/sqm-dublin.dat")
    flags = ("--time", 1, "--timezone", "UTC", "--only", "dark", "-o", tmp_path / "out")
    result = run("annotate", tmp_path / "d.yaml", log, *flags)
    assert result.stderr.startswith("9,394 rows read, 2,727 kept; added sun_altitude_deg, ")
    old, new = (path.read_bytes().splitlines() for path in (log, tmp_path / "out"))
    changed = [line for line, was in zip(new[:37], old, strict=False) if line != was]
    assert [line[:12] for line in changed] == [b"# Number of ", b"# UTC Date &", b"# YYYY-MM-DD"]
    assert len(new) == 37 + 2727
    assert {line.rsplit(b";", 7)[0] for line in new[37:]} <= set(old)
    assert all(line.endswith(b";1") for line in new[37:])


@pytest.mark.parametrize(
    ("template", "flags"),
    [
        ("time,x«,sun_altitude_deg»\n2027-03-01T12:30:15Z,1«,@»\n2027-11-21 00:05+01,2«,@»\n", "--time TIME"),
        ("A log\n\n# c\nx;t«;sun_altitude_deg»\r\n1,5;1803904215«;@»\r\n# c\n\n2;1826751900«;@»", "--time t --time-format unix"),
        ("d t x« sun_altitude_deg»\n 01.03.2027  13:30:15 a« @»\n21.11.2027\t0:05:00 b « @»\n", "--time 1 --time 2 --time-format %d.%m.%Y_%H:%M:%S --timezone Europe/Berlin"),
        ("when x« sun_altitude_deg»\n2027-03-01 12:30:15 a« @»\n2027-11-20 23:05:00 b« @»\n", "--time 1 --time 2 --timezone UTC"),
        ('"n","t"«,sun_altitude_deg»\r"a,\r""b","2027-03-01 12:30:15"«,@»\r5","2027-11-20 23:05"«,@»\r', "--time t --timezone UTC"),
        ("# mjd\tx\ty«\tsun_altitude_deg»\n61465.52100694\t1«\t\t@»\n61729.96180556\t\t2«\t@»\n", "--time mjd --time-format mjd"),
        ("2461466.02100694«,@»\n2461730.46180556«,@»\n", "--time 1 --time-format JD"),
        ("t,x«,,sun_altitude_deg»\n27060 123015,1,«,@»\n27324 230500,2,«,@»\n", "--time 1 --time-format %y%j_%H%M%S --timezone UTC"),
        ("1 Mar 2027 12:30:15 PM +0000,x«,@»\n20 Nov 2027 10:05:00 PM -0100,y«,@»\n", "--time 1 --time-format %d_%b_%Y_%I:%M:%S_%p_%z"),
    ],
)  # fmt: skip
def test_layouts_and_formats(tmp_path, template, flags):
    """What stands in «» is added."""
    flags = [flag.replace("_", " ") for flag in flags.split()]
    result = annotate(tmp_path, re.sub("«.*?»", "", template), *flags, *ONE)
    assert_filled(result.stdout_bytes.decode(), re.sub("[«»]", "", template))
    has_names = "sun_altitude_deg" in template
    assert result.stderr.count("warning") == result.stderr.count("has no header") == (not has_names)
    assert ("decimal commas" in result.stderr) == ("1,5;" in template)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_stay_across_batches(tmp_path, monkeypatch, encoding, end):
    monkeypatch.setattr(lines, "_BYTES_AT_ONCE", 37)
    monkeypatch.setattr(lines, "_TOP_LINES", 2)
    template = (
        'Zeit ü;°C«;sun_altitude_deg»/2027-03-01T12:30:15Z;é«;@»/#/2027-11-20T23:05Z;"/ß"«;@»/'
    )
    template = template.replace("/", end)
    result = annotate(
        tmp_path, re.sub("«.*?»", "", template).encode(encoding), "--time", "zeit Ü", *ONE
    )
    assert_filled(result.stdout_bytes.decode(encoding), re.sub("[«»]", "", template))
    assert result.stdout_bytes.startswith(codecs.BOM_UTF8) == (encoding == "utf-8-sig")


def test_every_column_of_a_long_log_stands_under_its_heading(tmp_path, monkeypatch):
    monkeypatch.setattr(lines, "_BYTES_AT_ONCE", 30_000)
    dice = random.Random(1)
    times = [TIMES[0] + timedelta(seconds=dice.randrange(10**6)) for _ in range(7000)]
    content = "n,t\n" + "".join(f"{n},{t}\n" for n, t in enumerate(times))
    names = "sun_depression_deg,night,shadow_height_km,dark one_open"
    flags = ("--time", "t", "--timezone", "UTC", "--columns", names)
    rows = list(csv.DictReader(io.StringIO(annotate(tmp_path, content, *flags).stdout)))
    depressions = -altitudes(times)
    assert [float(row["sun_depression_deg"]) for row in rows] == pytest.approx(
        depressions, abs=1e-4
    )
    assert [row["dark one_open"] for row in rows] == [str(int(d > 18)) for d in depressions]
    assert [bool(row["shadow_height_km"]) for row in rows] == (depressions > 0).tolist()
    mean_noon = timedelta(hours=12 - 11 / 15)
    assert [row["night"] for row in rows] == [str((t - mean_noon).date()) for t in times]
    kept = annotate(tmp_path, content + "# End\n", *flags[:4], *ONE, "--only", "Dark One")
    *own, last = kept.stdout.splitlines()[1:]
    assert [int(line.split(",")[0]) for line in own] == np.flatnonzero(depressions > 18).tolist()
    assert last == "# End" and f"7,000 rows read, {len(own):,} kept" in kept.stderr


def test_with_spaces_a_name_is_quoted_and_no_cell_is_empty(tmp_path):
    flags = ("--time", "t", "--columns", "dark one_open,shadow_height_km")
    result = annotate(tmp_path, "t x\n2027-03-01T12:00Z 1\n2027-03-01T12:00Z 1 2\n", *flags)
    assert result.stdout.startswith(
        't x "dark one_open" shadow_height_km\n2027-03-01T12:00Z 1 0 nan\n'
    )
    assert "log:3: has 3 cells" in result.stderr


GOOD = "t,x\n2027-03-01T00:00Z,1\n"


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (GOOD + "\n,2\n", "", "log:4: cannot read ''"),
        (GOOD + "t,x\n", "", "log:3: cannot read 't'"),
        ("t,x\n2027-02-30T00:00Z,1\n" + GOOD[4:], "", "log:2: cannot read '2027-02-30"),
        ("t x\n2027-03-01 12:00 1\n", "", "--time twice"),
        (GOOD + "2027-03-01T00:00,1\n", "", "log:3: '2027-03-01T00:00' has no time zone"),
        (
            GOOD + "2027-10-31 02:30,1\n",
            "--timezone Europe/Berlin",
            "log:3: the time 2027-10-31T02:30:00 occurs twice",
        ),
        ("t\n1803904215000\n", "--time-format unix", "log:2: cannot read"),
        ("t\n18039042150\n", "--time-format unix", "log:2: 2541-"),
        (GOOD + "2027-03-01T00:00Z,1,5\n", "", "log:3: has 3 cells"),
        (GOOD + '2027-03-01T00:00Z,"1\n', "", "log:3: a quotation mark is never closed"),
        ("t,night\n" + GOOD[4:], "", "has a column 'night' already"),
        ("t,T\n" + GOOD[4:], "", "several columns have the heading"),
        ("tt,x\n" + GOOD[4:], "", "has no heading 't'"),
        ("t,x\n", "", "has a header, but no row"),
        (GOOD, "--time-format %H:%M", "a pattern with a whole date"),
        (GOOD, "--only dark", "has no rule 'dark'"),
        (GOOD, "--columns sun", "there is no column 'sun'"),
    ],
)
def test_a_fault_names_its_line_and_leaves_the_old_output(tmp_path, content, flags, message):
    (output := tmp_path / "out").write_text("old")
    result = annotate(tmp_path, content, "--time", "t", *flags.split(), "-o", output, status=2)
    assert message in result.stderr and output.read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["hut.yaml", "log", "out"]


def test_the_input_is_never_written_over_and_may_be_piped(tmp_path):
    annotate(tmp_path, GOOD, "--time", "t")
    (tmp_path / "link").symlink_to(log := tmp_path / "log")
    for output in (log, tmp_path / "link", tmp_path / "hut.yaml"):
        assert (
            "is also the input"
            in annotate(tmp_path, GOOD, "--time", "t", "-o", output, status=2).stderr
        )
    piped = command("annotate", tmp_path / "hut.yaml", "-", "--time", "t", *ONE)
    with log.open("rb") as source, log.open("ab") as target:
        assert (
            subprocess.run(piped, stdin=source, stdout=target, stderr=subprocess.PIPE).returncode
            == 2
        )
    assert log.read_text() == GOOD
    result = subprocess.run(piped, input=GOOD.encode(), capture_output=True)
    assert_filled(
        result.stdout.decode(), "t,x,sun_altitude_deg\n2027-03-01T00:00Z,1,@\n", ["2027-03-01"]
    )


@pytest.mark.skipif(sys.platform == "win32", reason="it has no pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(tmp_path):
    annotate(tmp_path, GOOD, "--time", "t")
    ours, theirs = os.openpty()
    piped = command("annotate", tmp_path / "hut.yaml", tmp_path / "log", "--time", "t")
    environment = os.environ | {"TERM": "xterm"}
    result = subprocess.run(
        piped, stdout=subprocess.PIPE, stderr=theirs, env=environment, check=True
    )
    shown = os.read(ours, 100_000)
    os.close(ours), os.close(theirs)
    assert b"Annotating" in shown and result.stdout.startswith(b"t,x,sun_altitude_deg,")


def test_a_header_is_found_although_the_rows_have_fewer_cells(tmp_path):
    text = f"time,a,b,c\n{TIMES[0].isoformat()}Z,1\n{TIMES[1].isoformat()}Z,2\n"
    filled = f"time,a,b,c,sun_altitude_deg\n{TIMES[0].isoformat()}Z,1,,,@\n{TIMES[1].isoformat()}Z,2,,,@\n"
    assert_filled(annotate(tmp_path, text, "--time", 1, *ONE).stdout, filled)


@pytest.mark.parametrize(
    ("head", "filled_head", "gap"),
    [
        ("time,sky\nUTC,mag\n", "time,sky,sun_altitude_deg\nUTC,mag\n", ","),  # Units follow.
        ("Roof meter\ntime sky\n", "Roof meter\ntime sky sun_altitude_deg\n", " "),  # A title.
    ],
)
def test_which_of_two_lines_is_the_header(tmp_path, head, filled_head, gap):
    rows = [f"{time.isoformat()}Z{gap}7" for time in TIMES]
    text = annotate(tmp_path, head + "".join(f"{row}\n" for row in rows), "--time", 1, *ONE).stdout
    assert_filled(text, filled_head + "".join(f"{row}{gap}@\n" for row in rows))


def test_one_row_and_one_cell_are_counted_in_the_singular(tmp_path):
    result = annotate(tmp_path, "t\n2027-03-01T12:30:15Z\n", "--time", "t", *ONE)
    assert result.stderr.startswith("1 row read, 1 kept; added sun_altitude_deg\n")
    result = annotate(tmp_path, "2027-03-01T12:30:15Z 5\n2027-11-20T23:05:00Z\n", "--time", 1, *ONE)
    assert ":2: has 1 cell, " in result.stderr and "\n2 rows read, 2 kept; " in result.stderr
