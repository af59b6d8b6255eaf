"""An observer who follows the parcels: the paper that they hold, and their calendar program."""

import re
from itertools import groupby

import pdfplumber
import vobject

from support.pages import page_texts, pdf_sheet, squeezed

MARK = re.compile(r"[0-9A-F]{4}-[0-9A-F]{4}")
PLACE = re.compile(r"On\spage\s\d+|On\sthe\stitle\spage|In the notes")


def events_in(path):
    """The method of a calendar file, and its events as {uid: (sequence, content)}."""
    calendar = vobject.readOne(path.read_text("utf-8"))

    def content(event):
        alarm = event.valarm.trigger.value if "valarm" in event.contents else None
        texts = [event.getChildValue(key) for key in ("summary", "description", "location")]
        return event.dtstart.value, event.dtend.value, alarm, *texts

    events = {e.uid.value: (int(e.sequence.value), content(e)) for e in calendar.vevent_list}
    return calendar.getChildValue("method"), events


class CalendarProgram:
    """By RFC 5546, section 2.1.5: a message counts only if its sequence number is higher."""

    def __init__(self):
        self._known = {}  # A cancelled event is remembered, with None for its content.

    def take(self, folder):
        for path in sorted(folder.glob("*.ics")):
            method, events = events_in(path)
            for uid, (sequence, content) in events.items():
                if sequence > self._known.get(uid, (-1,))[0]:
                    self._known[uid] = sequence, None if method == "CANCEL" else content

    @property
    def events(self):
        return {uid: content for uid, (_, content) in self._known.items() if content}


def published(folder):
    """The content of each event in a folder's calendars, without its cancellations."""
    files = (events_in(path) for path in folder.glob("*.ics"))
    return {uid: c for method, own in files if not method for uid, (_, c) in own.items()}


def read_slip(path):
    """A slip's corrections as (where, old, new), and the pages that it says to print again."""
    with pdfplumber.open(path) as pdf:
        [page] = pdf.pages
        runs = groupby(page.chars, key=lambda char: "Italic" in char["fontname"])
        text = "".join(
            f"<{own.strip()}>" if is_italic else own
            for is_italic, chars in runs
            for own in ["".join(char["text"] for char in chars)]
        )
    text, _, notes = re.sub(
        r"(The drawings? on|The poster has ch|Dates before|A time that|Settings that)",
        "\0\\1",
        text,
        count=1,
    ).partition("\0")
    starts = [match.start() for match in PLACE.finditer(text)]
    found = []
    for start, end in zip(starts, [*starts[1:], None], strict=False):
        where, *parts = re.split(r"<(replace|with|insert|delete)>", text[start:end])
        said = dict(zip(parts[::2], map(squeezed, parts[1::2]), strict=True))
        old, new = (
            said.get(a, said.get(b, "")) for a, b in (("replace", "delete"), ("with", "insert"))
        )
        found.append((squeezed(where).removesuffix(":"), old, new))
    again = re.search(r"The drawings? on pages? (.*?)ha(?:s|ve) changed", notes)
    return found, set(map(int, re.findall(r"\d+", again[1] if again else "")))


def _bare(text):
    return re.sub(r"[,|]", "", squeezed(text))


def _letters(text):
    return sorted(_bare(text))


def _mends(before, after, old, new):
    """A correction may cover several cells, or only the time in a cell that has a date too."""
    return (before in old and after in new) or (old and before.replace(old, new) == after)


def _check_the_cells(old_page, new_page, corrections):
    """Each cell that differs is corrected under its own head, with its old and its new text."""
    for old, new in zip(pdf_sheet(old_page).tables, pdf_sheet(new_page).tables, strict=True):
        for was, is_now in zip(old.lines, new.lines, strict=True):
            for (heads, before), after in zip(was.items(), is_now.values(), strict=True):
                is_rows_name = heads == next(iter(was))  # The slip names no head for that.
                assert before == after or any(
                    (is_rows_name or _bare(heads[0]) in _bare(where))
                    and _mends(*map(_bare, (before, after, a, b)))
                    for where, a, b in corrections
                ), (heads, before, after, corrections)


def check_the_slip(old_pdf, new_pdf, slip):
    """The old book with the slip applied says what the new one says. `slip` may be None."""
    corrections, again = read_slip(slip) if slip else ([], set())
    olds, news = ([MARK.sub("", text) for text in page_texts(path)] for path in (old_pdf, new_pdf))
    prose = [
        n
        for n, text in enumerate(news)
        if re.search("EXPLANATION|COLOPHON", squeezed(text)[:150]) and n > 2
    ]
    with pdfplumber.open(old_pdf) as old_book, pdfplumber.open(new_pdf) as new_book:
        for index in (0, *range(3, prose[0])):
            place = rf"ONPAGE{index + 1}\b" if index else "ONTHETITLEPAGE"
            own = [each for each in corrections if re.match(place, each[0])]
            if index + 1 in again:
                continue
            old, new = olds[index], news[index]
            if index:  # The slip gives the running head and foot only once.
                old, new = (
                    page.crop(
                        (0, _below_the_head(page), page.width, _above_the_foot(page))
                    ).extract_text()
                    for page in (old_book.pages[index], new_book.pages[index])
                )
                if _letters(old) != _letters(new):
                    _check_the_cells(old_book.pages[index], new_book.pages[index], own)
            gone, come = ("".join(each[part] for each in own) for part in (1, 2))
            # A head that stands over several tables is corrected once for all of them.
            if not any("INTHEHEAD" in where for where, _, _ in own):
                assert _letters(old + come) == _letters(new + gone), (index + 1, own)


def _below_the_head(page):
    first = min(char["top"] for char in page.chars)
    return max(char["bottom"] for char in page.chars if char["top"] < first + 3) + 0.1


def _above_the_foot(page):
    last = max(char["top"] for char in page.chars)
    return min(char["top"] for char in page.chars if char["top"] > last - 3) - 0.1
