"""Make the plot of the guide "Your own data": `python tools/plot_readings.py LOG`.

LOG is the Dublin sky quality meter's file, from albertw/Light-Pollution. It needs Matplotlib.
"""

import sys
from pathlib import Path

import pandas
from matplotlib.figure import Figure

import almanac

site = almanac.Site(latitude_deg=53.343555, longitude_deg=-6.2521, elevation_m=20)
frame = pandas.read_csv(sys.argv[1], sep=";", comment="#", usecols=[0, 4], names=["time", "sky"])
columns = ["sun_depression_deg", "moon_altitude_deg"]
frame = frame.assign(**almanac.sky_at(site, frame["time"], columns, timezone="UTC"))
frame = frame[frame["sun_depression_deg"].between(3, 30) & (frame["sky"] > 0)]

figure = Figure(figsize=(7, 3.6), layout="constrained")
axes = figure.subplots()
for label, is_up, colour in (("Moon up", True, "#d08a2e"), ("Moon down", False, "#1d3557")):
    own = frame[(frame["moon_altitude_deg"] > 0) == is_up]
    axes.scatter(own["sun_depression_deg"], own["sky"], s=3, color=colour, label=label)
axes.set(xlabel="Depression of the Sun (°)", ylabel="Sky (mag/arcsec²); darker is higher")
axes.set_xticks(range(6, 31, 6))
axes.spines[["top", "right"]].set_visible(False)
axes.legend(frameon=False, markerscale=3, loc="lower right")
figure.savefig(Path(__file__).parent.parent / "docs/images/readings.png", dpi=110)
