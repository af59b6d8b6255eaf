"""Values as people write them."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from almanac import InputError
from almanac.reading import quantities
from almanac.reading.coordinates import parse_angle_deg, parse_latitude_deg, parse_longitude_deg
from almanac.reading.dates import parse_chosen_date, parse_date, parse_moment, parse_span
from almanac.sky.zones import parse_zone
from support import soak


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("69:18", 69.3), ("69 18 30 N", 69 + 18.5 / 60), ("N69°18.5'", 69 + 18.5 / 60),
        ("69°18′30″N", 69 + 18.5 / 60), ("69º 18’ 30” s", -69 - 18.5 / 60), ("69°18'30''", 69 + 18.5 / 60),
        ("−69,3", -69.3), ("– 69.3°", -69.3), ("016", 16), ("-070", -70), ("-0:30", -0.5),
        ("0 30 S", -0.5), ("69.3 South", -69.3), ("north 69 18", 69.3), ("+69.3 N", 69.3),
        ("69d18m30s", 69 + 18.5 / 60), ("69d 18m 30s S", -69 - 18.5 / 60), ("69d18mS", -69.3),
        ("69-18-30N", 69 + 18.5 / 60), ("69 deg 18,5 min N", 69 + 18.5 / 60), ("69.3S", -69.3),
        ("-2.6E+01", -26), ("69 18 30s", -69 - 18.5 / 60), ("69 degrees south", -69),
        ("47-25.9-N", 47 + 25.9 / 60), ("４７．５Ｓ", -47.5),
    ],
)  # fmt: skip
def test_latitudes(text, degrees):
    assert parse_latitude_deg(text) == pytest.approx(degrees, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [("68°40' W", -68 - 2 / 3), ("E016 01", 16 + 1 / 60), ("70 west", -70), ("16d1m30s E", 16.025)],
)
def test_longitudes(text, degrees):
    assert parse_longitude_deg(text) == pytest.approx(degrees, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("-45 N", "both a sign and a hemisphere"),
        ("-45 S", "both a sign and a hemisphere"),
        ("45 E", "swapped"),
        ("NaN", "cannot read"),
        (".inf", "cannot read"),
        ("69 60", "60 or more"),
        ("69.5 30", "only the last part"),
        ("69.18.30", "cannot read"),
        ("N 69 S", "cannot read"),
        ("33d52m30S", "seconds or south"),
        ('69°30"', "cannot read"),
        ("1e1", "cannot read"),
    ],
)
def test_refused_latitudes(text, message):
    with pytest.raises(InputError, match=message):
        parse_latitude_deg(text)


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("77", 77),
        ("77m", 77),
        ("1.210,5", 1210.5),
        ("1,2105E+03", 1210.5),
        ("100 ft", 30.48),
        ("2,835 km", 2835),
        ("2 835 m", 2835),
        ("77,5 M", 77.5),
        ("−28", -28),
    ],
)
def test_heights(text, metres):
    assert quantities.parse_length_m(text) == metres


@pytest.mark.parametrize(
    ("text", "message"),
    [("2,835 m", "write 2835 or 2.835"), ("3 miles", "unknown unit"), ("nan", "cannot read")],
)
def test_refused_heights(text, message):
    with pytest.raises(InputError, match=message):
        quantities.parse_length_m(text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("+10:00", "UTC+10:00"),
        ("-3:30", "UTC-03:30"),
        ("-8", "UTC-08:00"),
        ("utc+1", "UTC+01:00"),
        ("GMT−0330", "UTC-03:30"),
        ("5.75", "UTC+05:45"),
        ("z", "UTC"),
        ("-0:30", "UTC-00:30"),
        ("europe/OSLO", "Europe/Oslo"),
        ("America/New York", "America/New_York"),
    ],
)
def test_zones(text, name):
    assert parse_zone(text) == name


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Europe/Olso", "mean 'Europe/Oslo'"),
        ("Oslo", "mean 'Europe/Oslo'"),
        ("5.30", "unknown"),
        ("+15", "14 hours"),
        ("../../zones", "unknown"),
    ],
)
def test_refused_zones(text, message):
    with pytest.raises(InputError, match=message):
        parse_zone(text)


@pytest.mark.parametrize(
    "text",
    [
        "2027-1-5",
        "5 Jan 2027",
        "05-JAN-2027",
        "January 5th, 2027",
        "2027/01/05",
        "20270105",
        "2027-01-05 00:00:00",
    ],
)
def test_dates(text):
    assert parse_date(text) == date(2027, 1, 5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("05/01/2027", "ambiguous; write 2027-01-05 or 2027-05-01"),
        ("2027-02-29", "February 2027 has 28"),
        ("1749-12-31", "outside the ephemeris"),
        ("2027-13-01", "no valid month"),
        ("5/1/27", "cannot read"),
        ("2027-01", "more than one day"),
        ("2027-01-00", "not a valid date"),
    ],
)
def test_refused_dates(text, message):
    with pytest.raises(InputError, match=message):
        parse_date(text)


def test_a_time_that_the_clocks_skip_or_repeat_is_refused():
    for text in ("2027-03-28 02:30", "2027-10-31 02:30"):
        with pytest.raises(InputError, match="skip or repeat"):
            parse_moment(text, "Europe/Oslo")
    assert (
        parse_moment("2027-10-31 02:30+01:00", "Europe/Oslo").isoformat()
        == "2027-10-31T02:30:00+01:00"
    )


PIECES = [*"0123456789 .,:-+/°'\"′NSEWdmsTZ²٣\n", "2027", "Jan", "UTC", "00", "60", "km", "pm"]
PARSERS = [
    parse_angle_deg, parse_latitude_deg, parse_longitude_deg, parse_span, parse_chosen_date, parse_zone,
    quantities.parse_length_m, quantities.parse_temperature_c, quantities.parse_whole,
    lambda text: parse_moment(text, "Europe/Oslo", date(2027, 1, 1)),
]  # fmt: skip


@settings(max_examples=soak.cases(700))
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=20))
def test_any_text_gives_a_value_or_a_clear_error(text):
    for parse in PARSERS:
        try:
            assert parse(text) is not None
        except InputError as error:
            assert ";" in str(error) or "," in str(error)


@given(
    st.integers(0, 89),
    st.integers(0, 59),
    st.integers(0, 599),
    st.sampled_from("NS"),
    st.sampled_from(["{0}:{1:02}:{2} {3}", "{3}{0:03}°{1}′{2}″", "{0} {1} {2}{3}"]),
)
def test_sexagesimal_round_trip(degrees, minutes, tenths, side, form):
    expected = (degrees + minutes / 60 + tenths / 36000) * (-1 if side == "S" else 1)
    assert parse_latitude_deg(form.format(degrees, minutes, tenths / 10, side)) == pytest.approx(
        expected
    )


@given(
    st.dates(date(1750, 1, 1), date(2200, 12, 31)),
    st.sampled_from(["%Y-%m-%d", "%d %b %Y", "%B %d, %Y", "%Y%m%d"]),
)
def test_date_round_trip(day, form):
    assert parse_date(day.strftime(form)) == day


@pytest.mark.parametrize("text", ["0:30 pm", "13:00 am"])
def test_an_hour_that_contradicts_its_half_of_the_day_is_refused(text):
    with pytest.raises(InputError, match="contradicts"):
        parse_moment(f"2027-01-05 {text}", "UTC")


def test_a_sign_is_of_the_whole_duration():
    assert quantities.parse_stated_duration_min("-0 h 30 min") == -30
