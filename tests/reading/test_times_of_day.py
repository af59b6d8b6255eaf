"""One table of times for both readers: that of typed text, and that of logs and arrays."""

from datetime import UTC

import numpy as np
import pytest

from almanac import InputError
from almanac.reading.dates import parse_moment
from almanac.sampling.time_texts import ISO_TIME, parse_texts


def as_typed(text):
    try:
        return parse_moment(text, "UTC").astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%S")
    except InputError:
        return "NaT"


def as_logged(text):
    return str(np.datetime64(parse_texts([text.encode()], ISO_TIME).values[0], "s"))


@pytest.mark.filterwarnings("ignore:.*is a leap second")
@pytest.mark.parametrize("read", [as_typed, as_logged])
@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("2027-03-01 12:34", "2027-03-01T12:34:00"),
        ("2027-03-01T12:34:56.5Z", "2027-03-01T12:34:56"),
        ("2027-03-01T00:30+01:00", "2027-02-28T23:30:00"),
        ("2027-02-28 24:00", "2027-03-01T00:00:00"),
        ("2027-02-28 24:00:00", "2027-03-01T00:00:00"),
        ("2016-12-31 23:59:60", "2017-01-01T00:00:00"),
        ("2027-02-28 24:01", "NaT"),
        ("2027-02-28 24:00:01", "NaT"),
        ("2027-02-28 12:60", "NaT"),
        ("2027-02-28 12:34:61", "NaT"),
        ("2027-02-29 12:00", "NaT"),
    ],
)
def test_both_readers_agree(read, text, right):
    assert read(text) == right


def test_sixty_seconds_are_a_loggers_rounding_but_a_typing_mistake():
    assert as_logged("2027-03-01 12:34:60") == "2027-03-01T12:35:00"
    assert as_typed("2027-03-01 12:34:60") == "NaT"
