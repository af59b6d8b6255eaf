"""What a heading says, judged by its words."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from almanac.errors import InputError


def word_set(text: str) -> frozenset[str]:
    """The set of the words in a text, which are separated by spaces."""
    return frozenset(text.split())


# The words for the parts of a sexagesimal figure: the whole units, the minutes, the seconds.
PARTS = (
    word_set("deg degs degree degrees d dd grad h hh hr hour hours"),
    word_set("min mins minute minutes minuten m mm arcmin"),
    word_set("sec secs second seconds sek s ss arcsec"),
)
HEMISPHERE_WORDS = word_set("hemisphere hemi hemis hem ns sn ew we")
# These may head a column of hemispheres, or something else.
DIRECTION_WORDS = word_set("dir direction ref reference sign side card cardinal indicator suffix")
SIDES = {
    "n": "n", "north": "n", "northern": "n", "s": "s", "south": "s", "southern": "s",
    "e": "e", "east": "e", "eastern": "e", "w": "w", "west": "w", "western": "w",
}  # fmt: skip
SIGNS = {"positive": 1, "pos": 1, "plus": 1, "negative": -1, "neg": -1, "minus": -1}
SEXAGESIMAL_FORMS = word_set("dms dm ddm dmm")
UNIT_WORDS = word_set("unit units uom")
_FILLERS = word_set("in of the or and is to value")
_SYMBOLS = str.maketrans(
    {"°": " deg ", "º": " deg ", "″": " sec ", '"': " sec ", "′": " min ", "+": " positive "}
)
# A share or a factor, as in `%`, `0.1 m`, `x100` and `1e-7`. No field knows it, so it is named.
_SCALE = re.compile(r"[%‰]|(?<![\d.,])(?:0[.,]0*1|1(?:0+|e-?\d+))(?![\d.,])", re.IGNORECASE)
_PLAIN_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ß": "ss"})
_OFFSET = re.compile(r"\b(?:UTC?|GMT) ?[+−-] ?\d[\d:.]*", re.IGNORECASE)


@dataclass(frozen=True)
class Quantity:
    """A key that a table may give, and the words that identify its column.

    Words are separated by spaces. The words of one phrase are joined by underscores.
    """

    key: str
    nouns: str  # Phrases that name it, the best first.
    parse: Callable[[str], object] | None = None  # None for free text.
    fillers: str = ""  # Words that leave the meaning as it is.
    foreign: str = ""  # Words that make it another quantity.
    units: Mapping[str, str] = field(default_factory=dict)  # What each adds to a bare number.
    has_parts: bool = False  # Its minutes and seconds may have columns of their own.
    sides: str = ""  # The letters of its hemispheres, the positive first.
    spellings: str = ""  # Whole headings that are its own, whatever stands under them.
    qualifiers: str = ""  # A pattern of what a title or comment may say that changes its figures.
    unread: str = ""  # For what matters but is not read from a table: what to do instead.

    @cached_property
    def phrases(self) -> list[list[str]]:
        """The phrases that name the quantity, each as a list of its words, the best first."""
        return [noun.split("_") for noun in self.nouns.split()]

    @cached_property
    def known_words(self) -> frozenset[str]:
        """All the words that are understood in a heading of this quantity."""
        words = _FILLERS | UNIT_WORDS | word_set(self.fillers) | set(self.units)
        if self.has_parts:
            words = words.union(*PARTS, SEXAGESIMAL_FORMS)
        if self.sides:
            words |= {word for word, side in SIDES.items() if side in self.sides}
            words |= HEMISPHERE_WORDS | DIRECTION_WORDS | set(SIGNS)
        return words | {word for phrase in self.phrases for word in phrase}

    def fits(self, cell: str) -> bool:
        """Whether a cell can be read as this quantity. Any cell fits one that is free text."""
        try:
            (self.parse or str)(cell)
        except InputError:
            return False
        return True


class HeadingMatch(NamedTuple):
    """A heading read as the name of one quantity, with measures of how well it fits."""

    quantity: Quantity
    rank: int  # Of its noun.
    words: list[str]  # The heading's words except the noun.
    unknown: list[str]  # The words in `words` that are not understood.
    is_foreign: bool

    @property
    def unit(self) -> str:
        """The unit or UTC offset that the heading gives to bare figures; empty if it gives none."""
        units = self.quantity.units
        offsets = [word for word in self.words if _OFFSET.fullmatch(word) and units.get("utc")]
        return next(filter(None, [*offsets, *(units.get(word) for word in self.words)]), "")


class Vocabulary:
    """The quantities of one kind of table, and the means to recognise them in headings."""

    def __init__(self, fields: Sequence[Quantity]) -> None:
        self.fields = {each.key: each for each in fields}
        self._words = frozenset().union(*(f.known_words | word_set(f.foreign) for f in fields))
        self._nouns = {word for each in fields for phrase in each.phrases for word in phrase}
        self._angles = {p[0] for each in fields if each.has_parts for p in each.phrases}

    def words(self, heading: str) -> list[str]:
        """The words of a heading, in lower case and unaccented, with glued ones taken apart.

        Symbols become words, such as `deg` for °. UTC offsets and scale factors come last.
        """
        text = unicodedata.normalize("NFC", heading[:100]).lstrip("#")
        offsets = [found.lower() for found in _OFFSET.findall(text)]
        text = re.sub(r"(?i)(?<![^\s(\[/,])[-−](?=[nsew]\b)", " negative ", _OFFSET.sub(" ", text))
        text = re.sub(r"(?<![^\W\d_])['’]|['’](?![^\W\d_])", "′", text.replace("''", "″"))
        text = re.sub(r"(?i)\b(a)\.?(m?)\.?s\.l\b", r"\1\2sl", text.translate(_SYMBOLS))
        words = []
        for token in re.findall(r"[^\W\d_]+|#", text):
            if _plain(token) in self._words:
                words.append(_plain(token))
                continue
            for part in re.split(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", token):
                words += self._unglued(_plain(part))
        return words + offsets + _SCALE.findall(text)

    def _unglued(self, token: str) -> list[str]:
        """The words that are joined in a token, such as geo and lat in `geolat`.

        The token is split only if all its parts are known words and one part is a noun.
        """
        best: dict[int, list[str]] = {0: []}
        for start in range(len(token)):
            if start not in best:
                continue
            for end in range(start + 1, len(token) + 1):
                longer = [*best[start], token[start:end]]
                if longer[-1] in self._words and len(longer) <= len(best.get(end, longer)):
                    best[end] = longer
        found = best.get(len(token), [])
        if not any(len(word) > 1 and word in self._nouns for word in found):
            return [token]
        # Single letters are common in LatD and MLAT, but "named" is not "name d".
        letters = [word for word in found if len(word) == 1]
        is_angle = not self._angles.isdisjoint(found) and found[0] not in ("d", "e", "s", "h")
        if len(letters) > (1 if is_angle else 0):
            return [token]
        # A glued S may be seconds or a plural, but is not taken for south.
        return ["ss" if word == "s" else word for word in found]

    def match(self, heading: str) -> HeadingMatch | None:
        """The quantity that a heading names best; None if it names none.

        The best match has the fewest unknown words. In a tie, the best-fitting noun wins.
        """
        words = self.words(heading)
        matches = filter(None, (match_for(each, words) for each in self.fields.values()))
        return min(matches, key=lambda c: (len(c.unknown), len(c.words), c.rank), default=None)


def match_for(wanted: Quantity, words: list[str]) -> HeadingMatch | None:
    """A heading's words read as this quantity; None if none of its nouns is among them."""
    for rank, phrase in enumerate(wanted.phrases):
        for start in range(len(words)):
            if words[start : start + len(phrase)] == phrase:
                return match_with(wanted, words[:start] + words[start + len(phrase) :], rank, start)
    return None


def match_with(
    wanted: Quantity, others: list[str], rank: int = 0, before_noun: int = 0
) -> HeadingMatch:
    """A heading read as this quantity. `others` are the heading's words except the noun.

    `before_noun` counts the words before the noun. `rank` is the noun's rank, 0 for the best.
    """
    foreign = word_set(wanted.foreign)
    unknown = [
        word
        for word in others
        if word not in wanted.known_words and word not in foreign and not _OFFSET.fullmatch(word)
    ]
    # M is minutes after a coordinate's name, and magnetic before it.
    is_magnetic = bool(wanted.sides) and "m" in others[:before_noun]
    return HeadingMatch(
        wanted, rank, others, unknown, is_magnetic or not foreign.isdisjoint(others)
    )


def _plain(token: str) -> str:
    letters = unicodedata.normalize("NFKD", token.lower().translate(_PLAIN_LETTERS))
    return "".join(c for c in letters if not unicodedata.combining(c))
