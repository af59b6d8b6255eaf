"""An observer takes drawn actions in a drawn HTML book. After each, the screen must be true.

To walk in Firefox, give the path of its program in FIREFOX. Firefox 157 needs Playwright 1.58 for that.
"""

import os
import random
from datetime import UTC, date, timedelta

import pytest
import yaml

import almanac
from support import soak
from support.checks.judge import instant_of
from support.clocks import Clock, moment
from support.generator import Scene, draw_config
from support.helpers import THULE, read_config
from support.screen import EVENTS, VISIBLE, Truth, instant, night_of

STEPS = 60 if soak.SEEDS else 30
SCREENS = [(320, 568), (390, 720), (720, 390), (640, 400), (768, 1024), (1280, 800)]
PROSE = ["contents", "explanation", "colophon"]
JUDGED = ["depression", "nights", "windows"]
RULES = {"imager": {"depression": 12, "moon": "down"}, "radar": {"depression": 3}}


def screen_config(seed):
    config, scene = draw_config(seed), Scene(seed)
    end = min(max(scene.end, scene.start + timedelta(seed % 45)), scene.start + timedelta(70))
    config["period"] = {"start": str(scene.start), "end": str(end)}
    config["book"]["sections"] = [*dict.fromkeys([*scene.sections, *JUDGED])]
    config["book"].pop("language", None)
    config["site"].pop("language", None)
    config.setdefault("angles", {"from": 0, "to": 18, "increment": 0.5})
    config.pop("ephemeris", None)
    return config | {"windows": config.get("windows") or RULES}


class Walk:
    """The observer's actions. `history` has the view and the date that they should lead to."""

    def __init__(self, page, path, typed, dice):
        self.page, self.dice, self.clock = page, dice, Clock(config := read_config(path))
        self.truth = Truth(path, typed, lambda text: self.clock.reading(instant_of(text)))
        self.dates = [config.period.start + timedelta(n) for n in range(config.period.day_count)]
        self.history, self.here = [("night", None)], 0
        self.jump_the_clock(is_open=False)

    @property
    def date(self):
        return self.history[self.here][1] or date.fromisoformat(self.tonight["date"])

    def _go(self, view, day):
        if (view, day) != self.history[self.here]:
            self.history[self.here + 1 :] = [(view, day)]
            self.here += 1

    def _dated_view(self):
        view = self.history[self.here][0]
        return "night" if view in PROSE else view

    def jump_the_clock(self, is_open=True):
        """To any time of the book's days, but often to the ends of the book or of a window."""
        edges = [row[key] for row in self.truth.windows for key in ("begin", "end")]
        first = self.clock.noon(self.dates[0])
        choices = [self.dice.uniform(-0.5, len(self.dates) - 0.3), -0.45, len(self.dates) - 0.51]
        now = moment(first + self.dice.choice(choices[:1] * 4 + choices)).replace(tzinfo=UTC)
        if edges and self.dice.random() < 0.4:
            edge = instant(self.dice.choice(edges)) + timedelta(
                0, self.dice.choice([-0.2, 1.2, -99])
            )
            now = (
                edge
                if instant_of(edge.isoformat()[:19] + "Z") < first + len(self.dates) - 0.5
                else now
            )
        self.now = now.replace(microsecond=0)
        self.tonight = self.truth.tonight(self.now)
        self.page.clock.set_fixed_time(self.now)
        if is_open:  # As when a phone wakes.
            self.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")

    def enter_a_date(self):
        if (day := self.dice.choice(self.dates)) != self.date:
            self.page.fill("#date", str(day))
            self._go(self._dated_view(), day)

    def choose_a_section(self):
        names = self.page.evaluate("[...document.querySelectorAll('option')].map((o) => o.value)")
        view = self.dice.choice([*names[:-1], *JUDGED * 3])  # The last is the whole book.
        if view != self.history[self.here][0]:
            is_tonight = view == "night" and str(self.date) == self.tonight["date"]
            self.page.select_option("#section", view)
            self._go(view, None if is_tonight else max(self.date, self.dates[0]))

    def step(self):
        by = self.dice.choice([-1, 1])
        if (day := self.date + timedelta(by)) in self.dates:
            self.page.click("#night-after" if by > 0 else "#night-before")
            self._go(self._dated_view(), day)

    def go_to_tonight(self):
        if self.history[self.here] != ("night", None):
            self.page.click("#night-now")
            self._go("night", None)

    def _travel(self, by):
        if 0 <= self.here + by < len(self.history):
            self.here += by
            self.page.evaluate(
                """(by) => new Promise((done) => {
                  addEventListener("hashchange", done, { once: true });
                  history.go(by);
                }).then(() => 0)""",
                by,
            )

    def back(self):
        self._travel(-1)

    def forward(self):
        self._travel(1)

    def reload(self):
        self.page.reload()

    def resize(self):
        width, height = self.dice.choice(SCREENS)
        self.page.set_viewport_size({"width": width, "height": height})

    def look(self):
        self.page.evaluate(
            """async () => {
              await document.fonts.ready;
              for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame);
            }"""
        )
        return self.page.evaluate(VISIBLE)

    def _check_section(self, view, day, seen):
        if view not in ("chart", *PROSE):
            assert seen["titles"][0].endswith(f": {day.day} {day:%B %Y}")
            has_a_mark = any(figure["isMarked"] for figure in seen["figures"])
            assert has_a_mark or seen["notices"] or view in ("positions", "windows", "skyline")
        if view in JUDGED:
            own = [figure for figure in seen["figures"] if self.truth.figure(view, figure, day)]
            has_rows = [
                row
                for row in (self.truth.windows if view == "windows" else self.truth.twilight)
                if row["date"] == str(day) and row.get("status", "ok") == "ok"
            ]
            # A list of few crossings has the clock's dates, and a night has the next morning.
            if (view == "windows" and has_rows) or (view == "depression" and len(has_rows) > 24):
                assert not seen["notices"]
            assert own or view != "nights" or seen["notices"]

    def _check_night(self, seen):
        self.truth.statuses(seen["rules"], self.tonight, self.now)
        names = [row["target"] for row in self.tonight["targets"] if row["observable"]]
        assert seen["observable"].partition(": ")[2] == ", ".join(names)
        is_present = str(self.date) == self.tonight["date"]
        assert is_present != ("not the present night" in self.page.inner_text("#tonight"))
        assert night_of(self.page.inner_text("#tonight-title")) == self.date
        scrolled = self.page.evaluate("scrollY")
        self.page.evaluate("document.querySelector('.twilight').scrollIntoView()")
        for figure in self.look()["figures"]:
            assert figure["heads"][-1] in EVENTS
            self.truth.crossing(figure, self.date, figure["stub"], True)
        self.page.evaluate("(y) => scrollTo(0, y)", scrolled)

    def check(self):
        (view, day), seen = self.history[self.here], self.look()
        assert seen["hash"] in ([f"#{view}/{day}"] if day else ["", "#tonight"])
        assert (seen["views"], seen["controls"], seen["cut"]) == ([view], [view, str(self.date)], 0)
        if view == "night":
            self._check_night(seen)
        else:
            self._check_section(view, day, seen)


ACTIONS = [
    *[Walk.enter_a_date, Walk.choose_a_section] * 3,
    *[Walk.step, Walk.back, Walk.resize, Walk.jump_the_clock] * 2,
    *[Walk.forward, Walk.reload, Walk.go_to_tonight],
]


@pytest.fixture(scope="module")
def any_browser(browser, playwright):
    if path := os.environ.get("FIREFOX"):
        return playwright.firefox.launch(channel="moz-firefox", executable_path=path)
    return browser


def walk_in(browser, folder, typed, dice):
    """Returns the number of figures that were judged."""
    path = folder / "station.yaml"
    path.write_text(text := yaml.safe_dump(typed, allow_unicode=True, sort_keys=False), "utf-8")
    print(text)
    [html], errors = almanac.build(path, folder, formats="html"), []
    with browser.new_context(viewport={"width": 390, "height": 720}) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        walk = Walk(page, path, typed, dice)
        page.goto(html.as_uri())
        walk.check()
        for action in dice.choices(ACTIONS, k=STEPS):
            action(walk)
            print(action.__name__, walk.history[walk.here], walk.now, page.viewport_size)
            walk.check()
    assert errors == []
    return walk.truth.count


@pytest.mark.filterwarnings("ignore::almanac.AlmanacWarning")
@pytest.mark.parametrize("seed", soak.seeds([3]))
def test_a_drawn_walk(any_browser, tmp_path, seed):
    assert walk_in(any_browser, tmp_path, screen_config(seed), random.Random(seed)) > 0


def test_a_walk_through_polar_night(any_browser, tmp_path):
    typed = {
        "site": THULE,
        "period": {"start": "2027-11-25", "end": "2028-01-05"},
        "angles": {"from": 0, "to": 18, "increment": 0.5},
        "windows": {"imager": {"depression": 8, "moon": "down"}, "always": {"depression": 3}},
        "book": {"sections": JUDGED},
    }
    assert walk_in(any_browser, tmp_path, typed, random.Random(1)) > 100
