"""An eclipse in words."""

from almanac.book.wording.words import Words
from almanac.events.eclipses.local import LocalEclipse


def name(words: Words, eclipse: LocalEclipse, *, is_local: bool = True) -> str:
    """An eclipse's name, such as `Total eclipse of the Moon`.

    If `is_local` and the eclipse is visible, the name has the kind that the station sees. Otherwise
    it has the global kind.
    """
    kind = eclipse.kind if is_local and eclipse.is_seen else eclipse.eclipse.kind
    return words(f"{eclipse.eclipse.body}.{kind}")


def how_seen(words: Words, eclipse: LocalEclipse) -> str:
    """The words for how the station sees an eclipse, by the deepest phase above the horizon."""
    return words(f"seen.{eclipse.kind}" if eclipse.is_seen else "seen.not")


def sentence(words: Words, eclipse: LocalEclipse) -> str:
    """An eclipse's name for the whole Earth, followed by how the station sees it."""
    return words(
        "sentence", name=name(words, eclipse, is_local=False), seen=how_seen(words, eclipse)
    )
