"""Finds the configs among the files and folders that a command is given."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from almanac.config.inherit import read_tree
from almanac.config.model import Config
from almanac.config.settings import path_in
from almanac.errors import InputError
from almanac.reading.node import Node


def read_trees(paths: Iterable[Path], model: type[Config]) -> dict[Path, Node | InputError]:
    """The tree of each config, or why it has none. The YAML files of templates are no configs."""
    trees: dict[Path, Node | InputError] = {}
    paths = list(paths)
    for path in {file.resolve(): file for given in paths for file in _files(given)}.values():
        try:
            trees[path] = read_tree(path, model)
        except InputError as fault:
            trees[path] = fault
    folders = {_templates_folder(tree) for tree in trees.values() if isinstance(tree, Node)}
    folders.discard(None)
    return {
        path: tree
        for path, tree in trees.items()
        if path in paths
        or _as_template(path) not in folders
        or (isinstance(tree, Node) and tree.entries().keys() & {"site", "stations"})
    }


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


def _templates_folder(tree: Node) -> Path | None:
    if "book" in tree.entries() and "templates" in tree.find("book").entries():
        with suppress(InputError):  # It is reported when the config is read.
            return path_in(tree.find("book.templates"), "book.templates").resolve()
    return None


def _as_template(path: Path) -> Path | None:
    """The folder of templates in which a YAML file would be one."""
    if "languages" in (names := [parent.name for parent in path.parents][:3]):
        return path.parents[names.index("languages") + 1].resolve()
    if path.parent.name == "words":
        return path.parent.parent.resolve()
    return path.parent.resolve() if path.name == "starter.yaml" else None
