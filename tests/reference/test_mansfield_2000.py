import re

import pytest

from support.helpers import run, section, sexagesimal, shared
from support.reports import DAY, PLACE, sights


def report():
    return shared("sources/mansfield-2000.txt").read_text()


def shots():
    """Time, altitude of the lower limb, azimuth and refracted altitude."""
    lines = re.findall(
        r"^\s*\d+\t(\d+ \d+ \d+)\t(66\.\d+)\t(\d+\.\d+)\t1\.004", report(), re.MULTILINE
    )
    refracted = re.findall(r"\t\d+\t(66\.\d+)\s*$", report(), re.MULTILINE)[30:]
    assert len(lines) == len(refracted) == 30
    return [
        (t, float(h), float(a), float(r)) for (t, h, a), r in zip(lines, refracted, strict=True)
    ]


@pytest.mark.parametrize(
    ("ephemeris", "arcsec", "azimuth_arcsec"), [("de440", 10, 60), ("mansfield", 1, 1)]
)
def test_all_30_shots(tmp_path, ephemeris, arcsec, azimuth_arcsec):
    """His mean sidereal time puts his azimuths 55″ from the true ones."""
    expected = shots()[::-1]  # Any order will do.
    table = sights(tmp_path, "\n".join(shot[0] for shot in expected), "--ephemeris", ephemeris)
    for row, (_, altitude, azimuth, refracted) in zip(table, expected, strict=True):
        assert float(row["altitude_deg"]) == pytest.approx(altitude, abs=arcsec / 3600)
        assert float(row["refracted_deg"]) == pytest.approx(refracted, abs=arcsec / 3600)
        assert float(row["azimuth_deg"]) == pytest.approx(azimuth, abs=azimuth_arcsec / 3600)


def test_the_sun_section_against_mica(tmp_path):
    lines = re.findall(r"1993 Apr \d\d\.0\t([\d. ]+)\t([+\d. ]+)", report())
    assert len(lines) == 30
    for row, (ra, dec) in zip(section(tmp_path, "sun", period="1993-04"), lines, strict=True):
        assert float(row["right_ascension_hours"]) == pytest.approx(
            sexagesimal(ra), abs=0.01 / 3600
        )
        assert float(row["declination_deg"]) == pytest.approx(sexagesimal(dec), abs=0.05 / 3600)


def test_his_own_ephemeris_for_april_1993(tmp_path):
    lines = re.findall(
        r"^24491?\d+\.5\t(\d+\t\d+\t[\d.]+)\t(\d+\t\d+\t\d+)", report(), re.MULTILINE
    )
    assert len(lines) == 30
    table = section(tmp_path, "sun", period="1993-04", ephemeris="mansfield")
    for row, (ra, dec) in zip(table, lines, strict=True):
        assert float(row["right_ascension_hours"]) == pytest.approx(
            sexagesimal(ra), abs=0.051 / 3600
        )
        assert float(row["declination_deg"]) == pytest.approx(sexagesimal(dec), abs=0.51 / 3600)


def test_limb_dip_and_residual(tmp_path):
    [lower] = sights(
        tmp_path, "12 39 23 66 38.0", "--eye-height", "9 m", "--ephemeris", "mansfield"
    )
    [upper] = sights(tmp_path, "12 39 23", "--limb", "upper")
    # The Nautical Almanac: dip 5.3′ for 9 m; semi-diameter 15.9′ in April.
    assert (float(lower["sextant_deg"]) - 66.61027) * 60 == pytest.approx(5.3, abs=0.05)
    assert float(lower["residual_arcmin"]) == pytest.approx(38.0 - 36.616 - 5.3, abs=0.05)
    assert (float(upper["altitude_deg"]) - 66.60321) * 60 == pytest.approx(2 * 15.9, abs=0.2)
    assert "residual_arcmin" not in upper


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("12:39:23,66.6\n13:00:25,66.75", "utf-8"),
        ("12,39,23,66.6\r\n13,0,25,66.75\r\n", "utf-8"),
        ("time,altitude\n12 39 23,66°36'\n1:00:25 PM,66 45", "cp1252"),
        (
            "Shots of 18 April;;\n\nNo;Time ; Altitude (deg)\n1;12:39:23; 66,6\n;;\n2;13:00:25;66,75\n",
            "utf-16",
        ),
        ("Date\tTime\tHs\n18 Apr 1993\t12:39:23\t66.6\n1993-04-18\t13:00:25\t66.75", "utf-8-sig"),
        ("Time (UTC),altitude\n19:39:23,66.6\n20:00:25,66.75", "utf-8"),
        ("time,altitude\n1993-04-18T19:39:23Z,66.6\n1993-04-18 13:00:25-07:00,66.75", "utf-8"),
    ],
)
def test_files_as_people_save_them(tmp_path, text, encoding):
    assert sights(tmp_path, text, encoding=encoding) == sights(
        tmp_path, "12 39 23 66.6\n13 0 25 66.75"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("12 39 23\n12 61 00", "times.prn:2: time: cannot read '12 61 00'"),
        ("time,altitude\n12:39:23,666", "times.prn:2: altitude"),
        ("time,altitude\n12:39:23,66,6", "times.prn:2: more cells"),
        ("", "has 0 rows"),
    ],
)
def test_bad_files(tmp_path, text, message):
    (tmp_path / "times.prn").write_text(text)
    assert message in run("sights", tmp_path / "times.prn", *PLACE, *DAY, status=2).stderr
