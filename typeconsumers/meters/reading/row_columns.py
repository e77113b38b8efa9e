"""The columns that say what each row is: its meter, direction, register, unit and quality."""

import re
from dataclasses import dataclass

from tariffs.support.messages import all_of, message
from tariffs.support.problems import InputError
from typeconsumers.meters.reading.labels import Label, label_of
from typeconsumers.meters.reading.survey import SEARCHED_COLUMNS, Survey
from typeconsumers.meters.tabular.numbers import is_number
from typeconsumers.meters.vocabulary import UNITS, is_ruined_id, meanings, qualities_in, unit_in, words

_MOST_SERIES = 8
_IN_WORDS = {
    "id": message("meter id"),
    "station": message("weather station"),
    "zone": message("time zone"),
    "unit": message("unit"),
    "resolution": message("interval"),
    "product": message("product code"),
    "reading_type": message("metered or netted"),
}
_TELLS_IN_WORDS = {"direction": message("direction"), "register": message("register"), "hint": message("series")}


@dataclass(frozen=True)
class SeriesColumn:
    """Its cells tell apart the series of one meter."""

    index: int
    tells: str
    """direction or register, of which every cell must say one; or hint, if it may say either or nothing."""


@dataclass(frozen=True)
class RowColumns:
    single: dict[str, int]
    """By role, for the roles that one column has."""
    qualities: tuple[int, ...]
    series: tuple[SeriesColumn, ...]


def find_row_columns(survey: Survey) -> RowColumns:
    table, options = survey.table, survey.options
    single = {"id": table.column(options.id_column)} if options.id_column else {}
    qualities: list[int] = []
    series = [SeriesColumn(index, "direction") for index in survey.columns(options.direction_column)]
    series += [SeriesColumn(index, "register") for index in survey.columns(options.register_column)]
    survey.roles |= dict.fromkeys(single.values(), _IN_WORDS["id"])
    survey.roles |= {one.index: _TELLS_IN_WORDS[one.tells] for one in series}
    if options.layout == "wide":
        return RowColumns(single, (), tuple(series))
    for index in survey.free():
        role = table.roles[index]
        if not role or not _fits(survey, index, role):
            continue
        if role == "quality":
            qualities.append(index)
        elif role == "channel":
            series.append(SeriesColumn(index, "direction"))
        elif role in _IN_WORDS and role not in single:
            single[role] = index
        survey.roles[index] = _IN_WORDS[role] if single.get(role) == index else message("not used")
    for index in (i for i in survey.free() if i < SEARCHED_COLUMNS):
        cells = list(dict.fromkeys(survey.cells(index)))
        if not cells or (any(map(is_number, cells[:3])) and "phase" not in meanings(table.names[index])):
            continue
        if _is_quality(table.names[index], cells):
            qualities.append(index)
        if "unit" not in single and all(cell.lower() in UNITS for cell in cells):
            single["unit"], survey.roles[index] = index, _IN_WORDS["unit"]
        elif _tells_series(survey, index, cells):
            series.append(SeriesColumn(index, "hint"))
    survey.roles |= dict.fromkeys(qualities, message("quality"))
    survey.roles |= {one.index: _in_words(survey, one) for one in series}
    stating = (one.index for one in series if (cells := survey.cells(one.index, 20)) and all(map(unit_in, cells)))
    if "unit" not in single and (index_of_unit := next(stating, None)) is not None:
        single["unit"] = index_of_unit
    if "id" not in single and (index_of_id := single.get("station", _unnamed_id_column(survey))) is not None:
        single["id"], survey.roles[index_of_id] = index_of_id, _IN_WORDS["id"]
    if options.export_code and not series:
        raise InputError(
            message("--export-code needs a column of directions."),
            message("Name it with --direction-column."),
            table.label,
        )
    return RowColumns(single, tuple(qualities), tuple(series))


def cell_label(heading: str, cell: str) -> Label:
    """A bare 2 under 'Phase' is phase 2."""
    is_numbered = len(cell.strip()) == 1 and meanings(heading) == {"phase"}
    return label_of(f"{heading} {cell}" if is_numbered else cell)


def _fits(survey: Survey, index: int, role: str) -> bool:
    """A meter in a wide table may be called House, D or M."""
    cells = survey.cells(index, 20)
    has_fractions = any(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*", cell) and not is_ruined_id(cell) for cell in cells)
    if role in ("date", "month", "moment", "start", "end") and any(map(is_number, cells)):
        return not has_fractions and len(survey.table.names[index]) > 1 and not unit_in(survey.table.names[index])
    return not has_fractions and (role in ("unit", "channel") or not unit_in(survey.table.names[index]))


def _is_quality(heading: str, cells: list[str]) -> bool:
    """A word that marks a missing value is no proof, since a column of readings may be full of it."""
    found = [qualities_in(cell) for cell in cells]
    is_spelt_out = any(len(cell) > 1 for cell in cells) and all(len(cell) < 30 for cell in cells)
    return is_spelt_out and all(found) and any(one - {"missing"} for one in found) and not unit_in(heading)


def _tells_series(survey: Survey, index: int, cells: list[str]) -> bool:
    heading = survey.table.names[index]
    if label_of(heading).unit or "identifier" in meanings(heading):
        return False
    labels, is_generic = [cell_label(heading, cell) for cell in cells], "kind" in meanings(heading)
    if all(label.is_part and not label.owner for label in labels):
        return True
    if label_of(heading).is_described and not is_generic:
        # A column of readings may start with sentences about missing consumption.
        return all(label.is_all_known and label.has_direction for label in labels)
    ways = {label.is_export for label in labels if label.meanings & {"drawn", "fed_in"} or _is_bare(label)}
    if True not in ways:
        return bool(ways) or (
            is_generic and any(one.is_all_known and (one.other_thing or one.is_described) for one in labels)
        )
    if len(labels) > _MOST_SERIES and not all(label.has_direction for label in labels):
        return False
    if len(ways) == 2 or (is_generic and all(label.is_all_known for label in labels)):
        return True
    fed_in = next(cell for cell, label in zip(cells, labels, strict=True) if label.is_export)
    remedy = message("If so, give --direction-column {number}; if not, --ignore-column {number}.", number=index + 1)
    raise survey.doubt(
        message("'{cell}' under '{heading}' may mean that the energy is fed in.", cell=fed_in[:60], heading=heading),
        remedy,
        [index],
    )


def _is_bare(label: Label) -> bool:
    return label.has_direction and not label.name


def _in_words(survey: Survey, column: SeriesColumn) -> str:
    labels = [cell_label(survey.table.names[column.index], cell) for cell in set(survey.cells(column.index))]
    told = {
        _TELLS_IN_WORDS["direction"]: column.tells != "register" and any(label.has_direction for label in labels),
        message("phase or register"): column.tells == "register" or any(label.is_part for label in labels),
    }
    return all_of([name for name, is_told in told.items() if is_told] or [_TELLS_IN_WORDS[column.tells]])


def _unnamed_id_column(survey: Survey) -> int | None:
    """A column such as 'Smart meter ID', which must not be taken for readings or passed over."""
    names = survey.table.names
    named = (i for i in survey.free()[:SEARCHED_COLUMNS] if "identifier" in meanings(" ".join(words(names[i])[-1:])))
    return next((index for index in named if _fits(survey, index, "id")), None)
