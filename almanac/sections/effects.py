"""Finds the keys of a config that no section of its book uses."""

from collections.abc import Collection, Iterator

from almanac.config.formats import FORMATS, have_pages
from almanac.config.model import Config
from almanac.config.settings import settings_of
from almanac.reading.node import Node
from almanac.sections import EXPLANATION, SECTIONS
from almanac.sections.chart.options import ChartOptions

# The general keys that may have no effect, with what each needs if that is more than a section.
_GENERAL = {
    "site.height_above_horizon": "angles.dip, or a section with sunrise",
    "site.pressure": "angles.refraction: standard, or a skyline",
    "site.temperature": "angles.refraction: standard, or a skyline",
    "site.skyline": "",
    "angles.refraction": "",
    "angles.limb": "",
    "angles.dip": "",
    "ephemeris": "a section other than eclipses",
    "clock": "",
    "precision": "",
    "delta_t": "another ephemeris",
    "dut1": "a section with times of day",
    "book.layout": "",
    "book.pairing": "",
}


def _is_changed(config: Config, key: str) -> bool:
    group, _, name = key.rpartition(".")
    owner = getattr(config, group) if group else config
    each = settings_of(type(owner))[name]
    return bool(getattr(owner, each.attribute) != each.default)


def _set_keys(config: Config, tree: Node) -> Iterator[str]:
    """The keys that the user set: general keys not at their default, and typed section options."""
    yield from (key for key in _GENERAL if _is_changed(config, key))
    for name, node in tree.entries().items():
        if name in SECTIONS and (options := SECTIONS[name].options):
            if options.default is None:  # Its mere presence asks for the section.
                yield name
            else:
                yield from (f"{name}.{key}" for key in node.entries())


def unprinted_angles(config: Config, tree: Node) -> Iterator[tuple[str, str]]:
    """A key and a message, if the config gives angles that its book does not print."""
    sections = list(config.book.sections)
    has_pages = have_pages(config.book.own_formats)
    if "angles" in tree.entries() and has_pages and "depression" not in sections:
        sections.insert(len(sections) - (sections[-1] == EXPLANATION), "twilight")
        yield (
            "book.sections",
            "lacks the twilight table, so the book does not print your `angles`; "
            f"write `sections: [{', '.join(sections)}]`, or remove `angles`",
        )


def idle_keys(config: Config, tree: Node, sections: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each key that is set and that none of these sections uses, with a message."""
    used = {name: set(section.uses(config)) for name, section in SECTIONS.items()}
    # The HTML book and the calendars tell of the nights, whichever sections the book has.
    carried = (each for name in config.book.own_formats for each in FORMATS[name].carries)
    of_nights = used["nights"] if any(each.section == "nights" for each in carried) else set()
    for key in (key for key in _set_keys(config, tree) if key not in of_nights & _GENERAL.keys()):
        if key == "chart.planets" and not config.options(ChartOptions).planets:
            continue  # `false` takes the planets off the poster, which any book may have.
        users = [name for name, keys in used.items() if key in keys or name == key.split(".")[0]]
        if set(users).isdisjoint(sections):
            names = " or ".join(f"`{name}`" for name in users).replace("`depression`", "`twilight`")
            needed = _GENERAL.get(key) or f"the section {names}; add it to the list `book.sections`"
            yield key, f"has no effect on the book without {needed}"
