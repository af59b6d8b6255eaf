"""Collects the ambiguities of a table into one message, with the YAML that resolves them."""

from collections.abc import Sequence
from dataclasses import replace

import yaml

from almanac.config.settings import as_mapping
from almanac.reading.node import Node
from almanac.reading.tables.sheet import InputColumn, fold
from almanac.sections.targets.lists.keys import TargetFile


def config_line(wanted: TargetFile) -> str:
    """The line of a config that gives these keys."""
    keys = as_mapping(wanted, defaults=False)
    if columns := keys.get("columns"):
        keys["columns"] = {key: own[0] if len(own) == 1 else own for key, own in columns.items()}
    text = yaml.safe_dump(
        keys, default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**6
    )
    return f"targets: {text.strip()}"


class Advice:
    """The open questions about one table, and the config's keys with an answer to each."""

    def __init__(self, wanted: TargetFile, columns: Sequence[InputColumn]) -> None:
        self._wanted, self._headings = wanted, [fold(column.heading) for column in columns]
        self._causes: list[str] = []

    def _name(self, column: InputColumn | str) -> str:
        """How a config names a column: by its heading if no other has that, else by its number."""
        if isinstance(column, str):
            return column
        is_unique = column.heading and self._headings.count(fold(column.heading)) == 1
        return column.heading if is_unique else str(column.index + 1)

    def choose(self, cause: str, **columns: Sequence[InputColumn | str]) -> None:
        """Records an ambiguity (`cause`), and suggests these columns for these keys to
        resolve it.
        """
        names = {key: tuple(map(self._name, own)) for key, own in columns.items()}
        self._note(cause, replace(self._wanted, columns=replace(self._wanted.columns, **names)))

    def give_unit(self, cause: str, unit: str) -> None:
        """Records an ambiguity (`cause`), and suggests this `ra_unit` to resolve it."""
        self._note(cause, replace(self._wanted, ra_unit=unit))

    def _note(self, cause: str, wanted: TargetFile) -> None:
        self._causes.append(cause)
        self._wanted = wanted

    def raise_if_open(self, place: Node) -> None:
        """Raises one `InputError` that lists all recorded ambiguities, if there are any."""
        if self._causes:
            remedy = (
                f"Check the following line, and put it in the config: {config_line(self._wanted)}"
            )
            raise place.error("", ". ".join([*self._causes, remedy]))
