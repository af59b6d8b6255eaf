"""Reads tables back from a PDF by their rules and the positions of their characters."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

import pdfplumber
import pypdfium2

STEPS_MS = {"0.1s": 100, "1s": 1000, "1min": 60_000}


@dataclass
class Word:
    text: str
    left: float
    right: float
    y: float
    size: float

    @property
    def x(self):
        return (self.left + self.right) / 2


def printed(row, precision, summer_offset):
    """What a CSV row should look like in print."""
    if row["status"] != "ok":
        return {"above": "□", "below": "■"}[row["status"]]
    midnight, step = (
        datetime.fromisoformat(row["date"]),
        timedelta(milliseconds=STEPS_MS[precision]),
    )
    time = (
        midnight + (datetime.fromisoformat(row["local"][:23]) - midnight + step / 2) // step * step
    )
    figure = f"{time.hour} " + f"{time:%M %S.%f}"[: {"0.1s": 7, "1s": 5, "1min": 2}[precision]]
    later = (time.date() - midnight.date()).days
    return figure + {0: "", 1: "†", -1: "‡"}[later] + "*" * (row["local"][23:] == summer_offset)


def page_texts(path):
    return [
        " ".join(page.get_textpage().get_text_bounded().split())
        for page in pypdfium2.PdfDocument(path)
    ]


def phrases(page):
    """Runs of characters with no gap wider than a word space."""
    lines = {}
    for char in page.chars:
        if not char["text"].isspace():
            lines.setdefault(round(page.height - char["matrix"][5]), []).append(char)
    found = []
    for y, chars in sorted(lines.items()):
        word = None
        for char in sorted(chars, key=lambda c: c["x0"]):
            gap_em = (char["x0"] - word.right) / char["size"] if word else 9
            if gap_em > 0.4:
                found.append(word := Word("", char["x0"], 0, y, char["size"]))
            word.text += " " * (0.2 < gap_em <= 0.4) + char["text"]
            word.right = char["x1"]
    return found


def tables(page):
    """For each table, its boxes between upright rules as (head words, body words, foot words)."""
    words = phrases(page)
    full = [line for line in page.lines if line["width"] > 0.75 * page.width]
    heavy = sorted(line["top"] for line in full if line["linewidth"] > 0.6)
    for top, bottom in zip(heavy[::2], heavy[1::2], strict=True):
        inner = sorted(line["top"] for line in full if top + 3 < line["top"] < bottom - 1)
        head_end, body_end = [*inner, bottom][:2]
        uprights = sorted(
            line["x0"] for line in page.lines if line["width"] == 0 and top < line["top"] < top + 3
        )
        inside = [word for word in words if top < word.y < bottom]
        boxes = []
        for left, right in pairwise([full[0]["x0"], *uprights, full[0]["x1"]]):
            own = [word for word in inside if left < word.x < right]
            assert all(left < w.left and w.right < right for w in own if w.y < body_end), own
            boxes.append(
                (
                    [w for w in own if w.y < head_end],
                    [w for w in own if head_end < w.y < body_end and not is_unit(w.text)],
                    [w for w in own if w.y > body_end],
                )
            )
        yield boxes


def is_unit(text):
    return set(text.split()) <= {"h", "m", "s", "°", "′", "″", "km", "%", "au"}


def under(box, heads):
    """The body of a box as {(y, head): text}, each figure going to the nearest of these heads."""
    head, body, _ = box
    known = [word for word in head if word.text in heads]
    cells = {(w.y, min(known, key=lambda h: abs(h.x - w.x)).text): w.text for w in body}
    assert len(cells) == len(body), "two figures under one head"
    return cells


def check_print(path):
    """What holds for every page of every book."""
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            chars = [char for char in page.chars if not char["text"].isspace()]
            assert min(char["size"] for char in chars) > 7.49
            assert all("Almanac-Standard" in char["fontname"] for char in chars)
            # 7.5 mm, which office printers can reach.
            assert all(c["x0"] > 21 and c["x1"] < page.width - 21 for c in chars), page
            assert all(c["top"] > 15 and c["bottom"] < page.height - 15 for c in chars), page
