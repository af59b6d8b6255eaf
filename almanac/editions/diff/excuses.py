"""Decides which printed differences a leeway lets pass."""

import re
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from datetime import date, timedelta

from almanac.editions.records.ink import Ink, look_alike
from almanac.editions.records.leeway import Leeway
from almanac.editions.records.paper import PrintedBook, PrintedLine, PrintedPage, PrintedTable

# Such as `12.5`, `19 12 08.3†` or `−23° 06′ 04″`.
_FIGURE = re.compile(r"([+−]?)(\d+(?:°? \d\d(?:′? \d\d)?)?(?:\.\d+)?)[°′″]?([†‡]*)")
_MOST_PT_A_SECOND = 70 / 3600  # No drawing has a larger scale of time than the poster.
_ALWAYS = (date.min, date.max - timedelta(1))


def _value(sign: str, digits: str, marks: str) -> tuple[float, float]:
    """A printed figure and its last digit, in the unit of its first part. A mark counts 24."""
    parts = re.findall(r"[\d.]+", digits)
    size = sum(float(part) / 60**place for place, part in enumerate(parts))
    last_digit = 10.0 ** -len(digits.partition(".")[2]) / 60 ** (len(parts) - 1)
    return (-size if sign == "−" else size) + 24 * (marks.count("†") - marks.count("‡")), last_digit


def is_near(old: str, new: str, unit: str, tolerance_s: float) -> bool:
    """Whether two texts differ only in figures, and by no more than the tolerance and rounding."""
    if _FIGURE.sub("#", old) != _FIGURE.sub("#", new):
        return False
    per_second = {"°": 1 / 240, "h": 1 / 3600}.get("°" if "°" in new else unit[:1], 0)
    for was, is_now in zip(_FIGURE.findall(old), _FIGURE.findall(new), strict=True):
        (before, old_digit), (after, new_digit) = _value(*was), _value(*is_now)
        if old_digit != new_digit and "°" not in new:  # Another precision.
            return False
        if abs(after - before) > per_second * tolerance_s + 1.001 * max(old_digit, new_digit):
            return False
    return True


def _span(texts: list[str] | None) -> tuple[date, date]:
    first, last = texts or ("", "")
    return (date.fromisoformat(first) if first else _ALWAYS[0]), (
        date.fromisoformat(last) if last else _ALWAYS[1]
    )


def _span_of_a_cell(table: PrintedTable, line: PrintedLine, column: int) -> tuple[date, date]:
    """The first and the last date of which a cell may speak."""
    day = table["days"][column] if table.get("days") else ""
    if len(day) == len(
        "2027-03"
    ):  # The line's name is the day of the month, or else it is a total.
        month = date.fromisoformat(f"{day}-01")
        if line["name"].isdigit():
            return (month + timedelta(int(line["name"]) - 1),) * 2
        return month, month + timedelta(30)
    return _span([day, day] if day else line.get("span"))


@dataclass(frozen=True)
class Excuses:
    """A leeway, with the dates on which each section's exact figures are beyond it."""

    leeway: Leeway
    dates_beyond: Callable[[str], set[date]]

    def is_past(self, page: PrintedPage) -> bool:
        """Whether a page has nothing for the first day or later. A night ends on the next day."""
        return _span(page.get("span"))[1] + timedelta(1) < self.leeway.first_day

    def look_alike(self, old: Ink, new: Ink) -> bool:
        """Whether two drawings differ by no more than the tolerance, or not visibly."""
        return look_alike(old, new, self.leeway.tolerance_s * _MOST_PT_A_SECOND)

    def _is_excused(self, section: str, span: tuple[date, date], *texts: str) -> bool:
        old, new, unit = texts
        (first, last), tolerance_s = span, self.leeway.tolerance_s
        if (self.leeway.first_day - last).days > max(old.count("†"), new.count("†")):
            return True
        # A rounded figure hides how far it has moved, so the exact rows must agree as well.
        return (
            tolerance_s > 0
            and is_near(old, new, unit, tolerance_s)
            and not any(
                day == date.max or first <= day <= last + timedelta(1)
                for day in self.dates_beyond(section)
            )
        )

    def page(self, section: str, old: PrintedPage, new: PrintedPage) -> PrintedPage:
        """The new page, with the old text in each cell that needs no correction."""
        if not self.leeway:
            return new
        page = deepcopy(new)
        for was, table in zip(old["tables"], page["tables"], strict=True):
            for old_line, line in zip(was["lines"], table["lines"], strict=True):
                if (was["heads"], old_line["name"]) != (table["heads"], line["name"]):
                    continue
                for column, (held, text) in enumerate(
                    zip(old_line["cells"], line["cells"], strict=True)
                ):
                    span, unit = _span_of_a_cell(table, line, column), table["units"][column]
                    if held != text and self._is_excused(section, span, held, text, unit):
                        line["cells"][column] = held
        return page

    def front(self, old: PrintedBook, new: PrintedBook) -> PrintedBook:
        """The new book, with the old position if the station's move is within the tolerance."""
        (_, was, _), (name, is_now, title) = old["running"], new["running"]
        tolerance_s = self.leeway.tolerance_s
        if not (tolerance_s and was != is_now and is_near(was, is_now, "°", tolerance_s)):
            return new
        lines = [line.replace(is_now, was) for line in new["title_page"]]
        for number, (held, line) in enumerate(zip(old["title_page"], lines, strict=False)):
            if " km " in line and is_near(held, line, "", 0):  # The distance from a town.
                lines[number] = held
        return new | {"running": [name, was, title], "title_page": lines}


NO_EXCUSES = Excuses(Leeway(), lambda section: set())
