"""Makes sure that a list's coordinates are ICRS, or J2000, which is the same within 0.1″.

An equinox is accepted only if it says 2000 or ICRS. An epoch is the date of a star's position, and
is harmless. But old lists use the word "epoch" for the equinox, so epochs are checked too.
"""

import re
from collections.abc import Iterator, Sequence

from almanac.errors import InputError, quote, warn
from almanac.reading.formats.grid import Line
from almanac.reading.tables.headings import word_set
from almanac.reading.tables.sheet import InputColumn, is_missing
from almanac.reading.tables.table import InputTable
from almanac.sections.targets.lists.advice import Advice
from almanac.spelling import plain

REMEDY = "give J2000 coordinates"
_ACCEPTED = re.compile(r"(?:(?:icrs|icrf|fk5|j? ?2000(?:\.0*)?)[ ,/()]*)+")
_YEAR = r"[bj]? ?(?:18|19|20|21)\d\d(?:\.\d*)?(?![\d+-])"
_EPOCH = re.compile(rf"(?<![a-z])ep(?:och)?[\W_]*(?:is |of )?({_YEAR})")
_OTHER_HEADING = re.compile(r"(?<![\d.])(?!2000|00)\d\d|fk ?4|apparent|\bapp\b|date|now\b|cirs")
_OTHER_NOTE = re.compile(
    rf"(?<!spring )(?<!vernal )(?<!autumn )(?<!march )(?<!september )(?<!fall )"
    rf"equinox\W*(?:is |of )?(?![j ]*2000){_YEAR}"
    rf"|(?<!psr )(?<![\w.])(?=[bj] ?\d|\d{{4}}\.0\b)(?![j ]*2000)(?!b \d){_YEAR}"
    r"|\bb ?19[05]0(?![\d+-])|(?<![a-z])fk4|\bj ?now\b|(?<!out )of date"
    r"|apparent (?:places?|positions?|coord|ra\b|right)"
    r"|(?:frame|coordsys|radesys)\W+(?:galactic|ecliptic|cirs|gcrs|tete|apparent)"
)
_FRAME_WORDS = word_set("equinox eq equin frame system coordsys radesys")
_FILLERS = word_set("of coord coords coordinate coordinates ra dec pos position yr year mean")


def names_icrs(text: str) -> bool:
    """Whether the name of a frame or an equinox is one that we accept."""
    return bool(_ACCEPTED.fullmatch(plain(text)))


def _says_icrs(text: str) -> bool:
    return bool(re.search(r"icr[sf]|2000", _EPOCH.sub("", plain(text))))


def _check_headings(table: InputTable, advice: Advice) -> None:
    for key in ("ra", "dec"):
        heading = " ".join(column.heading for column in table.sources[key][0].columns)
        text = _EPOCH.sub("", plain(heading)) if _says_icrs(heading) else plain(heading)
        if not _OTHER_HEADING.search(text.replace("_", " ")):
            continue
        others = [column for column in _rivals(table, key) if _says_icrs(column.heading)]
        if not others:
            raise table.place.error(quote(heading), f"is not ICRS; {REMEDY}")
        advice.choose(f"{quote(heading)} is not ICRS", **{key: others[:1]})


def _rivals(table: InputTable, key: str) -> list[InputColumn]:
    """The unused columns that give this coordinate too."""
    meant = ((column, column.meaning) for column in table.unused)
    return [c for c, own in meant if own and own.quantity.key == key and not own.is_foreign]


def _check_notes(table: InputTable, is_stated: bool) -> None:
    for line in table.notes:
        text, where = " ".join(line.cells).lower(), f"{table.place.file}:{line.number}"
        said = [found[0] for found in _OTHER_NOTE.finditer(_EPOCH.sub("", text))]
        for epoch in () if is_stated else _EPOCH.finditer(text):
            if re.match(r"j? ?2000", epoch[1]):
                continue
            if re.match(r"j? ?2", epoch[1]):
                warn(
                    f"{where}: {quote(epoch[0])} is read as the date of the positions, "
                    "and the coordinates are read as J2000"
                )
            else:
                said.append(epoch[0])
        if said:
            cause = f"{quote(said[0].strip())} is not ICRS"
            raise InputError(f"{where}: {cause}; {REMEDY}, and remove these words from the file")


def _frame_columns(table: InputTable) -> Iterator[tuple[InputColumn, bool]]:
    """Each column that may give the frame, and whether its heading names only an epoch."""
    for column in table.unused:
        words = set(column.words) - _FILLERS
        if column.cells and words and ("equinox" in words or words <= _FRAME_WORDS):
            yield column, False
        elif column.cells and words and words <= {"epoch", "ep"}:
            yield column, True


def _warn_of_1950(table: InputTable, checked: Sequence[InputColumn]) -> None:
    for column in table.unused:
        is_1950 = all(re.fullmatch(r"b? ?1950(?:\.0*)?", plain(cell)) for cell in column.cells)
        if column.cells and is_1950 and column not in checked:
            doubt = "is ignored, but it says 1950 in each row, and the coordinates must be J2000"
            remedy = "if the column is not their equinox, add the column to `ignore`"
            warn(table.place.say(quote(str(column)), f"{doubt}; {remedy}"))


def check_frame(table: InputTable, lines: Sequence[Line], advice: Advice) -> None:
    """Refuses a heading, comment or cell that names a frame other than ICRS.

    `lines` has the line of the file for each row of the table.
    """
    _check_headings(table, advice)
    columns = list(_frame_columns(table))
    is_headed = all(_says_icrs(str(table.sources[key][0])) for key in ("ra", "dec"))
    is_stated = (
        is_headed
        or any(not is_epoch for _, is_epoch in columns)
        or any(re.search(r"(?i)icrs|equinox\W*j?2000", " ".join(n.cells)) for n in table.notes)
    )
    # A catalogue with several pairs of coordinates describes them all in its comments.
    if not (is_headed and _rivals(table, "ra")):
        _check_notes(table, is_stated)
    _warn_of_1950(table, [column for column, _ in columns])
    lines = [line for row, line in zip(table.rows, lines, strict=True) if "ra" in row.texts]
    for column, is_epoch in columns:
        table.unused.remove(column)
        for line in lines:
            cell = plain(column.cell(line))
            is_harmless = is_epoch and (is_stated or not re.search(rf"^{_YEAR}$|date|now", cell))
            if not (is_missing(cell) or names_icrs(cell) or is_harmless):
                raise InputError(
                    f"{table.place.file}:{line.number}: {quote(cell)} is not ICRS; {REMEDY}. "
                    "If the coordinates are already J2000 and the column means something else, "
                    f"add `ignore: [{column}]` under `targets`, beside `file`"
                )
