"""The names on the skyline's panorama."""

from support.checks import read_back


def test_a_name_keeps_off_a_ridge_that_stands_at_the_suns_height(tmp_path):
    # At 61.5° N the Sun of 21 January rises to 8.7°.
    skyline = [[0, 20.0], [120, 4.0], [170, 9.6], [190, 9.6], [240, 3.0]]
    typed = {
        "version": 1,
        "site": {"name": "Valley", "latitude": 61.5, "longitude": 8.25, "skyline": skyline},
        "period": {"start": "2027-01-19", "end": "2027-01-22"},
        "book": {"sections": ["skyline"]},
    }
    assert read_back(tmp_path, typed)["skyline"] > 10
    assert ">21 Jan</text>" in next((tmp_path / "out").glob("*2027*.html")).read_text(
        "utf-8"
    ).replace("\u00a0", " ")


def test_the_name_of_a_path_through_the_zenith_stays_on_the_drawing(tmp_path):
    typed = {
        "version": 1,
        "site": {"name": "Tana", "latitude": -17.1, "longitude": 47.5, "skyline": [[0, 3.0], [180, 5.0]]},
        "period": {"start": "2027-01-31", "end": "2027-02-01"},
        "book": {"sections": ["skyline"], "paper": "a5"},
    }  # fmt: skip
    assert read_back(tmp_path, typed)["skyline"] > 10
