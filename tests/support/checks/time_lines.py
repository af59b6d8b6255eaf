"""The time lines of the windows' monthly pages, read against the hours and swatches above them."""

from itertools import combinations, pairwise

import numpy as np

from support.checks.chart import band_spans
from support.checks.judge import cut, hours_of
from support.pages import is_inside, shapes_of

ROUNDING = 0.002  # The HTML has a picture's points to a thousandth of its size.
NARROWEST = 0.006  # A shorter window is drawn this wide, so that it shows.
LEGIBLE = 0.1  # A bar this wide holds two repeats of any pattern.


def _layers(svg):
    """The polygons of each path by its class. The white of the patterns is painted last."""
    layers = {}
    for path in svg.xpath("path"):
        pen = "white" if "window" in layers else path.get("class")
        layers[pen] = shapes_of(path.get("d"))
    return layers


def _pattern(bar, white):
    """What a reader sees in a bar, from how much white is near its top and near its bottom."""
    (left, top), _, (right, bottom), _ = bar
    xs = np.linspace(left, right, 83)[1:-1] + 1e-5
    upper, lower = (
        np.mean([is_inside(white, x, top + share * (bottom - top) + 1e-5) for x in xs])
        for share in (0.3, 0.7)
    )
    if lower - upper > 0.25:
        return "teeth"
    return "black" if lower == 0 else "white" if lower > 0.85 else "stripes"


def _check_ends(judge, to_hours, box, part):
    (left, top), (right, _), (_, bottom), _ = box
    assert 0 <= left < right <= 1 + NARROWEST and 0 <= top < bottom <= 1
    for share, at in zip((left, right), part, strict=True) if right - left > NARROWEST else ():
        reading_h = 24 * (at + judge.clock.offset(at) + 0.5)
        assert abs((to_hours(share) - reading_h + 12) % 24 - 12) < 0.03
        judge.count += 1


def _check_sky(judge, to_hours, layers, bands, noon, by_day):
    for band, spans in bands.items():
        boxes, parts = layers.get(f"pale_{band}", []), cut(spans, noon, noon + 1)
        if by_day:  # The scale cuts the night at both ends.
            for (left, _), (right, _), *_ in boxes:
                day = round(noon + judge.clock.offset(noon) + 1 - to_hours(0.5) / 24)
                at = judge.clock.instant(to_hours((left + right) / 2) / 24 - 0.5 + day)
                assert 0 <= left < right < 1 + NARROWEST
                assert judge.sun(np.array([at]))[0] < (1 if band == "sun_down" else -10)
        # At the ends of the period, a band that lasts all day is cut at other hours.
        elif hours_of(parts) <= 21 or judge.first < noon < judge.last - 1.5:
            for box, part in zip(boxes, parts, strict=True):
                assert (box[0][1], box[2][1]) == (0, 1)
                _check_ends(judge, to_hours, box, part)


def _check_bars(judge, to_hours, layers, parts, patterns):
    """`parts` has (rule, span) for each window of the night, rule by rule."""
    bars = layers.get("window", [])
    for bar, (name, part) in zip(bars, parts, strict=True):
        _check_ends(judge, to_hours, bar, part)
        assert bar[0][1] > 0.05 and bar[2][1] < 0.95  # The twilight shows above and below.
        if bar[1][0] - bar[0][0] > LEGIBLE:
            assert _pattern(bar, layers.get("white", [])) == patterns[name], name
    for a, b in combinations(bars, 2):
        shared = [min(a[2][i], b[2][i]) - max(a[0][i], b[0][i]) for i in (0, 1)]
        assert shared[0] < NARROWEST + ROUNDING or shared[1] < 0  # No bar hides another.


def check_time_lines(judge, sheet, windows):
    """`windows` has the spans of each rule of this pairing."""
    reader, [table] = judge.reader(sheet), sheet.tables
    if not table.pictures:  # Only the narrowest page has no room for the time line.
        assert judge.typed["book"].get("type_size") and "The bars" not in sheet.key
        return
    names = [heads[0] for heads in table.columns if heads[-1] == "Opens"]
    assert list(table.swatches) == (names if len(windows) > 1 else [])
    patterns = dict.fromkeys(names, "black")
    for name, layers in ((name, _layers(svg)) for name, svg in table.swatches.items()):
        [sample] = layers["window"]
        patterns[name] = _pattern(sample, layers.get("white", []))
        assert 0.1 < sample[0][1] < 0.4 and abs(sample[0][1] + sample[2][1] - 1) < ROUNDING
    assert len(set(patterns.values())) == len(names)
    assert [line for line, _, _ in table.pictures] == table.lines  # One for each night.
    if len(table.ticks) < 2:
        return
    shares, hours = zip(*((share, int(text)) for _, share, text in table.ticks), strict=True)
    assert all(a < b for a, b in pairwise(shares))
    to_hours = np.poly1d(np.polyfit(shares, np.unwrap(hours, period=24), 1))
    bands = {band: band_spans(judge, band) for band in ("sun_down", "below_nautical")}
    for line, _, svg in table.pictures:
        by_day, rule = ("Date",) in line, judge.typed["windows"][names[0]]
        noon = judge.start(reader.day(line["Date" if by_day else "Night",]), rule)
        if judge.clock.is_steady(noon + 0.5, 0.6):
            parts = [(name, part) for name in names for part in cut(windows[name], noon, noon + 1)]
            _check_sky(judge, to_hours, _layers(svg), bands, noon, by_day)
            _check_bars(judge, to_hours, _layers(svg), parts, patterns)
