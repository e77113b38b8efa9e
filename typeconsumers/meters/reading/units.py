"""The unit of each column of readings."""

from collections.abc import Callable
from dataclasses import replace

from tariffs.support.messages import message
from typeconsumers.meters.reading.row_columns import RowColumns
from typeconsumers.meters.reading.survey import Survey
from typeconsumers.meters.reading.value_columns import ValueColumn
from typeconsumers.meters.tabular.numbers import is_blank
from typeconsumers.meters.vocabulary import UNITS, ReadingUnit, unit_in


def with_units(survey: Survey, values: list[ValueColumn], rows: RowColumns) -> list[ValueColumn]:
    """--unit is for the columns that state none. If all do, it is meant to correct them, and a warning says so."""
    table, sample = survey.table, survey.table.sample
    flagged = UNITS[survey.options.unit.lower()] if survey.options.unit else None
    of_table = unit_in(table.title) or (table.source.unit if table.source else None)
    stated = [
        value.unit or (unit_in(sample[0][value.index]) if sample and is_blank(sample[0][value.index]) else None)
        for value in values
    ]
    is_correction, overruled, result = all(stated), [], []
    for value, own in zip(values, stated, strict=True):
        if "unit" in rows.single and (not own or len(values) == 1):
            result.append(replace(value, unit=None))
            continue
        said = own or of_table
        unit = flagged if flagged and (not own or (is_correction and flagged.is_reactive == own.is_reactive)) else said
        if not unit:
            cause = message("The unit of '{heading}' is not stated.", heading=table.names[value.index])
            remedy = message("If it is energy or power, give its unit with --unit: kWh, Wh, MWh, kW or W.")
            raise survey.doubt(cause, remedy, [value.index])
        if said and unit != said:
            overruled.append((value.index, said))
        channel = value.channel.replace("kwh", "kvarh") if unit.is_reactive else value.channel
        result.append(replace(value, unit=unit, channel=channel))
    if overruled and flagged:
        warn_of_overruled_unit(survey.warn, survey.quoted([index for index, _ in overruled]), overruled[0][1], flagged)
    return result


def warn_of_overruled_unit(warn: Callable[..., None], columns: str, said: ReadingUnit, flagged: ReadingUnit) -> None:
    text = "the file says that {columns} is in {said}, but --unit overruled it with {flagged}. Leave the flag out "
    warn(
        "unit_overruled",
        message(text + "unless the file is wrong.", columns=columns, said=said.name, flagged=flagged.name),
    )
