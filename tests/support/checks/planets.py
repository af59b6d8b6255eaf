"""The planets' curves on a chart, and their names."""

import re
from functools import partial
from itertools import combinations

import numpy as np

from almanac.layout.metrics import width_em
from support.checks import aims
from support.pages import polygons

PLANETS = ("Mercury", "Venus", "Mars", "Jupiter", "Saturn")


def turned_labels(svg, groups="g[text]"):
    """Each as its text, and points along its middle as x + iy."""
    size, found = float(svg.get("font-size")), []
    for group in svg.xpath(groups):
        x, y, angle_deg = map(float, re.findall(r"-?[\d.]+", group.get("transform")))
        text, along = group.findtext("text"), np.exp(1j * np.radians(angle_deg))
        assert abs(angle_deg) <= 90, "upside down"
        found.append(
            (
                text,
                x + 1j * y + along * size * width_em(text, "italic") * np.linspace(-0.5, 0.5, 21),
            )
        )
    return found


def _dense(line):
    points = np.array([complex(*point) for point in line])
    return np.linspace(points[:-1], points[1:], 40).ravel()


def _up(judge, planet, days):
    return (
        aims.look(judge, judge.site, {"planet": planet.lower()}, days)[0] + 34 / 60 + judge.dip_deg
    )


def _curves(frame, styles):
    """Each as its line, and the names that would be true of it."""
    for event, style in styles.items():
        for line in (line for line in polygons(frame.svg, **style) if len(line) > 2):
            points = [(x, y) for x, y in line[1:-1] if frame.is_steady(y)]
            at = np.array([frame.instant(*point) for point in points or line[1:-1]])
            reach = (2 if points else 70) / 1440 * (1 if event == "rises" else -1)
            true = [
                p
                for p in PLANETS
                if (_up(frame.judge, p, at - reach) < 0).all()
                and (_up(frame.judge, p, at + reach) > 0).all()
            ]
            assert not points or (
                true and (frame.judge.sun(at) < frame.judge.sunset_deg + 0.3).all()
            )
            frame.judge.count += len(points)
            yield (
                line,
                at,
                [text for planet in true or PLANETS for text in (planet, f"{planet} {event}")],
            )


def _is_true_name(frame, text, spine):
    """Whether the named planet rises or sets close to each end and the middle of its name."""
    planet, _, event = text.partition(" ")
    around = 0.8 * frame.size * np.exp(2j * np.pi * np.arange(12) / 12)
    for point in spine[::10]:
        near = [
            (p.real, min(max(p.imag, frame.top + 0.01), frame.bottom - 0.01))
            for p in point + around
        ]
        at = np.array([frame.instant(*each) for each in near])
        is_up, later = (_up(frame.judge, planet, at + step) for step in (0, 0.01))
        is_its_way = not event or ((later > is_up) == (event == "rises")).any()
        if all(frame.is_steady(y) for _, y in near) and not (
            is_up.min() < 0 < is_up.max() and is_its_way
        ):
            return False
    return True


def check_gaps(frame, lines):
    """No curve runs through a name."""
    for text, spine in turned_labels(frame.svg):
        for line in lines:
            assert np.abs(_dense(line) - spine[4:-4, None]).min() > 0.5 * frame.size, text


def _none_is_missing(frame, drawn):
    """A curve too short for its name is left out, so only long and steep ones are looked for."""
    judge, size = frame.judge, frame.size
    first, last = judge.noon(frame.dates[0]) + 0.1, judge.noon(frame.dates[-1]) + 0.9
    is_dark = (
        (judge.sun(judge.grid) < judge.sunset_deg - 1) & (judge.grid > first) & (judge.grid < last)
    )
    for planet in PLANETS if abs(judge.site.latitude_deg) < 60 else ():
        turns = np.diff((partial(_up, judge, planet)(judge.grid) > 0).astype(int), append=0)
        for at in (judge.grid[is_dark & (turns == way)] for way in (1, -1)):
            for run in np.split(at, np.flatnonzero(np.diff(at) > 1.5) + 1):
                steady = [
                    each for each in run if judge.clock.is_steady(each, 1.2)
                ]  # As `drawn` are.
                if len(run) > 1 and len(run) * frame.pitch > 25 * size and steady:
                    # Several nights, since the samples along a name may skip a night.
                    middle = np.array(steady[len(steady) // 2 :][:4])
                    assert np.abs(drawn - middle[:, None]).min() < 0.06, planet


def check_planets(frame, styles, groups="g[text]"):
    """`styles` has the attributes of the lines of risings and of settings."""
    curves, named, size = list(_curves(frame, styles)), turned_labels(frame.svg, groups), frame.size
    for text, spine in named:
        assert _is_true_name(frame, text, spine), text
        assert all(
            frame.left < p.real < frame.right and frame.top < p.imag < frame.bottom for p in spine
        )
    for _, _, true in curves:
        assert any(text in true for text, _ in named)
    for (text, spine), (other, its) in combinations(named, 2):
        assert np.abs(spine - its[:, None]).min() > size, (text, other)
    # Where a name stands, the curves have a gap.
    under_names = [frame.instant(p.real, p.imag) for _, spine in named for p in spine]
    _none_is_missing(frame, np.concatenate([[np.inf], under_names, *(at for _, at, _ in curves)]))
