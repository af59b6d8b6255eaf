"""The inputs of the old reports, run through their commands."""

import re

from support.helpers import (
    rows,
    sexagesimal,
)

PLACE = ("--lat", "33 57 24 N", "--lon", "118 27 06 W", "--elevation", "8 ft", "--zone", "UTC-7")


DAY = ("--date", "1993-04-18")


def sights(folder, text, *options, encoding="utf-8"):
    (folder / "times.prn").write_text(text, encoding=encoding)
    return rows("sights", folder / "times.prn", *PLACE, *DAY, *options)


def save(folder, lines):
    (folder / "deck.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder / "deck.txt"


def times_s(text):
    """The two times of each line for September 10; None for dashes."""
    lines = re.findall(r"^\s*9\s+10\s+(- ?[\d.]+|0\.0)\s+(.*)$", text, re.MULTILINE)
    return {
        float(angle.replace(" ", "")): [
            None if "-" in parts[0] else sexagesimal(" ".join(parts)) * 3600
            for parts in (rest.split()[:3], rest.split()[3:])
        ]
        for angle, rest in lines
    }
