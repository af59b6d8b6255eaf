"""The options under `depression:`."""

from dataclasses import dataclass

from almanac.config.settings import SWITCH, setting


@dataclass(frozen=True)
class DepressionOptions:
    """The options under `depression:`. The table's angles are set under `angles:`."""

    shadow_height: bool = setting(
        "shadow_height", SWITCH, "print the height of the Earth's shadow beside each angle", False
    )
