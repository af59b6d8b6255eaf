"""What a rule of the config means: when it holds, and how it is said."""

import re
from functools import partial

import numpy as np

import almanac
from support import oracle
from support.checks import aims


def minutes(text):
    """Of a length such as `1 h 30 min`."""
    return sum(int(n) * {"h": 60, "min": 1}[unit] for n, unit in re.findall(r"(\d+) (h|min)", text))


def _site(typed):
    return almanac.Site(latitude_deg=typed["latitude"], longitude_deg=typed["longitude"])


def sunlit_ground(judge, point):
    return _site(point) if "latitude" in point else judge.site


def _measure(rule):
    [measure] = rule.keys() & {"depression", "altitude", "zenith"}
    return measure


def _sun(judge, site, rule, days):
    measure, down = _measure(rule), -judge.look(days, site=site)[0]
    wanted, zero, sign = (
        rule[measure],
        90 * (measure == "zenith"),
        -1 if measure == "altitude" else 1,
    )
    if not isinstance(wanted, dict):
        return down - sign * (wanted - zero)
    if "evening" not in wanted:
        angle = zero + sign * down
        return np.minimum(angle - wanted.get("from", -999), wanted.get("to", 999) - angle)
    wanted = {key: sign * (angle - zero) for key, angle in wanted.items()}
    # The deeper angle counts on its own side of midnight, and on the other only if it is reached.
    angle = oracle.hour_angle(site.longitude_deg, days)
    midnights = days + (180 - angle % 360) / 360
    deepest = -judge.look(
        midnights - (oracle.hour_angle(site.longitude_deg, midnights) % 360 - 180) / 360, site=site
    )[0]
    shallow, deep = sorted(wanted.values())
    is_its_side = (angle > 0) == (wanted["evening"] == deep)
    return np.minimum(down - shallow, np.where(is_its_side, down, deepest) - deep)


def _moon_keys(wanted):
    return wanted if isinstance(wanted, dict) else {"above" if wanted == "up" else "below": wanted}


def _moon_under(judge, site, limit, days):
    if limit == "hidden":
        return -judge.clearance(days, "moon")
    if limit in ("down", "horizon", "up"):
        dip_deg = judge.dip_deg if site is judge.site else 0
        return -judge.limb(days, "moon", site=site) - 34 / 60 - dip_deg
    return limit - judge.look(days, "moon", site)[0]


def _moon(judge, site, wanted, days):
    def thinner(share):  # A hundredth of a point is as near as two formulas agree.
        return (float(share[:-1]) - oracle.lit_percent(days)) / 100

    wanted = _moon_keys(wanted)
    margins = [
        sign * _moon_under(judge, site, wanted[key], days)
        for key, sign in (("below", 1), ("above", -1))
        if key in wanted
    ]
    if "or_lit_under" in wanted:
        return np.max([*margins, thinner(wanted["or_lit_under"])], axis=0)
    margins += [
        thinner(share) * (1 if end == "to" else -1) for end, share in wanted.get("lit", {}).items()
    ]
    return np.min(margins, axis=0)


def run_phase_deg(rule):
    """The Moon's elongation at which a rule's runs are parted; None if it has none."""
    if "moon" not in rule:
        return None
    return 0 if list(_moon_keys(rule["moon"]).get("lit", {})) == ["from"] else 180


def _sunlit(judge, point, days):
    limit_deg = np.degrees(
        np.arccos((6371 + point.get("screening_km", 0)) / (6371 + point["height_km"]))
    )
    return judge.look(days, site=sunlit_ground(judge, point))[0] + limit_deg


def _least(functions, days):
    return np.min([function(days) for function in functions], axis=0)


def margins(judge, rule):
    """Functions that are positive while a cause allows a window; under None, while all do."""
    sites = [judge.site, *map(_site, rule.get("also_at", []))]
    found = {"sun": [partial(_sun, judge, site, rule) for site in sites]}
    if "moon" in rule:
        found["moon"] = [partial(_moon, judge, site, rule["moon"]) for site in sites]
    if "target" in rule:
        target = judge.typed["targets"][rule["target"]]
        found["target"] = [partial(aims.observable, judge, site, target) for site in sites]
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


SUN_PHRASES = {
    "depression": {
        "": "the Sun is more than {0}° down",
        "from": "the Sun’s depression is more than {from}°",
        "to": "the Sun’s depression is less than {to}°",
        "from to": "the Sun’s depression is between {from}° and {to}°",
        "evening morning": "the Sun is more than {evening}° down in the evening, or {morning}° in the morning",
    },
    "altitude": {
        "": "the Sun is below altitude {0}°",
        "from": "the Sun is above altitude {from}°",
        "to": "the Sun is below altitude {to}°",
        "from to": "the Sun’s altitude is between {from}° and {to}°",
        "evening morning": "the Sun is below altitude {evening}° in the evening, or {morning}° in the morning",
    },
    "zenith": {
        "": "the Sun’s zenith angle is more than {0}°",
        "from": "the Sun’s zenith angle is more than {from}°",
        "to": "the Sun’s zenith angle is less than {to}°",
        "from to": "the Sun’s zenith angle is between {from}° and {to}°",
        "evening morning": "the Sun’s zenith angle is more than {evening}° in the evening, or {morning}° in the morning",
    },
}
MOON_PHRASES = {
    "down": "is down",
    "horizon": "is down",
    "hidden": "is behind the skyline",
    "up": "is up",
}


def _moon_phrases(moon):
    limits, thin, lit = (
        {k: moon[k] for k in ("above", "below") if k in moon},
        moon.get("or_lit_under"),
        moon.get("lit", {}),
    )
    place = " and ".join(
        f"the Moon {MOON_PHRASES.get(limit) or f'is {key} altitude {_figure(limit)}°'}"
        for key, limit in limits.items()
    )
    if len(limits) == 2 and limits["above"] != "up":
        place = f"the Moon’s altitude is between {_figure(moon['above'])}° and {_figure(moon['below'])}°"
    if thin:
        yield (
            f"either {place}, or the Moon is less than {thin} lit"
            if place
            else f"the Moon is less than {thin} lit"
        )
    elif place:
        yield place
    if len(lit) == 2:
        yield f"the Moon is between {lit['from']} and {lit['to']} lit"
    elif lit:
        yield (
            f"the Moon is more than {lit['from']} lit"
            if "from" in lit
            else f"the Moon is less than {lit['to']} lit"
        )


def _conditions(rule):
    sun, phrases = rule[_measure(rule)], SUN_PHRASES[_measure(rule)]
    if isinstance(sun, dict):
        yield phrases[" ".join(sorted(sun))].format(**{k: _figure(v) for k, v in sun.items()})
    else:
        yield phrases[""].format(_figure(sun))
    yield from _moon_phrases(_moon_keys(rule.get("moon", {})))
    if "target" in rule:
        yield f"{rule['target']} is observable"
    if point := rule.get("sunlit"):
        where = (
            f"over {position(point['latitude'], point['longitude'])}"
            if "latitude" in point
            else "overhead"
        )
        yield f"the point {point['height_km']} km {where} is sunlit"


def sentence(judge, name, *, is_quoted=False):
    rule = judge.typed["windows"][name]
    conditions = list(_conditions(rule))
    how_many = {1: "", 2: "both of these hold: "}.get(len(conditions), "all of these hold: ")
    said = [f"{f'“{name}”' if is_quoted else name} is open when {how_many}{'; '.join(conditions)}."]
    if "target" in rule:
        target = judge.typed["targets"][rule["target"]]
        limits = list(aims.conditions(target, judge.site.skyline))
        when = f"observable while {_listed(limits)}" if limits else "always observable"
        said.append(f"{rule['target']} ({aims.position(target)}) is {when}.")
    if "also_at" in rule:
        said.append(
            f"The conditions on the sky must also hold at {_listed([s['name'] for s in rule['also_at']])}."
        )
    if screening_km := rule.get("sunlit", {}).get("screening_km"):
        said.append(f"The air below {screening_km} km is taken to block the sunlight.")
    if "min_length" in rule:
        said.append(f"Windows shorter than {_duration(rule['min_length'])} are left out.")
    if "lead" in rule:
        said.append(f"Be ready {_duration(rule['lead'])} before a window opens.")
    return " ".join(said)
