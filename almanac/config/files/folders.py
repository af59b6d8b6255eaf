"""Finds the configs among the files and folders that a command is given."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from almanac.config.files.inherit import read_tree
from almanac.config.files.sources import Source
from almanac.config.model import Config
from almanac.config.settings import path_in
from almanac.errors import InputError
from almanac.reading.node import Node


def _tree_or_fault(source: Source, model: type[Config]) -> Node | InputError:
    try:
        return read_tree(source, model)
    except InputError as fault:
        return fault


def read_trees(
    sources: Iterable[Source], model: type[Config]
) -> list[tuple[Path, Node | InputError]]:
    """The path of each config, with its tree or with the error from reading it.

    YAML files that belong to a folder of templates are left out.
    """
    sources = list(sources)
    paths = [each for each in sources if isinstance(each, Path)]
    files = {file.resolve(): file for given in paths for file in _files(given)}.values()
    trees = {path: _tree_or_fault(path, model) for path in files}
    folders = {_templates_folder(tree) for tree in trees.values() if isinstance(tree, Node)}
    folders.discard(None)
    found = [
        (path, tree)
        for path, tree in trees.items()
        if path in paths
        or _as_template(path) not in folders
        or (isinstance(tree, Node) and tree.entries().keys() & {"site", "stations"})
    ]
    return found + [(s.file, _tree_or_fault(s, model)) for s in sources if isinstance(s, Node)]


def _yaml_files(folder: Path) -> list[Path]:
    return [
        file
        for file in sorted(folder.rglob("*"))
        if file.suffix.lower() in (".yaml", ".yml")
        and not any(part.startswith(".") for part in file.relative_to(folder).parts)
    ]


def is_without_configs(source: Source) -> bool:
    """Whether a source is a folder that has no YAML file."""
    return isinstance(source, Path) and source.is_dir() and not _yaml_files(source)


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    if not (files := _yaml_files(path)):
        raise InputError(
            f"{path}: contains no .yaml or .yml file; create a config with `almanac init`"
        )
    return files


def _templates_folder(tree: Node) -> Path | None:
    if "book" in tree.entries() and "templates" in tree.find("book").entries():
        with suppress(InputError):  # It is reported when the config is read.
            return path_in(tree.find("book.templates"), "book.templates").resolve()
    return None


def _as_template(path: Path) -> Path | None:
    """The templates folder that this YAML file would belong to, judged by its path; or None."""
    if "languages" in (names := [parent.name for parent in path.parents][:3]):
        return path.parents[names.index("languages") + 1].resolve()
    if path.parent.name == "words":
        return path.parent.parent.resolve()
    return path.parent.resolve() if path.name == "starter.yaml" else None
