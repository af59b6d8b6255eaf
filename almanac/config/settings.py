"""Ties dataclass fields to config keys: reading, checking, writing back and the JSON Schema.

Every scalar goes through our own parsers, so this is all that a validation library would add;
importing pydantic alone would take longer than `almanac check` may.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import MISSING, dataclass, field, fields, replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from almanac import limits
from almanac.errors import InputError, SettingError, suggest
from almanac.reading.node import Node
from almanac.reading.number_lists import check_list_item, refuse_range
from almanac.reading.quantities import parse_duration_min, parse_length_km, parse_switch
from almanac.spelling import parse_choice

T = TypeVar("T")


@dataclass(frozen=True)
class Scalar:
    """The kind of a setting that is one value: how it is parsed, described and written back."""

    parse: Callable[[str], Any]
    # Editors may take a name such as NO for a boolean.
    schema: dict[str, Any] = field(
        default_factory=lambda: {"type": ["string", "number", "boolean"]}
    )
    is_number: bool = False  # Then `6 12` or `0-18` may have been meant as several.
    written: Callable[[Any], Any] = lambda value: plain(value)


@dataclass(frozen=True)
class ListOf:
    """The kind of a setting that is a list of distinct scalars. A lone value needs no brackets."""

    item: Scalar
    limit: int = limits.LIST_ITEMS


@dataclass(frozen=True)
class Custom:
    """The kind of a setting with several forms, which reads and writes itself.

    `read` and `tidy` take the node and its dotted key.
    """

    read: Callable[[Node, str], Any]
    plain: Callable[[Any], Any]
    schema: Callable[[], dict[str, Any]]
    tidy: Callable[[Node, str], Node] = lambda node, path: replace(node, is_whole=True)


Kind = Scalar | ListOf | Custom | type


def _any_spelling(*words: str) -> str:
    """A regular expression that matches these words in any letter case.

    JSON Schema has no flag to ignore case.
    """

    def any_form(character: str) -> str:
        if character.isalpha():
            return f"[{character}{character.upper()}]"
        return "[.,]" if character == "." else character

    def spelt(word: str) -> str:
        return "[ _-]*".join(any_form(character) for character in word if character not in "_-")

    variants = [*words, *(word.replace("centre", "center") for word in words if "centre" in word)]
    return f"^({'|'.join(map(spelt, variants))})$"


_TRUTHS = _any_spelling("true", "yes", "on", "false", "no", "off")
SWITCH = Scalar(
    parse_switch, {"anyOf": [{"type": "boolean"}, {"type": "string", "pattern": _TRUTHS}]}
)


KILOMETRES = Scalar(parse_length_km, is_number=True)
MINUTES = Scalar(parse_duration_min)


def choice(*choices: str) -> Scalar:
    """The kind of a setting that is one of these words, whatever its case, spaces or hyphens."""
    forms = [{"enum": list(choices)}, {"type": "string", "pattern": _any_spelling(*choices)}]
    return Scalar(partial(parse_choice, choices=choices), {"anyOf": forms})


class Setting(NamedTuple):
    """One config key: its kind, its description, its aliases, and the field that it fills."""

    key: str
    kind: Kind
    about: str
    aliases: Sequence[str]
    attribute: str = ""
    default: Any = MISSING


def setting(
    key: str,
    kind: Kind,
    about: str,
    default: Any = MISSING,
    aliases: str = "",
    *,
    in_repr: bool = True,
) -> Any:
    """A dataclass field that stands under `key` in a config. `kind` may be another dataclass."""
    metadata = {"setting": Setting(key, kind, about, aliases.split())}
    return field(default=default, repr=in_repr, metadata=metadata)


_DECLARED: dict[type, dict[str, Setting]] = {}


def declare(model: type[T], **keys: tuple[str, Kind, str, str]) -> type[T]:
    """Declares config keys for a dataclass that is defined outside this package, and returns it.

    Each keyword names an attribute, and gives its key, kind, description and aliases.
    """
    _DECLARED[model] = {
        key: Setting(key, kind, about, aliases.split(), each.name, each.default)
        for each in fields(model)  # type: ignore[arg-type]
        for key, kind, about, aliases in [keys[each.name]]
    }
    return model


def settings_of(model: type) -> dict[str, Setting]:
    """The settings of a dataclass, by their keys."""
    if model not in _DECLARED:
        found = [
            each.metadata["setting"]._replace(attribute=each.name, default=each.default)
            for each in fields(model)
            if each.metadata
        ]
        assert found, f"the keys of {model} have not been declared"
        _DECLARED[model] = {each.key: each for each in found}
    return _DECLARED[model]


def fold(key: str) -> str:
    """A key as it is compared: case-folded, with one underscore for each run of separators."""
    return re.sub(r"[ _-]+", "_", key.strip().casefold())


def spellings(model: type) -> dict[str, str]:
    """A mapping from each accepted spelling of a key, after `fold`, to the proper key."""
    return {fold(name): s.key for s in settings_of(model).values() for name in (s.key, *s.aliases)}


def _join(path: str, key: str) -> str:
    return f"{path}.{key}".strip(".")


def tidy(node: Node, model: type, path: str = "", extra: Sequence[str] = ()) -> Node:
    """The tree with each key in its proper spelling. Unknown and repeated keys are refused."""
    if hasattr(model, "shorthand") and isinstance(node.value, str) and node.value:
        node = replace(node, value=dict.fromkeys(model.shorthand, node))
    known, settings = spellings(model) | {key: key for key in extra}, settings_of(model)
    if node.value and not isinstance(node.value, dict):
        keys = ", ".join(settings)
        raise node.error(
            path, f"expected `key: value` lines, with a space after the colon ({keys})"
        )
    entries: dict[str, Node] = {}
    for typed, child in node.entries().items():
        key = known.get(fold(typed))
        if key is None:
            raise child.error(
                _join(path, typed[:60]), f"unknown key; {_remedy(typed, model, extra)}"
            )
        if key in entries:
            first = entries[key].line
            raise child.error(
                _join(path, key), f"duplicate key, also on line {first}; remove one of the two"
            )
        kind = settings[key].kind if key in settings else None
        if isinstance(kind, type):
            child = tidy(child, kind, _join(path, key))
        elif isinstance(kind, Custom):
            child = kind.tidy(child, _join(path, key))
        entries[key] = child
    return replace(node, value=entries)


def tidy_whole(model: type) -> Callable[[Node, str], Node]:
    """A function that tidies a value and marks it to replace an inherited one, not merge with it.

    The keys of such a value belong together.
    """
    return lambda node, path: replace(
        tidy(node, model, path) if node.entries() else node, is_whole=True
    )


def _remedy(typed: str, model: type, extra: Sequence[str]) -> str:
    for each in settings_of(model).values():
        if isinstance(each.kind, type) and fold(typed) in spellings(each.kind):
            return f"did you mean to indent it under '{each.key}'?"
    return suggest(typed, [*settings_of(model), *extra])


def read(node: Node, model: type[T], path: str = "", **given: Any) -> T:
    """An instance of `model` from a tidy tree, with all its faults in one error."""
    values, faults = dict(given), []
    for key, each in settings_of(model).items():
        try:
            if each.attribute in given:
                continue
            if key in node.entries():
                # The keys of a shorthand were not typed, and share one node.
                is_typed = sum(child is node.find(key) for child in node.entries().values()) == 1
                name = _join(path, key) if is_typed else path
                values[each.attribute] = read_value(node.find(key), each.kind, name)
            elif each.default is MISSING:
                raise node.error(_join(path, key), f"missing; add it ({each.about})")
        except InputError as fault:
            faults.append(str(fault))
    if faults:
        raise InputError("\n".join(dict.fromkeys(faults)))
    try:
        return model(**values)
    except SettingError as fault:
        raise node.find(fault.key).error(_join(path, fault.key), fault.message) from None


def read_value(node: Node, kind: Kind, path: str) -> Any:
    """The value of one node, read as this kind. `path` is its dotted key, for messages."""
    if isinstance(kind, type):
        return read(node, kind, path)
    if not node.value:
        raise node.error(path, "has no value; give a value, or remove the key")
    if isinstance(kind, Custom):
        return kind.read(node, path)
    if isinstance(kind, ListOf):
        items = node.value if isinstance(node.value, list) else [node]
        if len(items) > kind.limit:
            raise node.error(
                path, f"{len(items)} items is over the limit of {kind.limit}; list fewer"
            )
        values: dict[Any, None] = {}
        for item in items:
            if kind.item.is_number:
                check_list_item(item, path, is_alone=len(items) == 1)
            if (value := read_value(item, kind.item, path)) in values:
                raise item.error(path, f"{item.value} is listed twice; list it only once")
            values[value] = None
        return tuple(values)
    if not isinstance(node.value, str):
        raise node.error(
            path, "expected one value; if a text contains brackets or a colon, put it in quotes"
        )
    if kind.is_number:
        refuse_range(node, path)
    try:
        return kind.parse(node.value)
    except InputError as fault:
        raise node.error(path, str(fault)) from None


def as_mapping(instance: Any, *, defaults: bool = True) -> dict[str, Any]:
    """The settings of an instance as plain data, which reads back as an equal instance.

    If `defaults` is false, settings that have their default value are left out.
    """
    mapping = {}
    for key, each in settings_of(type(instance)).items():
        value = getattr(instance, each.attribute)
        if value in (None, "", ()) or (not defaults and value == each.default):
            continue
        if isinstance(each.kind, type):
            mapping[key] = as_mapping(value, defaults=defaults)
        elif isinstance(each.kind, Custom):
            mapping[key] = each.kind.plain(value)
        elif isinstance(each.kind, Scalar):
            mapping[key] = each.kind.written(value)
        else:
            mapping[key] = plain(value)
    return mapping


def plain(value: Any) -> Any:
    """A setting's value as data for YAML or JSON: a number, a boolean, a text or a list of them."""
    if type(value) is tuple:
        return [plain(item) for item in value]
    if isinstance(value, Fraction):
        return plain_angle(value)
    if isinstance(value, float):
        return int(value) if value == int(value) else value
    return value if isinstance(value, int) else str(value)


def plain_angle(angle_deg: Fraction) -> float | str:
    """An angle for a config: a number if it ends within 12 decimals, else a text like `0°50′0″`."""
    if 10**12 % angle_deg.denominator:
        minutes, seconds = divmod(abs(angle_deg) * 3600, 60)
        sign = "-" if angle_deg < 0 else ""
        return f"{sign}{minutes // 60}°{minutes % 60}′{float(seconds):g}″"
    return int(angle_deg) if angle_deg.denominator == 1 else float(angle_deg)


def schema_of(kind: Kind) -> dict[str, Any]:
    """The JSON Schema of a kind. No key is required, since any may come through `extends`."""
    if isinstance(kind, Scalar):
        return kind.schema
    if isinstance(kind, Custom):
        return kind.schema()
    if isinstance(kind, ListOf):
        item = kind.item.schema
        return {"anyOf": [{"type": "array", "items": item, "maxItems": kind.limit}, item]}
    return object_schema(
        {
            (each.key, *each.aliases): {"description": each.about} | schema_of(each.kind)
            for each in settings_of(kind).values()
        },
        ["string", "integer"] if hasattr(kind, "shorthand") else [],
    )


def text_or(model: type) -> dict[str, Any]:
    """The JSON Schema of a setting that is either one value or the keys of this dataclass."""
    return {"anyOf": [{"type": ["string", "number"]}, schema_of(model)]}


def object_schema(
    keys: dict[tuple[str, ...], dict[str, Any]], other_types: Sequence[str] = ()
) -> dict[str, Any]:
    """The JSON Schema of a mapping, from the schema of each key with its aliases.

    Editors complete and check the keys and aliases. Other spellings are accepted without a check.
    """
    return {
        "type": ["object", "null", *other_types],
        "properties": {name: schema for names, schema in keys.items() for name in names},
        "patternProperties": {_any_spelling(*names): True for names in keys},
        "additionalProperties": False,
    }


def path_in(node: Node, key: str) -> Path:
    """The path that a node gives, taken from the folder of its file. Backslashes are accepted."""
    text: str = read_value(node, Scalar(str), key)
    if "\0" in text or len(text) > 250:
        raise node.error(key, "not a usable path; give a path relative to this config")
    return node.file.parent / text.replace("\\", "/")
