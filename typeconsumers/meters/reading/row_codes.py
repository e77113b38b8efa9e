"""What the cells of a row say of its reading: direction, phase, register, unit and quality."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading.flags import ESTIMATED, NETTED
from typeconsumers.meters.reading.labels import label_of
from typeconsumers.meters.reading.record import MOST_REGISTERS
from typeconsumers.meters.reading.row_columns import RowColumns, SeriesColumn, cell_label
from typeconsumers.meters.reading.units import warn_of_overruled_unit
from typeconsumers.meters.sources import assumption_about, is_export_product, is_netted_reading_type
from typeconsumers.meters.tabular.columns import distinct_cells
from typeconsumers.meters.tabular.formats import Batch, Table
from typeconsumers.meters.vocabulary import UNITS, meanings, qualities_in, unit_in

_MOST_NOTICES = 8


@dataclass
class Registers:
    """Numbers the registers of all the files of one reading alike, so that overlapping files aren't added up."""

    numbers: dict[str, int] = field(default_factory=lambda: {"": 0})

    def number(self, name: str) -> int:
        if name not in self.numbers and len(self.numbers) > MOST_REGISTERS:
            cause = message(
                "At most {most} registers can be added up, and '{name}' is one more.",
                most=MOST_REGISTERS,
                name=name[:60],
            )
            raise InputError(
                cause, message("If the column names meters, give it as --id-column; or else --ignore-column.")
            )
        return self.numbers.setdefault(name, len(self.numbers))


@dataclass
class RowFacts:
    """Each is one value for all rows, or an array."""

    is_export: Any = False
    is_reactive: Any = False
    is_running: Any = False
    is_other: Any = False
    """The row is not of electricity."""
    phase: Any = 0
    register: Any = 0
    flags: Any = 0
    is_missing: Any = False


@dataclass
class RowCodes:
    table: Table
    columns: RowColumns
    options: ReadOptions
    registers: Registers
    notices: dict[Notice, None] = field(default_factory=dict)
    export_codes_seen: set[str] = field(default_factory=set)

    def each(self, batch: Batch, index: int, meaning: Callable[[str], Any]) -> Array:
        """For every row. A cell's meaning is worked out once, and its refusal is given a line."""
        cells, rows = distinct_cells(batch.columns[index])
        found = []
        for place, cell in enumerate(cells):
            try:
                found.append(meaning(cell))
            except InputError as error:
                line = int(batch.lines[(rows == place).argmax()])
                raise InputError(error.problems[0].cause, error.problems[0].remedy, self.table.label, line) from None
        return np.array(found[0])[None] if len(set(found)) == 1 else np.array(found)[rows]

    def facts(self, batch: Batch) -> RowFacts:
        facts, single = RowFacts(), self.columns.single
        for column in self.columns.series:
            is_export, is_reactive, is_running, is_other, phase, register = self.each(
                batch, column.index, partial(self._series, column)
            ).T
            facts.is_export, facts.is_reactive = facts.is_export | is_export, facts.is_reactive | is_reactive
            facts.is_running, facts.is_other = facts.is_running | is_running, facts.is_other | is_other
            facts.phase, facts.register = np.maximum(facts.phase, phase), np.maximum(facts.register, register)
        if "product" in single:
            facts.is_export = facts.is_export | self.each(batch, single["product"], self._is_export_product)
        if "unit" in single:
            facts.is_other = facts.is_other | self.each(batch, single["unit"], self._is_foreign_unit)
        if "reading_type" in single:
            facts.flags = self.each(batch, single["reading_type"], _reading_type_flags)
        if qualities := [self.each(batch, index, self._quality).T for index in self.columns.qualities]:
            estimates, missing = (np.broadcast_arrays(*marks) for marks in zip(*qualities, strict=True))
            facts.flags = facts.flags | np.where(np.any(estimates, axis=0), ESTIMATED, 0)
            facts.is_missing = np.all(missing, axis=0)
        return facts

    def unit(self, cell: str) -> tuple[float, bool, bool]:
        """To kilo, is power, is reactive. The first is NaN for a cell that is no unit."""
        stated, flagged = unit_in(cell), UNITS[self.options.unit.lower()] if self.options.unit else None
        unit = flagged if flagged and (not stated or stated.is_reactive == flagged.is_reactive) else stated
        if stated and flagged and unit != stated:
            warn_of_overruled_unit(self.warn, message("a row"), stated, flagged)
        return (unit.to_kilo, unit.is_power, unit.is_reactive) if unit else (np.nan, False, False)

    def warn(self, code: str, text: str) -> None:
        if sum(item.code == code for item in self.notices) < _MOST_NOTICES:
            self.notices[notice(code, "{file}: {text}", file=self.table.path.name, text=text)] = None

    def _series(self, column: SeriesColumn, cell: str) -> tuple[int, ...]:
        heading = self.table.names[column.index]
        label, code = cell_label(heading, cell), cell.strip().casefold()
        if not code or code == heading.casefold():
            return (0,) * 6
        if column.tells == "register":
            is_phase = bool(label.phase) and not label.register and not label.owner
            register = 0 if is_phase or (label.is_described and not label.name) else self.registers.number(code)
            return label.is_export and not label.owner, 0, 0, 0, label.phase * is_phase, register
        is_export, is_understood = label.is_export, label.has_direction or label.is_all_known
        if codes := self.options.export_codes:
            self.export_codes_seen |= codes & {code}
            is_export, is_understood = code in codes, True
        elif label.has_unclear_direction:
            is_understood = False
        is_other = bool(label.other_thing) and (column.tells == "direction" or "kind" in meanings(heading))
        if is_other:
            self.warn(
                "other_rows", message("rows of '{cell}' were passed over: they are not electricity.", cell=cell[:60])
            )
        elif not is_understood and (column.tells == "direction" or label.has_unclear_direction):
            remedy = message(
                "Name the codes of energy fed in with --export-code. "
                "If the column tells phases or registers apart, give --register-column {number}.",
                number=column.index + 1,
            )
            raise InputError(message("'{cell}' is not a known direction.", cell=cell[:60]), remedy)
        is_part = not label.owner or label.has_direction
        register = self.registers.number(label.register) if is_part else 0
        return is_export, label.is_reactive, "running" in label.meanings, is_other, label.phase * is_part, register

    def _is_export_product(self, cell: str) -> bool:
        if (assumed := assumption_about(cell)) and not self.options.swap_reactive:
            text = "{assumed}. Sources disagree on this; --swap-reactive reads it the other way."
            self.warn("reactive_assumed", message(text, assumed=assumed))
        label = label_of(cell)
        return is_export_product(cell) or ("fed_in" in label.meanings and label.is_all_known)

    def _is_foreign_unit(self, cell: str) -> bool:
        label = label_of(cell)
        is_foreign = bool(cell.strip()) and bool(label.other_thing or cell.strip() in ("V", "A", "l"))
        if is_foreign:
            self.warn(
                "other_rows", message("rows in '{cell}' were passed over: they are not electricity.", cell=cell[:60])
            )
        return is_foreign

    def _quality(self, cell: str) -> tuple[bool, bool]:
        """Is estimated, and is missing."""
        found = qualities_in(cell)
        if any(map(str.isalpha, cell)) and not found and cell.strip() not in self.table.names:
            self.warn(
                "unknown_quality",
                message("the quality '{cell}' is unknown, and was taken as measured.", cell=cell[:60]),
            )
        return "estimated" in found, "missing" in found and "estimated" not in found


def _reading_type_flags(cell: str) -> int:
    found = meanings(cell)
    is_netted = is_netted_reading_type(cell) or "netted" in found
    return (NETTED if is_netted else 0) | (ESTIMATED if "estimated" in found else 0)
