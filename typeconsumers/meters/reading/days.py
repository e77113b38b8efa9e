"""Tables with a row for each day, and a column for each of its intervals."""

import re
from dataclasses import dataclass

from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.reading.survey import Survey
from typeconsumers.meters.tabular.timestamps import clock_minutes, is_date

_LONGEST_DAY_MINUTES = 1500


@dataclass(frozen=True)
class DaySlots:
    start_minutes: dict[int, int]
    """By column, after midnight."""
    step_minutes: int
    are_numbered: bool


def find_day_slots(survey: Survey) -> DaySlots | None:
    table, free = survey.table, survey.free()
    clocked = {i: minute for i in free if (minute := clock_minutes(table.names[i])) is not None}
    numbered = {
        i: int(m[1]) for i in free if (m := re.fullmatch(r"(?:h|hh|hour|t|he)?[ _]?(\d{1,3})", table.names[i].lower()))
    }
    labels = clocked or numbered
    if len(labels) < 23 or not _are_days(survey):
        return None
    has_spare_hour = not clocked and len(labels) in (25, 50, 100)
    day_minutes = _LONGEST_DAY_MINUTES if has_spare_hour else MINUTES_PER_DAY
    step = day_minutes // len(labels)
    starts = [label if clocked else label * step for label in labels.values()]
    if clocked and starts[-1] == 0:
        starts[-1] = MINUTES_PER_DAY
    if min(starts) > 0 or survey.options.timestamps == "end":
        starts = [start - step for start in starts]
    if not step or 60 % step or sorted(starts) != list(range(min(starts), min(starts) + day_minutes, step)):
        remedy = message("Give each day the same evenly spaced columns, or use one row per reading.")
        raise InputError(
            message("The {count} columns of times don't divide a day evenly.", count=len(labels)), remedy, table.label
        )
    return DaySlots(dict(zip(labels, starts, strict=True)), step, not clocked)


def _are_days(survey: Survey) -> bool:
    return all(
        not re.search(r"[1-9]\d?[:.]\d\d(?![.\d])|:[1-9]", cell[8:])
        for row in survey.table.sample
        for cell in row[:3]
        if is_date(cell)
    )
