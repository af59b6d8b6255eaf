"""The manual's examples run, and its references are complete."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest
import yaml

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.config.settings import settings_of
from almanac.output.plan import Book
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig
from almanac.sky.ephemerides.models import MODELS
from support.helpers import ROOT, read_config, rows, run, write_config
from support.last_digits import is_same

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
# A block after "`name`:" is that file.
BLOCK = re.compile(r"(?:`([\w./]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def run_console(console, folder):
    for step in console.split("$ almanac ")[1:]:
        line, *expected = step.splitlines()
        arguments, _, target = line.partition(" > ")
        result = run(*shlex.split(arguments))
        assert result.stderr.count("warning") == result.stderr.count("the translation lacks")
        if target:
            (folder / target).write_text(result.stdout, "utf-8")
        printed = iter(result.output.replace("\\", "/").splitlines())
        assert all(any(is_same(line, each) for each in printed) for line in expected), result.output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    for name, language, body in BLOCK.findall(text):
        if name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(body, "utf-8")
        if name == "kiruna.yaml":
            assert read_config(tmp_path / name).stem == "kiruna-2027"
            assert not (tmp_path / "configs" / name).exists(), "it would replace an example's book"
        if language == "yaml":
            assert yaml.safe_load(body)
        elif language == "console":
            run_console(body, tmp_path)
        elif language == "python":
            exec(body, {})
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!https:)([^)#"]+)#?([^)"]*)', text):
        assert (page.parent / target).exists()
        if anchor:
            heads = re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", head.lower()).replace(" ", "-") for head in heads
            ]


def test_every_key_is_in_the_reference():
    for key, each in settings_of(BookConfig).items():
        names = (
            [f"{key}.{k}" for k in settings_of(each.kind)] if isinstance(each.kind, type) else [key]
        )
        assert all(f"`{name}`" in text_of("config.md") for name in names), key


@pytest.mark.parametrize("name", SECTIONS)
def test_the_columns_are_as_documented(name):
    columns = re.search(rf"### `{name}`\n.*?Columns: `(.*?)`", text_of("sections.md"), re.DOTALL)[1]
    table = rows("table", ROOT / "configs/andoya.yaml", "--section", name, "--date", "2025-03")
    assert [key for key in table[0] if key != "shadow_height_km"] == [
        "station",
        *columns.split(","),
    ]


def test_the_errors_of_the_old_ephemerides_are_as_documented():
    documented = dict(re.findall(r"^\| `([\w-]+)` \| (\d+)″", text_of("reports.md"), re.MULTILINE))
    assert documented | {"de440": "0"} == {n: str(m.worst_error_arcsec) for n, m in MODELS.items()}


def test_the_guide_gives_the_true_numbers_of_pages(tmp_path):
    """One figure of each column, and at least one of each row."""
    guide = text_of("twilight.md")
    base = yaml.safe_load(BLOCK.search(guide)[3])
    lines = re.findall(r"^\| `(\{.*\})` \| ([\d |]+) \|$", guide, re.MULTILINE)
    choices = [
        (4, "0.1s", {}),
        (3, "1s", {}),
        (0, "1min", {}),
        (2, "1s", {"type_size": "large"}),
        (1, "1s", {"paper": "a5"}),
        (2, "0.1s", {"pairing": "night"}),
    ]
    for column, (row, precision, book) in enumerate(choices):
        angles, counts = lines[row]
        path = write_config(
            tmp_path,
            base["site"],
            base["period"],
            yaml.safe_load(angles),
            precision=precision,
            book=base["book"] | book,
        )
        pages = Book(PageContext(Calculation(read_config(path)))).paginate(0).pages
        assert len(pages) == int(counts.split("|")[column])


@pytest.mark.parametrize("name", ["network.md", "year.md"])
def test_the_ci_jobs_are_valid_workflows(name, tmp_path):
    [job] = [body for _, _, body in BLOCK.findall(text_of(name)) if "runs-on" in body]
    (path := tmp_path / "job.yml").write_text(job, "utf-8")
    checker = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.github-workflows",
    ]
    assert subprocess.run([*checker, path], capture_output=True).returncode == 0
