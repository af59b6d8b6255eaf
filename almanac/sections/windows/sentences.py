"""A rule in plain words."""

from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.sections.windows.rule import Depression, Moon, Rule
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


def _sun(words: Words, wanted: Depression) -> str:
    if wanted.to_deg is not None:
        return words(
            "rule.sun_between",
            least=digits.label(wanted.least_deg),
            most=digits.label(wanted.to_deg),
        )
    if wanted.evening_deg != wanted.morning_deg:
        # Above the horizon, the Sun is not "down", and its altitude is the plainer measure.
        entry, sign = ("sun_from_to", 1) if wanted.least_deg >= 0 else ("sun_from_to_altitude", -1)
        evening, morning = (
            digits.label(sign * (angle or 0)) for angle in (wanted.evening_deg, wanted.morning_deg)
        )
        return words(f"rule.{entry}", evening=evening, morning=morning)
    entry = "rule.sun_down" if wanted.least_deg >= 0 else "rule.sun_low"
    return words(entry, angle=digits.label(abs(wanted.least_deg)))


def _moon(words: Words, wanted: Moon) -> str:
    percent = digits.label(round(100 * (wanted.lit_under or 0), 6))
    if wanted.below is None:
        return words("rule.moon_thin", percent=percent)
    if isinstance(wanted.below, str):
        low = words(f"rule.moon_{wanted.below}")
    else:
        low = words("rule.moon_low", angle=digits.label(wanted.below))
    return words("rule.moon_or_thin", low=low, percent=percent) if wanted.lit_under else low


def sentence(words: Words, rule: Rule, station: Site) -> str:
    """A rule in words: when it is open, then any further sites, screen, least length and lead."""
    conditions = []
    if rule.depression:
        conditions.append(_sun(words, rule.depression))
    if rule.moon:
        conditions.append(_moon(words, rule.moon))
    further = []
    if rule.also_at and conditions:
        sites = words.listed(site_name(words, site) for site in rule.also_at)
        further.append(words("rule.also_at", sites=sites))
    if sunlit := rule.sunlit:
        entry = "rule.sunlit_overhead" if sunlit.latitude_deg is None else "rule.sunlit_over"
        position = words.position(sunlit.ground(station)).replace(" ", "\u00a0")
        conditions.append(words(entry, height=digits.label(sunlit.height_km), position=position))
        if sunlit.screening_km:
            further.append(words("rule.screening", height=digits.label(sunlit.screening_km)))
    if rule.min_length_min:
        further.append(words("rule.min_length", length=_duration(rule.min_length_min)))
    if rule.lead_min:
        further.append(words("rule.lead", lead=_duration(rule.lead_min)))
    return " ".join(
        [words("rule.open", name=rule.name, conditions=words.listed(conditions)), *further]
    )
