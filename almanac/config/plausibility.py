"""Configs that are valid but probably not what was meant."""

from collections.abc import Iterator

from almanac.config.model import Config
from almanac.sky.site_doubts import site_warnings


def config_warnings(config: Config) -> Iterator[tuple[str, str]]:
    """A dotted key and a message for each doubt about a config's angles and site."""
    angles, site, period = config.angles, config.site, config.period
    for each in (each for each in angles.ranges if each.values_deg[-1] != each.to_deg):
        ends = f"ends at {float(each.values_deg[-1]):g}°, not {float(each.to_deg):g}°"
        if angles.listed_ranges:
            yield "angles.ranges", f"an increment does not divide its range, so the range {ends}"
        else:
            yield "angles.increment", f"does not divide the range evenly, so the table {ends}"
    if angles.dip and not site.height_above_horizon_m:
        yield "angles.dip", "has no effect until site.height_above_horizon is given"
    for key, message in site_warnings(site, period.start, config.clock in ("zone", "standard")):
        yield f"site.{key}", message
