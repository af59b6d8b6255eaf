"""The options under `magnetic:`."""

from dataclasses import dataclass

from almanac.config.model import Config
from almanac.config.settings import KILOMETRES, setting
from almanac.errors import SettingError, require_between
from almanac.sky import igrf


@dataclass(frozen=True)
class MagneticOptions:
    """The options under `magnetic:`, which choose the field line by its height over the station."""

    height_km: float = setting(
        "height_km",
        KILOMETRES,
        "the height at which the field line passes over the station",
        250.0,
        "height",
    )

    def __post_init__(self) -> None:
        require_between("height_km", self.height_km, 0, 1000, " km")


def check(config: Config) -> None:
    """Raises `SettingError` if the period reaches beyond the years for which the field is given."""
    if (
        config.period.start.year < igrf.FIRST_YEAR
        or config.period.end.year > igrf.LAST_EXTRAPOLATED_YEAR
    ):
        years = f"{igrf.FIRST_YEAR} to {igrf.LAST_EXTRAPOLATED_YEAR}"
        remedy = "change the period, or leave out the section `magnetic`"
        raise SettingError(
            "magnetic", f"the model of the magnetic field (IGRF-14) covers only {years}; {remedy}"
        )
