"""A station that does what each parcel's note says, and a check of all that it then holds.

Nothing here imports the code that makes parcels.
"""

import csv
import json
import re
from datetime import datetime

import numpy as np
import openpyxl

from support.checks.tonight import nights_on_the_phone
from support.observer import CalendarProgram, check_the_slip, events_in, published
from support.pages import html_sheets

INSTANT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]{12}(?:Z|[+-][\d:.]+)")
PER_SECOND = {"hours": 1 / 3600, "deg": 1 / 240, "arcsec": 15, "s": 1, "days": 1 / 86400}


class Station:
    """`files` has the path of each file in use, and `paper` that of the PDF that its pages equal.

    The station has two calendar programs. `obedient` obeys RFC 5546, and is given every calendar
    file. `stubborn` never changes an event that it knows, and is used as the note says.
    """

    def __init__(self):
        self.files, self.paper, self.followed = {}, None, set()
        self.obedient, self.stubborn = CalendarProgram(), {}

    def _import(self, path, *, deletes_first):
        known = {} if deletes_first else self.stubborn.get(path.name, {})
        events = {uid: content for uid, (_, content) in events_in(path)[1].items()}
        self.stubborn[path.name] = events | known

    def take_all(self, parcel):
        """Starts with a parcel of an earlier release, whose pages are not compared."""
        self.obedient.take(parcel)
        self.followed.add(parcel.name)
        for path in parcel.iterdir():
            if not path.name.endswith(("README.txt", "-cancel.ics", "-errata.pdf")):
                self.files[path.name] = path
                if path.suffix == ".ics":
                    self._import(path, deletes_first=True)

    def _has_followed(self, stem, sentence, note, *, or_later):
        if not (said := re.search(sentence, note)):
            return True
        numbers = [int(said[1]) + n for n in range(99 if or_later else 1)]
        return any(f"{stem}-v{number}" in self.followed for number in numbers)

    def _follow_for_the_book(self, path, advice, has_its_base):
        if has_its_base and "Print it." not in advice and self.paper:
            slips = list(path.parent.glob("*-errata.pdf"))
            check_the_slip(self.paper, path, slips[0] if slips else None)
        self.paper = path if self.paper or "Print it." in advice or not has_its_base else None

    def follow(self, parcel):
        text = (parcel / "README.txt").read_text("utf-8")
        note, stem = " ".join(text.split()), parcel.name.rpartition("-v")[0]
        advice = {
            name: " ".join(said.split())
            for name, said in re.findall(r"^(\S+\.\w+)\n((?:    .*\n)+)", text, re.MULTILINE)
        }
        assert set(advice) == {path.name for path in parcel.iterdir()} - {"README.txt"}
        for name in re.findall(r"^    (\S+\.\w+)$", text.partition("What to do")[0], re.MULTILINE):
            self.files.pop(name, None), self.stubborn.pop(name, None)
        has_base = self._has_followed(stem, r"followed neither parcel (\d+)", note, or_later=True)
        has_last = self._has_followed(stem, r"not followed parcel (\d+)", note, or_later=False)
        for name, said in advice.items():
            is_kept = has_last and "has not changed" in said
            if name == f"{stem}.pdf":
                self._follow_for_the_book(parcel / name, said, has_base)
            if not (is_kept or name.endswith(("-cancel.ics", "-errata.pdf"))):
                self.files[name] = parcel / name
                if name.endswith(".ics"):
                    assert "first delete that whole calendar" in note
                    self._import(parcel / name, deletes_first=True)
        self.obedient.take(parcel)
        self.followed.add(parcel.name)

    def check(self, fresh, precision_s, tolerance_s=0):
        """Compares all that the station uses with a folder of freshly built files."""
        paths = [p for p in fresh.iterdir() if p.name not in ("index.html", "manifest.json")]
        assert {name for name in self.files if ".pdf" not in name} == {
            path.name for path in paths if path.suffix != ".pdf"
        }
        right = published(fresh)
        stubborn = {uid: each for own in self.stubborn.values() for uid, each in own.items()}
        for events in (self.obedient.events, stubborn):
            _check_events(events, right, max(tolerance_s + 1, 60))
        most_s = max(precision_s, tolerance_s) + 0.002
        for path in paths:
            if path.suffix in _TABLES:
                _check_tables(*map(_TABLES[path.suffix], (self.files[path.name], path)), most_s)
            elif path.suffix == ".html":
                _check_html(self.files[path.name], path, most_s, tolerance_s)
            elif (
                self.paper
                and path.name == self.paper.name
                and path.read_bytes() != self.paper.read_bytes()
            ):
                check_the_slip(self.paper, path, None)


def _seconds(time):
    return (time if isinstance(time, datetime) else datetime(*time.timetuple()[:3])).timestamp()


def _check_events(held, right, limit_s):
    assert held.keys() == right.keys()
    for uid, (start, end, _, summary, *_) in right.items():
        assert abs(_seconds(start) - _seconds(held[uid][0])) < limit_s, uid
        assert abs(_seconds(end) - _seconds(held[uid][1])) < limit_s and summary == held[uid][3]


def _sheets(path):
    book = openpyxl.load_workbook(path, read_only=True)
    tables = {sheet.title: list(sheet.values) for sheet in book}
    book.close()
    return {
        n: [dict(zip(own[0], row, strict=False)) for row in own[1:]] for n, own in tables.items()
    }


_TABLES = {
    ".csv": lambda path: {"": list(csv.DictReader(path.read_text("utf-8").splitlines()))},
    ".json": lambda path: json.loads(path.read_bytes())["sections"],
    ".xlsx": _sheets,
}


def _agree(key, old, new, most_s):
    if isinstance(old, datetime) and isinstance(new, datetime):
        return abs((old - new).total_seconds()) <= most_s + 0.002
    times = [INSTANT.findall(str(each)) for each in (old, new)]
    if times[0] and len(times[0]) == len(times[1]):
        # On the clock, and in UTC.
        return all(
            abs((datetime.fromisoformat(a[:end]) - datetime.fromisoformat(b[:end])).total_seconds())
            <= most_s
            for a, b in zip(*times, strict=True)
            for end in (23, None)
        )
    if not all(re.fullmatch(r"-?[\d.]+(e-\d+)?", str(each)) for each in (old, new)):
        return old == new
    # Trailing zeros are not written, so the last digit is taken from the longer number.
    places = max(len(f"{float(each):.9f}".rstrip("0").partition(".")[2]) for each in (old, new))
    unit, size = (
        "days" if key == "julian_date" else key.rpartition("_")[2],
        abs(float(old) - float(new)),
    )
    size = min(size, abs(size - {"deg": 360, "hours": 24}.get(unit, 0)))
    return size <= PER_SECOND.get(unit, 0) * most_s + 1.01 * 10 ** -max(places, 1)


def _check_tables(held, right, most_s):
    assert held.keys() == right.keys()
    for name, rows in right.items():
        for old, new in zip(held[name], rows, strict=True):
            wrong = [key for key in new if not _agree(key, old.get(key), new[key], most_s)]
            assert not wrong, (name, wrong, old, new)


def _check_html(held, right, most_s, tolerance_s):
    def texts(path):
        sheets = (sheet for own in html_sheets(path).values() for sheet in own)
        if "released" in held.parts:  # Its words and its marks may be old, but not its figures.
            lines = (line for sheet in sheets for table in sheet.tables for line in table.lines)
            return [re.findall(r"\d+", " ".join(line.values())) for line in lines]
        return [(s.title, s.key, [(t.lines, t.foot, t.notes) for t in s.tables]) for s in sheets]

    assert tolerance_s or texts(held) == texts(right)
    (old, old_nights), (new, new_nights) = (
        nights_on_the_phone(path.read_text("utf-8")) for path in (held, right)
    )
    for was, is_now in zip(old_nights, new_nights, strict=True):
        before, after = (
            sorted((data["texts"][name], night["noon"] + at) for at, _, _, name in night["events"])
            for data, night in ((old, was), (new, is_now))
        )
        assert [name for name, _ in before] == [name for name, _ in after]
        assert np.allclose([at for _, at in before], [at for _, at in after], 0, most_s + 1)
