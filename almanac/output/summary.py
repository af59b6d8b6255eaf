"""A config said back in words, so that a wrong sign or zone shows before anything is printed."""

from almanac.config.model import Config
from almanac.config.tables.table import Table
from almanac.output.book import Book
from almanac.sections.common import wording
from almanac.sections.common.calculation import Calculation
from almanac.sections.common.context import PageContext
from almanac.sections.depression import pages as depression
from almanac.sky.models import MODELS


def summary(config: Config) -> list[str]:
    context, site, period, angles = (
        PageContext(Calculation(config)),
        config.site,
        config.period,
        config.angles,
    )
    labels = wording.angle_labels(angles)
    listed = ", ".join(labels) if len(labels) <= 6 else f"{labels[0]}, {labels[1]} ... {labels[-1]}"
    days = f"{period.day_count} day{'s' * (period.day_count > 1)}"
    pages = f"about {Book(context).estimate_pages()} pages of {config.book.paper.capitalize()}"
    lines = {
        "Station": site.name,
        "Position": wording.position(site, in_words=True),
        "Elevation": f"{site.elevation_m:g} m above sea level",
        "Period": f"{period.start} to {period.end}, {days}",
        "Time zone": site.timezone,
        "Clock": f"{context.dial.name}. {context.dial.key}".replace("\u00a0", " ").strip(),
        "Angles": f"{len(labels)}, as {depression.MEASURES[angles.measure]} of the Sun’s "
        f"{depression.LIMBS[angles.limb]} in degrees: {listed}",
        "": depression.convention(context),
        "Ephemeris": MODELS[config.ephemeris].title,
        "Sections": ", ".join(config.book.sections),
        "Book": f"{config.stem}, {pages}",
    }
    return [f"  {name:<10} {text}" for name, text in lines.items()]


def table_summary(table: Table) -> list[str]:
    """Which heading gave each key, and which gave none."""
    lines = {key: "; ".join(map(str, sources)) for key, sources in table.sources.items()}
    if table.passed_over:
        lines["Passed over"] = ", ".join(table.passed_over)
    width = max(map(len, lines))
    return [f"  {key:<{width}}  {' '.join(text.split())}" for key, text in lines.items()]
