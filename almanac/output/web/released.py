"""The nights' data as the script of releases 1.1.0 to 1.3.0 reads it. Do not remove it."""

from copy import deepcopy
from typing import Any

from almanac.book.context import PageContext
from almanac.output import agenda
from almanac.output.web.screen_nights import NO_TEXT, REPEAT_KEY, minutes_in_lines


def _add_rules(context: PageContext, lines: dict[str, Any]) -> None:
    """Gives each night or day its rules' spans in minutes, and their notes among its own."""
    keys, rules = lines["keys"], agenda.rules_in(context)
    lines["lanes"] = [context.words("tonight.screen.moon"), *(each.rule.name for each in rules)]
    spans = [minutes_in_lines(context, each.spans_utc_days) for each in rules]
    for number, row in enumerate(lines["nights"]):
        line = dict(zip(keys, row, strict=True))
        line["bar"] += [own[number] for own in spans]
        line["notes"] += [note for note in line["rule_notes"] if note != NO_TEXT]
        if any("*" in event[2] for event in line["events"]):
            line["notes"].append(REPEAT_KEY)


def nights_of_1_3(context: PageContext, data: dict[str, Any]) -> dict[str, Any]:
    """The data of `screen_nights`, in the older form."""
    data = deepcopy({key: value for key, value in data.items() if key not in ("twilight", "rules")})
    del data["nights"][: data["first"]]
    _add_rules(context, data)
    if "days" in data:
        del data["days"]["nights"][: data["first"]]
        _add_rules(context.by_day(), data["days"])
    if "targets" in data:
        data["targets"]["nights"] = [
            [[name, times, *(round(s / 60) for s in spans_s)] for name, times, *spans_s in night]
            for night in data["targets"]["nights"][data["first"] :]
        ]
    return data
