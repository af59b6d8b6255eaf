"""The figures that the HTML book's script shows under `#tonight`. It computes none of them."""

from typing import Any

import numpy as np

from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.events import spans
from almanac.output import agenda
from almanac.sections.nights import figures as nights
from almanac.sections.windows import figures as windows
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S

_UNIX_EPOCH_DAYS = -10957.5
_TICK_H = 3


def _ticks(context: PageContext) -> list[list[int]]:
    """The ticks of each night, in pairs: a minute from its noon, and the clock's hour then."""
    calc = context.calc
    noons_days = calc.nights.noons_utc_days[:-1, None]
    steps = np.ceil((calc.clock.reading_days(noons_days) + 0.5) * 24 / _TICK_H) + np.arange(
        24 // _TICK_H
    )
    minutes = np.rint((calc.clock.utc_days(steps * _TICK_H / 24 - 0.5) - noons_days) * 1440)
    pairs = np.stack([minutes, steps * _TICK_H % 24], axis=-1).astype(int)
    ticks: list[list[int]] = pairs.reshape(len(pairs), -1).tolist()
    return ticks


def screen_nights(context: PageContext) -> dict[str, Any]:
    """The figures and words of every night, as plain data for the HTML book's script.

    Instants are seconds: a night's noon since 1970, and all else since that noon. Spans are flat
    lists of minutes since the noon. Texts are indices into `texts`.
    """
    calc, words = context.calc, context.words
    noons_days, texts = calc.nights.noons_utc_days.tolist(), dict[str, int]()

    def text(line: str) -> int:
        return texts.setdefault(line, len(texts))

    def minutes(spans_utc_days: Floats) -> list[list[int]]:
        parts = zip(calc.nights.cut(spans_utc_days), noons_days, strict=False)
        return [[round((at - noon) * 1440) for span in own for at in span] for own, noon in parts]

    rules = calc.figures(windows.compute)
    lanes = [*calc.sun_below_utc_days, spans.complement(calc.moon_down_utc_days)]
    bars = zip(*map(minutes, [*lanes, *(each.spans_utc_days for each in rules)]), strict=True)
    lit = calc.figures(nights.compute).moon_illumination.tolist()
    states, rows = agenda.states(context), []
    for night, (entries, end_days, bar, ticks) in enumerate(
        zip(agenda.entries(context), agenda.ends_utc_days(calc), bars, _ticks(context), strict=True)
    ):
        noon, clock = noons_days[night], context.clock()
        times = clock.cover(np.array([noon, noon + 0.999])).all_dated(
            [each.utc_days for each in entries]
        )
        notes = [*states[night], *(each.sentence(words) for each in clock.changes)]
        for found, open_minutes in zip(rules, bar[len(lanes) :], strict=True):
            if not open_minutes:
                notes.append(words("tonight.windows.none", name=found.rule.name))
            elif open_minutes == [0, 1440]:
                notes.append(words("tonight.windows.throughout", name=found.rule.name))
        notes += clock.marks_key("".join(time for _, time in times))
        notes.append(words("tonight.moon_lit", percent=digits.fixed(100 * lit[night], 0)))
        rows.append(
            {
                "date": calc.dates[night].isoformat(),
                "title": words(
                    "tonight.night_of",
                    dates=words.period(calc.dates[night], calc.next_dates[night]),
                ),
                "clock": text(clock.name),
                "noon": round((noon - _UNIX_EPOCH_DAYS) * DAY_S),
                "end": round((end_days - noon) * DAY_S),
                "events": [
                    [
                        round((at - noon) * DAY_S),
                        text(words.short_weekday(day)),
                        time.replace(" ", ":"),
                        text(name),
                    ]
                    for (at, name), (day, time) in zip(entries, times, strict=True)
                ],
                "bar": bar,
                "ticks": text(" ".join(map(str, ticks))),
                "notes": [text(note) for note in notes],
            }
        )
    prefix = "tonight.screen."
    return {
        "words": {
            key.removeprefix(prefix): entry
            for key, entry in words.entries.items()
            if key.startswith(prefix)
        },
        "lanes": [words("tonight.screen.moon"), *(each.rule.name for each in rules)],
        "texts": list(texts),
        # Lists, since the names of a night's parts would take more room than their values.
        "keys": list(rows[0]),
        "nights": [list(row.values()) for row in rows],
    }
