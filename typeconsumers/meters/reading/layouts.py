"""Works out what a table's columns are. Every column gets a role, or the table is refused."""

from dataclasses import dataclass

from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading import sides
from typeconsumers.meters.reading.days import DaySlots, find_day_slots
from typeconsumers.meters.reading.numbering import Numbering, find_numbering
from typeconsumers.meters.reading.row_columns import RowColumns, find_row_columns
from typeconsumers.meters.reading.survey import Survey
from typeconsumers.meters.reading.time_columns import TimeColumns, find_time_columns
from typeconsumers.meters.reading.units import with_units
from typeconsumers.meters.reading.value_columns import ValueColumn, Wanted, find_value_columns, flagged_columns
from typeconsumers.meters.tabular.formats import Table
from typeconsumers.meters.vocabulary import minutes_in, words


@dataclass(frozen=True)
class Layout:
    kind: str
    source: str | None
    times: TimeColumns
    rows: RowColumns
    values: tuple[ValueColumn, ...]
    timezone: str | None
    side: str | None
    """start or end: what a time marks. None if nothing tells, and it is taken for the start."""
    has_late_midnights: bool
    numbering: Numbering | None
    slots: DaySlots | None
    interval_minutes: int | None
    """As a flag or a day's columns fix it."""
    header_minutes: int | None
    """As the header claims, which the timestamps overrule."""
    roles: tuple[str, ...]
    """Of every column, in words."""
    notices: tuple[Notice, ...]


def recognise(table: Table, options: ReadOptions, wanted: Wanted) -> Layout:
    survey, source = Survey(table, options), table.source
    survey.roles |= dict.fromkeys(survey.columns(options.ignore_column), message("ignored"))
    survey.roles |= {index: message("readings") for indexes in flagged_columns(survey).values() for index in indexes}
    times = find_time_columns(survey)
    rows = find_row_columns(survey)
    slots = find_day_slots(survey) if options.layout in (None, "daily") and len(times.columns) == 1 else None
    if slots:
        values = [ValueColumn(index, "kwh", None, None, minute) for index, minute in slots.start_minutes.items()]
    elif options.layout == "daily":
        raise InputError(
            message("No columns are named as times of day."),
            message("Name them like 00:00, 01:00 or h0, h1."),
            table.label,
        )
    else:
        values = find_value_columns(survey, rows, wanted)
    is_energy = values[0].channel != "temp_c"
    values = with_units(survey, values, rows) if is_energy else values
    kind = "daily" if slots else "wide" if values[0].meter else "long"
    survey.roles |= {value.index: value.in_words(bool(rows.series)) for value in values}
    time_words = {word for index in times.columns for word in words(table.names[index])}
    numbering = find_numbering(table, times.columns)
    has_late_midnights = (
        is_energy and not (slots or numbering) and options.timestamps != "start"
    ) and sides.has_late_midnights(survey, times.columns, rows.single.get("id"))
    side = "start" if slots else options.timestamps or ("end" if has_late_midnights else None)
    return Layout(
        kind=kind,
        source=source.name if source else None,
        times=times,
        rows=rows,
        values=tuple(values),
        timezone=options.zone or ("UTC" if {"utc", "gmt"} & time_words else source.timezone if source else None),
        side=side or _side(survey, times, numbering, is_energy),
        has_late_midnights=has_late_midnights,
        numbering=numbering,
        slots=slots,
        interval_minutes=slots.step_minutes if slots else options.interval_minutes,
        header_minutes=None if kind != "long" else _header_minutes(table, values[0]),
        roles=tuple(survey.roles.get(index, message("not used")) for index in range(len(table.names))),
        notices=tuple(survey.notices),
    )


def _side(survey: Survey, times: TimeColumns, numbering: Numbering | None, is_energy: bool) -> str | None:
    source = survey.table.source
    if (numbering and numbering.first) or sides.has_hour_24(survey, times.columns):
        return "end"
    if stated := (source.timestamps if source else None) or times.side:
        return stated
    if is_energy and not numbering and sides.runs_to_midnight(survey, times.columns):
        text = (
            "the times run from just after midnight to midnight, so they were read as the ends of their intervals. "
            "If they are starts, give --timestamps start."
        )
        survey.warn("end_marked", message(text))
        return "end"
    return None


def _header_minutes(table: Table, value: ValueColumn) -> int | None:
    texts = [text for text in (table.names[value.index], table.title) if not text.strip().isdigit()]
    return next(filter(None, map(minutes_in, texts)), None)
