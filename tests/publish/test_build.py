"""Many stations into one folder: safely, and the same every time."""

import hashlib
import http.server
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress

import psutil
import pytest

import almanac
from support.builds import SMALL, build, overridden, snapshot
from support.helpers import MUNICH, THULE, command, run, run_process, without_pango, write_config
from support.pages import page_texts

EVERY_FORMAT = ("--format", "pdf,html,csv,json,ics,xlsx")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and signals")


def test_one_bad_station_does_not_stop_the_others(tmp_path):
    for name, site in (("thule", THULE), ("munich", MUNICH), ("bad", THULE | {"latitude": 99})):
        write_config(tmp_path, site, name=name, book=SMALL)
    (tmp_path / "defaults.yml").write_text("clock: utc")
    out = tmp_path / "out"
    result = run_process(
        "build", tmp_path, "-o", out, "--year", 2028, "--jobs", 2, "--format", "csv", status=2
    )
    assert "bad.yaml:3: site.latitude" in result.stderr and "Traceback" not in result.stderr
    assert set(snapshot(out)) == {
        "thule-2028.csv",
        "munich-2028.csv",
        "index.html",
        "manifest.json",
    }
    header = (out / "thule-2028.csv").read_text().split("\n")[0]
    assert header == "station,date,event,altitude_deg,status,utc,local,azimuth_deg"

    build(tmp_path / "thule.yaml", out)
    listed = json.loads((out / "manifest.json").read_text("utf-8"))["files"]
    assert len(listed) == 4
    for entry in listed:
        assert hashlib.sha256((out / entry["file"]).read_bytes()).hexdigest() == entry["sha256"]
        assert f'href="./{entry["file"]}"' in (out / "index.html").read_text("utf-8")


def test_two_stations_that_would_write_one_file_are_refused(tmp_path):
    write_config(tmp_path, THULE | {"id": "X"}, name="a")
    write_config(tmp_path, MUNICH | {"id": "x"}, name="b")
    assert "give each station its own id" in build(tmp_path, tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()


def test_unchanged_books_are_skipped(tmp_path, monkeypatch):
    (tmp_path / "look").mkdir()
    out, book = tmp_path / "out", SMALL | {"templates": "look"}
    config = write_config(tmp_path, book=book)

    def written(*options):
        return build(config, out, *options).stderr.count("wrote")

    assert (written(), written(), written("--force")) == (2, 0, 2)
    config.write_text("# A comment changes nothing.\n" + config.read_text())
    assert written() == 0
    (out / "station-2027-09-10.csv").write_text("tampered")
    assert written() == 1
    (tmp_path / "look/custom.css").write_text("h1 { color: navy }")
    assert (written(), written()) == (2, 0)
    write_config(tmp_path, book=book, precision="1s")
    assert written() == 2
    for name in ("TZDATA_VERSION", "__version__"):
        monkeypatch.setattr(f"almanac.output.identity.{name}", "9999")
        assert written() == 2
    assert len(almanac.build(config, out, formats="csv,html")) == 2


def test_the_same_bytes_on_another_host(tmp_path):
    here, there = tmp_path / "here", tmp_path / "other" / "place"
    (here / "look").mkdir(parents=True)
    (here / "look/custom.css").write_text("h1 { font-style: italic }\n")
    write_config(
        here, MUNICH, "2027-03", {"from": 0, "to": 18, "step": 3}, book={"templates": "look"}
    )
    shutil.copytree(here, there)
    run_process(
        "build", ".", *EVERY_FORMAT, "--jobs", 1, cwd=here, TZ="UTC", PYTHONHASHSEED="1", LC_ALL="C"
    )
    zones = tmp_path / "zones" / "Europe"  # A host whose Berlin is wrong.
    zones.mkdir(parents=True)
    (zones / "Berlin").write_bytes(b"TZif")
    run_process(
        "build",
        there,
        "-o",
        there / "output",
        *EVERY_FORMAT,
        "--jobs",
        2,
        TZ="Asia/Tokyo",
        PYTHONHASHSEED="2",
        LC_ALL="tr_TR.UTF-8",
        LANGUAGE="tr",
        PYTHONTZPATH=str(zones.parent),
        SOURCE_DATE_EPOCH="86400",
    )
    first, second = snapshot(here / "output"), snapshot(there / "output")
    assert len(first) == 8
    assert [name for name in first if first[name] != second[name]] == []


def test_the_same_bytes_without_harfbuzz_subset(tmp_path, monkeypatch):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    config = write_config(tmp_path, book=SMALL)
    books = set()
    for now in ("86400", "172800"):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", now)  # The clock that fontTools reads.
        with pytest.warns(almanac.AlmanacWarning, match="install HarfBuzz-Subset"):
            [path] = almanac.build(config, tmp_path / now, formats=["pdf"])
        books.add(path.read_bytes())
        assert os.environ["SOURCE_DATE_EPOCH"] == now
    assert len(books) == 1


def test_the_edition_mark_follows_the_resolved_config(tmp_path):
    def mark(**config):
        return json.loads(
            run("table", write_config(tmp_path, **config), "--format", "json").stdout
        )["edition"]

    assert mark() == mark(site=THULE | {"latitude": "76 33 N"}, clock="zone")
    assert len({mark(), mark(site=THULE | {"latitude": 76.56}), mark(precision="1s")}) == 3


@linux_only
@pytest.mark.parametrize("signal_", [signal.SIGINT, getattr(signal, "SIGKILL", None)])
def test_an_interrupted_build_leaves_the_earlier_book(tmp_path, signal_):
    out = tmp_path / "out"
    build(write_config(tmp_path, MUNICH, 2027, {"values": [6]}, book=SMALL), out)
    before = snapshot(out)
    config = write_config(tmp_path, MUNICH, 2027, {"from": 0, "to": 18, "step": 0.5}, book=SMALL)
    arguments = command("build", config, "-o", out, "--jobs", 2)
    with psutil.Popen(
        arguments,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A background job hands down an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not is_writing(process, out):
            assert process.poll() is None
            time.sleep(0.01)
        children = process.children()
        # Ctrl-C reaches the whole group; a kill, the parent alone.
        (os.killpg if signal_ == signal.SIGINT else os.kill)(process.pid, signal_)
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode != 0 and children
    assert snapshot(out) == before


@linux_only
def test_an_interrupted_network_records_the_books_that_are_done(tmp_path):
    stations = [{"name": f"s{n}", "lat": n, "lon": n} for n in range(40)]
    config, out = tmp_path / "network.yaml", tmp_path / "out"
    config.write_text(json.dumps({"stations": stations, "period": 2027, "angles": {"values": [6]}}))
    with psutil.Popen(
        command("build", config, "-o", out, "--format", "html", "--jobs", 2),
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not (out / "s1-2027.html").exists():  # The other process's second book.
            assert process.poll() is None
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode != 0 and len(list(out.glob("s*.html"))) < 10
    assert "s0-2027.html" in (out / "manifest.json").read_text()


def is_writing(process, folder):
    descriptors = f"/proc/{process.pid}/fd"
    paths = []
    for name in os.listdir(descriptors):
        with suppress(FileNotFoundError):  # Closed since it was listed.
            paths.append(os.readlink(f"{descriptors}/{name}"))
    return any(path.startswith((f"{folder}/#", f"{folder}/.almanac")) for path in paths)


@linux_only
@pytest.mark.parametrize("setup", ["pass", "del os.O_TMPFILE"])
def test_a_full_disk_leaves_the_earlier_book(tmp_path, setup):
    out = tmp_path / "out"
    build(write_config(tmp_path, book=SMALL), out)
    before = snapshot(out)
    # The CSV fits under the limit and the HTML does not.
    limit = "resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))"
    code = f"import os, resource; {setup}; {limit}; from almanac.cli import main; main()"
    config = write_config(tmp_path, MUNICH, book=SMALL)
    result = subprocess.run(
        [sys.executable, "-c", code, "build", config, "-o", out, "--format", "csv,html"],
        capture_output=True,
        text=True,
    )
    assert result.returncode == 1 and "earlier files are intact" in result.stderr
    assert snapshot(out) == before


@pytest.mark.parametrize(("jobs", "books"), [(1, 1), (2, 1), (2, 3)])
def test_without_pango_the_other_formats_are_built(tmp_path, jobs, books):
    for number in range(books):
        write_config(tmp_path, name=f"station{number}")
    flags = ("-o", tmp_path / "out", "--jobs", jobs, "--format", "pdf,html,csv,poster,booklet")
    result = run_process("build", tmp_path, *flags, status=1, **without_pango(tmp_path))
    assert result.stderr.count("Pango is missing. Run: ") == 1 and result.stdout == ""
    assert "Traceback" not in result.stderr
    suffixes = sorted(path.suffix for path in (tmp_path / "out").glob("station*"))
    assert suffixes == [".csv"] * books + [".html"] * books


def test_files_that_are_not_ours_are_kept(tmp_path):
    (tmp_path / "index.html").write_text("home page")
    (tmp_path / "manifest.json").write_text('{"icons": []}')
    result = build(write_config(tmp_path), tmp_path, formats="csv")
    assert result.stderr.count("warning:") == 2
    assert (tmp_path / "index.html").read_text() == "home page"
    assert (tmp_path / "manifest.1.bak").read_text() == '{"icons": []}'
    (tmp_path / "manifest.json").write_text('{"generator": "twilight-almanac", "version": 2}')
    assert "newer release" in build(tmp_path / "station.yaml", tmp_path, status=2).stderr


def test_a_version_1_manifest_opens_whole(tmp_path):
    """Written out here, so that it stays as it was released."""
    entry = {
        "file": "old-2026.pdf", "format": "pdf", "id": "old", "station": "Old",
        "position": "1° 00′ N, 2° 00′ E", "period": "2026", "start": "2026-01-01",
        "edition": "0000-0000", "bytes": 0, "sha256": "e3b0", "inputs": "0",
    }  # fmt: skip
    (tmp_path / "old-2026.pdf").touch()
    document = {"version": 1, "generator": "twilight-almanac", "files": [entry]}
    (tmp_path / "manifest.json").write_text(json.dumps(document))
    build(write_config(tmp_path), tmp_path, formats="csv")
    assert json.loads((tmp_path / "manifest.json").read_text("utf-8"))["files"][0] == entry


def test_a_name_is_no_spreadsheet_formula(tmp_path):
    text = run("table", write_config(tmp_path, THULE | {"name": "=1+1"}), "--format", "csv").stdout
    assert text.split("\n")[1].startswith("'=1+1,2027-09-10,morning,0,ok,2027-09-10T09:06:46.1")


def test_one_template_can_be_overridden(tmp_path):
    config = overridden(
        tmp_path, "title.html", '{% include "default/title.html" %}<p>Hut {{ site.name }}</p>'
    )
    pdf, html = almanac.build(config, tmp_path / "out", formats="pdf,html")
    assert "Hut Thule" in page_texts(pdf)[0] and "<p>Hut Thule</p>" in html.read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{{ site.__class__.__mro__ }}", "title.html:1: book.templates: SecurityError"),
        ("\n{{ nothing }}", "title.html:2: book.templates: UndefinedError"),
        ("\n\n{% if %}", "title.html:3: book.templates: TemplateSyntaxError"),
        ('{% include "../station.yaml" %}', "title.html:1: book.templates: TemplateNotFound"),
        ('<p style="break-after: page">x</p>y', "3 pages became 4"),
    ],
)
def test_a_bad_override(tmp_path, text, message):
    config = overridden(tmp_path, "title.html", text)
    assert message in build(config, tmp_path / "out", formats="pdf,csv", status=2).stderr
    assert snapshot(tmp_path / "out") == {}


def test_rendering_fetches_nothing(tmp_path):
    asked = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        (tmp_path / "private.css").write_text("h1::after { content: 'leaked' }")
        urls = f"http://127.0.0.1:{server.server_port}/x.css", (tmp_path / "private.css").as_uri()
        links = "".join(f'<link rel="stylesheet" href="{url}">' for url in urls)
        result = build(
            overridden(tmp_path, "title.html", links + "<h1>x</h1>"),
            tmp_path / "out",
            formats="pdf",
        )
        server.shutdown()
    assert asked == [] and result.stderr.count("disallowed protocol") == 2
    assert "leaked" not in page_texts(tmp_path / "out/station-2027-09-10.pdf")[0]
