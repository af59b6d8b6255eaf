"""Lists the files that can be translated, and finds gaps in a station's own translation."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from warnings import catch_warnings

from almanac.book.wording.word_files import own_entries, shipped_entries
from almanac.config.languages import ENGLISH, declared_language, is_prose
from almanac.config.model import Config
from almanac.config.template_files import TEMPLATE_DIR, find_override
from almanac.errors import InputError


def translatable() -> list[str]:
    """The names of the files that a station may translate."""
    paths = (path for pattern in ("*.html", "*/*.*") for path in TEMPLATE_DIR.glob(pattern))
    names = (path.relative_to(TEMPLATE_DIR).as_posix() for path in paths)
    return sorted(name for name in names if is_prose(name) and name != "words/index.yaml")


def _is_a_translation(language: str, folder: str) -> bool:
    """Whether a folder puts the book into another language, and does not just change some words."""
    months = {k: v for k, v in own_entries("common", folder).items() if k.startswith("months.")}
    has_other_months = not months.items() <= shipped_entries("common", language).items()
    return has_other_months or declared_language(folder) not in ("", language)


def warnings(config: Config) -> Iterator[tuple[str, str]]:
    """A config key and one warning, if a station's own translation lacks words of this book."""
    # Other faults in the files are reported when the book is made.
    with catch_warnings(action="ignore"), suppress(InputError):
        return iter(list(_gaps(config)))
    return iter(())


def _gaps(config: Config) -> Iterator[tuple[str, str]]:
    language, folder = config.wording
    if not folder or not _is_a_translation(language, folder):
        return
    entries, parts, used = [], [], {*config.book.sections, "common", "colophon"}
    for name in (name for name in translatable() if Path(name).stem in used):
        if name.startswith("words/"):
            own = own_entries(Path(name).stem, folder)
            shipped = shipped_entries(Path(name).stem, language)
            entries += [f"{key} in {name}" for key in shipped if shipped[key] and key not in own]
        elif not find_override(Path(folder), name) and ("explanation" in used or "/" not in name):
            parts.append(name)
    if lacking := [*entries, *parts]:
        fallback = "English" if language == ENGLISH else f"the language {language}"
        others = f" and {len(lacking) - 1} more" if len(lacking) > 1 else ""
        yield (
            "book.templates",
            f"the translation lacks {lacking[0]}{others}, "
            f"so {fallback} is used for the missing parts; "
            "`almanac words` writes all the texts to translate",
        )
