"""The config's JSON Schema, for editors."""

from typing import Any

from almanac.config import limits
from almanac.config.model import Config
from almanac.config.settings import schema_of
from almanac.config.site import Site
from almanac.config.station_list import ListFile


def json_schema() -> dict[str, Any]:
    schema = schema_of(Config)
    sites = {"type": "array", "items": schema_of(Site), "maxItems": limits.STATIONS}
    schema["properties"] |= {
        "extends": {"description": "another config, relative to this one", "type": "string"},
        "stations": {
            "description": "in place of site: a list of sites, or the path of a table",
            "anyOf": [sites, {"type": "string"}, schema_of(ListFile)],
        },
    }
    draft = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": draft, "title": "twilight-almanac config"} | schema
