"""The base class for the value of each key of a rule that sets a condition."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.events.conditions import Condition
from almanac.sky.site import Site


class Clause(NamedTuple):
    """One condition of a rule, with the key of the config that set it."""

    key: str
    condition: Condition
    site: Site | None = None  # Set if the condition must hold at each of the rule's sites.


class Requirement(ABC):
    """The value of a key that sets one condition or more."""

    @abstractmethod
    def clauses(self, config: Config, site: Site) -> Iterable[Clause]:
        """The conditions that this requirement sets at one of the rule's sites."""

    @abstractmethod
    def phrases(self, words: Words, config: Config) -> dict[str, str]:
        """Each condition of this requirement in words, by the key of its clause."""

    def remarks(self, words: Words, config: Config) -> Iterable[str]:
        """Any further sentences that explain this requirement."""
        return ()

    def uses(self, config: Config) -> Iterable[str]:
        """The optional keys of the config that affect this requirement."""
        return ()
