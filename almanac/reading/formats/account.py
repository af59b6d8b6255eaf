"""Records how each line of a file was used: as a header, as a row, or skipped for a reason."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from almanac.errors import counted, plural

# The reasons, each as it reads after a count.
EMPTY = "empty"
RULED = "ruled"
COMMENTED = "commented out"
ABOVE = "above the table"
BELOW = "below the table"
REPEATED_HEADER = "with the header again"
CONTINUED = "inside a quoted cell"
REFUSED = "refused"

_MOST_LISTED = 10


def listed_lines(numbers: Iterable[int]) -> str:
    """The first few of some line numbers, as `2, 5, 9`."""
    distinct = sorted(set(numbers))
    listed = ", ".join(map(str, distinct[:_MOST_LISTED]))
    return f"{listed}, …" if len(distinct) > _MOST_LISTED else listed


@dataclass
class Account:
    """The counts of a file's lines. In JSON and KML, each entry counts as one."""

    unit: str = "lines"
    headers: int = 0
    rows: int = 0
    passed_over: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))

    def drop_row(self, number: int, reason: str) -> None:
        """Counts a line as skipped for this reason, instead of as a row."""
        self.rows -= 1
        self.passed_over[reason].append(number)

    def sentences(self, row_noun: str) -> list[str]:
        """The account as text: the counts, then a line for each reason. A row is a `row_noun`."""
        passed = sum(map(len, self.passed_over.values()))
        counts = [counted(self.rows, row_noun), f"{passed} skipped"]
        if self.unit == "lines":
            counts.insert(0, counted(self.headers, "header"))
        reasons = [
            f"{len(numbers)} {reason} ({plural(len(numbers), 'line')} {listed_lines(numbers)})"
            for reason, numbers in self.passed_over.items()
        ]
        return [f"{self.headers + self.rows + passed}: {', '.join(counts)}", *reasons]
