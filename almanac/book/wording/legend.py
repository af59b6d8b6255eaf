"""The words around a page's tables: the line under its title, and its key."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from almanac.book.page_clock import PageClock
from almanac.layout.model import Block, Content, Table
from almanac.layout.paper import Paper


@dataclass(frozen=True)
class Legend:
    """What a page says of its tables: their subject, and the notes and symbols of the key."""

    subject: str
    notes: Sequence[str] = ()
    # The meaning of each symbol. A key has it only if the symbol stands on that page.
    symbols: Mapping[str, str] = field(default_factory=dict)
    tells_of_changes: bool = True  # False where the page shows the clock's changes in its own way.
    has_times: bool = True  # False where only the facing page has any.

    def content(self, clock: PageClock, blocks: Sequence[Block], *notes: str) -> Content:
        """The content of a page: these blocks, the line under the title, and the key they need.

        Call it only once `clock` has printed all of the page's times.
        """
        tables = [block for block in blocks if isinstance(block, Table)]
        cells = {
            cell for t in tables for row in (*t.rows, *t.summary) for cell in row.cells if cell
        }
        heads = (column.heads[-1] for table in tables for column in table.columns)
        cells |= {head[len(head.rstrip("†‡")) :] for head in heads}  # A head may carry a mark.
        return Content(self._subtitle(clock), self._key(clock, cells, notes), blocks)

    def room_pt(self, paper: Paper, clock: PageClock, *notes: str, marks: str = "") -> float:
        """The height that is left for the blocks if all symbols and these marks are used."""
        key = self._key(clock, {*self.symbols, marks}, notes)
        return paper.body_pt(self._subtitle(clock), key)

    def _subtitle(self, clock: PageClock) -> str:
        if not clock.name:
            return self.subject
        return clock.words("argument", subject=self.subject, clock=clock.name)

    def _key(self, clock: PageClock, cells: set[str], notes: Sequence[str]) -> str:
        changes = [
            change.sentence(clock.words) for change in clock.changes if self.tells_of_changes
        ]
        sentences = [
            *(f"{symbol}\u00a0{text}" for symbol, text in self.symbols.items() if symbol in cells),
            clock.night_rule if self.has_times else "",
            *clock.marks_key(" ".join(cells)),
            *(sentence for sentence in changes if sentence not in cells),
            *self.notes,
            *notes,
        ]
        return " ".join(dict.fromkeys(filter(None, sentences)))
