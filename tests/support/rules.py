"""Stations and rules that the tests of observing windows share."""

import almanac
from support.helpers import MUNICH, write_config

SVALBARD = {"name": "Svalbard", "latitude": 78.148, "longitude": 16.043, "timezone": "Europe/Oslo"}
APIA = {"name": "Apia", "latitude": -13.8, "longitude": -171.78, "timezone": "Pacific/Apia"}
BALTIC = {"name": "Baltic", "latitude": 54.1, "longitude": 11.8, "timezone": "Europe/Berlin"}
WALLOPS = {
    "name": "Wallops",
    "latitude": 37.85,
    "longitude": -75.48,
    "timezone": "America/New_York",
}
DUCK = {"name": "Duck", "latitude": 36.18, "longitude": -75.75}
POINT = {"latitude": 37.5, "longitude": -74.6, "height_km": 160, "screening_km": 20}
CHERENKOV = {
    "depression": {"evening": 16.5, "morning": 15},
    "moon": {"below": 0, "or_lit_under": "30%"},
    "min_length": "2 h",
}


def period(start, end):
    return {"start": start, "end": end}


def windows(folder, rule, site=MUNICH, dates="2027-03"):
    return almanac.table(write_config(folder, site, dates, windows={"w": rule}), "windows")
