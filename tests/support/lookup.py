"""An observer who looks up one time in the printed book, and knows only what its pages say."""

import re
from dataclasses import dataclass

from support.checks.crossings import RISING
from support.pages import pdf_sheet, phrases, squeezed
from support.reader import Reader, number, title_dates

SIDES = {"higher": "above", "lower": "below", "above": "above", "below": "below"}


@dataclass
class Head:
    """What the title of a page says. `angles` has a (least, greatest) for each run that it names."""

    folio: int
    dates: tuple
    angles: list

    def has(self, angle):
        return any(low - 1e-4 < angle < high + 1e-4 for low, high in self.angles)


def _is(text, angle):
    return abs(number(text)[0] - angle) < 1e-4


class Observer:
    """`pdf` is open in pdfplumber, and `texts` has the text of each page."""

    def __init__(self, pdf, texts, clock):
        self.pdf, self.texts, self.clock = pdf, texts, clock
        self.readers = {}

    def head(self, folio):
        """None for a page of another section."""
        title = re.search(
            r"(TWILIGHT,[^A-Z]*(?:JAN|FEB|MAR|APR|MAY|JU|AUG|SEP|OCT|NOV|DEC|\d).*?)WHENTHESUN’S",
            squeezed(self.texts[folio - 1])[:250],
        )
        if not title:
            return None
        runs = [[number(end)[0] for end in run.split("TO")] for run in title[1].split(",")[2:]]
        return Head(folio, title_dates(title[1]), [(run[0], run[-1]) for run in runs])

    def first_folio(self, day):
        """From the index of the months, or else from the list of the contents."""
        listed = re.search(r"Twilight: [^.]*(?:\.\d[^.]*)*[. ]+(\d+)", self.texts[2])
        for page in (page for page in self.pdf.pages[2:4] if "Page for" in page.extract_text()):
            words = phrases(page)
            [column] = [word for word in words if word.text == "Twilight"]
            [row] = [w for w in words if w.y > column.y and w.text in (f"{day:%B %Y}", f"{day:%Y}")]
            return int(
                min((w for w in words if w.y == row.y), key=lambda w: abs(w.x - column.x)).text
            )
        return int(listed[1])

    def heads_of(self, day):
        """The pages whose titles have the date. The observer turns forward, past any page for notes."""
        found, first = [], self.first_folio(day)
        assert self.head(first), "the contents lead into the table"
        for folio in range(first, len(self.texts) + 1):
            head = self.head(folio)
            if head and head.dates[0] <= day <= head.dates[1]:
                found.append(head)
            elif found or not (head or "NOTES" in squeezed(self.texts[folio - 1])):
                break
        return found

    def reader(self, folio):
        if folio not in self.readers:
            self.readers[folio] = Reader(pdf_sheet(self.pdf.pages[folio - 1]), self.clock)
        return self.readers[folio]

    def look_up(self, day, angle, rising):
        """What the book says: a list of instants, or that the Sun stays "above" or "below".

        `day` is the date of the row or column. A page that only lists its few crossings gives all
        those of that angle and direction. An angle that a sentence stands for gives an empty list.
        """
        heads = self.heads_of(day)
        assert all(bool(head.angles) == (len(heads) > 1) for head in heads)
        own = [head for head in heads if head.has(angle)]
        assert len(own) <= 1, "the titles lead to one page"
        reader = self.reader((own or heads)[0].folio)
        if reader.sheet.statements:
            return self._in_a_list(reader, angle, rising)
        for table in reader.sheet.tables:
            if (text := self._cell(reader, table, day, angle, rising)) is None:
                continue
            if instant := reader.instant(day, text):
                return [instant]
            return SIDES[re.search(f"{text} The Sun stays (\\w+)", reader.sheet.key)[1]]
        return self._in_a_sentence(reader, day, angle)

    def _is_angle(self, reader, head, angle):
        if head.startswith(("Sunrise and sunset", "Sunset and sunrise")):
            return _is(re.search(r"(\S+)° is the standard sunrise", reader.sheet.key)[1], angle)
        named = re.match(r"(?:Depression|Altitude|Zenith angle) (\S+)°", head)
        return bool(named) and _is(named[1], angle)

    def _cell(self, reader, table, day, angle, rising):
        for line in table.lines:
            (stub, name), *cells = line.items()
            for heads, text in (each for each in cells if RISING.get(each[0][-1]) == rising):
                if stub in (("Date",), ("Night",)):
                    if reader.day(name) == day and self._is_angle(reader, heads[0], angle):
                        return text
                elif _is(name, angle) and reader.day(heads[0]) == day:
                    return text
        return None

    def _in_a_list(self, reader, angle, rising):
        return [
            reader.dated_instant(f"{line['Date',]} {line['Time',]}")
            for table in reader.sheet.tables[:-1]
            for line in table.lines
            if self._is_angle(reader, line["Limit",], angle) and RISING[line["Event",]] == rising
        ]

    def _in_a_sentence(self, reader, day, angle):
        for table in reader.sheet.tables:
            if table.caption:
                return []
            if day in {reader.day(head) for head in table.foot[0] if re.search(r"\d", head)}:
                for _, note in table.notes:
                    *ends, side = re.match(r"(\S+)° to (\S+)°: the Sun stays (\w+)", note).groups()
                    low, high = sorted(number(end)[0] for end in ends)
                    if low - 1e-4 < angle < high + 1e-4:
                        return SIDES[side]
        raise AssertionError(f"{reader.sheet.title} says nothing of {angle}° on {day}")
