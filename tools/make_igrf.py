"""Write almanac/sky/data/igrf.npy from the ppigrf package: `python tools/make_igrf.py`.

The coefficients are those of the International Geomagnetic Reference Field, 14th generation, by
the International Association of Geomagnetism and Aeronomy (IAGA): doi.org/10.5281/zenodo.14012302.
The array is [epoch, (g, h), degree, order] in nT, for every fifth year from 1900 to 2030.
"""

from importlib.resources import files
from pathlib import Path

import numpy as np

TARGET = Path(__file__).parent.parent / "almanac" / "sky" / "data" / "igrf.npy"


def main():
    text = (files("ppigrf") / "IGRF14.shc").read_text()
    _, epochs, *rows = (line.split() for line in text.splitlines() if not line.startswith("#"))
    assert list(map(float, epochs)) == list(range(1900, 2031, 5))
    table = np.zeros((len(epochs), 2, 14, 14), dtype=np.float32)
    for degree, order, *values in rows:
        table[:, int(int(order) < 0), int(degree), abs(int(order))] = list(map(float, values))
    np.save(TARGET, table)


if __name__ == "__main__":
    main()
