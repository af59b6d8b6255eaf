"""`extends`: one tree from a config and the configs that it builds on."""

from dataclasses import replace
from pathlib import Path

from almanac import limits
from almanac.config.angles import RANGE_KEYS
from almanac.config.files.mistakes import refuse_likely_mistakes
from almanac.config.model import VERSION, Config
from almanac.config.named import NAMED, aimed_at
from almanac.config.settings import Scalar, fold, path_in, read_value, tidy
from almanac.errors import warn
from almanac.reading.node import Node
from almanac.reading.quantities import parse_whole
from almanac.reading.yamlfile import read_yaml


def read_tree(
    source: Path | Node,
    model: type[Config],
    heirs: tuple[Path, ...] = (),
    *,
    site_only: bool = False,
) -> Node:
    """The tree of a config file, with tidy keys and all that it inherits through `extends`.

    `heirs` are the files whose `extends` led to this file. With `site_only`, every key except
    `site` and `stations` is left out.
    """
    typed = source if isinstance(source, Node) else read_yaml(source)
    _check_version(typed)
    if site_only and typed.entries():
        keys = ("site", "stations", "extends")
        typed = replace(typed, value={k: v for k, v in typed.entries().items() if fold(k) in keys})
    refuse_likely_mistakes(typed, model)
    tree = tidy(typed, model, extra=("extends", "stations"))
    own = dict(tree.entries())
    if "stations" in own and is_placed(own):
        raise own["stations"].error(
            "stations",
            "cannot be used together with a `site` that has a position; "
            "remove `stations`, or the position under `site`",
        )
    if not (link := own.pop("extends", None)):
        return tree
    parent, chain = path_in(link, "extends"), (*heirs, typed.file)
    if not parent.is_file():
        raise link.error("extends", f"there is no file {parent}; paths are relative to this config")
    if parent.resolve() in [each.resolve() for each in chain]:
        cycle = " → ".join(each.name for each in (*chain, parent))
        raise link.error("extends", f"the configs form a cycle, {cycle}; remove one `extends`")
    if len(chain) >= limits.EXTENDS_DEPTH:
        raise link.error(
            "extends",
            f"the chain of configs is over the limit of {limits.EXTENDS_DEPTH} files; "
            "shorten the chain",
        )
    inherited = read_tree(parent, model, chain, site_only=site_only)
    return merge(_inherited(inherited, own), replace(tree, value=own))


def is_placed(entries: dict[str, Node]) -> bool:
    """Whether `site` describes a station, and not only defaults such as a time zone."""
    keys = entries["site"].entries() if "site" in entries else {}
    return any(key in keys for key in ("name", "latitude", "longitude"))


def merge(parent: Node, child: Node) -> Node:
    """The child's tree merged over the parent's tree.

    Mappings are merged key by key. Any other value of the child replaces the parent's value. So
    does a mapping that is marked `is_whole`, or whose form differs from the parent's.
    """
    if not (isinstance(parent.value, dict) and isinstance(child.value, dict)):
        return child
    if child.is_whole or child.form != parent.form:
        return child
    given = aimed_at(parent.value, child.value) if child.form == NAMED else child.value
    own = {k: merge(parent.value[k], v) if k in parent.value else v for k, v in given.items()}
    kept = {key: value for key, value in parent.value.items() if key not in child.displaces}
    return replace(child, value=kept | own)


def _check_version(typed: Node) -> None:
    """Refuses a config of another format version.

    This comes before the keys are checked: a newer format's keys are not the user's mistake.
    """
    for key, node in typed.entries().items():
        if fold(key) == "version" and read_value(node, Scalar(parse_whole), key) != VERSION:
            raise node.error(
                key, f"this program reads only version {VERSION}; upgrade twilight-almanac"
            )


def _inherited(parent: Node, own: dict[str, Node]) -> Node:
    """The parent's tree, without the keys that the child must not inherit.

    For example, a child that gives `angles.values` does not inherit `angles.from`.
    """
    entries = dict(parent.entries())

    def drop(group: str, keys: tuple[str, ...]) -> None:
        if group in entries:
            kept = {k: v for k, v in entries[group].entries().items() if k not in keys}
            entries[group] = replace(entries[group], value=kept)

    drop("site", ("id",))  # Or both would write one file.
    given = own["site"].entries().keys() if "site" in own else set()
    is_moved = is_placed(entries) and not given.isdisjoint(("latitude", "longitude"))
    if is_moved and "skyline" in entries["site"].entries().keys() - given:
        warn(
            own["site"].say(
                "site.skyline",
                "is inherited from a station at another position; "
                "give this station its own skyline",
            )
        )
    if "stations" in own and is_placed(entries):
        del entries["site"]
    if is_placed(own):
        entries.pop("stations", None)
    forms = [each["targets"].form for each in (entries, own) if "targets" in each]
    if len(set(forms)) == 2 and forms[1] == NAMED:
        warn(
            own["targets"].say(
                "targets",
                "these targets replace the inherited table; they are not added to the table",
            )
        )
    if "angles" in own:
        given = own["angles"].entries().keys()
        ways = (RANGE_KEYS, ("values",), ("ranges",))
        if any(given & set(way) for way in ways):
            drop("angles", tuple(key for way in ways if given.isdisjoint(way) for key in way))
    return replace(parent, value=entries)
