"""A summary of a config in words, so that a wrong sign or zone is seen before printing."""

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.book.wording.clock_names import kind_name
from almanac.book.wording.words import Words
from almanac.config.languages import ENGLISH
from almanac.config.model import Config
from almanac.config.stations.whereabouts import likely_slips
from almanac.earth.places import place_of
from almanac.errors import counted
from almanac.output.plan import Book
from almanac.sections.depression.pages import conventions, sunrise_note
from almanac.sections.skyline.pages import highest_point
from almanac.sections.targets import sentences as targets
from almanac.sections.targets.options import targets_of
from almanac.sections.windows.options import rules_of
from almanac.sections.windows.sentences import plain_sentence
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.site import Site

_NOT_PRINTED = "The book has no twilight table, so only the CSV file has these angles."


def _place(site: Site) -> list[tuple[str, str]]:
    place = place_of(site.position)
    slips = likely_slips(site) if place.land is None and not site.at_sea else []
    if site.place != "":
        slips.append(
            f"The title page says: {site.place}" if site.place else "The place is not printed."
        )
    return [("Place", str(place)), *(("", slip) for slip in slips)]


def _skyline(words: Words, calc: Calculation) -> list[tuple[str, str]]:
    if not (skyline := calc.site.skyline):
        return []
    highest = highest_point(words.of("skyline"), calc)
    return [("Skyline", highest), *(("", line) for line in skyline.line_counts)]


def _language(config: Config) -> list[tuple[str, str]]:
    language = Words(config.wording)("language")
    return [] if language == ENGLISH else [("Language", language)]


def summary(config: Config) -> list[str]:
    """The lines of a config's summary in English: its station, period, clock, angles and book."""
    calc, site, period, angles = Calculation(config), config.site, config.period, config.angles
    context = PageContext(calc, Words()).of("depression")  # In English, as all messages are.
    words, labels = context.words, digits.angle_labels(angles)
    runs = [digits.labels(each.values_deg) for each in angles.listed_ranges] or [labels]
    listed = "; ".join(
        ", ".join(run) if len(run) <= 6 else f"{run[0]}, {run[1]} ... {run[-1]}" for run in runs
    )
    measure, limb = words(f"{angles.measure}.name"), words(f"limbs.{angles.limb}")
    clocks = [kind_name(calc.clock, words), context.clock().cover(calc.nights.noons_utc_days).name]
    pages = counted(Book(PageContext(calc)).estimate_pages(), "page")
    large = " in large print" if config.book.type_size == "large" else ""
    lines = [
        ("Station", site.name),
        ("Position", words.position(site, in_words=True)),
        *_place(site),
        ("Elevation", f"{site.elevation_m:g} m above sea level"),
        ("Period", f"{period.start} to {period.end}, {counted(period.day_count, 'day')}"),
        *_skyline(words, calc),
        ("Time zone", site.timezone),
        ("Clock", clocks[1] if clocks[0] in clocks[1] else ": ".join(clocks)),
        ("Angles", f"{len(labels)}, as {measure} of the Sun’s {limb} in degrees: {listed}"),
        ("", " ".join([*conventions(context), sunrise_note(context)]).rstrip()),
        *([] if "depression" in config.book.sections else [("", _NOT_PRINTED)]),
        ("Ephemeris", MODELS[config.ephemeris].title),
        *_language(config),
        ("Sections", ", ".join(config.book.sections)),
        *(
            ("Window", plain_sentence(words.of("windows"), rule, config))
            for rule in rules_of(config)
        ),
        *(
            ("Target", targets.sentence(words.of("targets"), each, site))
            for each in targets_of(config)
        ),
        ("Book", f"{config.stem}, about {pages} of {config.book.paper.capitalize()}{large}"),
    ]
    return [f"  {name:<10} {text}".replace("\u00a0", " ") for name, text in lines]
