"""What keeps the words files of earlier releases working. Do not remove it."""

# Placeholders that an entry has lost or gained. A station's own text may have them or not.
OPTIONAL_BLANKS = {
    "place.sea": {"region"},
    "tonight.windows.next": {"name"},
    "tonight.windows.not_within_a_year": {"name"},
    "bold_key": {"limits"},
    "short_causes_key": {"letters"},
}

# The entries of common.yaml that the built-in words no longer have, with their last English texts.
RETIRED_COMMON = {
    "marks.later": "On the next day.",
    "marks.much_later": "Two days later.",
    "marks.earlier": "On the day before.",
    "marks.much_earlier": "Two days earlier.",
    "night_marks.later": "On the second date.",
    "night_marks.much_later": "On the day after the second date.",
    "night_marks.earlier": "On the first date.",
    "night_marks.much_earlier": "On the day before the first date.",
    "night_rule.noon": "Times before {noon} are on the next day.",
    "night_rule.changing": "Times before {noon}, later before {later}, are on the next day.",
    "night_rule.second": "All times are on the second date.",
    "transit_key": "The transit is on the first date.",
}
RETIRED = {
    "common": set(RETIRED_COMMON),
    "depression": {"dated_key", "dated_example"},
    "nights": {"moon_key", "twilight_key"},
    "handout": {"in_order", "files.html", "files.data", "files.calendar"},
}

# A translation that lacks the new sentence on dates explains each mark with these, by day and by
# night. In a night, ‡ now means what ‡‡ meant.
MARK_ENTRIES = {
    "†": ("marks.later", "night_marks.later"),
    "††": ("marks.much_later", "night_marks.much_later"),
    "‡": ("marks.earlier", "night_marks.much_earlier"),
    "‡‡": ("marks.much_earlier", ""),
}

# For each file: a newer entry, and the older entry whose translation serves until it has its own.
_STAND_INS = {
    "depression": {
        "sunset_head": "sunrise_head",
        "near_pole.heads.morning": "heads.morning",
        "near_pole.heads.evening": "heads.evening",
    },
    "errata": {"later_editions": "editions", "at_the_foot": "title_page"},
    "handout": {"kinds.html": "files.html", "kinds.data": "files.data"},
    "heights": {"night_subject": "subject"},
    "nights": {
        **{
            f"twilight_keys.{name}": "twilight_key"
            for name in ("civil", "nautical", "astronomical")
        },
        "blank_key": "moon_key",
        "near_pole.groups.morning": "groups.morning",
        "near_pole.groups.evening": "groups.evening",
    },
    "windows": {"by_day.causes.sun": "causes.sun"},
}


def brought_up_to_date(name: str, own: dict[str, str]) -> dict[str, str]:
    """A station's entries of `words/NAME.yaml`, with its older texts where it lacks newer ones."""
    if "dating.rule" in own:
        own = {key: text for key, text in own.items() if key not in RETIRED_COMMON}
    return {new: own[old] for new, old in _STAND_INS.get(name, {}).items() if old in own} | own
