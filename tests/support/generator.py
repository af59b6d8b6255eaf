"""Whole configs, drawn from a seed.

The keys come from the config's model, so one that has no entry in `DRAWS` is an error here.
"""

import random
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from almanac.config.settings import settings_of
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig
from almanac.sections.nights.fields import COLUMNS
from almanac.sections.targets.target import Target
from almanac.sections.windows.rule import Rule
from support.helpers import afloat

# Each a zone, with the latitudes and longitudes in which it is drawn.
REGIONS = [
    ("Europe/Oslo", (58, 71), (5, 28)),
    ("Arctic/Longyearbyen", (74, 83), (10, 25)),
    ("America/Thule", (75, 79), (-72, -62)),
    ("Europe/Berlin", (47, 55), (6, 15)),
    ("America/St_Johns", (46, 52), (-59, -52)),
    ("America/Denver", (31, 49), (-114, -102)),
    ("Asia/Kolkata", (8, 34), (70, 92)),
    ("Asia/Kathmandu", (26, 30), (81, 88)),
    ("America/Lima", (-17, 0), (-81, -70)),
    ("Africa/Nairobi", (-4, 4), (34, 41)),
    ("America/Santiago", (-54, -19), (-74, -68)),  # Its clocks change at midnight.
    ("Australia/Adelaide", (-38, -26), (129, 141)),
    ("Australia/Lord_Howe", (-32, -31), (159, 160)),  # Its summer time is half an hour.
    ("Pacific/Kiritimati", (1, 3), (-158, -157)),  # A day ahead of its longitude.
    ("Pacific/Fiji", (-19, -16), (177, 180)),
    ("Antarctica/McMurdo", (-80, -74), (160, 172)),
    ("UTC-03:30", (-70, -60), (-65, -45)),
    ("UTC", (-78, 78), (-179, 179)),
    ("UTC", (-90, -84), (-170, 170)),
    ("UTC", (84, 90), (-170, 170)),
]
# From NASA's catalogue: a date, and a place near the greatest eclipse.
ECLIPSES = [
    ("2015-03-20", 78.2, 15.6), ("2021-12-04", -79.8, -83.3), ("2023-10-14", 35.1, -106.6),
    ("2025-03-29", 69.6, 19.0), ("2026-08-12", 39.5, 3.0), ("2027-08-02", 25.7, 32.6),
    ("2028-01-26", 37.4, -6.0), ("2028-07-22", -33.9, 151.2), ("2025-09-07", 48.0, 11.5),
    ("2026-03-03", -43.9, 170.5), ("2026-08-28", -30.2, -70.7), ("2027-02-20", 60.0, 25.0),
    ("2028-12-31", 28.0, 86.0), ("2029-06-26", -12.0, -77.0),
]  # fmt: skip
# These have so few pages that a whole year of them is cheap.
OF_A_YEAR = [
    "chart",
    "phenomena",
    "skyline",
    "magnetic",
    "eclipses",
    "finder",
    "sunpath",
    "windows",
    "targets",
]
# Only these are judged with the leeway of an old ephemeris.
OF_ANY_SUN = ["depression", "heights", "night-length"]


class Scene:
    """What several keys depend on: the place, the dates and the sections."""

    def __init__(self, seed):
        self.seed, self.dice = seed, (dice := random.Random(seed))
        self.zone, latitudes, longitudes = dice.choice(REGIONS)
        self.latitude, self.longitude = dice.uniform(*latitudes), dice.uniform(*longitudes)
        if abs(self.latitude) > 84 and dice.random() < 0.4:
            self.latitude = 90 if self.latitude > 0 else -90
        self.is_long = dice.random() < 0.15
        self.start, self.end = self._period()
        self.has_old_sun = dice.random() < 0.06 and not self.is_long and self.start.year > 1960
        names = OF_ANY_SUN if self.has_old_sun else OF_A_YEAR if self.is_long else [*SECTIONS]
        share = dice.choice([0.45, 0.7])
        self.sections = [
            name for name in names if random.Random(f"{seed} {name}").random() < share
        ] or names[:1]
        if not (self.start.year >= 1900 and self.end.year < 2030):
            self.sections = [name for name in self.sections if name != "magnetic"] or ["chart"]
        self.has_skyline = "skyline" in self.sections or dice.random() < 0.15
        self.measure = dice.choice(["depression"] * 3 + ["altitude", "zenith"])
        self.is_listed = dice.random() < 0.55
        self.has_ranges = not self.is_listed and random.Random(f"{seed} ranges").random() < 0.4
        self.is_woolf = dice.random() < 0.2
        self.entry, self.name = {}, ""  # Of the rule or target that is being drawn.
        names = ["Crab", "α Centauri", "3C 273", "Large Magellanic Cloud (northern field)"]
        own = random.Random(f"{seed} target names")
        self.targets = own.sample(names, own.randint(1, 2 if self.is_long else 4)) * (
            "targets" in self.sections
        )

    def _period(self):
        dice = self.dice
        year = dice.randint(2012, 2028)
        if self.zone.startswith("UTC") and dice.random() < 0.25:
            year = dice.choice([1751, 1899, 1968, 2100, 2198])
        middle, kind = date(year, 1, 1) + timedelta(dice.randrange(365)), dice.random()
        if kind < 0.25:
            day, latitude, longitude = dice.choice(ECLIPSES)
            middle, self.zone = date.fromisoformat(day), f"UTC{round(longitude / 15):+}"
            self.latitude, self.longitude = (
                each + dice.gauss(0, dice.choice([0.1, 2])) for each in (latitude, longitude)
            )
        elif kind < 0.6:
            middle = dice.choice(self._changes(year) or [date(year, dice.choice([3, 9]), 21)])
        elif kind < 0.68:
            middle = date(year, 12, 31)
        count = (
            dice.choice([365, 365, 200, 420])
            if self.is_long
            else dice.choice([1, 3, 9, 13, 22, 35])
        )
        start = middle - timedelta(dice.randrange(count))
        if count == 365 and dice.random() < 0.6:
            return date(middle.year, 1, 1), date(middle.year, 12, 31)
        return start, start + timedelta(count - 1)

    def _changes(self, year):
        if self.zone.startswith("UTC"):
            return []
        days = [datetime(year, 1, 1, 12, tzinfo=UTC) + timedelta(n) for n in range(365)]
        offsets = [day.astimezone(ZoneInfo(self.zone)).utcoffset() for day in days]
        return [
            day.date() for day, a, b in zip(days[1:], offsets, offsets[1:], strict=False) if a != b
        ]

    def maybe(self, share, *choices):
        """One of the choices, or None, which leaves the key out."""
        return self.dice.choice(choices) if self.dice.random() < share else None

    def own_dice(self, purpose):
        """For a choice that several keys of one rule or target share."""
        return random.Random(f"{self.seed} {purpose} {self.name}")

    def option(self, section, *choices):
        return self.maybe(0.6, *choices) if section in self.sections else None

    def angles(self, *depressions):
        turned = {"depression": lambda a: a, "altitude": lambda a: -a, "zenith": lambda a: 90 + a}
        return [round(turned[self.measure](angle), 4) for angle in depressions]

    def dates(self):
        count = (self.end - self.start).days + 1
        days = self.dice.sample(range(count), min(count, self.dice.choice([1, 2, 5])))
        return [str(self.start + timedelta(day)) for day in sorted(days)]

    def nearby(self, reach_deg):
        latitude = max(min(self.latitude + self.dice.uniform(-reach_deg, reach_deg), 90), -90)
        return round(latitude, 3), round(
            self.longitude + self.dice.uniform(-reach_deg, reach_deg), 3
        )


def _skyline(scene):
    dice, top = scene.dice, scene.dice.choice([4, 12, 30])
    azimuths = sorted(dice.sample(range(0, 360, 5), dice.randint(3, 12)))
    return [[azimuth, round(dice.uniform(-1, top), 1)] for azimuth in azimuths]


def _sun(scene, measure):
    shared = scene.own_dice("measure")
    if shared.choice(["depression"] * 3 + ["altitude", "zenith"]) != measure:
        return None
    dice = random.Random(f"{scene.seed} windows.depression {scene.name}")
    low, high = sorted(dice.sample([0, 3, 6, 7.5, 9, 12, 15, 18], 2))
    forms = [high, high, {"from": low - dice.choice([0, 0, 5]), "to": high}]
    if abs(scene.latitude) < 58:  # Nearer a pole, a night need not have one evening.
        forms += [{"evening": high, "morning": low}, {"evening": low, "morning": high}]
    form = dice.choice(forms)
    if _pairing(scene) == "day":
        form = shared.choice(
            [form, {"to": -5}, {"to": 6}, {"from": -20, "to": 2}, {"from": -12, "to": 1}]
        )
    elif shared.random() < 0.15:
        form = {"from": high}
    turned = {"depression": lambda a: a, "altitude": lambda a: -a, "zenith": lambda a: 90 + a}[
        measure
    ]
    if not isinstance(form, dict):
        return turned(form)
    swapped = {"from": "to", "to": "from"} if measure == "altitude" else {}
    return {swapped.get(key, key): turned(angle) for key, angle in form.items()}


def _pairing(scene):
    return scene.own_dice("pairing").choice([None] * 5 + ["night", "day", "day"])


def _moon(scene):
    forms = ["down", {"below": 1}, {"below": -5}, {"or_lit_under": "40%"}]
    forms += [{"below": 10, "or_lit_under": "30%"}, {"below": "horizon", "or_lit_under": "62.5%"}]
    form = scene.maybe(0.6, *forms, *["hidden"] * 2 * scene.has_skyline)
    further = ["up", {"above": 10}, {"above": -5, "below": 25}, {"above": "up", "below": 40}]
    further += [
        {"above": 5, "lit": {"from": "50%"}},
        {"lit": {"from": "20%"}},
        {"above": 0, "lit": {"to": "45%"}},
    ]
    further += [
        {"below": 20, "lit": {"from": "15%", "to": "85%"}},
        {"above": 5, "or_lit_under": "30%"},
    ]
    return form and (scene.maybe(0.45, *further) or form)


def _also_at(scene):
    if scene.entry.get("moon") == "hidden" or scene.dice.random() > 0.2:
        return None
    sites = [
        {"name": name, "latitude": (at := scene.nearby(1))[0], "longitude": at[1]}
        for name in ("Coast", "Hill")
    ]
    return [afloat(site) for site in sites[: scene.dice.randint(1, 2)]]


def _sunlit(scene, key):
    if key == "height_km":
        scene.point = scene.maybe(0.2, (None, None), scene.nearby(2))
        return scene.point and scene.dice.choice([600, 900])
    if key == "screening_km":
        return scene.point and scene.maybe(0.5, 20)
    return scene.point and scene.point[key == "longitude"]


def _named(scene, model, prefix, names):
    entries = {}
    for scene.name in names:
        scene.entry = entries[scene.name] = {}
        _fill(scene, model, prefix, scene.entry)
    scene.name = ""
    return entries or None


def _rules(scene):
    count = scene.dice.choice([1, 1, 2] if scene.is_long else [1, 2, 3])
    names = scene.dice.sample(["imager", "Fabry–Pérot", "Ω 2", "lidar"], count)
    if count == 3:  # Up to four rules share a page.
        names += ["radar", "UV camera"][: scene.own_dice("rules").choice([0, 0, 1, 1, 2])]
    return _named(scene, Rule, "windows.", names) if "windows" in scene.sections else None


def _position(scene, key):
    dice = scene.own_dice("position")
    (h, d), (m, n, s, t) = (
        (dice.randrange(24), dice.choice([0, 7, 22, 41, 66, 88])),
        dice.sample(range(60), 4),
    )
    sign = "+" if (scene.latitude > 0) == (dice.random() < 0.7) else dice.choice("-−")
    star = {
        "ra": dice.choice([f"{h:02} {m:02} {s:02}.4", f"{h}:{m:02}:{s:02}", f"{h}h{m}m{s}s", f"{15 * h}.{m:02} deg"]),
        "dec": dice.choice([f"{sign}{d:02} {n:02} {t:02}", f"{sign}{d}°{n}′{t}″", f"{sign}{d}.{n:02}"]),
    }  # fmt: skip
    planet = {
        "planet": dice.choice(
            ["mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"]
        )
    }
    bearing = {"azimuth": dice.choice([0, 95, 180, 271.5]), "altitude": dice.choice([20, 45, 90])}
    return dice.choice([star, star, star, planet, planet, bearing]).get(key)


def _limit(scene, *choices):
    return None if scene.entry.keys() & {"azimuth", "above"} else scene.maybe(0.6, *choices)


def _columns(scene):
    most = 6 if scene.paper == "a5" else 10
    keys = scene.dice.sample(COLUMNS[1:], scene.dice.randint(2, most))
    return scene.option("nights", keys, sorted(keys, key=COLUMNS.index))


def _paper(scene):
    scene.paper = scene.dice.choice(["a4", "letter", "a5"])
    return scene.paper


def _range(scene, key):
    if scene.is_listed or scene.has_ranges:
        return None
    if key == "from":
        first, last, scene.step = scene.dice.choice(
            [(0, 18, 1), (0, 18, 0.5), (-4, 20, 2), (18, 6, 3), (5, 9, 0.2)]
        )
        scene.ends = scene.angles(first, last)
    return {"from": scene.ends[0], "to": scene.ends[1], "increment": scene.step}[key]


def ranges(scene):
    """Several ranges of angles, some of them fine. They may join, leave a gap, or run backwards."""
    drawn = scene.dice.choice(
        [
            [(0, 6, 1), (6, 12, 0.1)],
            [(0, 4, 2), (4, 6, 0.25), (6, 18, 3)],
            [(12, 18, 0.5), (-2, 3, 0.2)],
            [(18, 9, 3), (9, 5, 0.125)],
        ]
    )
    keys = ("from", "to", "increment")
    return [dict(zip(keys, (*scene.angles(a, b), step), strict=True)) for a, b, step in drawn]


DRAWS = {
    "version": lambda s: s.maybe(0.2, 1),
    "site.name": lambda s: s.dice.choice(["Hut", "Ny-Ålesund", "Cerro Pachón", "Тикси", "A & B <2>"]),
    "site.id": lambda s: s.maybe(0.3, "hut-7"),
    "site.latitude": lambda s: round(s.latitude, 4),
    "site.longitude": lambda s: round(s.longitude, 4),
    "site.elevation": lambda s: s.maybe(0.6, -20, 480, 2835),
    "site.timezone": lambda s: s.zone,
    "site.height_above_horizon": lambda s: s.maybe(0.3, 12, 900),
    "site.pressure": lambda s: s.maybe(0.3, 700),
    "site.temperature": lambda s: s.maybe(0.3, -30),
    "site.skyline": lambda s: _skyline(s) if s.has_skyline else None,
    "site.place": lambda s: [None, None, False, "On the ridge"][len(str(s.latitude)) % 4],
    "site.at_sea": lambda s: afloat({"lat": s.latitude, "lon": s.longitude}).get("at_sea"),
    "site.language": lambda s: s.maybe(0.1, "English"),  # The read-back reads no other.
    "book.language": lambda s: s.maybe(0.1, "en"),
    "period.start": lambda s: str(s.start),
    "period.end": lambda s: str(s.end),
    **{f"angles.{key}": lambda s, key=key: _range(s, key) for key in ("from", "to", "increment")},
    "angles.values": lambda s: s.angles(*s.dice.choice([(6,), (0.8333, 6, 12, 18), (12, -3), (0, 4, 9.5)])) if s.is_listed else None,
    "angles.ranges": lambda s: ranges(s) if s.has_ranges else None,
    "angles.measure": lambda s: s.measure,
    "angles.refraction": lambda s: s.maybe(0.25, "standard"),
    "angles.limb": lambda s: s.maybe(0.25, "upper", "lower"),
    "angles.dip": lambda s: s.maybe(0.3, True),
    "clock": lambda s: s.maybe(0.4, "standard", "utc", "mean-solar", *["apparent-solar"] * (not s.has_old_sun)),
    "precision": lambda s: s.maybe(0.6, "1s", "1min"),
    "delta_t": lambda s: s.maybe(0.1, 300),
    "dut1": lambda s: s.maybe(0.15, -0.7, 40),
    "ephemeris": lambda s: s.dice.choice(["newcomb", "woolf", "mansfield", "duffett-smith"]) if s.has_old_sun else None,
    "book.paper": _paper,
    "book.layout": lambda s: s.option("depression", "days-across", "days-down"),
    "book.pairing": lambda s: s.maybe(0.5, "night"),
    "book.sections": lambda s: s.sections + ["explanation"] * (s.dice.random() < 0.4),
    "book.title": lambda s: s.maybe(0.2, "Dusk and Dawn"),
    "book.publisher": lambda s: s.maybe(0.2, "The Auroral Observatory"),
    "book.notes": lambda s: s.maybe(0.2, "Mind the ice."),
    "book.templates": lambda s: s.maybe(0.1, "."),  # It overrides nothing, but brings the sandbox.
    "book.formats": lambda s: s.maybe(0.3, ["pdf", "ics"], ["pdf", "csv", "json"]),
    "book.type_size": lambda s: s.maybe(0.3, "large"),
    "book.binding_margin": lambda s: s.maybe(0.2, "25 mm", "30 mm" if s.paper == "a5" else "50 mm"),
    "book.pdfa": lambda s: s.maybe(0.1, True),
    "ics.depression": lambda s: s.maybe(0.5, 6, 12.5),
    "ics.namespace": lambda s: s.maybe(0.3, "ours"),
    "handout.tolerance": lambda s: None,  # It changes no book. The trial of `handout` draws it.
    "ics.sequence": lambda s: s.maybe(0.3, 3),
    "windows": _rules,
    **{f"windows.{key}": lambda s, key=key: _sun(s, key) for key in ("depression", "altitude", "zenith")},
    "windows.pairing": _pairing,
    "windows.target": lambda s: s.maybe(0.35, *s.targets) if s.targets else None,
    "windows.moon": _moon,
    **{f"windows.sunlit.{key}": lambda s, key=key: _sunlit(s, key) for key in ("height_km", "latitude", "longitude", "screening_km")},
    "windows.also_at": _also_at,
    "windows.min_length": lambda s: s.maybe(0.3, "45 min", "2 h", "1 h 30 min"),
    "windows.lead": lambda s: s.maybe(0.4, "20 min", "90 min", "6 h"),
    "targets": lambda s: _named(s, Target, "targets.", s.targets),
    **{f"targets.{key}": lambda s, key=key: _position(s, key) for key in ("ra", "dec", "planet", "azimuth", "altitude")},
    "targets.above": lambda s: _limit(s, 2, 10, 15.5),
    "targets.airmass": lambda s: _limit(s, 1.5, 3),
    "targets.moon_away": lambda s: s.maybe(0.6, 15, 60, 100),
    "chart.planets": lambda s: s.option("chart", True, True, False),
    "nights.columns": _columns,
    "nights.sidereal_at": lambda s: s.option("nights", 6, 12),
    "depression.shadow_height": lambda s: s.option("depression", True),
    "magnetic.height_km": lambda s: s.option("magnetic", 110, 400),
    "heights.km": lambda s: s.option("heights", [90], [30, 100], [120, 25, 60, 85]),
    "heights.model": lambda s: "woolf" if s.is_woolf else None,
    "heights.screening_km": lambda s: None if s.is_woolf else s.maybe(0.3, 20),
    "finder.top_km": lambda s: s.option("finder", 60, 100),
    "soundings.hours": lambda s: s.option("soundings", [6], [0, 6, 12, 18]),
    "soundings.release_lead": lambda s: s.option("soundings", 0, 30, -10),
    "soundings.ascent_rate": lambda s: s.option("soundings", 250),
    "positions.dates": lambda s: s.option("positions", s.dates()[:2]),
    "positions.step": lambda s: s.option("positions", 20, 120),
    "sunpath.dates": lambda s: s.option("sunpath", s.dates()),
    "night-length.zenith": lambda s: s.option("night-length", [96], [90.5, 102, 108]),
    "night-length.refraction": lambda s: s.option("night-length", "hill-braun"),
}  # fmt: skip


def _fill(scene, model, prefix, found):
    for key, each in settings_of(model).items():
        if isinstance(each.kind, type):
            value = _fill(scene, each.kind, f"{prefix}{key}.", {}) or None
        else:
            # Dice for each key, so that a new key leaves what the seeds draw for the others.
            scene.dice = random.Random(f"{scene.seed} {prefix}{key} {scene.name}")
            value = DRAWS[prefix + key](scene)
        if value is not None:
            found[key] = value
    return found


def draw_config(seed):
    """A config as plain data, ready to be written as YAML."""
    return _fill(Scene(seed), BookConfig, "", {})
