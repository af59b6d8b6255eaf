"""An observer at the HTML book, who knows only what is really visible on the screen."""

import json
import re
from datetime import UTC, date, datetime, timedelta

from support.helpers import rows, run

# Each figure that is wholly in view, with what stands left of it and above it. A head counts only
# if it is in view too. `cut` lists what is partly hidden at a side.
VISIBLE = """() => {
  const box = (each) => each.getBoundingClientRect();
  const text = (cell) => cell.textContent.replace(/\\s+/g, " ").trim();
  function isInView(cell) {
    const { left, right, top, bottom } = box(cell);
    const corners = [[left + 2, top + 2], [right - 2, bottom - 2]];
    return corners.every(([x, y]) => cell.contains(document.elementFromPoint(x, y)));
  }
  const tables = [...document.querySelectorAll("table")].filter((table) => table.offsetWidth);
  const cut = tables.filter((table) => box(table).left < 0 || box(table).right > innerWidth + 0.5);
  const near = tables.filter((table) => table.tHead && box(table).bottom > 0 && box(table).top < innerHeight);
  const figures = near.flatMap((table) => {
    const heads = [...table.tHead.querySelectorAll("th")];
    const stubRight = box(heads[0]).right;
    let stub = "";
    return [...table.tBodies[0].rows].flatMap((row) => {
      const left = [...row.cells].filter((cell) => box(cell).right < stubRight + 1);
      stub = left.some(text) ? left.filter(isInView).map(text).join(" ") : stub;
      const own = [...row.cells].filter((cell) => !left.includes(cell) && cell.colSpan === 1 && text(cell));
      return own.filter(isInView).map((cell) => {
        const x = box(cell).left + box(cell).width / 2;
        const over = heads.filter((head) => box(head).left < x && x < box(head).right && isInView(head));
        return { stub, heads: over.map(text), text: text(cell), isMarked: Boolean(cell.closest(".found")) };
      });
    });
  });
  const inView = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.offsetWidth && box(each).top >= -1 && box(each).top < innerHeight - 10);
  return {
    figures,
    cut: cut.length + (document.documentElement.scrollWidth > innerWidth),
    titles: inView("h2").map(text),
    notices: inView(".notice").map(text),
    views: [...document.querySelectorAll("[data-view]")].filter((each) => each.offsetWidth).map((each) => each.dataset.view),
    rules: [...document.querySelectorAll("[data-rule]")].map((line) => [line.dataset.rule, line.dataset.state, line.querySelector("time")?.dateTime, text(line)]),
    observable: text(document.getElementById("observable")),
    controls: [document.getElementById("section").value, document.getElementById("date").value],
    hash: location.hash,
  };
}"""
TIME = re.compile(r"(\d+)[ :](\d\d)(?:[ :](\d\d(?:\.\d)?))?(†*)(‡*)\*?")
EVENTS = {
    "Morning": "morning",
    "Going up": "morning",
    "Evening": "evening",
    "Going down": "evening",
}
NIGHTS = {
    ("Evening", "Sunset"): "sunset", ("Morning", "Sunrise"): "sunrise",
    ("Moon", "Rise"): "moonrise", ("Moon", "Set"): "moonset",
    **{(half, head): f"{name}_{end}" for half, end in (("Evening", "dusk"), ("Morning", "dawn"))
       for head, name in (("Civil", "civil"), ("Nautical", "nautical"), ("Astron.", "astronomical"))},
}  # fmt: skip


def instant(text):
    return datetime.fromisoformat(text).astimezone(UTC)


def shows(text, day, reading):
    """Whether a printed time, read on a date with its marks, is this reading when rounded."""
    hours, minutes, seconds, later, earlier = TIME.fullmatch(text).groups()
    half_s = 30 if seconds is None else 0.05 if "." in seconds else 0.5
    read = datetime.combine(day, datetime.min.time()) + timedelta(
        len(later) - len(earlier), float(seconds or 0), 0, 0, int(minutes), int(hours)
    )
    # A time that rounds up to a change of the clock is an hour off the unrounded reading.
    off_s = abs((read - reading).total_seconds())
    is_at_a_change = read.minute % 30 == read.second == 0 and abs(off_s - 3600) <= half_s
    return off_s <= half_s + 0.0011 or is_at_a_change


class Truth:
    """What the command line gives for a book: its CSV tables, and `tonight`."""

    def __init__(self, path, typed, reading):
        self.path, self.typed, self.reading = path, typed, reading
        self.twilight, self.nights, self.windows = (
            rows("table", path, "--section", name) for name in ("twilight", "nights", "windows")
        )
        self.count = 0

    def _altitude(self, label):
        angle = float(re.search(r"[−+]?[\d.]+", label)[0].replace("−", "-"))
        measure = self.typed["angles"].get("measure", "depression")
        return {"depression": -angle, "altitude": angle, "zenith": 90 - angle}[measure]

    def crossing(self, figure, day, label, by_night):
        """Judges a figure of the twilight table."""
        event = EVENTS[figure["heads"][-1]]
        altitude = -0.8333 if label.startswith("Sun") else self._altitude(label)
        own_day = str(day + timedelta(by_night and event == "morning"))
        own = [
            row
            for row in self.twilight
            if (row["date"], row["event"]) == (own_day, event)
            and abs(float(row["altitude_deg"]) - altitude) < 5e-4
        ]
        if not own:  # The morning after the period, or the evening before it.
            assert not self.twilight[0]["date"] <= own_day <= self.twilight[-1]["date"], figure
        elif own[0]["status"] == "ok":
            reading = datetime.fromisoformat(own[0]["local"][:23])
            assert shows(figure["text"], day, reading), (figure, own)
        else:
            assert figure["text"] == {"above": "□", "below": "■"}[own[0]["status"]]
        self.count += 1

    def _is_among(self, figure, day, texts):
        found = (self.reading(text) for text in texts if text.endswith("Z"))
        assert any(shows(figure["text"], day, reading) for reading in found), (figure, texts)
        self.count += 1

    def figure(self, section, figure, day):
        """Judges a figure if it is printed under the number of this day. Returns whether it is."""
        heads, stub = figure["heads"], figure["stub"]
        is_in_row = bool(re.fullmatch(rf"{day:%a} {day.day}(–\d+)?", stub))
        is_in_column = bool(heads and re.match(rf"{day:%a}\w* {day.day}\b", heads[0]))
        if not (is_in_row or is_in_column):
            return False
        assert figure["isMarked"] and heads, figure
        if section == "depression" and heads[-1] in EVENTS and heads[0] != "Azimuth":
            by_night = self.typed["book"].get("pairing") == "night"
            self.crossing(figure, day, stub if is_in_column else heads[0], by_night)
        elif not TIME.fullmatch(figure["text"]):
            pass
        elif section == "nights" and tuple(heads) in NIGHTS:
            [row] = [row for row in self.nights if row["date"] == str(day)]
            self._is_among(figure, day, row[NIGHTS[tuple(heads)]].split())
        elif section == "windows" and heads[-1] in ("Opens", "Closes"):
            key = "begin" if heads[-1] == "Opens" else "end"
            self._is_among(figure, day, [r[key] for r in self.windows if r["window"] == heads[0]])
        return True

    def tonight(self, now):
        arguments = "tonight", self.path, "--at", now.isoformat(), "--format", "json"
        return json.loads(run(*arguments).stdout)

    def statuses(self, lines, tonight, now):
        """Judges the lines of the rules against `almanac tonight`."""
        assert [name for name, *_ in lines] == list(self.typed["windows"])
        for name, state, at, text in lines:
            own = [row for row in tonight["windows"] if row["window"] == name]
            [*open_] = (row for row in own if row["open"])
            later = [*own, *(row for row in tonight["next_windows"] if row["window"] == name)]
            begins = [row["begin"] for row in later if row["begin"] and instant(row["begin"]) > now]
            ends = [row["end"] for row in open_ if row["closed_by"] != "period"]
            assert state == ("open" if open_ else "closed") and state in text.lower(), text
            true = (ends if open_ else begins)[:1]
            if at and true:
                # The two searches begin on different dates, which matters where a body only grazes.
                assert abs(instant(at) - instant(true[0])) < timedelta(seconds=0.1), (text, true)
                self._wait(text, instant(at) - now)
                self._dated(text, true[0])
            elif at or true:  # Each looks a year ahead, from its own last date.
                assert instant(at or true[0]) - now > timedelta(360), (text, true)
            self.count += 1

    def _dated(self, text, utc):
        if self.typed.get("clock") != "apparent-solar":  # The tests know that only for the period.
            day, time = re.search(r"(\w{3} \d+ \w{3})(?: \d{4})? (\d\d:\d\d)", text).groups()
            dates = [self.reading(utc).date() + timedelta(n) for n in (0, 1)]
            [own] = [each for each in dates if f"{each:%a} {each.day} {each:%b}" == day]
            assert shows(time, own, self.reading(utc))

    @staticmethod
    def _wait(text, wait):
        units = {"d": 86400, "h": 3600, "min": 60, "s": 1}
        parts = re.findall(r"(\d+) (d|h|min|s)\b", text.rpartition("(")[2])
        said_s = sum(int(count) * units[unit] for count, unit in parts)
        assert 0 <= said_s - wait.total_seconds() < (60 if said_s >= 600 else 1), text


def night_of(title):
    """The first date of a night, from its title."""
    last = datetime.strptime(re.search(r"\d+ \w+ \d{4}$", title)[0], "%d %B %Y").date()
    return date.fromordinal(last.toordinal() - 1)
