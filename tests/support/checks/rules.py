"""What a rule of the config means: when it holds, and how it is said."""

import re
from functools import partial

import numpy as np

import almanac
from support import oracle


def minutes(text):
    """Of a length such as `1 h 30 min`."""
    return sum(int(n) * {"h": 60, "min": 1}[unit] for n, unit in re.findall(r"(\d+) (h|min)", text))


def _site(typed):
    return almanac.Site(latitude_deg=typed["latitude"], longitude_deg=typed["longitude"])


def sunlit_ground(judge, point):
    return _site(point) if "latitude" in point else judge.site


def _sun(judge, site, wanted, days):
    down = -judge.look(days, site=site)[0]
    if not isinstance(wanted, dict):
        return down - wanted
    if "to" in wanted:
        return np.minimum(down - wanted["from"], wanted["to"] - down)
    # The deeper angle counts on its own side of midnight, and on the other only if it is reached.
    angle = oracle.hour_angle(site.longitude_deg, days)
    midnights = days + (180 - angle % 360) / 360
    deepest = -judge.look(midnights - (oracle.hour_angle(site.longitude_deg, midnights) % 360 - 180) / 360, site=site)[0]  # fmt: skip
    shallow, deep = sorted(wanted.values())
    is_its_side = (angle > 0) == (wanted["evening"] == deep)
    return np.minimum(down - shallow, np.where(is_its_side, down, deepest) - deep)


def _moon(judge, site, wanted, days):
    wanted = wanted if isinstance(wanted, dict) else {"below": wanted}
    below, margins = wanted.get("below"), []
    if below == "hidden":
        margins.append(-judge.clearance(days, "moon"))
    elif below in ("down", "horizon"):
        dip_deg = judge.dip_deg if site is judge.site else 0
        margins.append(-judge.limb(days, "moon", site=site) - 34 / 60 - dip_deg)
    elif below is not None:
        margins.append(below - judge.look(days, "moon", site)[0])
    if "or_lit_under" in wanted:  # A hundredth of a point is as near as two formulas agree.
        margins.append((float(wanted["or_lit_under"][:-1]) - oracle.lit_percent(days)) / 100)
    return np.max(margins, axis=0)


def _sunlit(judge, point, days):
    limit_deg = np.degrees(np.arccos((6371 + point.get("screening_km", 0)) / (6371 + point["height_km"])))  # fmt: skip
    return judge.look(days, site=sunlit_ground(judge, point))[0] + limit_deg


def _least(functions, days):
    return np.min([function(days) for function in functions], axis=0)


def margins(judge, rule):
    """Functions that are positive while a cause allows a window; under None, while all do."""
    sites = [judge.site, *map(_site, rule.get("also_at", []))]
    found = {"sun": [partial(_sun, judge, site, rule["depression"]) for site in sites]}
    if "moon" in rule:
        found["moon"] = [partial(_moon, judge, site, rule["moon"]) for site in sites]
    if "sunlit" in rule:
        found["sunlit"] = [partial(_sunlit, judge, rule["sunlit"])]
    found[None] = [function for own in found.values() for function in own]
    return {cause: partial(_least, own) for cause, own in found.items()}


def _figure(value):
    return f"{value:g}".replace("-", "−")


def _listed(items):
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def position(latitude_deg, longitude_deg):
    def one(value, letters):
        whole, seconds = divmod(round(abs(value) * 3600), 60)
        figure = f"{whole // 60}° {whole % 60:02}′" + (f" {seconds:02}″" if seconds else "")
        return f"{figure} {letters[value < 0]}"

    return f"{one(latitude_deg, 'NS')}, {one(longitude_deg, 'EW')}"


def _duration(text):
    hours, rest = divmod(minutes(text), 60)
    return " ".join([f"{hours} h"] * bool(hours) + [f"{rest} min"] * bool(rest))


def _conditions(rule):
    sun, moon = rule["depression"], rule.get("moon", {})
    if not isinstance(sun, dict):
        yield f"the Sun is more than {_figure(sun)}° down"
    elif "to" in sun:
        yield f"the Sun’s depression is between {_figure(sun['from'])}° and {_figure(sun['to'])}°"
    else:
        yield f"the Sun is down, from depression {_figure(sun['evening'])}° in the evening to {_figure(sun['morning'])}° in the morning"
    moon = moon if isinstance(moon, dict) else {"below": moon}
    below, lit = moon.get("below"), moon.get("or_lit_under")
    low = {"down": "the Moon has set", "horizon": "the Moon has set", "hidden": "the Moon is behind the skyline"}.get(below)  # fmt: skip
    low = low or (below is not None and f"the Moon is below altitude {_figure(below)}°")
    if moon:
        yield f"either {low} or it is less than {lit} lit" if low and lit else low or f"the Moon is less than {lit} lit"  # fmt: skip
    if point := rule.get("sunlit"):
        where = f"over {position(point['latitude'], point['longitude'])}" if "latitude" in point else "overhead"  # fmt: skip
        yield f"the point {point['height_km']} km {where} is sunlit"


def sentence(name, rule):
    said = [f"{name}: open while {_listed(list(_conditions(rule)))}."]
    if "also_at" in rule:
        said.append(f"The conditions on the sky must hold at {_listed([s['name'] for s in rule['also_at']])} too.")  # fmt: skip
    if screening_km := rule.get("sunlit", {}).get("screening_km"):
        said.append(f"The air below {screening_km} km counts as opaque.")
    if "min_length" in rule:
        said.append(f"Windows shorter than {_duration(rule['min_length'])} are left out.")
    if "lead" in rule:
        said.append(f"Be ready {_duration(rule['lead'])} before.")
    return " ".join(said)
