"""The book's words, from `templates/words`: sentences with placeholders, names, and dates."""

import re
from collections.abc import Iterable
from copy import copy
from datetime import date

from almanac.book.wording import digits
from almanac.book.wording.word_files import BLANK, own_entries, place_names, shipped_entries
from almanac.config.languages import Wording
from almanac.layout import emphasis
from almanac.sky.site import Site


def fill(text: str, **blanks: object) -> str:
    """The text with each `{blank}` replaced by the value of that name."""
    return BLANK.sub(lambda match: str(blanks[match[1]]), text) if "{" in text else text


class Words:
    """The book's words, in English by default.

    Call the object with an entry's key and the values of its placeholders to get the text. A
    section's own file is searched before `common.yaml`.
    """

    def __init__(self, wording: Wording = Wording()) -> None:
        self._wording = wording
        self._files: dict[str, dict[str, str]] = {}  # Shared with the copies that `of` makes.
        self.entries = self._file("common")

    def _file(self, name: str) -> dict[str, str]:
        if name not in self._files:
            language, overrides = self._wording
            self._files[name] = shipped_entries(name, language) | own_entries(name, overrides)
        return self._files[name]

    def of(self, section: str) -> "Words":
        """A copy with the named section's entries laid over the common ones."""
        own = copy(self)
        own.entries = self._file("common") | self._file(section)
        return own

    def by_day(self) -> "Words":
        """A copy in which the entries under `by_day` replace those that speak of nights."""
        return self.variant("by_day")

    def variant(self, group: str) -> "Words":
        """A copy in which the entries under `group` replace the entries of the same keys."""
        own, prefix = copy(self), f"{group}."
        own.entries = self.entries | {
            key.removeprefix(prefix): text
            for key, text in self.entries.items()
            if key.startswith(prefix)
        }
        return own

    def __call__(self, key: str, /, **blanks: object) -> str:
        """The text of the entry with this dotted key, with its blanks filled."""
        return fill(self.entries[key], **blanks)

    def counted(self, key: str, count: int) -> str:
        """A count with its noun: the entry `KEY.one` for 1, and `KEY.many` for any other."""
        return self(f"{key}.{'one' if count == 1 else 'many'}", count=count)

    def listed(self, items: Iterable[str]) -> str:
        """One or more items as a list in a sentence, such as `A, B and C`."""
        *others, last = items
        if not others:
            return last
        # Spanish has "e" for "y" before the sound of an i.
        is_before_i = self.entries["and_before_i"] and re.match(
            "(?i)h?[ií](?![aeou])", emphasis.unmarked(last)
        )
        return self("and_before_i" if is_before_i else "and", first=", ".join(others), last=last)

    def as_plain_text(self, text: str) -> str:
        """The text with each marked name in quotation marks, for output that has no bold type."""
        pieces = emphasis.parts(text)
        return "".join(self("quoted", name=own) if is_name else own for own, is_name in pieces)

    def is_changed(self, section: str, key: str) -> bool:
        """Whether the station's own words change this entry of a section's file."""
        return self._file(section)[key] != shipped_entries(section, self._wording.language)[key]

    def place_name(self, english: str) -> str:
        """The name of a country or land."""
        return place_names(self._wording.language).get(english, english)

    def month(self, day: date) -> str:
        """The full name of the date's month."""
        return self(f"months.{day.month}")

    def short_month(self, day: date) -> str:
        """The abbreviated name of the date's month."""
        return self(f"short_months.{day.month}")

    def weekday(self, day: date) -> str:
        """The full name of the date's day of the week."""
        return self(f"weekdays.{day.isoweekday()}")

    def short_weekday(self, day: date) -> str:
        """The abbreviated name of the date's day of the week."""
        return self(f"short_weekdays.{day.isoweekday()}")

    def short_date(self, day: date, *, with_year: bool = False) -> str:
        """A date as its day and abbreviated month, and its year if that is asked for."""
        form = "dates.short_with_year" if with_year else "dates.short"
        return self(form, day=day.day, month=self.short_month(day), year=day.year)

    def day_and_month(self, day: date) -> str:
        """A date without its year, such as `21 June`."""
        return self("dates.day_and_month", day=day.day, month=self.month(day))

    def full_date(self, day: date) -> str:
        """A date in full, such as `21 June 2027`."""
        return self("dates.full", day=day.day, month=self.month(day), year=day.year)

    def months(self, first: date, last: date, *, short: bool = False) -> str:
        """The months from one date to another, such as `September 2027` or `April–August 2027`.

        Across a new year both have their year: `November 2027–January 2028`.
        """
        name = self.short_month if short else self.month
        begin, end = (self("dates.month", month=name(d), year=d.year) for d in (first, last))
        if first.year != last.year:
            return f"{begin}–{end}"
        return end if first.month == last.month else f"{name(first)}–{end}"

    def period(self, first: date, last: date) -> str:
        """The name of a range of dates, as short as whole years or months allow."""
        if (first.month, first.day, last.month, last.day) == (1, 1, 12, 31):
            return str(first.year) if first.year == last.year else f"{first.year}–{last.year}"
        return self.whole_or_part(first, last)

    def whole_or_part(self, first: date, last: date) -> str:
        """The name of a range of dates: its months if it covers whole months, otherwise its
        dates.
        """
        if first.day == 1 and date.fromordinal(last.toordinal() + 1).day == 1:
            return self.months(first, last)
        if first.replace(day=1) == last.replace(day=1):
            days = last.day if first == last else f"{first.day}–{last.day}"
            return self("dates.full", day=days, month=self.month(last), year=last.year)
        begin = self.day_and_month(first) if first.year == last.year else self.full_date(first)
        return f"{begin}–{self.full_date(last)}"

    def from_to(self, first: date, last: date) -> str:
        """Some dates of one month in a sentence, such as `3 to 30 April`."""
        return self("date_range", first=first.day, last=self.day_and_month(last))

    def short_period(self, first: date, last: date) -> str:
        """A range of dates with abbreviated months, such as `28 Nov 2027–14 Jan 2028`."""
        end = self.short_date(last, with_year=True)
        if first.replace(day=1) == last.replace(day=1):
            days = last.day if first == last else f"{first.day}–{last.day}"
            month = self.short_month(last)
            return self("dates.short_with_year", day=days, month=month, year=last.year)
        return f"{self.short_date(first, with_year=first.year != last.year)}–{end}"

    def title(self, dates: str) -> str:
        """The title of a page: this section's name, with the dates that the page covers."""
        return self("dated_title", title=self("title"), dates=dates)

    def position(self, site: Site, *, in_words: bool = False) -> str:
        """A site's latitude and longitude to the second of arc, with letters or words for sides."""

        def coordinate(value_deg: float, positive: str, negative: str) -> str:
            figure = digits.with_signs(digits.sexagesimal(abs(value_deg), 3)).removesuffix(" 00″")
            side = negative if value_deg < 0 else positive
            return f"{figure} {self(f'sides.{side}' if in_words else f'letters.{side}')}"

        latitude = coordinate(site.latitude_deg, "north", "south")
        return f"{latitude}, {coordinate(site.longitude_deg, 'east', 'west')}"
