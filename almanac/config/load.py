"""From files and folders to one `Config` for each station."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from almanac.config import limits
from almanac.config.inherit import is_placed, merge, read_tree
from almanac.config.model import Config
from almanac.config.node import Node
from almanac.config.plausibility import config_warnings
from almanac.config.quantities import parse_id, slug
from almanac.config.request import Request
from almanac.config.settings import SettingError, path_in, read
from almanac.config.site import Site, read_site
from almanac.config.station_list import read_stations
from almanac.config.tables.table import Table
from almanac.config.textfile import tidy_text
from almanac.errors import InputError, warn

_SAME_PLACE_DEG = 1e-5  # A metre.


@dataclass(frozen=True)
class Station:
    config: Config
    origin: str  # File and line.


@dataclass
class Network:
    """What could be read, and what could not: one bad station must not stop the others."""

    stations: list[Station] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    defaults: list[Path] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)  # The station lists that were read.


def load(paths: Iterable[Path], model: type[Config], request: Request = Request()) -> Network:
    """Each station of these configs and folders, as an instance of `model`."""
    network = Network()
    for path in {file.resolve(): file for given in paths for file in _files(given)}.values():
        try:
            _load_file(path, model, request, network)
        except InputError as fault:
            network.faults.append(str(fault))
        if len(network.stations) > limits.STATIONS:
            raise InputError(f"{path}: stations: over the limit of {limits.STATIONS} in one run")
    _refuse_collisions(network)
    if not network.stations and not network.faults:
        names = ", ".join(map(str, network.defaults))
        raise InputError(f"{names}: site: missing; add `site` with name, latitude and longitude")
    network.faults = list(dict.fromkeys(network.faults))
    return network


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = [
        file
        for file in sorted(path.rglob("*"))
        if file.suffix.lower() in (".yaml", ".yml")
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
    ]
    if not files:
        raise InputError(f"{path}: holds no .yaml or .yml file; `almanac init` writes one")
    return files


def _load_file(path: Path, model: type[Config], request: Request, network: Network) -> None:
    tree = read_tree(path, model)
    entries = tree.entries()
    if "stations" in entries:
        defaults = entries.get("site")
        listed = read_stations(entries["stations"], defaults)
        sites = [
            merge(defaults, s) if defaults and isinstance(s, Node) else s for s in listed.sites
        ]
        if defaults and "skyline" in defaults.entries() and len(sites) > 1:
            warn(
                defaults.find("skyline").say(
                    "site.skyline", "is taken for every station of the list"
                )
            )
        network.tables += [listed.table] if listed.table else []
    elif is_placed(entries):
        sites = [entries["site"]]
    else:
        network.defaults.append(path)
        return
    shared: Config | None = None
    seen: dict[str, Site] = {}
    for node in sites:
        try:
            if isinstance(node, InputError):
                raise node
            site = _named(node, None if "stations" in entries else tidy_text(path.stem))
        except InputError as fault:
            network.faults.append(str(fault))
            continue
        if _is_listed_again(node, site, seen.setdefault(site.id.casefold(), site)):
            continue
        shared = shared or _shared_config(tree, model, site, request)
        try:
            config = replace(shared, site=site).settled(request)
        except SettingError as fault:
            network.faults.append(tree.find(fault.key).say(fault.key, fault.message))
            continue
        for key, message in (*config_warnings(config), *config.warnings(tree, request)):
            place = node.find(key.removeprefix("site.")) if "site." in key else tree.find(key)
            warn(place.say(key, message))
        network.stations.append(Station(config, f"{node.file}:{node.line}"))


def _shared_config(tree: Node, model: type[Config], site: Site, request: Request) -> Config:
    """All that the stations of one file have in common."""
    given = {"period": request.period} if request.period else {}
    config = read(tree, model, "", site=site, **given)
    try:
        if request.season is not None and not given:
            config = replace(config, period=config.period.moved_to(request.season))
    except SettingError as fault:
        raise tree.find(fault.key).error(fault.key, fault.message) from None
    if not config.book.templates:
        return config
    node = tree.find("book.templates")
    if not (folder := path_in(node, "book.templates")).is_dir():
        raise node.error("book.templates", f"there is no folder {folder}; check the path")
    # The folder's name counts in the edition mark, and that of `.` differs from clone to clone.
    is_unnamed = not config.book.templates.strip("./\\")
    place = os.path.join(folder.resolve(), ".") if is_unnamed else str(folder.resolve())
    return replace(config, book=replace(config.book, templates=place))


def _named(node: Node, file_stem: str | None) -> Site:
    """A lone site's id defaults to its file's stem, a listed one's to its name."""
    site = read_site(node, "site" if file_stem else "stations")
    if not (site.name or site.id or file_stem):
        raise node.error("stations.name", "missing; give each station a name")
    try:
        default_id = parse_id(file_stem) if file_stem else slug(site.name)
    except InputError:
        default_id = slug(file_stem or "")
    return replace(site, id=site.id or default_id, name=site.name or site.id or default_id)


def _is_listed_again(node: Node, site: Site, first: Site) -> bool:
    """Lists have a row for each instrument, and one book serves them all."""
    apart_deg = max(
        abs(site.latitude_deg - first.latitude_deg), abs(site.longitude_deg - first.longitude_deg)
    )
    if site is first or apart_deg > _SAME_PLACE_DEG or site.timezone != first.timezone:
        return False
    if replace(site, latitude_deg=first.latitude_deg, longitude_deg=first.longitude_deg) != first:
        warn(node.say("", f"{site.name} is listed again with other values; the first row counts"))
    return True


def _refuse_collisions(network: Network) -> None:
    by_stem = defaultdict(list)
    for station in network.stations:
        by_stem[station.config.stem.casefold()].append(station)  # As Windows and macOS see it.
    network.stations = [group[0] for group in by_stem.values() if len(group) == 1]
    for first, *others in by_stem.values():
        network.faults += [
            f"{other.origin}: site.id: would write {other.config.stem}, as would {first.origin}; "
            "give each station its own id"
            for other in others
        ]
