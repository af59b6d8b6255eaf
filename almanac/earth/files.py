"""The data files: each is a few arrays in NumPy's format, one after another, compressed by zlib.

An .npz file would do, but importing zipfile takes longer than reading the land.
"""

import io
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

FOLDER = Path(__file__).parent / "data"


def read(name: str) -> list[NDArray[Any]]:
    """The arrays of one data file."""
    data = zlib.decompress((FOLDER / f"{name}.bin").read_bytes())
    stream, arrays = io.BytesIO(data), []
    while stream.tell() < len(data):
        arrays.append(np.lib.format.read_array(stream))
    return arrays


def write(name: str, *arrays: NDArray[Any]) -> None:
    """Stores arrays so that `read` gives them back."""
    stream = io.BytesIO()
    for array in arrays:
        np.lib.format.write_array(stream, array)
    (FOLDER / f"{name}.bin").write_bytes(zlib.compress(stream.getvalue(), 9))


def from_lines(lines: Iterable[str]) -> NDArray[np.uint8]:
    """Lines of text as one array of UTF-8 bytes, which a data file can hold."""
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def to_lines(array: NDArray[np.uint8]) -> list[str]:
    """The texts that `from_lines` was given."""
    return array.tobytes().decode().split("\n")
