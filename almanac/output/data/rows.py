"""Rows of figures as CSV and JSON."""

import csv
import json
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import IO, Any

from almanac.book.calculation import Calculation
from almanac.output.data.records import Records, Value, records_of
from almanac.output.identity import edition_mark, resolved
from almanac.sections import SECTIONS
from almanac.sky import atmosphere
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.zones import TZDATA_VERSION
from almanac.version import __version__

JSON_VERSION = 1


def as_text(value: Value) -> str:
    """A value as a cell's text: empty for None, a list with spaces, a number with no exponent."""
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return " ".join(value)
    text = "" if value is None else repr(value)
    return f"{value:.12f}".rstrip("0") if "e" in text else text


def inert(text: str) -> str:
    """The text, after an apostrophe if a spreadsheet would otherwise run it as a formula."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text


def with_station(name: str, records: Records) -> Records:
    """The records with a first column, `station`, that holds this name in every row."""
    rows = ((name, *row) for row in records.rows)
    return Records(["station", *records.columns], rows, ["station", *records.names])


def _column_texts(values: Sequence[Value]) -> Iterable[Value]:
    """A column's values, ready for the CSV writer. They are converted only if some need it."""
    return values if set(map(type, values)) <= {str, int, type(None)} else map(as_text, values)


def write_csv(records: Records, file: IO[str]) -> None:
    """Writes records as CSV, under a line of their columns' names."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(records.columns)
    rows = iter(records.rows)
    while batch := list(islice(rows, 2000)):
        writer.writerows(zip(*map(_column_texts, zip(*batch, strict=True)), strict=True))


def write_section_csv(calc: Calculation, section: str, file: IO[str]) -> None:
    """Writes a section's records as CSV, with the station in the first column.

    Names are escaped, so that a spreadsheet does not run them as formulas.
    """
    records = records_of(SECTIONS[section].results(calc))
    if records.names:
        are_names = [column in records.names for column in records.columns]
        rows = (
            [inert(str(v)) if is_name else v for is_name, v in zip(are_names, row, strict=True)]
            for row in records.rows
        )
        records = records._replace(rows=rows)
    write_csv(with_station(inert(calc.site.name), records), file)


def write_json_rows(records: Records, file: IO[str]) -> None:
    """Writes records as a JSON list of objects, one to a line, as they come."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    file.write("[")
    for index, row in enumerate(records.rows):
        file.write(
            (",\n" if index else "\n") + encode(dict(zip(records.columns, row, strict=True)))
        )
    file.write("\n]")


def _conventions(calc: Calculation) -> dict[str, Any]:
    config, scales = calc.config, calc.sun.scales
    return {
        "date": "the solar day whose mean noon falls on that date in site.timezone",
        "time_scale": "UTC, taken as UT1 less dut1_s",
        "clock": config.clock,
        "dut1_s": scales.dut1_s,
        "delta_t_s": round(calc.mean_delta_t_s, 2),
        "ephemeris": MODELS[config.ephemeris].title,
        "moon_ephemeris": MODELS["de440"].title,
        "observer": "topocentric, WGS 84; longitude positive east",
        "azimuth": "from north through east",
        "refraction": config.angles.refraction,
        "limb": config.angles.limb,
        "dip_deg": round(atmosphere.dip_deg(calc.site), 6) if config.angles.dip else 0.0,
        "sunrise_altitude_deg": round(calc.horizon.sunrise_altitude_deg, 6),
        "tzdata": TZDATA_VERSION,
    }


def write_json_book(calc: Calculation, sections: Sequence[str], file: IO[str]) -> None:
    """Writes a book as JSON: its edition, config and conventions, then each section's rows."""
    head = {
        "version": JSON_VERSION,
        "program": f"twilight-almanac {__version__}",
        "edition": edition_mark(calc.config),
        "station": calc.site.name,
        "config": resolved(calc.config),
        "conventions": _conventions(calc),
    }
    file.write(
        json.dumps(head, ensure_ascii=False, indent=1).removesuffix("\n}") + ',\n "sections": {'
    )
    for index, section in enumerate(name for name in sections if name != "explanation"):
        if index > 0:
            file.write(",")
        file.write(f'\n"{section}": ')
        write_json_rows(records_of(SECTIONS[section].results(calc)), file)
    file.write("\n}}\n")
