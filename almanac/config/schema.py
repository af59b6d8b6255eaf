"""The config's JSON Schema, for editors."""

from typing import Any

from almanac import limits
from almanac.config.model import Config
from almanac.config.settings import object_schema, schema_of
from almanac.config.stations.lists import ListFile
from almanac.sky.site import Site


def json_schema(model: type[Config]) -> dict[str, Any]:
    """The JSON Schema (draft 2020-12) of a config file: the model's keys, `extends`, `stations`."""
    schema = schema_of(model)
    sites = {"type": "array", "items": schema_of(Site), "maxItems": limits.STATIONS}
    further = object_schema(
        {
            ("extends",): {
                "description": (
                    "the path of a config whose settings are inherited, relative to this config"
                ),
                "type": "string",
            },
            ("stations",): {
                "description": "in place of site: a list of sites, or the path of a table",
                "anyOf": [sites, {"type": "string"}, schema_of(ListFile)],
            },
        }
    )
    for part in ("properties", "patternProperties"):
        schema[part] |= further[part]
    draft = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": draft, "title": "twilight-almanac config"} | schema
