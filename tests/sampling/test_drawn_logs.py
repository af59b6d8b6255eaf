"""A drawn logger writes true instants, and its scientist reads the annotated file with pandas."""

import io
import random
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

from almanac import Site
from support import oracle, soak
from support.helpers import run

ZONES = ("UTC", "Europe/Oslo", "America/Anchorage", "Asia/Kathmandu")
_DAY = timedelta(1)


def _since(start, unit):
    return lambda t: [f"{(t.replace(tzinfo=None) - start) / unit:.9f}"]


# For each form: the cells of a time, --time-format, and whether the time is on the zone's clock.
FORMS = {
    "iso": (lambda t: [f"{t:%Y-%m-%dT%H:%M:%S}"], "iso", True),
    "offset": (lambda t: [t.isoformat()], "iso", None),
    "two cells": (lambda t: [f"{t:%Y-%m-%d}", f"{t:%H:%M}"], "iso", True),
    "german": (lambda t: [f"{t:%d.%m.%Y}", f"{t:%H:%M:%S}"], "%d.%m.%Y %H:%M:%S", True),
    "american": (
        lambda t: [f"{t.month}/{t.day}/{t:%y} {t.hour % 12 or 12}:{t:%M} {'AP'[t.hour // 12]}M"],
        "%m/%d/%y %I:%M %p",
        True,
    ),
    "hhmm": (
        lambda t: [str(t.year), str(t.timetuple().tm_yday), str(t.hour * 100 + t.minute)],
        "%Y %j %H%M",
        True,
    ),
    "digits": (lambda t: [f"{t:%Y%m%d%H%M}"], "%Y%m%d%H%M", True),
    "unix": (lambda t: [str(int(t.timestamp()))], "unix", False),
    "mjd": (_since(datetime(1858, 11, 17), _DAY), "mjd", False),
    "excel": (_since(datetime(1899, 12, 30), _DAY), "excel", True),
    "clock": (lambda t: [f"{t:%H:%M:%S}"], "iso", True),
}


@dataclass
class Log:
    """A drawn file, and what is true of it."""

    separator: str
    flags: list
    lines: list = field(default_factory=list)
    instants: dict = field(default_factory=dict)  # By each row's serial number.
    bad_lines: list = field(default_factory=list)
    lines_above: int = 0
    has_units: bool = False
    has_legend: bool = False

    @property
    def next_number(self):
        return sum(line.count("\n") + 1 for line in self.lines) + 1

    def add(self, cells, quotes_all=False):
        def cell(text):
            needs = quotes_all or any(mark in text for mark in (self.separator, '"', "\n"))
            return '"' + text.replace('"', '""') + '"' if needs else text

        self.lines.append(self.separator.join(map(cell, cells)))


def _instants(dice, form):
    # Some logs pass the autumn's change of the clocks in Oslo, at 01:00 UTC.
    start = datetime(2027, 10, 30, 23, tzinfo=UTC)
    if form == "clock" or dice.random() < 0.7:
        start = datetime(dice.randrange(2001, 2040), dice.choice([1, 6, 12]), 28, tzinfo=UTC)
        start += timedelta(minutes=dice.randrange(5000))
    return [start + timedelta(minutes=20 * step) for step in range(dice.randrange(14, 40))]


def draw(dice):
    form, zone, separator = dice.choice(list(FORMS)), dice.choice(ZONES), dice.choice(",;\t ")
    cells_of, pattern, is_local = FORMS[form]
    instants, clock = _instants(dice, form), UTC if is_local is False else ZoneInfo(zone)
    log = Log(separator, ["--time-format", pattern])
    log.flags += ["--timezone", zone, "--ambiguous", "infer"] * bool(is_local)
    log.flags += ["--date", instants[0].astimezone(clock).date()] * (form == "clock")
    headings = ["date", "time", "hhmm"][: len(cells_of(instants[0]))]
    is_first, quotes_all = dice.random() < 0.5, dice.random() < 0.3

    def add(time_cells, serial, value, note):
        own = [*time_cells, serial] if is_first else [serial, *time_cells]
        log.add([*own, value, note], quotes_all)

    for number, heading in enumerate(headings, 1 if is_first else 2):
        log.flags += ["--time", heading if dice.random() < 0.6 else number]
    titles = ["Roof meter", "# made by a logger, version 2", "", "Station 17 at 52.0 N"]
    log.lines += dice.sample(titles, dice.randrange(4))
    log.lines_above = len(log.lines)
    add(headings, "serial", "sky", dice.choice(["note", "note\n(free text)", 'the "note"']))
    if dice.random() < 0.3:
        log.has_units = True
        add(["clock"] * len(headings), "count", "mag", "text")
    has_gaps = dice.random() < 0.4
    for serial, instant in enumerate(instants):
        if serial and dice.random() < 0.1:
            log.lines.append(dice.choice(["# restarted", ""]))
        if has_gaps and dice.random() < 0.15:
            log.bad_lines.append(log.next_number)
            add([dice.choice(["NaN", "?"])] * len(headings), str(-serial - 1), "0", "lost")
        value = f"{dice.uniform(5, 22):.2f}".replace(".", "," if separator == ";" else ".")
        note = dice.choice(["ok", "ok", "thin cloud", "a;b,c", 'a 5" lens', "two\nlines"])
        add(cells_of(instant.astimezone(clock)), str(serial), value, note)
        log.instants[serial] = instant.replace(tzinfo=None)
    if has_gaps and dice.random() < 0.5:
        log.bad_lines.append(log.next_number)
        log.lines.append("Legend")
        log.has_legend = True
    return log


def _as_the_owner_reads(log, text):
    text = text.split("\n", log.lines_above)[-1].replace("# restarted\n", "")
    decimal = "," if log.separator == ";" else "."
    skipped = [1] if log.has_units else []
    return pd.read_csv(io.StringIO(text), sep=log.separator, decimal=decimal, skiprows=skipped)


@pytest.mark.parametrize("seed", soak.seeds(range(60)))
def test_a_drawn_log(tmp_path, seed):
    log = draw(dice := random.Random(seed))
    site = Site(latitude_deg=dice.uniform(-89, 89), longitude_deg=dice.uniform(-180, 180))
    (config := tmp_path / "site.yaml").write_text(
        f"site: {{lat: {site.latitude_deg}, lon: {site.longitude_deg}}}\n"
        "windows: {dark: {depression: 6}}"
    )
    end, encoding = dice.choice(["\n", "\r\n"]), dice.choice(["utf-8", "utf-8-sig", "utf-16"])
    (tmp_path / "log").write_text("\n".join(log.lines) + "\n", encoding, newline=end)
    columns = "sun_altitude_deg,sun_hour_angle_deg,evening"
    command = ["annotate", config, tmp_path / "log", *log.flags, "--columns", columns]
    if log.bad_lines:
        assert f"log:{log.bad_lines[0]}: cannot read" in run(*command, status=2).stderr
    is_csv, is_filtered, keeps_bad = (dice.random() < 0.4 for _ in range(3))
    command += ["--format", "csv"] * is_csv + ["--only", "dark"] * is_filtered
    result = run(*command, "--bad-times", "empty" if keeps_bad else "drop")
    if is_csv:
        table = pd.read_csv(io.BytesIO(result.stdout_bytes))
    else:
        table = _as_the_owner_reads(log, result.stdout_bytes.decode(encoding).replace(end, "\n"))

    instants = np.array(list(log.instants.values()), "M8[s]")
    days = oracle.days(instants)
    altitudes_deg = oracle.look(site, days)[0]
    is_kept = altitudes_deg < -6 if is_filtered else np.ones(len(days), bool)
    rows = table[table["sun_altitude_deg"].notna()]
    assert rows["serial"].astype(int).tolist() == np.flatnonzero(is_kept).tolist()
    assert len(table) - len(rows) == len(log.bad_lines) * (keeps_bad and not is_filtered)
    hour_angles_deg = oracle.topocentric(site, days).hadec()[0].degrees[is_kept]
    assert rows["sun_altitude_deg"].tolist() == pytest.approx(altitudes_deg[is_kept], abs=1e-4)
    assert rows["sun_hour_angle_deg"].tolist() == pytest.approx(hour_angles_deg, abs=1e-4)
    assert rows["evening"].tolist() == (hour_angles_deg > 0).tolist()
    assert f"{len(days)} rows read, {is_kept.sum()} kept" in result.stderr
    assert f"times from {instants[0]}Z to {instants[-1]}Z" in result.stderr
    assert (f"{len(log.bad_lines)} line" in result.stderr.split(", ")[-1]) or not log.bad_lines
