"""Which sections each key has an effect on, so that a key without any can be warned of."""

from collections.abc import Collection, Iterator

from almanac.config.model import SECTIONS, WITHOUT_DELTA_T, Config
from almanac.config.node import Node
from almanac.config.settings import settings_of

_WITH_THE_MOON = {"chart", "phenomena", "nights"}


def _users(config: Config) -> dict[str, tuple[set[str], str]]:
    """For each key the sections that use it in this config, and what else would give it effect."""
    angles, every = config.angles, set(SECTIONS)

    def depression_if(condition: object) -> set[str]:
        return {"depression"} if condition else set()

    of_the_shadow = {"heights", "finder"} | depression_if(config.depression.shadow_height)
    of_the_air = depression_if(angles.refraction == "standard"), "angles.refraction: standard"
    return {
        "site.height_above_horizon": (
            _WITH_THE_MOON | {"sunpath"} | depression_if(angles.dip),
            "angles.dip, or a section with sunrise",
        ),
        "site.pressure": of_the_air,
        "site.temperature": of_the_air,
        "angles.refraction": ({"depression"}, ""),
        "angles.limb": ({"depression"}, ""),
        "angles.dip": ({"depression"}, ""),
        "clock": (every - {"sun", "finder", "soundings", "explanation"}, ""),
        "precision": ({"depression", "heights", "night-length"}, ""),
        "delta_t": (
            _WITH_THE_MOON | {"sun"} if config.ephemeris in WITHOUT_DELTA_T else every,
            "another ephemeris",
        ),
        "dut1": (every - {"sun"}, "a section with times of day"),
        "book.layout": ({"depression"}, ""),
        "book.pairing": ({"depression", "heights"}, ""),
        "depression.shadow_height": ({"depression"}, ""),
        "heights.km": ({"heights"}, ""),
        "heights.model": (of_the_shadow, ""),
        "heights.screening_km": (of_the_shadow, ""),
        **{
            f"{name}.{key}": ({name}, "")
            for name in ("finder", "soundings", "positions", "sunpath", "night-length")
            for key in settings_of(settings_of(Config)[name].kind)
        },
    }


def _is_set(config: Config, tree: Node, key: str) -> bool:
    """A section's own option counts if it is typed; another key, if it is not at its default."""
    group, _, name = key.rpartition(".")
    if group in SECTIONS:
        return name in tree.entries().get(group, tree).entries() and group in tree.entries()
    owner = getattr(config, group) if group else config
    each = settings_of(type(owner))[name]  # type: ignore[arg-type]
    return bool(getattr(owner, each.attribute) != each.default)


def idle_keys(config: Config, tree: Node, sections: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each key that is set and that none of these sections uses, with a message."""
    for key, (users, needed) in _users(config).items():
        if _is_set(config, tree, key) and users.isdisjoint(sections):
            names = " or ".join(name for name in SECTIONS if name in users)
            yield key, f"has no effect on the book without {needed or f'{names} in book.sections'}"
