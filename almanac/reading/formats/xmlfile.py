"""XML, plain or inside a zip file, within the limits of size and nesting."""

import io
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from xml.parsers import expat

from almanac import limits
from almanac.errors import InputError


def unzip(path: Path, data: bytes) -> dict[str, bytes]:
    """The content of every member of a zip file, by name, if together they are within the limit.

    No more of a member is read than its stated size, so the sum of those sizes is a bound.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                limit = f"the limit of {limits.UNPACKED_BYTES:,} bytes"
                raise InputError(f"{path}: unpacks to more than {limit}; save the table as CSV")
            return {
                member.filename: archive.open(member).read(member.file_size)
                for member in archive.infolist()
            }
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        raise InputError(f"{path}: a damaged or locked zip file ({error}); save it again") from None


def scan_xml(
    path: Path,
    data: bytes | str,
    on_start: Callable[[list[str], dict[str, str], int], None] = lambda tags, attributes, line: (
        None
    ),
    on_end: Callable[[list[str], str], None] = lambda tags, text: None,
) -> None:
    """Parses XML, calling `on_start` and `on_end` for each element. Entities are refused.

    Both get the tags from the root to the element, without their prefixes. `on_start` also gets the
    attributes and the line, and `on_end` the text since the last opening tag.
    """
    parser = expat.ParserCreate()
    tags: list[str] = []
    text: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        tags.append(tag.rpartition(":")[2])
        text.clear()
        if len(tags) > limits.XML_DEPTH:
            raise InputError(f"{path}: nested deeper than the limit of {limits.XML_DEPTH}")
        on_start(tags, attributes, parser.CurrentLineNumber)

    def end(tag: str) -> None:
        on_end(tags, "".join(text).strip())
        tags.pop()

    def refuse_entity(*declaration: object) -> None:
        raise InputError(
            f"{path}: declares XML entities, which can grow past any limit; remove the entities"
        )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text.append, refuse_entity
    try:
        parser.Parse(data, True)
    except InputError:
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:  # Also for an encoding.
        raise InputError(f"{path}: not readable as XML ({error}); save it in UTF-8") from None
