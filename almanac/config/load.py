"""Loads config files and folders, and makes one `Config` for each station."""

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from almanac import limits
from almanac.config.files.folders import is_without_configs, read_trees
from almanac.config.files.inherit import is_placed, merge
from almanac.config.files.sources import MAPPING, Source
from almanac.config.languages import lack_of, warn_of_shared_words
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.config.plausibility import config_warnings
from almanac.config.request import Request
from almanac.config.settings import path_in, read
from almanac.config.stations.lists import ListedSite, StationList, read_stations
from almanac.config.stations.site import read_site
from almanac.errors import InputError, SettingError, quote, suggest, warn
from almanac.reading.formats.account import REFUSED, Account, listed_lines
from almanac.reading.node import Node
from almanac.reading.quantities import parse_id, slug
from almanac.reading.tables.table import InputTable
from almanac.reading.textfile import tidy_text
from almanac.sky.site import Site

_SAME_PLACE_DEG = 1e-5  # A metre.


@dataclass(frozen=True)
class Station:
    """One station's config, and where it was written."""

    config: Config
    node: Node  # Of its `site`, or its row.
    table: InputTable | None = None  # The table that holds the station's row.

    @property
    def origin(self) -> str:
        """The place of the station's `site` or row, as `file:line`."""
        return f"{self.node.file}:{self.node.line}"


@dataclass
class Network:
    """The stations that could be read, and the error messages for the other stations.

    An error in one station must not stop the others.
    """

    stations: list[Station] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    defaults: list[Path] = field(default_factory=list)
    tables: list[InputTable] = field(default_factory=list)  # The station lists that were read.

    def only(self, names: Sequence[str]) -> "Network":
        """A network of only the stations with these ids or names.

        The errors of other stations are left out. With no names, the whole network is returned.
        """
        if not names:
            return self
        for name in names:
            if not any(is_named(each.config.site, name) for each in self.stations):
                remedy = suggest(name, [each.config.site.id for each in self.stations])
                lack = f"--station: there is no station {quote(name)}; {remedy}"
                raise InputError("\n".join(self.faults or [lack]))
        return Network([s for s in self.stations if any(is_named(s.config.site, n) for n in names)])


_Inherited = dict[str, list[str]]  # Warnings about shared files, with the ids of their stations.
_MOST_NAMED = 5


def is_named(site: Site, name: str) -> bool:
    """Whether a text is a station's id or name, in any letter case."""
    return tidy_text(name).casefold() in (site.id.casefold(), site.name.casefold())


def load(
    paths: Iterable[Source],
    model: type[Config],
    request: Request = Request(),
    *,
    may_be_empty: bool = False,
) -> Network:
    """The stations of these configs and folders, each with its config as an instance of `model`.

    A fault of one file or station is kept in `faults`, and is not raised.
    """
    if may_be_empty:
        paths = [path for path in paths if not is_without_configs(path)]
    network = Network()
    inherited: _Inherited = defaultdict(list)
    for path, tree in read_trees(paths, model):
        try:
            if isinstance(tree, InputError):
                raise tree
            stations = _load_file(path, tree, model, request, network)
            _warn_of(stations, path, tree, request, inherited)
            network.stations += stations
        except InputError as fault:
            network.faults.append(str(fault))
        if len(network.stations) > limits.STATIONS:
            raise InputError(f"{path}: stations: over the limit of {limits.STATIONS} in one run")
    for message, ids in inherited.items():
        more = f" and {len(ids) - _MOST_NAMED} more" if len(ids) > _MOST_NAMED else ""
        warn(f"{message} (for {', '.join(ids[:_MOST_NAMED])}{more})")
    _refuse_collisions(network)
    warn_of_shared_words(station.config.wording for station in network.stations)
    if not (network.stations or network.faults or may_be_empty):
        names = ", ".join(map(str, network.defaults))
        raise InputError(f"{names}: site: missing; add `site` with name, latitude and longitude")
    network.faults = list(dict.fromkeys(network.faults))
    return network


def _sites(tree: Node) -> StationList:
    """The stations of one file, each merged with the defaults under the config's `site`."""
    entries = tree.entries()
    defaults = entries.get("site")
    if "stations" not in entries:
        return StationList([ListedSite(1, entries["site"])] if is_placed(entries) else [])
    listed = read_stations(entries["stations"], defaults)
    if not defaults:
        return listed
    if "skyline" in defaults.entries() and len(listed.sites) > 1:
        warn(
            defaults.find("skyline").say(
                "site.skyline", "the same skyline is used for every station in the list"
            )
        )
    sites = [
        ListedSite(line, merge(defaults, own) if isinstance(own, Node) else own)
        for line, own in listed.sites
    ]
    return StationList(sites, listed.table)


def _load_file(
    path: Path, tree: Node, model: type[Config], request: Request, network: Network
) -> list[Station]:
    """The stations of one file. Its faults and its table are noted in `network`."""
    listed, stations = _sites(tree), []
    account = listed.table.account if listed.table else Account()
    if listed.table:
        network.tables.append(listed.table)
    if not listed.sites:
        network.defaults.append(path)
    shared: Config | None = None
    seen: dict[str, Site] = {}
    wordless: dict[tuple[Path, str], list[int]] = defaultdict(list)
    for line, node in listed.sites:
        try:
            if isinstance(node, InputError):
                raise node
            site = _named(node, None if "stations" in tree.entries() else tidy_text(path.stem))
        except InputError as fault:
            network.faults.append(str(fault))
            account.drop_row(line, REFUSED)
            continue
        if _is_listed_again(node, site, seen.setdefault(site.id.casefold(), site)):
            account.drop_row(line, "listed again")
            continue
        shared = shared or _shared_config(tree, model, site, request)
        if listed.table and (lack := lack_of(site.language, shared.book.templates)):
            # A list may have had such a column for another purpose.
            wordless[node.file, lack].append(line)
            site = replace(site, language="")
        try:
            config = replace(shared, site=site).settled(request)
        except SettingError as fault:
            place = node.find("language") if fault.key == "site.language" else tree.find(fault.key)
            network.faults.append(place.say(fault.key, fault.message))
            account.drop_row(line, REFUSED)
            continue
        stations.append(Station(config, node, listed.table))
    for (file, lack), lines in wordless.items():
        warn(f"{file}:{listed_lines(lines)}: language: is ignored, because {lack}")
    return stations


def _warn_of(
    stations: list[Station], path: Path, tree: Node, request: Request, inherited: _Inherited
) -> None:
    """Warns of doubtful settings in the stations of one file.

    A warning that applies to several stations is given once, with all their line numbers.
    A warning about a file that this one extends goes into `inherited`.
    """
    from almanac.config.stations import (
        whereabouts,  # It needs NumPy, and a command's help does not.
    )

    places: dict[tuple[str, str, Path], list[int]] = defaultdict(list)
    doubts: dict[tuple[str, Path], list[tuple[int, whereabouts.Doubt]]] = defaultdict(list)
    for station in stations:
        config = station.config
        found = [*config_warnings(config), *config.warnings(tree, request)]
        doubt = whereabouts.sea_doubt(config.site)
        # The towns take time to read, which the commands for one table or night do not have.
        if not (doubt or request.section or {"site.timezone", "site.longitude"} & {*dict(found)}):
            doubt = whereabouts.clock_doubt(config)
        if doubt:
            doubts[doubt.key, station.node.file].append((station.node.line, doubt))
        for key, message in found:
            is_own = key.startswith("site.")
            place = station.node.find(key.removeprefix("site.")) if is_own else tree.find(key)
            if is_own or place.file == path:
                places[key, message, place.file].append(place.line)
            else:
                inherited[place.say(key, message)].append(config.site.id)
    for (key, message, file), lines in places.items():
        warn(f"{file}:{listed_lines(lines)}: {key}: {message}")
    for (key, file), own in doubts.items():
        message = whereabouts.in_one_message([doubt for _, doubt in own])
        warn(f"{file}:{listed_lines(line for line, _ in own)}: {key}: {message}")


def _shared_config(tree: Node, model: type[Config], site: Site, request: Request) -> Config:
    """The config that all stations of one file share, read with `site` as its station."""
    given = {"period": request.period} if request.period else {}
    config = read(tree, model, "", site=site, **given)
    if request.dates:
        config = replace(config, is_extract=True, book_period=_own_period(tree))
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


def _own_period(tree: Node) -> Period | None:
    """The period written in the config; None if it is missing or invalid.

    That is no error here, because the command gives its own dates.
    """
    try:
        return read(tree.entries()["period"], Period, "period")
    except (KeyError, InputError):
        return None


def _named(node: Node, file_stem: str | None) -> Site:
    """The site of a node, with its name and id filled in.

    The default id of a single site is the stem of its file. In a list, it comes from the name.
    """
    site = read_site(node, "site" if file_stem else "stations")
    if not (site.name or site.id or file_stem):
        raise node.error("stations.name", "missing; give each station a name")
    if file_stem == MAPPING.stem:
        file_stem = slug(site.name)
    try:
        default_id = parse_id(file_stem) if file_stem else slug(site.name)
    except InputError:
        default_id = slug(file_stem or "")
    return replace(site, id=site.id or default_id, name=site.name or site.id or default_id)


def _is_listed_again(node: Node, site: Site, first: Site) -> bool:
    """Whether `site` repeats the position and time zone of `first`, which has the same id.

    Lists often have a row for each instrument, and one book serves them all. If the two rows differ
    in anything else, a warning is given.
    """
    apart_deg = max(
        abs(site.latitude_deg - first.latitude_deg), abs(site.longitude_deg - first.longitude_deg)
    )
    if site is first or apart_deg > _SAME_PLACE_DEG or site.timezone != first.timezone:
        return False
    if replace(site, latitude_deg=first.latitude_deg, longitude_deg=first.longitude_deg) != first:
        warn(
            node.say(
                "", f"{site.name} is listed again with different values; only the first row is used"
            )
        )
    return True


def _refuse_collisions(network: Network) -> None:
    by_stem = defaultdict(list)
    for station in network.stations:
        by_stem[station.config.stem.casefold()].append(station)  # As Windows and macOS see it.
    network.stations = [group[0] for group in by_stem.values() if len(group) == 1]
    for first, *others in by_stem.values():
        if not others:
            continue
        for other in others:
            remedy = "give each station its own id"
            if other.table:
                remedy += (
                    ", or choose a column of ids with `columns: {id: HEADING}` under `stations`"
                )
            network.faults.append(
                f"{other.origin}: site.id: would write the same files ({other.config.stem}) "
                f"as the station at {first.origin}; {remedy}"
            )
        for station in (first, *others):
            if station.table:
                station.table.account.drop_row(station.node.line, REFUSED)
