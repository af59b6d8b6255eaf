import json

import pytest
import yaml

from support.helpers import run

HUT = {"id": "hut", "name": "Hut", "latitude": 48.1, "longitude": 11.5, "timezone": "Europe/Berlin"}


class Desk:
    """A coordinator's folder, which is the current one."""

    def __init__(self, folder):
        self.folder = folder
        (folder / "configs").mkdir()

    def write(self, formats=("csv", "ics"), sections=("nights",), site=(), book=(), **more):
        site = HUT | dict(site)
        book = {"formats": list(formats), "sections": list(sections)} | dict(book)
        period = {"start": "2027-03-01", "end": "2027-03-07"}
        config = {"site": site, "period": period, "book": book} | more
        path = self.folder / f"configs/{site['id']}.yaml"
        path.write_text(yaml.safe_dump(config, sort_keys=False), "utf-8")
        return path

    def run(self, *flags, status=0):
        return run("handout", "configs", "-j", 1, *flags, status=status)

    def books(self, *flags):
        return json.loads(self.run("--format", "json", *flags).stdout)["books"]

    def edit(self, *arguments, flags=(), **keys):
        """Writes the config and hands it out. Returns the action, and keeps the parcel's path."""
        self.write(*arguments, **keys)
        [book] = [self.book] = self.books(*flags)
        self.reason, self.parcel = book["reason"], book["parcel"] and self.folder / book["parcel"]
        assert sorted(book["files"]) == sorted(
            p.name for p in (self.parcel.iterdir() if self.parcel else ())
        )
        return book["action"]

    def readme(self):
        return " ".join((self.parcel / "README.txt").read_text("utf-8").split())

    def files(self):
        paths = (p for name in ("editions", "handout") for p in (self.folder / name).rglob("*"))
        return {p.relative_to(self.folder).as_posix(): p.read_bytes() for p in paths if p.is_file()}


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Desk(tmp_path)
