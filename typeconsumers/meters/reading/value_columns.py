"""Which columns hold the readings, and of what."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.reading.candidates import (
    Candidate,
    as_sum,
    bundled,
    columns_of,
    meters_or_parts,
    numeric_columns,
)
from typeconsumers.meters.reading.labels import Label, label_of
from typeconsumers.meters.reading.row_columns import RowColumns
from typeconsumers.meters.reading.survey import NotReadingsError, Survey
from typeconsumers.meters.reading.titles import title_says_fed_in
from typeconsumers.meters.reading.wide import as_meters
from typeconsumers.meters.tabular.numbers import is_blank, is_number
from typeconsumers.meters.vocabulary import ReadingUnit, unit_in, words

Wanted = Literal["energy", "temperature", "either"]

_FLAGS = {"kwh": "--value-column", "export_kwh": "--export-column", "kvarh": "--reactive-column"}
_IN_WORDS = {
    "kwh": message("drawn"),
    "export_kwh": message("fed in"),
    "kvarh": message("reactive, drawn"),
    "export_kvarh": message("reactive, fed in"),
    "temp_c": message("temperature"),
}


@dataclass(frozen=True)
class ValueColumn:
    index: int
    channel: str
    unit: ReadingUnit | None
    """None where each row has its own."""
    meter: str | None = None
    """In a wide table, the meter that the column belongs to."""
    minute_of_day: int = 0
    phase: int = 0
    register: str = ""
    is_running: bool = False
    """The heading calls it a running total."""

    def in_words(self, has_row_directions: bool) -> str:
        said = [
            "energy" if has_row_directions and self.channel == "kwh" else _IN_WORDS[self.channel],
            f"meter {self.meter}" if self.meter else "",
            f"phase {self.phase}" if self.phase else "",
            f"register {self.register}" if self.register else "",
            "running total" if self.is_running else "",
            f"in {self.unit.name}" if self.unit else "" if self.channel == "temp_c" else "in each row's unit",
        ]
        return ", ".join(filter(None, said))


def flagged_columns(survey: Survey) -> dict[str, list[int]]:
    options = survey.options
    flags = {"kwh": options.value_column, "export_kwh": options.export_column, "kvarh": options.reactive_column}
    return {channel: survey.columns(flag) for channel, flag in flags.items() if flag}


def find_value_columns(survey: Survey, rows: RowColumns, wanted: Wanted) -> list[ValueColumn]:
    table, flagged = survey.table, flagged_columns(survey)
    labels = numeric_columns(survey)
    temperatures = [index for index, role in survey.roles.items() if role.startswith("a temperature")]
    has_energy = "unit" in rows.single or any(
        label.unit or label.meanings & {"drawn", "fed_in"} for label in labels.values()
    )
    is_weather = bool(temperatures) and not flagged and not has_energy and not (table.source and table.source.unit)
    if wanted == "temperature" or (wanted == "either" and is_weather and not survey.options.unit):
        index = flagged["kwh"][0] if "kwh" in flagged else _temperature_column(survey, temperatures, labels)
        return [ValueColumn(index, "temp_c", None)]
    if is_weather and not survey.options.unit and not unit_in(table.title):
        remedy = message("Use it as --temperature. If it has energy too, name that with --value-column and --unit.")
        raise NotReadingsError(message("The table holds weather, and no energy."), remedy, table.label)
    named = flagged | {c: found for c, found in _declared(survey).items() if c not in flagged}
    taken = {index for indexes in named.values() for index in indexes}
    candidates = bundled(survey, {i: label for i, label in labels.items() if i not in taken})
    candidates = _without_side_series(candidates)
    if not named and survey.options.layout != "wide":
        _refuse_unclear_directions(survey, candidates)
    may_be_wide = not named and "id" not in rows.single and survey.options.layout != "long"
    if may_be_wide and (meters := as_meters(survey, candidates, "unit" in rows.single or bool(rows.series))):
        values = _wide_columns(survey, meters)
    else:
        values = _long_columns(survey, named, candidates)
    _note_unused(survey, labels, values)
    is_undirected = (
        not rows.series and not flagged and not any(label_of(table.names[v.index]).has_direction for v in values)
    )
    if is_undirected and title_says_fed_in(survey):
        return [replace(value, channel=f"export_{value.channel.removeprefix('export_')}") for value in values]
    return values


def _without_side_series(candidates: list[Candidate]) -> list[Candidate]:
    """Peaks and running totals are not used where the same channel is also given by the interval."""

    def is_aside(one: Candidate) -> bool:
        return bool(one.label.meanings & {"extreme", "running"}) and one.label.is_all_known

    given = {one.channel for one in candidates if one.label.is_described and not is_aside(one)}
    return [one for one in candidates if not (is_aside(one) and one.channel in given)]


def _refuse_unclear_directions(survey: Survey, candidates: list[Candidate]) -> None:
    """A net figure beside both directions does no harm, and nor does a word such as Inn in a meter's name."""
    has_both = {"kwh", "export_kwh"} <= {one.channel for one in candidates if not one.label.has_unclear_direction}
    unclear = [one for one in candidates if one.label.has_unclear_direction]
    unclear = [one for one in unclear if one.label.is_all_known or "drawn" in one.label.meanings]
    if columns := [] if has_both else columns_of(unclear):
        remedy = message("Name what is drawn with --value-column, and what is fed in with --export-column.")
        raise survey.doubt(
            message("The direction of {columns} is not clear.", columns=survey.quoted(columns)), remedy, columns
        )


def _declared(survey: Survey) -> dict[str, list[int]]:
    """The columns whose channels a known export lists."""
    found: dict[str, list[int]] = {}
    if source := survey.table.source:
        for index in survey.free():
            if channel := source.channel_of(survey.table.names[index]):
                found.setdefault(channel, []).append(index)
    return found


def _temperature_column(survey: Survey, named: list[int], others: dict[int, Label]) -> int:
    table = survey.table
    means = [i for i in named if {"keskiarvo", "mean", "average", "ilman", "air"} & set(words(table.names[i]))]
    for found in (named, means, [*named, *(index for index, label in others.items() if not label.unit)]):
        if len(found) == 1:
            if re.search(r"°\s?f|degf|fahrenheit|kelvin", table.names[found[0]].lower()):
                raise InputError(message("The temperatures are not in Celsius."), message("Convert them."), table.label)
            return found[0]
    raise NotReadingsError(
        message("No single column holds the air temperature."), message("Name it with --value-column."), table.label
    )


def _columns(candidate: Candidate, meter: str | None) -> Iterator[ValueColumn]:
    for index, label in candidate.parts.items():
        phase, register = (label.phase, label.register) if len(candidate.parts) > 1 else (0, "")
        is_running = "running" in label.meanings
        yield ValueColumn(index, candidate.channel, label.unit, meter, 0, phase, register, is_running)


def _wide_columns(survey: Survey, meters: list[Candidate]) -> list[ValueColumn]:
    values: list[ValueColumn] = []
    seen = set()
    for one in meters:
        name = one.name or survey.table.names[min(one.parts)]
        if (name, one.channel) in seen:
            raise InputError(
                message("Two columns are for the meter '{name}'.", name=name),
                message("Rename or remove one."),
                survey.table.label,
            )
        seen.add((name, one.channel))
        values += _columns(one, name)
    return values


def _long_columns(survey: Survey, named: dict[str, list[int]], candidates: list[Candidate]) -> list[ValueColumn]:
    values = [value for channel, indexes in named.items() for value in _named_columns(survey, channel, indexes)]
    described = [one for one in candidates if one.label.is_described or len(one.parts) > 1]
    bare = [one for one in candidates if one not in described and not one.label.may_be_other]
    if described and not named and all(one.channel != "kwh" for one in described):
        described += _drawn_beside(survey, described, [one for one in bare if survey.cells(min(one.parts), 1)])
    sure = described or bare
    for channel in {one.channel for one in sure} - set(named):
        if described or not named:
            values += _columns(_only_one(survey, [one for one in sure if one.channel == channel]), None)
    if not values:
        doubt = survey.doubt(message("No column holds readings."), message("Name it with --value-column."), [])
        raise NotReadingsError(doubt.problems)
    return sorted(values, key=lambda value: value.index)


def _drawn_beside(survey: Survey, described: list[Candidate], bare: list[Candidate]) -> list[Candidate]:
    """Beside 'A1 export', 'A1' is what is drawn. Any other column of numbers only might be."""
    twins = [one for one in bare if one.name in {other.name for other in described}]
    if bare and not twins:
        columns = columns_of(bare)
        remedy = message(
            "If so, name it with --value-column; if not, give --ignore-column {number}.", number=columns[0] + 1
        )
        raise survey.doubt(
            message("{columns} may be the energy drawn.", columns=survey.quoted(columns)), remedy, columns
        )
    return twins


def _named_columns(survey: Survey, channel: str, indexes: list[int]) -> Iterator[ValueColumn]:
    labels = [label_of(survey.table.names[index]) for index in indexes]
    are_phases = all(label.phase for label in labels) and len({label.phase for label in labels}) == len(labels) > 1
    for place, (index, label) in enumerate(zip(indexes, labels, strict=True), 1):
        is_opposite = (
            "fed_in" in label.meanings if channel == "kwh" else "drawn" in label.meanings and "export" in channel
        )
        if is_opposite or label.other_thing:
            text = "{column} was read as {channel}, as {flag} says, though its heading says otherwise."
            flag = _FLAGS.get(channel, "")
            survey.warn(
                "heading_overruled", message(text, column=survey.quoted([index]), channel=_IN_WORDS[channel], flag=flag)
            )
        register = "" if are_phases or len(indexes) == 1 else str(place)
        phase = label.phase if are_phases else 0
        yield ValueColumn(index, channel, label.unit, None, 0, phase, register, "running" in label.meanings)


def _only_one(survey: Survey, candidates: list[Candidate]) -> Candidate:
    """The one series of a channel. A bare name such as 'kwh' beats 'kettle_kwh', and energy beats power."""
    preferences: list[Callable[[Candidate], object]] = [
        lambda one: "extreme" not in one.label.meanings,
        lambda one: "running" not in one.label.meanings,
        lambda one: not one.label.has_unclear_direction,
        lambda one: not one.name,
        lambda one: one.label.unit or any(map(is_number, survey.cells(min(one.parts), 50))),
        lambda one: not one.name and one.label.unit and not one.label.unit.is_power,
        lambda one: not one.name and one.label.unit,
        lambda one: not one.name and "at_grid" in one.label.meanings,
        lambda one: not one.name and not one.is_running_total(survey),
        lambda one: not one.name and len(one.parts) == 1,
        lambda one: len(one.parts) > 1 and not one.label.phase,
    ]
    left = candidates
    for prefers in preferences:
        left = left if len(left) == 1 else [one for one in left if prefers(one)] or left
    chosen, flag = left[0], _FLAGS.get(left[0].channel, "--ignore-column")
    if len(left) > 1:
        columns = columns_of(left)
        remedy = message(
            "Pick one with {flag}. If they are phases or registers, add them up with {flag} {numbers}; if each "
            "is a meter, give --layout wide.",
            flag=flag,
            numbers=as_sum(columns),
        )
        raise survey.doubt(
            message("Several columns could hold the readings: {columns}.", columns=survey.quoted(columns)),
            remedy,
            columns,
        )
    if "extreme" in chosen.label.meanings and chosen.label.is_all_known:
        cause = message(
            "{columns} looks like each interval's highest or lowest power, not its mean.",
            columns=survey.quoted([*chosen.parts]),
        )
        raise survey.doubt(
            cause, message("If it is the mean after all, name it with {flag}.", flag=flag), [*chosen.parts]
        )
    for other in candidates:
        if other is not chosen and other.label.is_part and not other.label.owner:
            _refuse_unless_total(survey, chosen, other)
    return chosen


def _refuse_unless_total(survey: Survey, total: Candidate, part: Candidate) -> None:
    """'Energy' beside 'Night energy' is the whole, or only the day."""
    kinds = {(one.label.unit and one.label.unit.is_power, "running" in one.label.meanings) for one in (total, part)}
    if len(kinds) == 1 and (part.kilo_values(survey) > 1.05 * total.kilo_values(survey) + 0.01).mean() > 0.1:
        text = "The columns {columns} don't add up: the part is more than the whole."
        raise meters_or_parts(survey, [total, part], message(text, columns=survey.quoted(columns_of([total, part]))))


def _note_unused(survey: Survey, labels: dict[int, Label], values: list[ValueColumn]) -> None:
    used = {value.index for value in values}
    unused = {index: label for index, label in labels.items() if index not in used}
    survey.roles |= {
        index: message("numbers, not used") if survey.cells(index, 1) else message("empty, not used")
        for index in unused
    }
    is_any_doubtful = bool(values[0].meter) or all(value.channel != "kwh" for value in values)
    worth_a_word = [
        index
        for index, label in unused.items()
        if (is_any_doubtful or (label.unit and label.owner and not label.meanings & {"extreme", "running"}))
        and not all(map(is_blank, survey.cells(index, 50)))
    ]
    if worth_a_word:
        text = "{columns} may hold energy, and was not used. 'tariffi meters inspect' shows each column's role."
        survey.warn("columns_not_used", message(text, columns=survey.quoted(worth_a_word)))
