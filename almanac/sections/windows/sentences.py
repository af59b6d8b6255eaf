"""A rule in plain words."""

from fractions import Fraction

from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.sections.targets import sentences as targets
from almanac.sections.windows.moon_limits import Lit, Moon
from almanac.sections.windows.options import target_of
from almanac.sections.windows.rule import Rule
from almanac.sections.windows.sun_limits import SunLimits
from almanac.sky.site import Site


def site_name(words: Words, site: Site) -> str:
    """A site's name, or its latitude and longitude if it has none."""
    return site.name or words.position(site)


def _duration(minutes: float) -> str:
    hours, rest = divmod(minutes, 60)
    parts = []
    if hours:
        parts.append(f"{hours:g}\u00a0h")
    if rest:
        parts.append(f"{digits.label(rest)}\u00a0min")
    return "\u00a0".join(parts)


def _depression(words: Words, wanted: SunLimits) -> str:
    """The phrase for one depression, or for an evening's and a morning's."""
    evening_deg, morning_deg = wanted.given.values()
    is_down = min(evening_deg, morning_deg) >= 0
    if evening_deg == morning_deg:
        entry = "rule.sun_down" if is_down else "rule.sun_low"
        return words(entry, angle=digits.label(abs(evening_deg)))
    # Above the horizon, the Sun is not "down", and its altitude is the plainer measure.
    entry, sign = ("sun_from_to", 1) if is_down else ("sun_from_to_altitude", -1)
    evening, morning = (digits.label(sign * angle) for angle in (evening_deg, morning_deg))
    return words(f"rule.{entry}", evening=evening, morning=morning)


def _sun(words: Words, wanted: SunLimits) -> str:
    measure, angles = wanted.measure, {k: digits.label(v) for k, v in wanted.given.items()}
    if len(angles) == 1:
        [(end, angle)] = angles.items()
        return words(f"rule.{measure}.{'over' if end == 'from' else 'under'}", angle=angle)
    if wanted.is_band:
        entry = "sun_between" if measure == "depression" else f"{measure}.between"
        return words(f"rule.{entry}", least=angles["from"], most=angles["to"])
    if measure == "depression":
        return _depression(words, wanted)
    if wanted.evening_deg == wanted.morning_deg:
        entry = "altitude.under" if measure == "altitude" else "zenith.over"
        return words(f"rule.{entry}", angle=angles["evening"])
    return words(f"rule.sun_from_to_{measure}", **angles)


def _percent(share: float) -> str:
    return digits.label(round(100 * share, 6))


def _moon_place(words: Words, above: Fraction | str | None, below: Fraction | str | None) -> str:
    if isinstance(above, Fraction) and isinstance(below, Fraction):
        return words("rule.moon_between", least=digits.label(above), most=digits.label(below))
    phrases = []
    for limit, entry in ((above, "rule.moon_high"), (below, "rule.moon_low")):
        if isinstance(limit, str):
            phrases.append(words(f"rule.moon_{limit}"))
        elif limit is not None:
            phrases.append(words(entry, angle=digits.label(limit)))
    return words.listed(phrases) if phrases else ""


def _moon(words: Words, wanted: Moon) -> str:
    place = _moon_place(words, wanted.above, wanted.below)
    if wanted.lit_under is None:
        return place
    entry = "rule.moon_or_thin" if place else "rule.moon_thin"
    return words(entry, low=place, percent=_percent(wanted.lit_under))


def _lit(words: Words, lit: Lit, subject: str = "moon") -> str:
    """The phrase for the Moon's lit part. Its subject is "moon", or "it" after another phrase."""
    if lit.most == 1:
        return words(f"rule.{subject}_bright", percent=_percent(lit.least))
    if lit.least == 0:
        return words(f"rule.{subject}_thin", percent=_percent(lit.most))
    least, most = _percent(lit.least), _percent(lit.most)
    return words(f"rule.{subject}_lit_between", least=least, most=most)


def conditions(words: Words, rule: Rule, station: Site) -> dict[str, str]:
    """A phrase for each of a rule's conditions, by the key of its `Clause`."""
    said = {}
    if rule.sun:
        said["sun"] = _sun(words, rule.sun)
    if rule.moon and rule.moon.has_a_place:
        said["moon"] = _moon(words, rule.moon)
    if rule.moon and rule.moon.lit:
        said["lit"] = _lit(words, rule.moon.lit)
    if rule.target:
        said["target"] = words("rule.target", target=rule.target)
    if sunlit := rule.sunlit:
        entry = "rule.sunlit_overhead" if sunlit.latitude_deg is None else "rule.sunlit_over"
        position = words.position(sunlit.ground(station)).replace(" ", "\u00a0")
        said["sunlit"] = words(entry, height=digits.label(sunlit.height_km), position=position)
    return said


def sentence(words: Words, rule: Rule, config: Config) -> str:
    """A rule in words: when it is open, then any target, sites, screen, least length and lead."""
    said, further = conditions(words, rule, config.site), []
    if "moon" in said and rule.moon and rule.moon.lit:
        said["lit"] = _lit(words, rule.moon.lit, "it")
    if rule.target:
        further.append(targets.sentence(words.of("targets"), target_of(rule, config), config.site))
    if rule.also_at and said.keys() & {"sun", "moon", "target"}:
        sites = words.listed(site_name(words, site) for site in rule.also_at)
        further.append(words("rule.also_at", sites=sites))
    if rule.sunlit and rule.sunlit.screening_km:
        further.append(words("rule.screening", height=digits.label(rule.sunlit.screening_km)))
    if rule.min_length_min:
        further.append(words("rule.min_length", length=_duration(rule.min_length_min)))
    if rule.lead_min:
        further.append(words("rule.lead", lead=_duration(rule.lead_min)))
    return " ".join(
        [words("rule.open", name=rule.name, conditions=words.listed(said.values())), *further]
    )
