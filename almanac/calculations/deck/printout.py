"""A deck's times as the 1969 line printer set them out, and as rows."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from almanac.book.wording import digits
from almanac.calculations.deck.cards import Deck
from almanac.calculations.deck.methods import DeckEntry
from almanac.output.data.records import Records


def _printed(time_h: float | None) -> str:
    if time_h is None:
        return f"{'--':>4}{'--':>4}{'----':>6}"
    hours, minutes, seconds = digits.sexagesimal(time_h, 3, 1, modulus=24).split()
    return f"{int(hours):4}{int(minutes):4}{float(seconds):6.1f}"


def printout(deck: Deck, entries: Iterable[DeckEntry]) -> Iterator[str]:
    """The lines of the 1969 printout: a block for each day, with its times in GMT to 0.1 s."""
    decimals = max(len(digits.labels(deck.zeniths_deg)[0].partition(".")[2]), 1)
    place = f"LONGITUDE{deck.west_longitude_deg:11.4f}     LATITUDE{deck.latitude_deg:11.4f}"
    for _, lines in groupby(entries, key=lambda entry: (entry.month, entry.day)):
        yield f"LOCATION     {place}"
        yield ""
        yield "MONTH  DAY    HORIZON      MORNING             EVENING"
        yield "              ANGLE      HR MIN   SEC        HR MIN   SEC"
        for index, (month, day, altitude_deg, morning_h, evening_h) in enumerate(lines):
            if index % 2 == 0:
                yield ""
            times = f"{_printed(morning_h)}      {_printed(evening_h)}"
            yield f"{month:5}{day:5}{altitude_deg + 0.0:9.{decimals}f}    {times}"
        yield ""


def deck_records(entries: Iterable[DeckEntry]) -> Records:
    """A deck's times as rows for CSV or JSON, in GMT as `HH:MM:SS.ss`, or None for dashes."""

    def clock(time_h: float | None) -> str | None:
        if time_h is None:
            return None
        return digits.sexagesimal(time_h, 3, 2, modulus=24).replace(" ", ":").zfill(11)

    def angle(value_deg: float) -> float:
        return int(value_deg) if value_deg == int(value_deg) else round(float(value_deg), 9)

    rows = (
        (e.month, e.day, angle(e.altitude_deg), clock(e.morning_h), clock(e.evening_h))
        for e in entries
    )
    return Records(["month", "day", "altitude_deg", "morning_gmt", "evening_gmt"], rows)
