"""Runs all parts, or those named: python -m benchmarks [PART ...]."""

import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

import almanac
from benchmarks import commands, crossings, instants, release, screen, sections, targets

PARTS = {
    "crossings": lambda folder: crossings.compare(),
    "windows": sections.windows,
    "targets": targets.compare,
    "instants": instants.compare,
    "logs": instants.logs,
    "sky": sections.own_sky,
    "release": release.compare,
    "baseline": commands.baseline,
    "startup": commands.startup,
    "handout": commands.handout,
    "scale": commands.scale,
    "screen": screen.opening,
}


def main():
    names = sys.argv[1:] or list(PARTS)
    if not set(names) <= set(PARTS):
        sys.exit(f"{__doc__} The parts are: {', '.join(PARTS)}.")
    # As pip does on installing; the peers have had it done.
    compileall.compile_dir(Path(almanac.__file__).parent, quiet=1)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            for number, row in enumerate(PARTS[name](Path(folder))):
                print("\n" * (number == 0) + "| " + " | ".join(row) + " |", flush=True)
                if number == 0:
                    print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
