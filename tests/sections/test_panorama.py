"""The names on the skyline's panorama."""

import pytest

from support.checks import read_back


@pytest.mark.parametrize("ridge_deg", [8.4, 9.0, 9.6])
def test_a_name_keeps_off_a_ridge_that_stands_at_the_suns_height(tmp_path, ridge_deg):
    # At 61.5° N the Sun of 21 January rises to 8.7°.
    skyline = [[0, 20.0], [120, 4.0], [170, ridge_deg], [190, ridge_deg], [240, 3.0]]
    typed = {
        "version": 1,
        "site": {"name": "Valley", "latitude": 61.5, "longitude": 8.25, "skyline": skyline},
        "period": {"start": "2027-01-19", "end": "2027-01-22"},
        "book": {"sections": ["skyline"]},
    }
    assert read_back(tmp_path, typed)["skyline"] > 10
    assert ">21 Jan</text>" in next((tmp_path / "out").glob("*2027*.html")).read_text("utf-8").replace("\u00a0", " ")  # fmt: skip
