"""The options under `heights:`, whose shadow other sections use too."""

from dataclasses import dataclass

from almanac.config.settings import KILOMETRES, ListOf, choice, setting
from almanac.errors import SettingError, require_between
from almanac.events.shadow import WOOLF_TOP_KM, Shadow


@dataclass(frozen=True)
class HeightsOptions:
    """The options under `heights:`: the heights, and the model of the Earth's shadow."""

    heights_km: tuple[float, ...] = setting(
        "km", ListOf(KILOMETRES), "heights above sea level, over the station", (55.0, 90.0, 120.0)
    )
    model: str = setting(
        "model", choice("geometric", "woolf"), "the model of the Earth's shadow", "geometric"
    )
    screening_km: float = setting(
        "screening_km",
        KILOMETRES,
        "the height below which the air blocks sunlight",
        0.0,
        "screening screening_height",
    )

    def __post_init__(self) -> None:
        require_between("screening_km", self.screening_km, 0, 500, " km")
        if self.model == "woolf" and self.screening_km:
            raise SettingError(
                "screening_km", "Woolf's model has no screening height; use `model: geometric`"
            )
        for height_km in self.heights_km:
            self.check_height("km", height_km)

    def check_height(self, key: str, height_km: float) -> None:
        """Raises `SettingError` under `key` for a height that this shadow does not cover."""
        require_between(key, height_km, 0, 1000, " km")
        if self.model == "woolf" and height_km > WOOLF_TOP_KM:
            raise SettingError(
                key, f"Woolf's model ends at {WOOLF_TOP_KM} km; use `model: geometric`"
            )
        if height_km < self.screening_km:
            raise SettingError(
                key,
                f"{height_km:g} km is below the screening height; "
                "give a greater height, or lower `screening_km`",
            )

    @property
    def shadow(self) -> Shadow:
        """The Earth's shadow with the model and the screening height of these options."""
        return Shadow(self.model, self.screening_km)
