"""The columns of numbers that could be readings, with a meter's phases or registers bundled as one."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.reading.labels import Label, label_of
from typeconsumers.meters.reading.record import MOST_REGISTERS
from typeconsumers.meters.reading.survey import Survey
from typeconsumers.meters.tabular.numbers import is_blank, is_number

_NO_VALUE = ("nan", "null", "na", "n/a", "-", "none")
ROWS_THAT_SHOW_A_PATTERN = 12


@dataclass(frozen=True)
class Candidate:
    parts: dict[int, Label]
    """By column. Several are summed."""
    name: str
    channel: str

    @classmethod
    def of(cls, index: int, label: Label) -> "Candidate":
        return cls({index: label}, label.name, label.channel)

    @property
    def label(self) -> Label:
        return next(iter(self.parts.values()))

    def kilo_values(self, survey: Survey) -> Array:
        """Of the first rows."""
        units = [label.unit.to_kilo if label.unit else 1 for label in self.parts.values()]
        return units @ np.nan_to_num([survey.values(index) for index in self.parts])

    def is_running_total(self, survey: Survey) -> bool:
        values = self.kilo_values(survey)[None]
        return values.size >= ROWS_THAT_SHOW_A_PATTERN and _are_totals(values)


def columns_of(candidates: list[Candidate]) -> list[int]:
    return sorted(index for candidate in candidates for index in candidate.parts)


def numeric_columns(survey: Survey) -> dict[int, Label]:
    """The free columns that may hold energy. The others are given their roles."""
    found = {}
    for index in survey.free():
        label = label_of(survey.table.names[index])
        is_a_meter = survey.options.layout == "wide" and label.may_be_other
        if not _is_numeric(survey, index, label):
            survey.roles[index] = message("text, not used")
        elif not survey.table.names[index] and not survey.cells(index, 1):
            survey.roles[index] = message("empty")
        elif other := (None if is_a_meter else label.other_thing or _other_by_values(survey, index, label)):
            survey.roles[index] = message("{content}, not used", content=other)
        else:
            found[index] = label
    return found


def _is_numeric(survey: Survey, index: int, label: Label) -> bool:
    if label.is_described and (label.unit or not label.name):
        return True
    cells = survey.cells(index, 50)
    if all(map(is_blank, cells)):
        return all(cell.lower() in _NO_VALUE for cell in cells)
    return any(map(is_number, cells))


def _other_by_values(survey: Survey, index: int, label: Label) -> str | None:
    if label.unit or (label.is_described and not label.name) or survey.options.layout == "wide":
        return None
    if "identifier" in label.meanings and label.is_all_known and not label.is_described:
        return message("an id")
    if not (first := survey.cells(index, 1)) or not first[0].isdigit() or re.search(r"\d", label.name):
        return None
    cells = survey.cells(index)
    if len(cells) > 1 and 2 * len(set(cells)) <= len(cells) and all(re.fullmatch(r"\d{6,}", cell) for cell in cells):
        return message("a serial number")
    if len(cells) >= ROWS_THAT_SHOW_A_PATTERN and set(cells) == {first[0]} and len(first[0]) > 3 < len(label.name):
        return message("a code")
    counted = [str(int(first[0]) + row) for row in range(len(cells))]
    is_row_number = first[0] in "01" and len(cells) >= ROWS_THAT_SHOW_A_PATTERN and cells == counted
    return message("a row number") if is_row_number and len(survey.free()) > 1 and len(label.name) > 1 else None


def bundled(survey: Survey, labels: dict[int, Label]) -> list[Candidate]:
    """L1 is a phase beside L2 and L3, but a meter's name alone or beside L4."""
    groups: dict[tuple[object, ...], dict[int, Label]] = defaultdict(dict)
    plain_shapes = {
        shape(label.name) for label in labels.values() if not label.is_part and re.search(r"\d", label.name)
    }
    for index, label in labels.items():
        is_part = label.is_part and shape(label.name) not in plain_shapes and survey.options.layout != "wide"
        is_power = bool(label.unit and label.unit.is_power)
        key = (label.owner, label.channel, is_power, bool(label.phase), bool(label.register))
        groups[key if is_part else (index,)][index] = label
    candidates = []
    for parts in groups.values():
        singles = [Candidate.of(index, label) for index, label in parts.items()]
        if len(parts) == 1 or len({(label.phase, label.register) for label in parts.values()}) < len(parts):
            candidates += singles
        else:
            _refuse_unless_parts(survey, singles)
            candidates.append(replace(singles[0], parts=parts, name=singles[0].label.owner))
    return sorted(candidates, key=lambda candidate: min(candidate.parts))


def _refuse_unless_parts(survey: Survey, singles: list[Candidate]) -> None:
    """T1 and T2 could be two meters, unless they take turns or the heading says more."""
    label = singles[0].label
    if label.phase or not label.register.isdigit() or label.has_direction or label.meanings & {"tariff", "running"}:
        return
    if not take_turns(survey, singles):
        text = "The columns {columns} could be registers of one meter, or separate meters."
        raise meters_or_parts(survey, singles, message(text, columns=survey.quoted(columns_of(singles))))


def as_sum(columns: list[int]) -> str:
    """As a flag takes them."""
    return "+".join(str(index + 1) for index in columns[:MOST_REGISTERS])


def meters_or_parts(survey: Survey, candidates: list[Candidate], cause: str) -> Exception:
    columns = columns_of(candidates)
    remedy = message(
        "If each is a meter, give --layout wide. If they are phases or registers, add them up with "
        "--value-column {numbers}. Otherwise pick one with --value-column, and any that is fed in with "
        "--export-column.",
        numbers=as_sum(columns),
    )
    return survey.doubt(cause, remedy, columns)


def _are_totals(values: Array) -> bool:
    """Whether columns x rows are running totals, in either order of time."""
    steps = np.diff(values)
    return bool(((steps >= 0).all() or (steps <= 0).all()) and steps.any() and values.min() > 0)


def per_interval(values: Array) -> Array:
    """Columns x rows, or their steps if they are running totals."""
    return np.abs(np.diff(values)) if _are_totals(values) else values


def take_turns(survey: Survey, candidates: list[Candidate]) -> bool:
    """Whether one at a time counts, as registers and directions do."""
    values = np.array([survey.values(index) for index in columns_of(candidates)])
    if values.shape[1] < ROWS_THAT_SHOW_A_PATTERN:
        return False
    values = per_interval(values)
    counts = np.nan_to_num(values) != 0
    # Meters that follow each other change once, and leave their cells empty.
    is_idle = (values == 0).any() or np.count_nonzero(np.diff(counts[0])) > 1
    return bool(is_idle and np.count_nonzero(counts.any(axis=1)) > 1 and (counts.sum(axis=0) > 1).mean() < 0.1)


def shape(name: str) -> str:
    """'House 7' and 'house 12' have one shape."""
    return re.sub(r"\d+", "0", name.casefold())
