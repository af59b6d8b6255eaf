from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import almanac
from almanac.calculations.deck.cards import read_deck
from support import oracle
from support.helpers import (
    HALF_DEGREES,
    THULE,
    rows,
    run,
    section,
    sexagesimal,
    shared,
    write_config,
)
from support.reports import save, times_s


def deck_lines(delta_t="   0.0000"):
    lines = shared("cases/zeiner-deck-1968.txt").read_text().splitlines()
    return ["  68.6667  76.5500", lines[1][:14] + delta_t, *lines[2:]]


def test_appendix_d(tmp_path):
    printed = times_s(shared("sources/zeiner-1969.txt").read_text())
    result = run("deck", save(tmp_path, deck_lines()))
    ours = times_s(result.stdout)
    assert list(ours) == list(printed) and len(printed) == 37
    for angle, pair in printed.items():
        # Both are printed to 0.1 s, and the listing stops iterating within 0.36 s.
        assert ours[angle] == [t and pytest.approx(t, abs=0.2 + 1e-6) for t in pair]
    assert "wrong by minutes in the Arctic" in result.stderr


def test_the_listing_subtracts_delta_t(tmp_path):
    plain = times_s(run("deck", save(tmp_path, deck_lines())).stdout)
    early = times_s(run("deck", save(tmp_path, deck_lines("  37.0000"))).stdout)
    assert np.subtract(plain[-6], early[-6]) == pytest.approx([37, 37], abs=0.11)


def test_the_corrected_method_agrees_with_jpl(tmp_path):
    result = run("deck", save(tmp_path, deck_lines("  37.0000")), "--corrected")
    ours, site = times_s(result.stdout), almanac.Site(latitude_deg=76.55, longitude_deg=-68.6667)
    assert result.stderr == ""
    assert None not in ours[-8.5] and ours[-9] == [None, None]
    midnight = oracle.days(["1968-09-10"])[0]
    for angle, (morning_s, evening_s) in ((a, t) for a, t in ours.items() if a > -9):
        at = midnight + np.array([morning_s, evening_s + 86400 * (evening_s < 43200)]) / 86400
        # The 1968 almanac itself is good to 0.5″ and 0.1 s, and the times are printed to 0.1 s.
        assert oracle.look(site, at)[0] == pytest.approx(angle, abs=1 / 3600)


def test_appendix_e():
    site, day = almanac.Site(latitude_deg=52, longitude_deg=0), date(1960, 3, 7)
    table = almanac.crossings(site, day, day, [-18, -50 / 60])
    times = oracle.days(np.array([*table.morning[0], *table.evening[0, ::-1]]))
    printed = [sexagesimal(t) * 60 for t in ("4 40.5", "6 32.7", "17 50.4", "19 43.1")]
    assert (times + 0.5) % 1 * 1440 == pytest.approx(printed, abs=0.3)


def test_the_sun_section_against_the_1968_almanac(tmp_path):
    cards = [line for line in deck_lines()[3:] if len(line) > 2]
    september, october = cards[:30], cards[34:]
    table = section(tmp_path, "sun", period={"start": "1968-09-01", "end": "1968-11-04"})
    assert len(table) == 65
    for row, card in zip(table, september + october, strict=True):
        size = sexagesimal(card[2:15].replace("-", " "))
        assert float(row["declination_deg"]) == pytest.approx(
            -size if "-" in card else size, abs=0.5 / 3600
        )
        assert float(row["ephemeris_transit_hours"]) == pytest.approx(
            sexagesimal(card[15:]), abs=0.1 / 3600
        )


def test_the_written_deck_is_the_reports(tmp_path):
    site = {"latitude": "58 40 N", "longitude": "42 33 W"}
    config = write_config(
        tmp_path, site, {"start": "1968-09", "end": "1968-10"}, HALF_DEGREES, delta_t=37
    )
    ours = run("deck", "--write", config).stdout.splitlines()
    theirs = shared("cases/zeiner-deck-1968.txt").read_text().splitlines()
    assert ours[:3] == theirs[:3]
    # The same columns and signs; the last figures differ as the ephemerides do.
    assert [(line[:10], len(line), line[10:11] == "-") for line in ours] == [
        (line[:10], len(line), line[10:11] == "-") for line in theirs
    ]


def test_a_written_deck_runs_to_the_books_times(tmp_path):
    site = {"latitude": -36.8, "longitude": 174.8}
    config = write_config(tmp_path, site, "2027-03", {"from": 0, "to": 1, "increment": 0.25})
    entries = rows(
        "deck", save(tmp_path, run("deck", "--write", config).stdout.splitlines()), "--corrected"
    )
    book = {
        (r["date"][-2:], r["altitude_deg"], r["event"]): r["utc"] for r in rows("table", config)
    }
    assert len(entries) == 31 * 5
    for entry in entries:
        for event in ("morning", "evening"):
            expected = book[f"{int(entry['day']):02}", entry["altitude_deg"], event][11:-1]
            hours = [sexagesimal(t.replace(":", " ")) for t in (entry[f"{event}_gmt"], expected)]
            # The cards hold 0.01 s and 0.1″; the first date is extrapolated from them.
            assert abs(hours[0] - hours[1]) * 3600 < 0.1


def test_angles_that_a_card_cannot_hold(tmp_path):
    result = run(
        "deck", "--write", write_config(tmp_path, THULE, angles={"values": [0.8333, 6, 18]})
    )
    assert result.stdout.splitlines()[1].startswith(" 0.5 108.  90.")
    assert "cannot hold these angles" in result.stderr


@pytest.mark.parametrize("gap", [" ", "\t"])
def test_a_retyped_deck_reads_the_same(tmp_path, gap):
    expected = read_deck(save(tmp_path, deck_lines()))
    assert read_deck(save(tmp_path, [gap.join(line.split()) for line in deck_lines()])) == expected
    assert expected.months[0].declinations_deg[22:26] == pytest.approx(
        [sexagesimal(t) for t in ("-0 0 31.8", "-0 23 55.2", "-0 47 18.9", "-1 10 42.7")]
    )


def test_implied_decimals_and_sequence_numbers(tmp_path):
    lines = deck_lines()
    numbered = [f"{line:72}DECK{n:04}" for n, line in enumerate(["   686667   765500", *lines[1:]])]
    assert read_deck(save(tmp_path, numbered)) == read_deck(save(tmp_path, lines))


@pytest.mark.parametrize(
    ("index", "card", "message"),
    [
        (0, "  68.6667  96.5500", "line 1, column 12: latitude"),
        (1, " 0.0 108.  90.  37.0000", "line 2, column 2: increment"),
        (1, " 0.5  90. 108.  37.0000", "line 2, column 10: the greatest"),
        (2, "13", "line 3, column 1: month"),
        (4, " 2    7 5B 46.8 11 59 35.40", "line 5, column 9: minutes of declination"),
        (4, " 2    7 58 46.8 11 59", "line 5, column 22: seconds of transit: missing"),
        (4, " 3    7 58 46.8 11 59 35.40", "line 5, column 1: day: expected 2"),
        (26, "24   -0 23 55.2 11 51 57.23", "line 27, column 8: declination"),
        (26, "24    0-23 55.2 11 51 57.23", "line 27, column 11: declination"),
        (5, "99", "line 6, column 1: a month needs at least five"),
        (-1, "", "without its 99 card"),
    ],
)
def test_a_bad_card_is_named_by_line_and_column(tmp_path, index, card, message):
    lines = deck_lines()
    lines[index] = card
    result = run("deck", save(tmp_path, lines), status=2)
    assert message in result.stderr and result.stdout == ""


def test_the_slip_of_appendix_c_is_noticed(tmp_path):
    lines = [line.replace("11 45  8.50", "11 45  9.50") for line in deck_lines()]
    assert (
        "line 57: the transit changes suddenly"
        in run("deck", save(tmp_path, lines), "--corrected").stderr
    )


@settings(max_examples=150)
@given(st.integers(0, 8), st.integers(0, 27), st.text("0123456789 .-+\teE٣x", max_size=4))
def test_a_damaged_deck_gives_a_table_or_a_clear_error(tmp_path_factory, line, column, damage):
    from click.testing import CliRunner

    from almanac.cli import almanac as cli

    lines = [*deck_lines()[:8], "99"]
    lines[line] = lines[line][:column] + damage + lines[line][column + len(damage) :]
    path = save(tmp_path_factory.mktemp("deck"), lines)
    result = CliRunner().invoke(cli, ["deck", str(path)], catch_exceptions=False)
    assert "HORIZON" in result.stdout or (result.exit_code == 2 and ", column " in result.stderr)
