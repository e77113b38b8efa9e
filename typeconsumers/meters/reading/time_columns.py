"""Which columns give a reading's time. Cells decide what a column holds, and headings which of them to use."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from tariffs.support.messages import message
from typeconsumers.meters.reading.survey import SEARCHED_COLUMNS, NotReadingsError, Survey
from typeconsumers.meters.tabular.timestamps import clock_minutes, is_date, parse_stamp, written_minute
from typeconsumers.meters.vocabulary import STAMP_ROLES, meanings, unit_in

_RANKS = {"start": 0, "moment": 1, "date": 2, "named end": 3, None: 4, "end": 5}


@dataclass(frozen=True)
class TimeColumns:
    columns: tuple[int, ...]
    """One timestamp; a date and a time; or year, month, day and time."""
    side: str | None
    """start or end, if the headings say which of them the times mark."""
    ends: tuple[int, ...] = ()
    """Where a table has both, the columns of the end."""


def find_time_columns(survey: Survey) -> TimeColumns:
    table = survey.table
    near = [i for i in survey.free() if i < SEARCHED_COLUMNS or i == len(table.names) - 1 or table.roles[i]]
    days = [index for index in near if _holds_dates(survey, index)]
    clocks = [index for index in near if index not in days and _holds_clock_times(survey, index)]
    if any(table.roles[index] and _has_times_of_day(survey, index) for index in days):
        # Beside whole timestamps, a bare date is something else, such as the start of a contract.
        survey.roles |= dict.fromkeys(days, message("a time, not used"))
        days = [index for index in days if not _is_bare_date(survey, index)]
    days, clocks = (sorted(found, key=lambda index: _rank(survey, index)) for found in (days, clocks))
    columns = tuple(survey.columns(survey.options.time_column)) or _chosen(survey, days, clocks)
    side = next((s for index in reversed(columns) if (s := _side(survey, index)) in ("start", "end")), None)
    ends = _ends(survey, columns, days, clocks) if side != "end" else ()
    survey.roles |= dict.fromkeys([*days, *clocks], message("a time, not used"))
    survey.roles |= dict.fromkeys(ends, message("time: the end")) | dict.fromkeys(columns, message("time"))
    return TimeColumns(columns, "start" if ends else side, ends)


def _mostly(survey: Survey, index: int, holds: Callable[[str], object]) -> bool:
    cells = survey.cells(index, 20)
    return 2 * sum(bool(holds(cell)) for cell in cells) >= max(len(cells), 1)


def _holds_dates(survey: Survey, index: int) -> bool:
    if _mostly(survey, index, is_date):
        return True
    # Day numbers and Unix times can't be told from readings without a heading.
    is_named = survey.table.roles[index] in STAMP_ROLES
    return is_named and _mostly(survey, index, lambda cell: parse_stamp(cell, "dmy"))


def _holds_clock_times(survey: Survey, index: int) -> bool:
    name, role = survey.table.names[index], survey.table.roles[index]
    if not unit_in(name) and (role in ("start", "end", "moment") or _is_about_hours(name)):
        return _mostly(
            survey, index, lambda cell: re.match(r"(\d\d?([:.]\d\d)?|100|\d{4})(?![\d,.])|\d\d?\.\d\d\.", cell)
        )
    return _mostly(survey, index, lambda cell: ":" in cell and clock_minutes(cell) is not None)


def _is_about_hours(name: str) -> bool:
    found = meanings(name)
    return "hour" in found and not found & {"drawn", "fed_in", "weakly_drawn"} and len(name) < 20


def _side(survey: Survey, index: int) -> str | None:
    role, sides = survey.table.roles[index], meanings(survey.table.names[index]) & {"start", "end"}
    if role in ("start", "end"):
        return role
    if role == "date" and not sides:
        return role
    return sides.pop() if len(sides) == 1 else "moment" if role == "moment" else None


def _rank(survey: Survey, index: int) -> tuple[bool, int]:
    side = _side(survey, index)
    rank = _RANKS["named end" if side == "end" and survey.table.roles[index] else side]
    return "not_reading_time" in meanings(survey.table.names[index]), rank


def _is_bare_date(survey: Survey, index: int) -> bool:
    return all(is_date(cell) and written_minute(cell) is None for cell in survey.cells(index, 5))


def _chosen(survey: Survey, days: list[int], clocks: list[int]) -> tuple[int, ...]:
    roles = survey.table.roles
    if clocks and {"year", "month", "date"} <= set(roles) and not (days and _has_times_of_day(survey, days[0])):
        parts = tuple(roles.index(role) for role in ("year", "month", "date"))
        if parts[2] not in days:
            return (*parts, clocks[0])
    if not days:
        named = [i for i in survey.free() if roles[i] in STAMP_ROLES]
        if not named:
            raise NotReadingsError(
                message("No column holds timestamps."), message("Name it with --time-column."), survey.table.label
            )
        return (named[0],)
    if not clocks or _has_times_of_day(survey, days[0]):
        return (days[0],)
    is_whole = written_minute(survey.cells(days[0])[0]) is not None and roles[days[0]] == "moment"
    if is_whole and len(set(survey.cells(clocks[0]))) == 1:
        return (days[0],)
    is_end = _side(survey, clocks[0]) == "end"
    return (next((index for index in days if (_side(survey, index) == "end") == is_end), days[0]), clocks[0])


def _has_times_of_day(survey: Survey, index: int) -> bool:
    return any(written_minute(cell) for cell in dict.fromkeys(survey.cells(index)))


def _ends(survey: Survey, columns: tuple[int, ...], days: list[int], clocks: list[int]) -> tuple[int, ...]:
    day, clock = (
        next((index for index in found if index not in columns and _side(survey, index) == "end"), None)
        for found in (days, clocks)
    )
    if len(columns) == 1:
        return (day,) if day is not None and _side(survey, columns[0]) == "start" else ()
    return () if clock is None else (*(columns[:-1] if day is None else (day,)), clock)
