"""A rule's condition that one of the config's targets is observable."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from almanac.book.section import skyline_keys
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.config.settings import Scalar
from almanac.errors import SettingError, quote, suggest
from almanac.events.conditions import TargetObservable
from almanac.reading.quantities import parse_line
from almanac.sections.targets.options import targets_of
from almanac.sections.targets.sentences import sentence
from almanac.sections.targets.target import Target
from almanac.sections.windows.keys.requirement import Clause, Requirement
from almanac.sky.site import Site


@dataclass(frozen=True)
class WantedTarget(Requirement):
    """A rule's condition that the target with this name is observable."""

    name: str

    def _target(self, config: Config) -> Target:
        named = {target.name.casefold(): target for target in targets_of(config)}
        if target := named.get(self.name.casefold()):
            return target
        remedy = suggest(self.name, (t.name for t in named.values()), "add it under `targets`")
        raise SettingError("target", f"there is no target {quote(self.name)}; {remedy}")

    def clauses(self, config: Config, site: Site) -> Iterator[Clause]:
        """The condition on the target at a site. Raises `SettingError` for an unknown target."""
        target = self._target(config)
        wanted = TargetObservable(site, target.aim, target.lowest_deg, target.moon_away_deg)
        yield Clause("target", wanted, site)

    def phrases(self, words: Words, config: Config) -> dict[str, str]:
        """The condition that the target is observable, in words."""
        return {"target": words("rule.target", target=self.name)}

    def remarks(self, words: Words, config: Config) -> Iterator[str]:
        """The sentence that says when the target is observable."""
        yield sentence(words.of("targets"), self._target(config), config.site)

    def uses(self, config: Config) -> Iterable[str]:
        """The config key `targets`, and the keys of the skyline if there is one."""
        return {"targets", *skyline_keys(config)}


TARGET = Scalar(lambda text: WantedTarget(parse_line(text)), written=lambda wanted: wanted.name)
