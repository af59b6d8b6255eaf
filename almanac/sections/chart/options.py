"""The keys under `chart`."""

from dataclasses import dataclass

from almanac.config.settings import SWITCH, setting


@dataclass(frozen=True)
class ChartOptions:
    """The options under `chart`, which also apply to the poster."""

    planets: bool | None = setting(
        "planets",
        SWITCH,
        "draw curves for the rising and setting of the planets; default: on the poster only",
        None,
    )
