"""Whole processes: wall time, cores kept busy, and the memory of the process tree."""

import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import pikepdf
import psutil
import yaml

from benchmarks.timing import seconds

ALMANAC = str(Path(sys.executable).with_name("almanac"))
BOSTON = {"name": "Boston", "lat": 42.36, "lon": -71.06, "timezone": "America/New_York"}


class Cost(NamedTuple):
    wall_s: float
    cores: float
    peak_mb: float  # Resident memory summed over the processes, which counts shared pages twice.


def cost(*command, cwd=None):
    start, peak, cpu_s = time.perf_counter(), 0, {}
    with psutil.Popen(list(map(str, command)), stderr=subprocess.DEVNULL, cwd=cwd) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                tree = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in tree))
                cpu_s |= {each.pid: sum(each.cpu_times()[:2]) for each in tree}
            time.sleep(0.05)
    assert process.returncode == 0, command
    wall_s = time.perf_counter() - start
    return Cost(wall_s, sum(cpu_s.values()) / wall_s, peak / 1e6)


def config(folder, name, step=0.5, **keys):
    keys = {"site": BOSTON, "period": 2027, "angles": {"from": 0, "to": 18, "step": step}} | keys
    path = folder / f"{name}.yaml"
    path.write_text(yaml.safe_dump({key: value for key, value in keys.items() if value}))
    return path


def build(path, *options):
    """The cost, and the pages and megabytes of the PDFs."""
    output = path.with_suffix("")
    spent = cost(ALMANAC, "build", path, "-o", output, "--force", *options)
    pdfs = list(output.glob("*.pdf"))
    pages = sum(len(pikepdf.open(pdf).pages) for pdf in pdfs)
    return spent, pages, sum(pdf.stat().st_size for pdf in pdfs) / 1e6


def baseline(folder):
    yield ("A year at 37 angles, 42° N", "Time", "Peak memory")
    table = config(folder, "table", book={"sections": ["depression"]})
    for name, spent in {
        "A plain Jinja table in WeasyPrint": cost(
            sys.executable, "-m", "benchmarks.plain_table", folder / "plain.pdf"
        ),
        "Our depression section, `--jobs 1`": build(table, "--format", "pdf", "--jobs", 1)[0],
    }.items():
        yield (name, f"{spent.wall_s:.1f} s", f"{spent.peak_mb:.0f} MB")


def startup(folder):
    path = config(folder, "book")
    commands = {
        'python -c "import numpy"': (sys.executable, "-c", "import numpy"),
        "almanac --help": (ALMANAC, "--help"),
        "almanac table --date": (ALMANAC, "table", path, "--date", "2027-09-10"),
        "almanac tonight": (
            ALMANAC,
            "tonight",
            Path(__file__).parent.parent / "configs/thule.yaml",
            "--at",
            "2027-10-01 23:00",
        ),
        "almanac check": (ALMANAC, "check", path),
    }
    times_s = {name: [] for name in commands}
    for _ in range(15):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            times_s[name].append(time.perf_counter() - start)
    yield ("Command", "Time", "Times the import of NumPy")
    numpy_s = median(next(iter(times_s.values())))
    for name, own_s in times_s.items():
        yield (f"`{name}`", f"{1000 * median(own_s):.0f} ms", f"{median(own_s) / numpy_s:.1f}")


def network(folder, count):
    stations = [
        {"name": f"S{n}", "lat": 30 + n * 20 / count, "lon": 7 * n % 180} for n in range(count)
    ]
    return config(folder, f"network{count}", site=None, stations=stations)


def scale(folder):
    yield (
        "Default sections, PDF, HTML and CSV",
        "Pages",
        "Time",
        "A page",
        "Cores busy",
        "Peak memory",
    )
    for name, path in {
        "One year, 37 angles": config(folder, "book"),
        "Ten years": config(folder, "decade", period={"start": 2027, "end": 2036}),
        "181 angles": config(folder, "fine", step=0.1),
        "4 stations": network(folder, 4),
    }.items():
        spent, pages, _ = build(path)
        a_page = f"{1000 * spent.wall_s / pages:.0f} ms"
        yield (
            name,
            str(pages),
            f"{spent.wall_s:.0f} s",
            a_page,
            f"{spent.cores:.1f}",
            f"{spent.peak_mb:.0f} MB",
        )


def handout(folder):
    """Fifty stations that need nothing. Their records have the pages of the default book."""
    path = network(folder, 50)
    path.write_text(path.read_text("utf-8") + "\nbook: {formats: [html, csv]}\n", "utf-8")
    commands = [(ALMANAC, name, path) for name in ("check", "handout")]
    subprocess.run(commands[1], cwd=folder, capture_output=True, check=True)
    largest_kb = max(each.stat().st_size for each in folder.glob("editions/*")) / 1000
    run = partial(subprocess.run, cwd=folder, capture_output=True, check=True)
    runs = [[seconds(run, command) for command in commands] for _ in range(5)]
    yield ("50 unchanged stations", "`check`", "`handout`", "The largest record")
    times = (f"{median(own):.1f} s" for own in zip(*runs, strict=True))
    yield ("A year at 37 angles", *times, f"{largest_kb:.0f} kB")
