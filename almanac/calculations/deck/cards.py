"""Reads a deck, either in its card columns or retyped with spaces or tabs between fields."""

import re
from collections.abc import Iterator, Sequence
from math import ceil
from pathlib import Path
from typing import NamedTuple

from almanac import limits
from almanac.errors import InputError, quote, warn
from almanac.reading.textfile import read_text

NEXT_MONTH, STOP = 50, 99
EXTRA_DAYS = 4  # After the last day wanted, for the fourth differences.
_SEQUENCE_COLUMN = 72  # Cards were numbered from here on.


class CardField(NamedTuple):
    """One field of a card: its name in messages, its width in columns, and its allowed range."""

    name: str
    width: int
    decimals: int | None  # Fortran's implied decimals; None for a whole number.
    low: float
    high: float


PLACE_CARD = (CardField("west longitude", 9, 4, -360, 360), CardField("latitude", 9, 4, -90, 90))
ANGLE_CARD = (
    CardField("increment", 4, 1, 0.001, 180),
    CardField("greatest zenith angle", 5, 0, 0, 180),
    CardField("least zenith angle", 5, 0, 0, 180),
    CardField("ΔT", 9, 4, -3600, 3600),
)
MONTH_CARD = (CardField("month", 2, None, 1, 12),)
DAY_CARD = (
    CardField("day", 2, None, 1, 35),
    CardField("degrees of declination", 5, None, -24, 24),
    CardField("minutes of declination", 3, None, -59, 59),
    CardField("seconds of declination", 5, 1, -60, 60),
    CardField("hour of transit", 3, None, 11, 12),
    CardField("minutes of transit", 3, None, 0, 59),
    CardField("seconds of transit", 6, 2, 0, 60),
)


class Month(NamedTuple):
    """One month's day cards: the Sun's declination and transit, to four days past those wanted."""

    number: int
    days: list[int]
    declinations_deg: list[float]  # At 0h ET.
    transits_h: list[float]  # Ephemeris transit.


class Deck(NamedTuple):
    """The content of a deck: the place, the zenith angles, ΔT and the months. West is positive."""

    west_longitude_deg: float
    latitude_deg: float
    increment_deg: float
    greatest_zenith_deg: float
    least_zenith_deg: float
    delta_t_s: float
    months: list[Month]

    @property
    def zeniths_deg(self) -> list[float]:
        """The zenith angles of the 1969 listing, from the greatest down in equal steps.

        The last angle is the first that is at or below the least zenith angle.
        """
        steps = ceil((self.greatest_zenith_deg - self.least_zenith_deg) / self.increment_deg - 1e-9)
        return [
            round(self.greatest_zenith_deg - i * self.increment_deg, 9) for i in range(steps + 1)
        ]


class _Value(NamedTuple):
    number: float
    column: int
    is_negative: bool  # True for -0 as well.


class _Card(NamedTuple):
    path: Path
    line: int
    text: str

    def error(self, column: int, message: str) -> InputError:
        return InputError(f"{self.path}: line {self.line}, column {column}: {message}")

    def _value(self, field: CardField, word: str, column: int, implied_decimals: int = 0) -> _Value:
        pattern = (
            r"[+-]?[0-9]{1,9}"
            if field.decimals is None
            else r"[+-]?([0-9]{1,9}\.?|[0-9]{0,9}\.[0-9]{1,20})"
        )
        if not re.fullmatch(pattern, word):
            kind = "a whole number" if field.decimals is None else "a number"
            raise self.error(column, f"{field.name}: {quote(word)} is not {kind}")
        number = float(word) / (1 if "." in word else 10**implied_decimals)
        if not field.low <= number <= field.high:
            raise self.error(
                column,
                f"{field.name}: {word} is out of range; give {field.low:g} to {field.high:g}",
            )
        return _Value(number, column, word.startswith("-"))

    def _by_columns(self, fields: Sequence[CardField]) -> list[_Value]:
        values, start = [], 0
        for field in fields:
            word = self.text[start : start + field.width].strip(" ")
            values.append(self._value(field, word or "0", start + 1, field.decimals or 0))
            start += field.width
        # A blank field is a zero, but a card that stops short of its last field was cut off.
        if self.text[start:_SEQUENCE_COLUMN].strip() or (not word and field.name != "ΔT"):
            raise self.error(start + 1, "the fields are not in their columns")
        return values

    def _by_blanks(self, fields: Sequence[CardField]) -> list[_Value]:
        words = list(re.finditer(r"-?[^\s-]+|-", self.text))
        values = [
            self._value(field, word[0], word.start() + 1)
            for field, word in zip(fields, words, strict=False)
        ]
        if len(words) < len(fields):
            raise self.error(len(self.text) + 1, f"{fields[len(words)].name}: missing")
        if len(words) > len(fields):
            raise self.error(
                words[len(fields)].start() + 1, f"nothing may follow the {fields[-1].name}"
            )
        return values

    def read(self, fields: Sequence[CardField]) -> list[_Value]:
        try:
            punched = self._by_columns(fields)
        except InputError:
            return self._by_blanks(fields)
        try:
            typed = self._by_blanks(fields)
        except InputError:
            return punched
        for field, a, b in zip(fields, punched, typed, strict=True):
            if a.number != b.number:
                either = f"{a.number:g} if read by card columns, but {b.number:g} as typed"
                raise self.error(
                    b.column, f"{field.name}: is {either}; write the number with a decimal point"
                )
        return punched


def _declination_deg(card: _Card, degrees: _Value, minutes: _Value, seconds: _Value) -> float:
    """The declination on a day card, positive north.

    The degrees carry the sign; where they are zero, the minutes and the seconds both do.
    """
    size_deg = abs(degrees.number) + abs(minutes.number) / 60 + abs(seconds.number) / 3600
    parts = [part for part in (minutes, seconds) if part.number]
    is_negative = any(part.is_negative for part in (degrees, minutes, seconds))
    for part in parts:
        if part.is_negative != (is_negative and not degrees.number):
            rule = (
                "put the minus sign on the degrees; "
                "if the degrees are 0, put it on both the minutes and the seconds"
            )
            raise card.error(part.column, f"declination: {rule}")
    return -size_deg if is_negative else size_deg


def _read_month(cards: Iterator[_Card], end: _Card) -> tuple[Month, bool]:
    """The next month of the cards, and whether another follows it."""
    month = Month(int(next(cards, end).read(MONTH_CARD)[0].number), [], [], [])
    for card in cards:
        if (control := card.text[:_SEQUENCE_COLUMN].strip()) in (str(NEXT_MONTH), str(STOP)):
            if len(month.days) <= EXTRA_DAYS:
                raise card.error(
                    1,
                    "a month needs at least five day cards: the days that you want, and four "
                    "more days",
                )
            return month, control == str(NEXT_MONTH)
        day, degrees, minutes, seconds, *transit = card.read(DAY_CARD)
        if month.days and day.number != month.days[-1] + 1:
            raise card.error(
                day.column, f"day: expected {month.days[-1] + 1}; a card is missing or out of order"
            )
        month.days.append(int(day.number))
        month.declinations_deg.append(_declination_deg(card, degrees, minutes, seconds))
        month.transits_h.append(sum(part.number / 60**i for i, part in enumerate(transit)))
        _check_smoothness(card, month)
    raise end.error(
        1, f"the deck ends without its {STOP} card; add that card if no other card is missing"
    )


def _check_smoothness(card: _Card, month: Month) -> None:
    """Warns if the month's latest card makes the declination or the transit jump.

    True third differences stay under 1″ and 0.1 s. Old decks had typing mistakes too, so the card
    is not refused.
    """
    for name, values, most in (
        ("declination", month.declinations_deg, 3),
        ("transit", month.transits_h, 0.5),
    ):
        if len(values) >= 4:
            steps = [
                abs(values[i] - 3 * values[i - 1] + 3 * values[i - 2] - values[i - 3]) * 3600
                for i in range(3, len(values))
            ]
            if steps[-1] > most and all(step <= most for step in steps[-4:-1]):
                warn(
                    f"{card.path}: line {card.line}: the {name} changes suddenly; "
                    "check this card for a typing mistake"
                )


def read_deck(path: Path) -> Deck:
    """The deck in a text file of cards. An error in a card names its line and column."""
    lines = read_text(path).replace("−", "-").rstrip().split("\n")
    cards = (
        _Card(path, number, text.rstrip()) for number, text in enumerate(lines, 1) if text.strip()
    )
    end = _Card(path, len(lines) + 1, "")
    place = next(cards, end).read(PLACE_CARD)
    angle_card = next(cards, end)
    angles = angle_card.read(ANGLE_CARD)
    longitude, latitude, increment, greatest, least, delta_t = (v.number for v in (*place, *angles))
    if least > greatest:
        raise angle_card.error(angles[2].column, "the greatest zenith angle must come first")
    if (greatest - least) / increment >= limits.ANGLES:
        raise angle_card.error(
            angles[0].column,
            f"increment: gives more than {limits.ANGLES} angles; use a larger increment",
        )
    months, more = [], True
    while more:
        month, more = _read_month(cards, end)
        months.append(month)
    if extra := next(cards, None):
        raise extra.error(1, f"no card may follow the {STOP} card; use {NEXT_MONTH} between months")
    deck = Deck(longitude, latitude, increment, greatest, least, delta_t, months)
    if sum(len(month.days) for month in months) * len(deck.zeniths_deg) > limits.DECK_ENTRIES:
        raise angle_card.error(
            angles[0].column,
            f"increment: gives more than {limits.DECK_ENTRIES:,} lines; use a larger increment",
        )
    return deck
