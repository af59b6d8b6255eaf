"""The words around a page's tables: the line under its title, and its key."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from almanac.book.page_clock import PageClock
from almanac.book.wording.released import MARK_ENTRIES
from almanac.layout.model import Block, Content, Table
from almanac.layout.paper import SYMBOL_GAP

_DATE_MARKS = {"†": "later", "††": "much_later", "‡": "earlier", "‡‡": "much_earlier"}
# A note of the words may end with the meaning of one of these symbols.
_SYMBOL_IN_A_NOTE = re.compile(r"(.*?) ?([●>])\u00a0(.*)")

_Line = tuple[str, str]  # A symbol and its meaning; the symbol is empty for a note.


def _lines_of_a_note(note: str, cells: Iterable[str]) -> list[_Line]:
    """A note as lines of a key. A symbol at its end gets a line, if the page has that symbol."""
    if not (match := _SYMBOL_IN_A_NOTE.fullmatch(note)):
        return [("", note)]
    is_used = match[2] == "●" or any(cell.startswith(match[2]) for cell in cells)
    return [("", match[1]), (match[2], match[3])] if is_used else [("", match[1])]


@dataclass(frozen=True)
class Legend:
    """What a page says of its tables: their subject, and the notes and symbols of the key."""

    subject: str
    notes: Sequence[str] = ()
    # The meaning of each symbol. A key has it only if the symbol stands on that page.
    symbols: Mapping[str, str] = field(default_factory=dict)
    tells_of_changes: bool = True  # False where the page shows the clock's changes in its own way.
    dated_by: str = "row"  # Or "column" or "page": what gives a time its date, if not a night.

    def content(self, clock: PageClock, blocks: Sequence[Block], *notes: str) -> Content:
        """The content of a page: these blocks, the line under the title, and the key they need.

        Call it only once `clock` has printed all of the page's times.
        """
        tables = [block for block in blocks if isinstance(block, Table)]
        cells = {
            cell for t in tables for row in (*t.rows, *t.summary) for cell in row.cells if cell
        }
        own = [note for table in tables for column in table.columns for note in column.notes]
        return Content(
            self._subtitle(clock),
            self._key(clock, cells, [*self.notes, *own, *notes]),
            blocks,
            remake=lambda some, *more: self.content(clock, some, *notes, *more),
        )

    def planned(self, clock: PageClock, cells: Iterable[str], *notes: str) -> Content:
        """The content of a page without its blocks, to plan their room.

        `cells` has at least the symbols and the marks that the page will have.
        """
        key = self._key(clock, set(cells), [*self.notes, *notes], has_times=True)
        return Content(self._subtitle(clock), key, [])

    def _subtitle(self, clock: PageClock) -> str:
        if not clock.name:
            return self.subject
        return clock.words("argument", subject=self.subject, clock=clock.name)

    def dating(self, clock: PageClock, marks: Sequence[str]) -> list[_Line]:
        """The one sentence that says which date a time has, given the page's date marks."""
        words = clock.words
        older = [MARK_ENTRIES[mark][clock.by_night] for mark in marks]
        if all(entry in words.entries for entry in older):
            return [(mark, words.entries[key]) for mark, key in zip(marks, older, strict=True)]
        day = words(f"dating.{'night' if clock.by_night else self.dated_by}")
        shifts = words.listed(words(f"dating.{_DATE_MARKS[mark]}", mark=mark) for mark in marks)
        return [("\u00a0".join(marks), words("dating.rule", date=day, shifts=shifts))]

    def _key(
        self, clock: PageClock, cells: set[str], notes: Sequence[str], *, has_times: bool = False
    ) -> str:
        """The key: a line for each symbol and mark, and then the notes in one paragraph."""
        found = set(re.findall(r"†+|‡+|\*", " ".join(cells)))
        marks = [mark for mark in _DATE_MARKS if mark in found]
        lines = self.dating(clock, marks)
        if "*" in found:
            lines.append(("*", clock.words("marks.repeated")))
        lines += [(symbol, text) for symbol, text in self.symbols.items() if symbol in cells]
        if clock.by_night and not marks and (has_times or not cells.isdisjoint(clock.printed)):
            lines.append(("", clock.words("night_rule.first")))
        changes = (change.sentence(clock.words) for change in clock.changes)
        lines += [("", text) for text in changes if self.tells_of_changes and text not in cells]
        for note in dict.fromkeys(notes):
            lines += _lines_of_a_note(note, cells)
        paragraph = " ".join(text for symbol, text in lines if text and not symbol)
        set_apart = [f"{symbol}{SYMBOL_GAP}{text}" for symbol, text in lines if symbol]
        return "\n".join(filter(None, [*set_apart, paragraph]))
