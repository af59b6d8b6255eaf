"""The Sun's elevation for radiosondes (Woolf 1968)."""

from almanac.book.section import Options, Section, sun_keys
from almanac.sections.soundings import figures, pages
from almanac.sections.soundings.options import SoundingsOptions

SECTION = Section(
    name="soundings",
    results=figures.section_results,
    row_key=("date", "hour_utc", "pressure_hpa"),
    pages=pages.pages,
    check=figures.check,
    uses=sun_keys,
    options=Options(
        SoundingsOptions,
        "options for the Sun's elevation during radiosonde flights",
        SoundingsOptions(),
    ),
)
