"""Side by side with release 1.0.0, which is taken from the git history."""

import compileall
import subprocess
import sys
import tarfile
from pathlib import Path
from statistics import median

import pikepdf

from benchmarks.commands import config, cost, network

RELEASE = "d360716"
CHECKOUT = Path(__file__).parent.parent


def compare(folder):
    archive, old = folder / "release.tar", folder / "release"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=CHECKOUT, check=True)
    with tarfile.open(archive) as tar:
        tar.extractall(old, filter="data")
    compileall.compile_dir(old / "almanac", quiet=1)
    cases = {
        "Depression section, PDF": (
            7,
            config(folder, "table", book={"sections": ["depression"]}),
            "--format",
            "pdf",
        ),
        "Default book, PDF, HTML and CSV": (7, config(folder, "book")),
        "The same for 20 stations": (3, network(folder, 20)),
    }
    yield ("A year at 37 angles", "1.0.0", "Now", "Share", "Peak memory", "A PDF")
    for name, (count, path, *options) in cases.items():
        output = path.with_suffix(".out")
        # In turn, so that both meet the same load on the machine.
        pairs = [
            [
                cost(
                    sys.executable,
                    "-m",
                    "almanac",
                    "build",
                    path,
                    "-o",
                    output / tree.name,
                    "--force",
                    *options,
                    cwd=tree,
                )
                for tree in (old, CHECKOUT)
            ]
            for _ in range(count)
        ]
        pdf = max((output / CHECKOUT.name).glob("*.pdf"), key=lambda each: each.stat().st_size)
        yield (
            name,
            *(f"{median(each.wall_s for each in side):.1f} s" for side in zip(*pairs, strict=True)),
            f"{median(now.wall_s / then.wall_s for then, now in pairs):.2f}",
            f"{max(now.peak_mb for _, now in pairs):.0f} MB",
            f"{len(pikepdf.open(pdf).pages)} pages, {pdf.stat().st_size / 1e6:.2f} MB",
        )
