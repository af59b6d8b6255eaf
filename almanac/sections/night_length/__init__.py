"""The length of the night (Hill and Braun)."""

from almanac.book.section import Options, Section, sun_keys
from almanac.sections.night_length import figures, pages
from almanac.sections.night_length.options import NightLengthOptions

SECTION = Section(
    name="night-length",
    results=figures.section_results,
    row_key=("date", "zenith_deg"),
    pages=pages.pages,
    uses=lambda config: {"clock", "precision"} | sun_keys(config),
    options=Options(
        NightLengthOptions, "options for the length of the night", NightLengthOptions()
    ),
)
