"""The section eclipses, and what other sections say of them."""

import re
from functools import partial
from itertools import groupby

import numpy as np

from support import oracle
from support.checks.judge import instant_of, same_number
from support.pages import circles, labels, polygons
from support.reader import number

CONTACTS = {
    "Eclipse begins": "c1", "Ring begins": "c2", "Greatest eclipse": "max", "Ring ends": "c3", "Eclipse ends": "c4",
    "Enters penumbra": "p1", "Enters umbra": "u1", "Leaves umbra": "u4", "Leaves penumbra": "p4",
}  # fmt: skip
SEEN = {"not-visible": "not seen here", "penumbral": "seen as a faint dimming"}


def listed(judge):
    """The rows of each eclipse of the period, by contact."""
    groups = groupby(judge.rows("eclipses"), lambda row: (row["date"], row["body"]))
    return [{row["contact"]: row for row in rows} for _, rows in groups]


def _discs(judge, body, days):
    """In degrees: the centres' distance, the eclipsed disc's radius, its cover's and the penumbra's."""
    if body == "sun":
        apart, sun, moon = oracle.solar_discs(judge.site, days)
        return apart, sun, moon, moon
    sun, moon = (oracle.geocentric(days, each) for each in ("sun", "moon"))
    sun_km, moon_km = sun.distance().km, moon.distance().km
    parallaxes = np.degrees(0.99834 * np.arcsin(6378.137 / moon_km) + 6378.137 / sun_km)
    sun_deg = np.degrees(696_000 / sun_km)
    # Chauvenet's rule, as in NASA's catalogue.
    shadows = [1.02 * (parallaxes + sign * sun_deg) for sign in (-1, 1)]
    return 180 - sun.separation_from(moon).degrees, np.degrees(1737.4 / moon_km), *shadows


def _magnitude(judge, body, of_penumbra, days):
    apart, own, *covers = _discs(judge, body, days)
    return (own + covers[of_penumbra] - apart) / (2 * own)


def _obscured(judge, body, days):
    apart, own, cover, _ = _discs(judge, body, days)
    x = np.linspace(-1, 1, 4001)[:, None]
    chords = [
        np.sqrt(np.maximum(r**2 - (x - d) ** 2, 0)) for r, d in ((1, 0), (cover / own, apart / own))
    ]
    return np.minimum(*chords).sum(axis=0) / chords[0].sum()


def is_up(judge, body, days):
    return judge.moon_limb(days) if body == "moon" else judge.limb(days) + 34 / 60 + judge.dip_deg


def _kind(judge, rows):
    """The deepest phase that is above the horizon; None if that is too close to call."""
    body = rows["max"]["body"]
    for first, last, kind in (
        ("c2", "c3", ""),
        ("u2", "u3", "total"),
        ("c1", "c4", "partial"),
        ("u1", "u4", "partial"),
        ("p1", "p4", "penumbral"),
    ):
        if first in rows:
            days = np.linspace(instant_of(rows[first]["utc"]), instant_of(rows[last]["utc"]), 99)
            if abs(highest := is_up(judge, body, days).max()) < 0.02:
                return None
            if highest > 0:
                _, own, cover, _ = _discs(judge, body, days[49:50])
                return kind or ("total" if cover > own else "annular")
    return "not-visible"


def _rows(judge, rows):
    body, greatest = rows["max"]["body"], instant_of(rows["max"]["utc"])
    assert _kind(judge, rows) in (rows["max"]["kind"], None)
    assert rows["max"]["date"] == str(judge.clock.reading(greatest).date())
    if len(rows) == 1:
        days = greatest + np.linspace(-0.13, 0.13, 200)
        assert not (
            (_magnitude(judge, body, True, days) > 0.01) & (is_up(judge, body, days) > 0.02)
        ).any()
        return
    for contact, row in rows.items():
        at = np.array([instant_of(row["utc"])])
        apart, own, cover, penumbra = _discs(judge, body, at + np.array([-1, 0, 1]) / 1440)
        if contact == "max":
            assert apart[1] < min(apart[0], apart[2])
        else:
            reach = (
                own + (penumbra if contact[0] == "p" else cover)
                if contact[1] in "14"
                else abs(cover - own)
            )
            assert abs(apart - reach)[1] < 1e-3
            # The Sun's totality may be over within a minute.
            assert contact in ("c2", "c3") or (apart[2] < apart[0]) == (contact[1] in "12")
        _figures(
            judge,
            body,
            at,
            {key: row[key] for key in ("altitude_deg", "azimuth_deg", "magnitude", "obscuration")},
            0,
        )


def _figures(judge, body, at, values, half_days):
    """Each of these is true at some time within the rounding of the instant."""
    days = at + np.array([-half_days, half_days])
    altitude, azimuth, _ = judge.look(days, body)
    true = {
        "altitude_deg": altitude, "azimuth_deg": np.unwrap(azimuth, period=360),
        "magnitude": _magnitude(judge, body, False, days), "penumbral": _magnitude(judge, body, True, days),
        "obscuration": _obscured(judge, body, days), "percent": 100 * _obscured(judge, body, days),
    }  # fmt: skip
    for key, value in values.items():
        value, half = number(value) if isinstance(value, str) else (value, 0)
        leeway = half + np.ptp(true[key]) + (0.15 if key == "percent" else 0.0015)
        assert abs((value - true[key].mean() + 180) % 360 - 180) < leeway, (key, value, true[key])
        judge.count += 1


def sentence(judge, text, instant):
    """Such as `Total eclipse of the Sun, seen as partial`, with the time of greatest eclipse."""
    [row] = [rows["max"] for rows in listed(judge) if instant.is_at(instant_of(rows["max"]["utc"]))]
    seen = SEEN.get(row["kind"], f"seen as {row['kind']}")
    assert text == f"{row['global_kind'].title()} eclipse of the {row['body'].title()}, {seen}"
    judge.count += 1
    return row


def notes_in_nights(judge, sheets):
    noted = set()
    for sheet in sheets:
        for _, note in (note for table in sheet.tables for note in table.notes):
            if said := re.fullmatch(r"(.*): greatest on (.*) at (.*)", note):
                instant = judge.reader(sheet).dated_instant(f"{said[2]} {said[3]}")
                if judge.clock.reading(instant.days).date() in judge.dates:
                    noted.add(sentence(judge, said[1], instant)["utc"])
    seen = [rows["max"]["utc"] for rows in listed(judge) if len(rows) > 1]
    in_nights = {utc for utc in seen if judge.first < instant_of(utc) < judge.last}
    assert noted == (in_nights if "eclipses" in judge.sections else set())


def _direction(judge, body, at):
    """From the eclipsed disc to its cover, as an angle from the right with the zenith up."""
    (sun_up, sun_azimuth, _), (moon_up, moon_azimuth, km) = (
        judge.look(at, b) for b in ("sun", "moon")
    )
    own, cover = (sun_up, sun_azimuth), (moon_up, moon_azimuth)
    if body == "moon":  # The shadow is opposite the Sun, as seen from the Earth's centre.
        own = moon_up + np.degrees(6371 / km) * np.cos(np.radians(moon_up)), moon_azimuth
        cover = -sun_up, sun_azimuth + 180
    across = ((cover[1] - own[1] + 180) % 360 - 180) * np.cos(np.radians(own[0]))
    return np.arctan2(cover[0] - own[0], across)[0], own[0][0]


def _drawing(judge, reader, rows, svg):
    body, greatest = rows["max"]["body"], instant_of(rows["max"]["utc"])
    discs, width = circles(svg, "#fff"), float(svg.get("viewbox").split()[2])
    assert np.allclose([x for x, _, _ in discs], (np.arange(7) + 0.5) * width / 7, atol=0.02)
    times = []
    for (x, y, radius), (text, label_x, label_y) in zip(discs, labels(svg), strict=True):
        assert abs(label_x - x) < 0.02 and radius < label_y - y < 2 * radius
        reading = judge.clock.reading(greatest).date()
        days = [reader.instant(reading, text).days + shift for shift in (-1, 0, 1)]
        times.append(at := min(days, key=lambda each: abs(each - greatest)))
        near = at + np.array([-0.5, 0, 0.5]) / 1440
        assert is_up(judge, body, near).max() > -0.001
        for fill, of_penumbra in (("#1c1c1c", False), ("#b4b4b4", True))[: 1 + (body == "moon")]:
            magnitudes = np.clip(_magnitude(judge, body, of_penumbra, near), 0, 1)
            shapes = [
                np.array(p)
                for p in polygons(svg, fill=fill)
                if abs(np.mean(p, axis=0)[0] - x) < radius
            ]
            if magnitudes.max() == 0 or magnitudes.min() > 0.02:
                assert len(shapes) == (magnitudes.min() > 0)
            angle, altitude = _direction(judge, body, near[1:2])
            if shapes and 0.1 < magnitudes[1] < 0.85 and altitude < 80:
                depth = ((shapes[0] - (x, y)) @ (np.cos(angle), -np.sin(angle))).min()
                assert abs((1 - depth / radius) / 2 - magnitudes[1]) < 0.03, text
                judge.count += 1
    assert times == sorted(times)


def _contacts(judge, reader, rows, table):
    body, kind, contacts = rows["max"]["body"], rows["max"]["kind"], []
    name, day = table.caption.rsplit(", ", 1)
    assert name == f"{kind.title()} eclipse of the {body.title()}"
    heads = {
        "Altitude": "altitude_deg",
        "Azimuth": "azimuth_deg",
        "Magnitude": "magnitude",
        "Obscured": "percent",
        "Penumbral magnitude": "penumbral",
    }
    names = CONTACTS | {
        "Totality begins": "cu"[body == "moon"] + "2",
        "Totality ends": "cu"[body == "moon"] + "3",
    }
    for line in table.lines:
        short_date, time = re.fullmatch(r"(\d+ \w+) (.*)", line["Time",]).groups()
        own_day = min(
            (reader.dated(f"{short_date} {reader.dated(day).year + k}") for k in (-1, 0, 1)),
            key=lambda d: abs(d - reader.dated(day)),
        )
        instant, event = reader.instant(own_day, time), line["Event",]
        if event in names:
            contacts.append(names[event])
            assert instant.is_at(instant_of(rows[names[event]]["utc"]))
            _, own, cover, _ = _discs(judge, body, np.array([instant.days]))
            assert names[event] not in ("c2", "c3") or event.startswith("Ring") == (cover < own)
        else:
            horizon = (
                partial(judge.clearance, body=body)
                if "skyline" in event
                else partial(is_up, judge, body)
            )
            judge.crosses(horizon, instant, 0, "rises" in event or "above" in event, 0.005)
        values = {key: line[head,] for head, key in heads.items() if line.get((head,))}
        _figures(judge, body, instant.days, values, instant.half_step)
        if not values.keys() & {"magnitude", "penumbral"}:
            assert _magnitude(judge, body, False, np.array([instant.days])) < 0.002
        if event == "Greatest eclipse":
            assert own_day == reader.dated(day)
            if "magnitude" in values:
                same_number(values["magnitude"], rows["max"]["magnitude"])
    assert contacts == list(rows)


def eclipses(judge, sheets):
    found, told, drawn = listed(judge), [], []
    for rows in found:
        _rows(judge, rows)
        judge.count += len(rows)
    for sheet in sheets:
        reader, tables = judge.reader(sheet), [table for table in sheet.tables if table.caption]
        for line in (line for table in sheet.tables if not table.caption for line in table.lines):
            text = f"{line['Eclipse',]}, {line['At this station',]}"
            told.append(
                sentence(judge, text, reader.dated_instant(line["Greatest eclipse",]))["utc"]
            )
        for table, svg in zip(tables, sheet.drawings, strict=True):
            day = reader.dated(table.caption.rsplit(", ", 1)[1])
            [rows] = [rows for rows in found if rows["max"]["date"] == str(day)]
            _contacts(judge, reader, rows, table)
            _drawing(judge, reader, rows, svg)
            drawn.append(rows)
        assert ("Never look" in sheet.statements) == any("the Sun," in t.caption for t in tables)
    # With phenomena, a year that has nothing to draw is told there.
    deep = [rows for rows in found if rows["max"]["kind"] not in SEEN]
    assert all(rows in drawn for rows in deep)
    if "phenomena" not in judge.sections:
        assert told == [rows["max"]["utc"] for rows in found]
        assert drawn == [rows for rows in found if len(rows) > 1]
