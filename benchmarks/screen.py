"""How soon the HTML book can be used, in Chromium at the size of a phone."""

import shutil
from statistics import median

from playwright.sync_api import sync_playwright

import almanac
from benchmarks.commands import config

_TIMES = """() => new Promise(resolve => new PerformanceObserver(paints => resolve([
    paints.getEntries().at(-1).startTime,
    performance.getEntriesByType("navigation")[0].loadEventEnd,
])).observe({type: "paint", buffered: true}))"""


def opening(folder):
    [path] = almanac.build(config(folder, "screen"), folder, formats="html")
    with sync_playwright() as playwright:
        browser, times_ms = playwright.chromium.launch(executable_path=shutil.which("chromium")), []
        for _ in range(7):
            with browser.new_context(viewport={"width": 375, "height": 740}) as context:
                page = context.new_page()
                page.goto(path.as_uri())
                times_ms.append(page.evaluate(_TIMES))
    yield ("HTML", "Size", "First shown", "All loaded")
    medians = (f"{median(each):.0f} ms" for each in zip(*times_ms, strict=True))
    yield ("The default book", f"{path.stat().st_size / 1e6:.2f} MB", *medians)
