"""The registry of the book's sections. Each is a package here, with two templates."""

from almanac.book.calendars import CalendarPlan
from almanac.book.section import Section
from almanac.config.model import Config
from almanac.sections import (
    chart,
    depression,
    eclipses,
    finder,
    heights,
    magnetic,
    night_length,
    nights,
    phenomena,
    positions,
    skyline,
    soundings,
    sun,
    sunpath,
    targets,
    windows,
)
from almanac.spelling import parse_choice

EXPLANATION = "explanation"  # It may be listed with the sections, but has no figures.

# In the order of a book that lists none.
SECTIONS: dict[str, Section] = {
    package.SECTION.name: package.SECTION
    for package in (
        chart,
        phenomena,
        windows,
        targets,
        nights,
        depression,
        skyline,
        magnetic,
        eclipses,
        sun,
        heights,
        finder,
        soundings,
        positions,
        sunpath,
        night_length,
    )
}
ALIASES = {section.alias: name for name, section in SECTIONS.items() if section.alias}


def parse_section(text: str, *further: str) -> str:
    """The name of the section that a user's text names, or one of the `further` names."""
    name = parse_choice(text, [*SECTIONS, *ALIASES, *further])
    return ALIASES.get(name, name)


def own_csv_sections(config: Config) -> list[str]:
    """The sections that have a CSV file of their own with this config."""
    return [n for n, each in SECTIONS.items() if each.own_csv and each.own_csv.is_wanted(config)]


def calendars_of(config: Config) -> list[CalendarPlan]:
    """The calendar files that a config has, the station's own first."""
    plans = (plan for section in SECTIONS.values() for plan in section.calendars(config))
    return sorted(plans, key=lambda plan: bool(plan.suffix))
