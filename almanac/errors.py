"""The errors and warnings that users are meant to read."""

import warnings
from collections.abc import Iterable
from difflib import get_close_matches
from typing import SupportsFloat


class AlmanacError(Exception):
    """An error that stops the work, for a reason that its message gives. Exit status 1."""


class InputError(AlmanacError, ValueError):
    """An error in a config, file or argument. Exit status 2."""


class SettingError(InputError):
    """An error in the value of one key; `settings.read` adds the key's file and line."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key, self.message = key, message

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"


class AlmanacWarning(UserWarning):
    """A warning that the work goes on, but perhaps not as the user meant."""


def suggest(word: str, choices: Iterable[str], otherwise: str | None = None) -> str:
    """A remedy for a misspelt word: the nearest choice, else `otherwise`, else all choices."""
    by_folded = {choice.casefold(): choice for choice in choices}
    if near := get_close_matches(word.casefold()[:60], by_folded, n=1, cutoff=0.7):
        return f"did you mean '{by_folded[near[0]]}'?"
    return otherwise or "use one of: " + ", ".join(by_folded.values())


def quote(text: str) -> str:
    """The user's text in quotes for a message, cut to 60 characters and with controls escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def plural(count: int, noun: str) -> str:
    """A noun in the form that suits a count. In `line of units`, the first word gets the s."""
    if count == 1:
        return noun
    head, of, rest = noun.partition(" of ")
    return f"{head}s{of}{rest}"


def counted(count: int, noun: str) -> str:
    """A count with its noun in the singular or the plural, such as `1 page` or `2 pages`."""
    return f"{count} {plural(count, noun)}"


def warn(message: str) -> None:
    """Issues an `AlmanacWarning`, which the command line prints without stopping."""
    warnings.warn(message, AlmanacWarning, stacklevel=2)


def require_between(key: str, value: SupportsFloat, low: float, high: float, unit: str) -> None:
    """Raises `SettingError` for `key` unless the value is from `low` to `high`, inclusive.

    `unit` is printed directly after each number, so it brings its own space: " s", but "°".
    """
    if not low <= float(value) <= high:
        bounds = f"{low:g}{unit} to {high:g}{unit}"
        raise SettingError(key, f"{float(value):g}{unit} is out of range; give {bounds}")
