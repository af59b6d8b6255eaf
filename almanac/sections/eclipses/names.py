"""An eclipse in words."""

from almanac.book.wording.words import Words
from almanac.events.local_eclipses import LocalEclipse


def name(words: Words, eclipse: LocalEclipse, *, is_local: bool = True) -> str:
    kind = eclipse.kind if is_local and eclipse.is_seen else eclipse.eclipse.kind
    return words(f"{eclipse.eclipse.body}.{kind}")


def how_seen(words: Words, eclipse: LocalEclipse) -> str:
    """By the deepest phase that is above the horizon."""
    return words(f"seen.{eclipse.kind}" if eclipse.is_seen else "seen.not")


def sentence(words: Words, eclipse: LocalEclipse) -> str:
    return words(
        "sentence", name=name(words, eclipse, is_local=False), seen=how_seen(words, eclipse)
    )
