"""Side by side with release 1.3.0, which is taken from the git history."""

import compileall
import subprocess
import sys
import tarfile
from pathlib import Path
from statistics import median

import pikepdf

from benchmarks.commands import ALMANAC, BOSTON, config, cost, network

RELEASE = "4395dcb"
CHECKOUT = Path(__file__).parent.parent


def released_tree(folder):
    archive, tree = folder / "release.tar", folder / "release"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=CHECKOUT, check=True)
    with tarfile.open(archive) as tar:
        tar.extractall(tree, filter="data")
    compileall.compile_dir(tree / "almanac", quiet=1)
    return tree


def _short_config(folder):
    site = [text for key, value in BOSTON.items() for text in (f"--{key}", str(value))]
    path = folder / "short.yaml"
    command = [ALMANAC, "init", path, *site, "--period", "2027", "--book", "short"]
    subprocess.run(command, check=True, capture_output=True)
    return path


def _build(tree, path):
    output = path.with_suffix(".out") / tree.name
    return cost(sys.executable, "-m", "almanac", "build", path, "-o", output, "--force", cwd=tree)


def compare(folder):
    old, default = released_tree(folder), config(folder, "book")
    decade = config(folder, "decade", period={"start": 2027, "end": 2036})
    # The number of runs, and the config.
    cases = {
        "The default book": (5, default),
        "The short book": (5, _short_config(folder)),
        "Ten years": (1, decade),
        "20 stations": (1, network(folder, 20)),
    }
    yield ("PDF, HTML and CSV", "1.3.0", "Now", "Share", "Peak memory in 1.3.0", "Now", "A PDF")
    for name, (count, path) in cases.items():
        # In turn, so that both meet the same load on the machine.
        pairs = [(_build(old, path), _build(CHECKOUT, path)) for _ in range(count)]
        pdfs = (path.with_suffix(".out") / CHECKOUT.name).glob("*.pdf")
        pdf, sides = max(pdfs, key=lambda each: each.stat().st_size), [*zip(*pairs, strict=True)]
        yield (
            name,
            *(f"{median(each.wall_s for each in side):.1f} s" for side in sides),
            f"{median(now.wall_s / then.wall_s for then, now in pairs):.2f}",
            *(f"{max(each.peak_mb for each in side):.0f} MB" for side in sides),
            f"{len(pikepdf.open(pdf).pages)} pages, {pdf.stat().st_size / 1e6:.2f} MB",
        )
