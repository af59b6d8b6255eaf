"""The keys under `chart`."""

from dataclasses import dataclass

from almanac.config.settings import SWITCH, setting


@dataclass(frozen=True)
class ChartOptions:
    """The options under `chart`, which the poster heeds too."""

    planets: bool | None = setting(
        "planets", SWITCH, "draw their risings and settings; default: on the poster only", None
    )
