"""`targets: {file, ...}`: settled lists, the formats that declare their units, and real lists."""

import csv
import gzip
import io
import json
import random
import re
import subprocess
import sys
import warnings
from collections import Counter

import astropy.units as u
import jsonschema
import numpy as np
import pytest
import yaml
from astropy.coordinates import FK4, FK5, SkyCoord
from astropy.io import fits, votable
from astropy.table import Table

from almanac.sections.targets.options import targets_of
from support import soak
from support.helpers import MUNICH, load, run, shared, write_config
from support.lists import workbook

CRAB = ("Crab", 83.6329167, 22.0144444)


def read(folder, content, targets="list.txt"):
    """Each target's name and position, and all messages as one text."""
    data = content if isinstance(content, bytes) else content.replace(" / ", "\n").encode()
    (folder / "list.txt").write_bytes(data)
    with warnings.catch_warnings(record=True, action="always") as caught:
        network = load([write_config(folder, MUNICH, targets=targets)])
    found = [(t.name, *t.aim) for each in network.stations for t in targets_of(each.config)]
    return found, "\n".join([*network.faults, *(str(each.message) for each in caught)])


def near(*targets, within_deg=1e-6):
    return [(name, *(pytest.approx(a, abs=within_deg) for a in own)) for name, *own in targets]


def advised(message):
    return yaml.safe_load(re.search(r"targets: (\{.*)", message)[1])


@pytest.mark.parametrize(
    "content",
    [
        "Name,RA h,RA m,Dec d,Dec m,N/S / B,05,35.4,05,27,S / C,6,0,0,30,N",
        "Name,RA h,RA m,Sign,Dec d,Dec m / B,05,35.4,-1,05,27 / C,6,0,1,0,30",
        "Name,RAh,RAm,DE-,DEd,DEm / B,05,35.4,-,05,27 / C,6,0,,0,30",
        "Name,RA,Dec,NegativeDec / B,05 35.4,05 27,True / C,6 0,0 30,False",
        "Name,RA,Dec / B,83.85,-5.45 / C,90,0.5",
        "Name,RA (deg),Dec (deg) / B,05:35:24,-05:27 / C,06:00:00,+00:30",
        "Name,RA1950,Dec1950,RA2000,Dec2000 / B,5 33,-5 29,5 35.4,-5 27 / C,5 57,0 30,6 0,0 30",
        "Name,RA,Dec,side / B,83.85,05 27,S / C,90,0 30,N",
    ],
)
def test_one_message_has_the_yaml_that_settles_a_list(tmp_path, content):
    found, messages = read(tmp_path, content)
    [error] = [line for line in messages.splitlines() if "targets: {" in line]
    assert found == []
    found, _ = read(tmp_path, content, advised(error))
    assert found == near(("B", 83.85, -5.45), ("C", 90, 0.5))


def test_advice_never_guesses_at_a_unit_or_a_name(tmp_path):
    content = "Nr,RA,Dec / " + " / ".join(f"{n},{n / 10},5" for n in range(101))
    _, message = read(tmp_path, content)
    assert "\n" not in message and "such as 'Nr'" in message
    keys = {"file": "list.txt", "columns": {"name": "HEADING"}, "ra_unit": "HOURS_OR_DEG"}
    assert advised(message) == keys and read(tmp_path, content, keys)[0] == []
    keys = {"file": "list.txt", "columns": {"name": "Nr", "ra_unit": "hours"}, "only": [7, 100]}
    assert read(tmp_path, content, keys) == (near(("7", 10.5, 5), ("100", 150, 5)), "")


def test_columns_by_number_need_no_header(tmp_path):
    keys = {"file": "list.txt", "columns": {"name": 1, "ra": [2, 3, 4], "dec": [5, 6, 7, 8]}}
    content = "Crab 05 34 31.9 + 22 00 52 / B 00 10 00.0 - 00 30 00"
    assert read(tmp_path, content, keys) == (near(CRAB, ("B", 2.5, -0.5)), "")


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        ("name,ra_deg,dec / A,10,5", {"ra_unit": "hours"}, "is in deg, but `ra_unit` says hours"),
        ("name,ra,dec / A,10 00,5", {"ra_unit": "deg"}, "`ra_unit` has no effect"),
        ("name,ra,dec / A,10 00,5", {"only": ["B"]}, "has no 'B'"),
        (
            "name,ra,dec,s / A,10 00,+5,S",
            {"columns": {"dec": ["dec", "s"]}},
            "contradicts its sign",
        ),
        ("name,ra,dec,s / A,10 00,5,True", {"columns": {"dec": ["dec", "s"]}}, "is not a sign"),
        ("name,RA1950,dec / A,10 00,5", {"columns": {"ra": "RA1950"}}, "is not ICRS"),
    ],
)
def test_keys_that_do_not_fit_the_list(tmp_path, content, keys, message):
    assert message in read(tmp_path, content, {"file": "list.txt"} | keys)[1]


def test_ignore_sheet_inheritance_and_what_check_shows(tmp_path):
    sheets = (
        [["name", "ra", "dec"], ["X", "1h", "1"]],
        [
            ["Object", "ra", "dec", "flag", "system"],
            ["Crab", "5 34 31.9", "22 00 52", "S", "Taurus"],
            ["B", "0 10", "1", "N", "Pisces"],
        ],
    )
    keys = {"file": "list.txt", "sheet": "Sheet2", "ignore": ["flag", "system"]}
    assert read(tmp_path, workbook(*sheets), keys) == (near(CRAB, ("B", 2.5, 1)), "")
    typed = yaml.safe_load((tmp_path / "station.yaml").read_text())
    jsonschema.validate(typed, json.loads(run("schema").stdout))
    (tmp_path / "own.yaml").write_text("extends: station.yaml\ntargets: {only: [b]}")
    shown = run("check", tmp_path / "own.yaml").stdout
    assert re.search(
        r"name +Object\n +Skipped +flag, system\n +Lines +3: 1 header, 1 target", shown
    )
    assert "Target     B" in shown and "Crab" not in shown


def test_a_target_may_be_named_as_a_key_of_a_table(tmp_path):
    named = {"file": {"ra": "1h", "dec": 2}, "columns": {"ra": "2h", "dec": 3}}
    assert read(tmp_path, "", named) == ([("file", 15, 2), ("columns", 30, 3)], "")


def written(table, format_, system=None):
    if format_ == "ecsv":
        table.write(text := io.StringIO(), format="ascii.ecsv")
        return text.getvalue().encode()
    if format_ == "fits":
        table.write(file := io.BytesIO(), format="fits")
        return file.getvalue()
    document = votable.from_table(table)
    if system:
        document.resources[0].coordinate_systems.append(votable.tree.CooSys("frame", *system))
    document.to_xml(file := io.BytesIO(), tabledata_format=format_)
    return file.getvalue()


def crab(ra_unit="deg", dec_unit="deg", **meta):
    ra, dec = ([CRAB[1]] * u.deg).to(ra_unit), ([CRAB[2]] * u.deg).to(dec_unit)
    return Table({"main_id": ["Crab"], "ra": ra, "dec": dec, "mag": [np.nan]}, meta=meta)


@pytest.mark.parametrize("format_", ["ecsv", "fits", "tabledata", "binary2"])
@pytest.mark.parametrize("units", [("deg", "deg"), ("rad", "rad"), ("mas", "deg")])
def test_declared_units_are_used(tmp_path, format_, units):
    content = written(crab(*units, EQUINOX=2000.0), format_, ("J2000", None, "eq_FK5"))
    assert read(tmp_path, content) == (near(CRAB), "")
    assert read(tmp_path, gzip.compress(content)) == (near(CRAB), "")


def test_hour_angles_and_a_column_of_sky_coordinates(tmp_path):
    assert read(tmp_path, written(crab("hourangle"), "ecsv")) == (near(CRAB), "")
    table = Table({"name": ["Crab"], "place": SkyCoord([CRAB[1]], [CRAB[2]], unit="deg")})
    assert read(tmp_path, written(table, "ecsv")) == (near(CRAB), "")


def in_frame(frame):
    return Table({"name": ["Crab"], "place": SkyCoord([83], [22], unit="deg", frame=frame)})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: written(crab(EQUINOX=1950.0), "fits"), "'1950.0' is not ICRS"),
        (lambda: written(crab(RADESYS="FK4"), "fits"), "'FK4' is not ICRS"),
        (lambda: written(crab(frame="galactic"), "ecsv"), "'galactic' is not ICRS"),
        (lambda: written(crab(), "tabledata", ("B1950", None, "eq_FK4")), "'FK4' is not ICRS"),
        (lambda: written(crab(), "tabledata", ("J1975", None, "eq_FK5")), "'J1975' is not ICRS"),
        (lambda: written(in_frame(FK5(equinox="J2027")), "ecsv"), "is not ICRS"),
        (lambda: written(in_frame("galactic"), "fits"), "is not ICRS"),
        (lambda: written(crab(dec_unit="arcmin"), "ecsv"), "is not a unit for the dec"),
        (lambda: written(crab(), "fits")[:4000], "FITS"),
        (lambda: written(crab(), "tabledata")[:600], "is not a readable VOTable"),
        (lambda: fits.PrimaryHDU().header.tostring().encode(), "contains no table"),
        (lambda: b'<VOTABLE><BINARY><STREAM href="other.bin"/>', "refers to other files"),
    ],
)
def test_other_frames_and_damaged_files_are_refused(tmp_path, content, message):
    found, said = read(tmp_path, content())
    assert found == [] and message in said


def test_without_astropy_the_extra_is_named_and_nothing_else_imports_it(tmp_path):
    def check(content):
        (tmp_path / "list.txt").write_bytes(content)
        code = "import sys; sys.modules['astropy'] = None; from almanac.cli import main; main()"
        path = write_config(tmp_path, MUNICH, targets="list.txt")
        return subprocess.run([sys.executable, "-c", code, "check", path], capture_output=True)

    assert b"twilight-almanac[astro]" in check(written(crab(), "ecsv")).stderr
    # Release 1.2.0 read this one as text.
    plain = Table({"name": ["Crab"], "ra": ["05:34:31.9"], "dec": ["+22:00:52"]})
    assert b"Crab (05h 34m 31.9s" in check(written(plain, "ecsv")).stdout


def cells(text, delimiter, skip):
    lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    return list(csv.reader(lines[skip:], delimiter=delimiter))


# For each: the keys that settle it, its name and coordinates by their places, and the unit of ra.
REAL_LISTS = {
    "vizier-bars.tsv": ({}, "|", 3, (1, 2, 3), "hourangle", 200),
    "vizier-gaia.tsv": (
        {"columns": {"name": "Source", "ra": "RA_ICRS", "dec": "DE_ICRS"}},
        *(";", 3, (7, 3, 5), "deg", 200),
    ),
    "tevcat.ecsv": ({}, " ", 1, (0, 2, 3), "deg", 176),
    "tess-toi.csv": ({"columns": {"name": "TOI"}}, ",", 1, (1, 25, 26), "hourangle", 60),
}


@pytest.mark.parametrize("name", REAL_LISTS)
def test_every_row_of_a_real_list(tmp_path, name):
    keys, delimiter, skip, places, unit, count = REAL_LISTS[name]
    content = shared(f"reference/target-lists/{name}").read_bytes()
    rows = [[row[i] for i in places] for row in cells(content.decode(), delimiter, skip)]
    names, ras, decs = zip(*rows, strict=True)
    sky = SkyCoord(list(ras), list(decs), unit=(unit, "deg"))
    expected = zip((" ".join(each.split()) for each in names), sky.ra.deg, sky.dec.deg, strict=True)
    found, said = read(tmp_path, content, {"file": "list.txt"} | keys)
    assert len(rows) == count and found == near(*expected, within_deg=1e-9)
    assert all("proper motions" in line for line in said.splitlines())


class DisturbedList:
    """Random targets, spelt by Astropy, in a table with some of what happens to real ones."""

    def __init__(self, dice):
        self.dice, self.above, self.units = dice, [], None
        count = dice.randint(1, 4)
        decs = [dice.uniform(-1, 1) * dice.choice([0.9, 30, 85]) for _ in range(count)]
        ras = [dice.uniform(0, dice.choice([23, 359])) for _ in range(count)]
        self.true = self.given = SkyCoord(ras, decs, unit="deg")
        pattern = dice.choice(["M {}", "3C {}", "Star{}", "NGC 25{} A"])
        self.names = [pattern.format(number) for number in range(count)]
        self.suffix, self.further = dice.choice(["", "", "J2000", "_ICRS"]), []
        if dice.random() < 0.15:
            self.in_another_frame()

    def in_another_frame(self):
        frame, year = self.dice.choice([(FK4(), "1950"), (FK5(equinox="J2027.5"), "2027.5")])
        self.given, self.suffix = self.true.transform_to(frame), ""
        spelt = self.dice.choice([year, "BJ"[year > "2"] + year])
        way = self.dice.randrange(3)
        if way == 0:
            self.above = [
                self.dice.choice(["# Equinox {}", "equinox: {}", "# epoch {}"]).format(spelt)
            ]
        elif way == 1:
            self.suffix = self.dice.choice([spelt, f" ({spelt})", year[2:4]])
        else:
            heading = self.dice.choice(["eq", "Equinox", "EPOCH", "coord equinox"])
            self.further = [(heading, [spelt] * len(self.names))]

    def ra(self):
        ra, name = self.given.ra, "RA" + self.suffix
        sixtieths = ra.to_string("hourangle", sep=self.dice.choice([":", " ", "hms"]), precision=3)
        degrees, hours = ([f"{each:.7f}" for each in own] for own in (ra.deg, ra.hour))
        parts = [each.split() for each in ra.to_string("hourangle", sep=" ", precision=3)]
        return self.dice.choice(
            [
                *[[(name, sixtieths)]] * 4,
                [(f"{name} (deg)", degrees)],
                [(f"{name} [h]", hours)],
                [(name, self.dice.choice([degrees, hours]))],
                [(f"{name} (deg)", sixtieths)],
                [
                    (f"{name} {p}", own)
                    for p, own in zip("hms", zip(*parts, strict=True), strict=True)
                ],
            ]
        )

    def dec(self):
        dec, name = self.given.dec, "Dec" + self.suffix
        signed = dec.to_string(sep=self.dice.choice([":", " ", "dms"]), precision=2)
        sizes = abs(dec).to_string(sep=" ", precision=2)
        heading, marks = self.dice.choice(
            [
                ("DE-", "+-"),
                ("Sign", ("1", "-1")),
                ("N/S", "NS"),
                ("", ("", "-")),
                ("x", "NS"),
                ("NegativeDec", ("False", "True")),
                ("flag", "01"),
                ("S?", "ny"),
            ]
        )
        sign = (heading, [marks[int(each < 0)] for each in dec.deg])
        parts = list(zip(*(each.split() for each in sizes), strict=True))
        apart = [(f"{name} {p}", own) for p, own in zip("dms", parts, strict=True)]
        return self.dice.choice(
            [
                *[[(name, signed)]] * 4,
                [(name, [f"{each:.7f}" for each in dec.deg])],
                [sign, (name, sizes)],
                [sign, *apart],
                [*apart, sign],
            ]
        )

    def content(self):
        dice = self.dice
        notes = [dice.choice(["", "a", "12"]) for _ in self.names]
        groups = [[("Name", self.names)], [*self.ra(), *self.dec()], self.further, [("n", notes)]]
        dice.shuffle(groups)
        columns = [[heading, *own] for group in groups for heading, own in group]
        lines = list(zip(*columns, strict=True))
        if dice.random() < 0.2:
            lines.insert(1, ["---"] * len(columns))
        if (separator := dice.choice([",", ";", "\t", "|", " | ", " ", "  "])) == "  ":
            widths = [max(map(len, own)) for own in zip(*lines, strict=True)]
            lines = [map(str.ljust, line, widths) for line in lines]
        return "\n".join([*self.above, *(separator.join(line) for line in lines)])


def test_a_disturbed_list_is_right_or_something_is_said(tmp_path):
    outcomes, count = Counter(), soak.cases(150)
    for seed in range(count):
        table = DisturbedList(random.Random(seed))
        found, said = read(tmp_path, (content := table.content()).encode())
        # Half the last digit of 0.001 s of right ascension is 2e-6°.
        true = zip(table.names, table.true.ra.deg, table.true.dec.deg, strict=True)
        is_right = found == near(*true, within_deg=3e-6)
        assert is_right or said, content
        outcomes[is_right] += 1
    assert outcomes[True] > 0.3 * count, "to refuse everything would pass too"


def _crab(units=("deg", "deg"), position=CRAB[1:], **meta):
    columns = {"name": ["Crab"], "ra": [position[0]], "dec": [position[1]]}
    return Table(columns, units=dict(zip(("ra", "dec"), units, strict=True)), meta=meta)


def _as_ecsv(table):
    table.write(file := io.StringIO(), format="ascii.ecsv")
    return file.getvalue().encode()


def _as_fits(comment=None, **keys):
    unit = fits.table_to_hdu(_crab())
    unit.header.update(keys | ({"COMMENT": comment} if comment else {}))
    unit.writeto(file := io.BytesIO())
    return file.getvalue()


def _as_votable(before_the_fields="", unit="deg", position=CRAB[1:]):
    fields = "".join(f'<FIELD name="{n}" datatype="double" unit="{unit}"/>' for n in ("ra", "dec"))
    cells = "".join(f"<TD>{each}</TD>" for each in ("Crab", *position))
    return (
        f'<VOTABLE version="1.3"><RESOURCE><TABLE>{before_the_fields}'
        f'<FIELD name="name" datatype="char" arraysize="*"/>{fields}'
        f"<DATA><TABLEDATA><TR>{cells}</TR></TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>"
    ).encode()


@pytest.mark.parametrize("lost", [1, 8, 22])
def test_an_archive_that_is_cut_short(tmp_path, lost):
    found, message = read(tmp_path, gzip.compress(_as_ecsv(_crab()), mtime=0)[:-lost])
    assert not found and "is a damaged gzip archive" in message


@pytest.mark.parametrize(
    "content",
    [
        _as_votable('<PARAM name="Equinox" datatype="double" value="1950"/>'),
        _as_votable('<PARAM name="note" datatype="char" arraysize="*" value="B1950"/>'),
        _as_votable("<DESCRIPTION>Positions for B1950</DESCRIPTION>"),
        _as_ecsv(_crab(comments=["All coordinates are B1950."])),
        _as_fits("Coordinates are FK4"),
        _as_fits(EQUI2=1950.0),
        _as_fits(TCOMM2="Right ascension (B1950)"),
        _as_fits(RADESYS="FK5", EPOCH=1975.0),
    ],
    ids=lambda content: content[:6].decode(),
)
def test_an_old_frame_is_found_wherever_a_table_names_it(tmp_path, content):
    found, message = read(tmp_path, content)
    assert not found and "is not ICRS" in message


@pytest.mark.parametrize(
    "content",
    [
        _as_votable(unit="degree"),
        _as_votable(unit="DEG"),
        _as_votable(unit="radians", position=np.radians(CRAB[1:])),
        _as_votable("<DESCRIPTION>Near PSR B1950+20</DESCRIPTION>"),
        _as_ecsv(_crab(frame="icrs", epoch=2016.0)),
        _as_fits("Converted from B1950", RADESYS="ICRS"),
    ],
    ids=lambda content: content[:6].decode(),
)
def test_other_spellings_of_a_unit_and_harmless_years(tmp_path, content):
    assert read(tmp_path, content) == (near(CRAB), "")


@pytest.mark.parametrize(
    "content",
    [
        "name,ra,x,dec / A,5 30,1950,+5 27 / B,6 0,B1950,+0 30",
        "name,ra,x,dec / A,5 30,-,5 27 / B,6 0,,+0 30",
    ],
)
def test_a_skipped_column_that_may_change_the_positions(tmp_path, content):
    assert "'x': is ignored, but" in read(tmp_path, content)[1]
    assert read(tmp_path, content, {"file": "list.txt", "ignore": ["x"]})[1] == ""
