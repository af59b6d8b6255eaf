"""How soon the HTML book can be used, beside release 1.3.0, on a processor slowed four times."""

import shutil
import subprocess
import sys
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.commands import config
from benchmarks.release import CHECKOUT, released_tree

_TIMES = """() => new Promise(resolve => new PerformanceObserver(paints => resolve([
    paints.getEntries().at(-1).startTime,
    performance.getEntriesByType("navigation")[0].loadEventEnd,
])).observe({type: "paint", buffered: true}))"""


def _built(tree, path):
    output = path.with_suffix(".out") / tree.name
    command = [sys.executable, "-m", "almanac", "build", path, "-o", output, "--format", "html"]
    subprocess.run(command, cwd=tree, check=True, capture_output=True)
    return next(output.glob("screen*.html"))


def _times_ms(browser, path):
    with browser.new_context(viewport={"width": 375, "height": 740}) as context:
        page = context.new_page()
        context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
        page.goto(path.as_uri())
        return page.evaluate(_TIMES)


def opening(folder):
    path = config(folder, "screen")
    books = {"1.3.0": _built(released_tree(folder), path), "Now": _built(CHECKOUT, path)}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        # In turn, so that both meet the same load on the machine.
        runs = [{name: _times_ms(browser, book) for name, book in books.items()} for _ in range(15)]
    yield ("The default book", "Size", "First shown", "All loaded")
    for name, book in books.items():
        medians = (f"{median(run[name][index] for run in runs):.0f} ms" for index in (0, 1))
        yield (name, f"{book.stat().st_size / 1e6:.2f} MB", *medians)
