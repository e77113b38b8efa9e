"""Turns a recognised table into records."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice, some_of
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading.days import DaySlots
from typeconsumers.meters.reading.flags import NEVER_SHOWN, POWER
from typeconsumers.meters.reading.labels import label_of
from typeconsumers.meters.reading.layouts import Layout
from typeconsumers.meters.reading.numbering import count_from_midnight
from typeconsumers.meters.reading.record import NO_LENGTH, PHASE_STEP, RECORD, REGISTER_STEP, Records
from typeconsumers.meters.reading.row_codes import Registers, RowCodes, RowFacts
from typeconsumers.meters.reading.times import TimeReader, Times
from typeconsumers.meters.reading.value_columns import ValueColumn
from typeconsumers.meters.tabular import numbers
from typeconsumers.meters.tabular.coding import coded, decoded, is_coded
from typeconsumers.meters.tabular.columns import as_text, distinct_cells, distinct_ids, is_text
from typeconsumers.meters.tabular.formats import Batch, Table
from typeconsumers.meters.vocabulary import CHANNELS, minutes_in
from typeconsumers.parallel.memory import pooled


@dataclass
class TableReader:
    table: Table
    layout: Layout
    options: ReadOptions
    registers: Registers = field(default_factory=Registers)
    _skipped_lines: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        layout = self.layout
        self.times = TimeReader(
            self.table,
            layout.times.columns,
            layout.timezone,
            layout.side == "end",
            self.options.date_order,
            self._has_value,
            numbering=layout.numbering,
            has_late_midnights=layout.has_late_midnights,
        )
        self.codes = RowCodes(self.table, layout.rows, self.options, self.registers)
        self.decimal_mark = self.options.decimal_mark or self._find_decimal_mark()

    def __iter__(self) -> Iterator[Records]:
        for batch in self.table.batches(is_coded=True):
            times = self._times(batch)
            if not times.present.all():
                self._skipped_lines += batch.lines[~times.present][
                    self._has_value(_only(batch, ~times.present))
                ].tolist()
                batch, times = _only(batch, times.present), times.only(times.present)
            if not len(batch.lines):
                continue
            facts = self.codes.facts(batch)
            if np.any(facts.is_other) and self.layout.values[0].channel != "temp_c":
                kept = np.broadcast_to(facts.is_other == 0, len(batch.lines))
                if not kept.any():
                    continue
                batch, times = _only(batch, kept), times.only(kept)
                facts = self.codes.facts(batch)
            yield self._records(batch, times, facts)

    def anew(self) -> "TableReader":
        """For another pass, which leaves this one's notices as they are."""
        return TableReader(self.table, self.layout, self.options, self.registers)

    @property
    def notices(self) -> list[Notice]:
        notices = [*self.layout.notices, *self.codes.notices]
        if self._skipped_lines:
            text = "{file}: rows with no timestamp were passed over, on lines {lines}."
            lines = some_of(map(str, self._skipped_lines))
            notices.append(notice("rows_without_time", text, file=self.table.path.name, lines=lines))
        return notices

    def _refusal(self, batch: Batch, row: int, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.table.label, int(batch.lines[row]))

    def _find_decimal_mark(self) -> str | None:
        def cell_groups() -> Iterator[list[str]]:
            yield [row[value.index] for row in self.table.sample for value in self.layout.values[:100]]
            for batch in self.table.batches():
                columns = [batch.columns[value.index] for value in self.layout.values]
                if not any(map(is_text, columns)):
                    return
                yield [cell for column in columns if is_text(column) for cell in distinct_cells(column)[0]]

        return numbers.decimal_mark(cell_groups(), self.table.separator)

    def _has_value(self, batch: Batch) -> Array:
        digits = [
            pc.match_substring_regex(as_text(batch.columns[v.index]), "^[^a-zA-Z]*[0-9]") for v in self.layout.values
        ]
        return np.any([has_digit.to_numpy(zero_copy_only=False) for has_digit in digits], axis=0)

    def _times(self, batch: Batch) -> Times:
        said_utc = None
        if "zone" in self.layout.rows.single and not self.options.zone:
            said = self.codes.each(
                batch, self.layout.rows.single["zone"], lambda c: c.strip().upper() in ("UTC", "GMT")
            )
            said_utc = np.broadcast_to(said, len(batch.lines))
        # A day's readings are placed one by one, once their times of day are added.
        return self.times.read(batch, said_utc, keeps_local=self.layout.kind == "daily")

    def _records(self, batch: Batch, times: Times, facts: RowFacts) -> Records:
        values, single = self.layout.values, self.layout.rows.single
        rows = pooled((len(values), len(batch.lines)), RECORD)
        rows["minute"], rows["length"], rows["flags"] = times.minutes, self._lengths(batch), times.flags | facts.flags
        for _, alike in groupby(range(len(values)), lambda at: self._form(batch, values[at])):
            places = list(alike)
            self._fill(rows[places[0] : places[-1] + 1], batch, [values[at] for at in places], facts)
        if np.any(facts.is_missing):
            rows["value"][:, np.broadcast_to(facts.is_missing, len(batch.lines))] = np.nan
        if self.layout.slots:
            self._place_in_days(rows, self.layout.slots)
        if self.layout.kind == "wide":
            ids, index = ([str(value.meter) for value in values], np.repeat(np.arange(len(values)), rows.shape[1]))
        elif "id" in single:
            ids, index = self._ids(batch, single["id"])
            index = np.tile(index, len(values)) if len(values) > 1 else index
        else:
            ids, index = [""], np.zeros(rows.size, np.int32)
        return Records(ids, index, rows.ravel(), self.table.path.name, batch.lines)

    def _ids(self, batch: Batch, column: int) -> tuple[list[str], Array]:
        ids, index = distinct_ids(batch.columns[column])
        for place, meter_id in enumerate(ids if self.options.id_column and len(ids) <= 20 else ()):
            label = label_of(meter_id)
            if "fed_in" in label.meanings and not re.search(r"[^\W\d_]", label.owner):
                remedy = message("Give the column as --direction-column, not as --id-column.")
                raise self._refusal(
                    batch,
                    (index == place).argmax(),
                    message("'{meter_id}' is a direction, not a meter.", meter_id=meter_id),
                    remedy,
                )
        return ids, index

    def _place_in_days(self, rows: Array, slots: DaySlots) -> None:
        """The rows are slots x days, and have their days' midnights."""
        midnights = rows["minute"].astype(np.int64).ravel()
        offsets = np.repeat([value.minute_of_day for value in self.layout.values], rows.shape[1])
        minutes, flags = midnights + offsets, np.zeros(rows.size, np.uint8)
        if zone := self.times.used_zone:
            minutes, flags = self.times.to_utc(minutes)
        if slots.are_numbered:
            has_value = ~np.isnan(rows["value"]).ravel()
            counted = count_from_midnight(midnights, offsets, has_value, zone or "UTC", lambda: False)
            minutes = np.where(counted.is_elapsed, counted.midnights + offsets, minutes)
            flags = np.where(counted.is_beyond, NEVER_SHOWN, np.where(counted.is_elapsed, 0, flags)).astype(np.uint8)
        rows["minute"] = minutes.reshape(rows.shape)
        rows["flags"] |= flags.reshape(rows.shape)

    def _lengths(self, batch: Batch) -> Array | int:
        layout = self.layout
        if layout.interval_minutes:
            return layout.interval_minutes
        if "resolution" in layout.rows.single:
            return self.codes.each(batch, layout.rows.single["resolution"], _stated_minutes)
        if layout.times.ends and not layout.numbering:
            starts, ends = (self.times.stamps(batch, found)[0] for found in (layout.times.columns, layout.times.ends))
            minutes = np.nan_to_num(np.rint((ends - starts) / 60))
            return np.where(np.isin(minutes, (1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60)), minutes, 0)
        return 0

    def _form(self, batch: Batch, value: ValueColumn) -> tuple[object, ...]:
        """Columns of one form are parsed together, since a wide table has thousands."""
        kind = batch.columns[value.index].type
        return kind, value.channel, value.unit, value.phase, value.register, value.is_running

    def _fill(self, target: Array, batch: Batch, alike: list[ValueColumn], facts: RowFacts) -> None:
        readings, value = self._numbers(batch, alike), alike[0]
        target["value"], target["series"] = readings, CHANNELS.index(value.channel)
        if value.channel == "temp_c":
            return
        if value.unit:
            to_kilo, is_power, is_reactive = value.unit.to_kilo, value.unit.is_power, "kvarh" in value.channel
        else:
            column = self.layout.rows.single["unit"]
            to_kilo, is_power, is_reactive = self.codes.each(batch, column, self.codes.unit).T
            if len(unknown := np.flatnonzero(np.isnan(to_kilo) & ~np.isnan(readings).all(axis=0))):
                cause = message("'{unit}' is not a unit of readings.", unit=batch.columns[column][unknown[0]])
                remedy = message("If such rows are electricity, give their unit with --unit; if not, remove them.")
                raise self._refusal(batch, unknown[0], cause, remedy)
        if np.any(to_kilo != 1):
            # Dividing keeps 1234 Wh exactly equal to a typed 1.234 kWh.
            target["value"] = np.where(to_kilo < 1, readings / 1000, readings * to_kilo)
        is_reactive = np.logical_or(is_reactive, facts.is_reactive)
        is_export = np.logical_or(value.channel.startswith("export"), facts.is_export)
        phase, register = value.phase or facts.phase, self.registers.number(value.register) or facts.register
        channel = 2 * is_reactive + (is_export ^ (is_reactive & self.options.swap_reactive))
        target["series"] = channel + PHASE_STEP * phase + REGISTER_STEP * register
        if np.any(is_power):
            target["flags"] |= np.asarray(is_power, np.uint8) * np.uint8(POWER)
        if value.is_running or np.any(facts.is_running):
            target["length"] = np.where(value.is_running | facts.is_running, NO_LENGTH, target["length"])

    def _numbers(self, batch: Batch, alike: list[ValueColumn]) -> Array:
        """Columns x rows."""
        columns = [batch.columns[value.index] for value in alike]
        column = columns[0] if len(columns) == 1 else pa.concat_arrays(list(map(decoded, columns)))
        try:
            return numbers.parse_column(column, self.decimal_mark).reshape(len(alike), -1)
        except numbers.UnclearNumberError as error:
            row = pc.index(decoded(column), error.cell).as_py() % len(batch.lines)
            raise self._refusal(batch, row, error.cause, error.remedy) from None
        except pa.ArrowException:
            cause = message("The column '{heading}' doesn't hold numbers.", heading=self.table.names[alike[0].index])
            raise self._refusal(batch, 0, cause, message("Name the right one with --value-column.")) from None


def _only(batch: Batch, rows: Array) -> Batch:
    columns = (column.filter(np.ascontiguousarray(rows)) for column in batch.columns)
    return Batch([coded(column) if is_coded(column) else column for column in columns], batch.lines[rows])


def _stated_minutes(cell: str) -> int:
    minutes = minutes_in(cell) or 0
    if re.fullmatch(r"p\d+[dmy]", cell.strip().lower()) or (minutes and 60 % minutes):
        raise InputError(
            message("Readings of '{cell}' don't divide an hour.", cell=cell),
            message("Export readings of 1 to 60 minutes."),
        )
    return minutes
