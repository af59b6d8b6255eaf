"""Finds the unit of a right ascension. Confusing hours and degrees is an error of 15 times."""

import re
from collections.abc import Sequence

from almanac.errors import quote, warn
from almanac.reading.quantities import without_exponent
from almanac.reading.tables.sexagesimal import Source
from almanac.reading.tables.table import InputTable
from almanac.sections.targets.lists.advice import Advice
from almanac.spelling import plain

_ONE_NUMBER = re.compile(r"\+?(\d+[.,]?\d*|[.,]\d+)")
_SIXTIETHS = re.compile(r"\+?(\d+)[ :][\d :.,]+")


def _first_figures(texts: Sequence[str], pattern: re.Pattern[str]) -> list[float]:
    found = filter(None, map(pattern.fullmatch, texts))
    return [float(each[1].replace(",", ".")) for each in found]


def with_units(
    table: InputTable, source: Source, texts: Sequence[str], headed: str, given: str, advice: Advice
) -> list[str]:
    """The right ascensions of a column, with a unit added to each text that has none.

    `headed` is the unit that the file gives for the column, and `given` is the user's `ra_unit`.
    """
    texts = [without_exponent(plain(text)) for text in texts]
    numbers, sixtieths = (_first_figures(texts, each) for each in (_ONE_NUMBER, _SIXTIETHS))
    name, unit_of_sixtieths = quote(str(source)), headed
    if numbers and headed and given not in ("", headed):
        cause = f"is in {headed}, but `ra_unit` says {given}; remove `ra_unit`, or fix the file"
        raise table.place.error(name, cause)
    if numbers and not (headed or given):
        cause = f"the numbers under {name} may be hours or degrees"
        advice.give_unit(cause, "deg" if max(numbers) >= 24 else "HOURS_OR_DEG")
    if numbers and "hms" in source.lead.words:
        warn(
            table.place.say(
                name, "the heading mentions minutes, but the cells are read as decimal hours"
            )
        )
    is_surely_degrees = source.parts or "dms" in source.lead.words or max(sixtieths, default=0) > 23
    if sixtieths and headed == "deg" and not is_surely_degrees:
        unit_of_sixtieths = "hours"
        if given != "hours":
            advice.give_unit(
                f"{name} is marked as degrees, but its values look like hours, minutes and "
                "seconds. If the values are degrees, use the heading 'RA (dms)' instead",
                "hours",
            )
    elif given and not numbers:
        warn(
            table.place.say(
                name, "has no single numbers without a unit, so `ra_unit` has no effect"
            )
        )

    def with_unit(text: str) -> str:
        if _ONE_NUMBER.fullmatch(text):
            return f"{text} {headed or given}"
        return f"{text} {unit_of_sixtieths}".strip() if _SIXTIETHS.fullmatch(text) else text

    return [with_unit(text) for text in texts]
