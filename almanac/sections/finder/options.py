"""The options under `finder:`."""

from dataclasses import dataclass

from almanac.config.model import Config
from almanac.config.settings import KILOMETRES, setting
from almanac.errors import require_between
from almanac.sections.heights.options import HeightsOptions


@dataclass(frozen=True)
class FinderOptions:
    """The options under `finder:`. The Finder's shadow is set under `heights:`."""

    top_km: float = setting(
        "top_km", KILOMETRES, "the greatest height of the chart", 120.0, "max_km"
    )


def check(config: Config) -> None:
    """Raises `SettingError` if `top_km` is out of range.

    It must lie within the range of the shadow's model, and at least 1 km above the screening
    height.
    """
    top_km, heights = config.options(FinderOptions).top_km, config.options(HeightsOptions)
    heights.check_height("finder.top_km", top_km)
    require_between("finder.top_km", top_km, heights.screening_km + 1, 1000, " km")
