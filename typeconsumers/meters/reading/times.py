"""From a table's columns of time to minutes in UTC, with flags where the local clock leaves a doubt."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import repeat
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.reading.flags import LATER_IF_ALONE, MARKS_END, NEVER_SHOWN, OFF_MINUTE, SHOWN_TWICE
from typeconsumers.meters.reading.numbering import Numbering, count_from_midnight, has_hour_25
from typeconsumers.meters.tabular import numbers, timestamps
from typeconsumers.meters.tabular.buffers import as_numpy
from typeconsumers.meters.tabular.columns import as_text, distinct_cells
from typeconsumers.meters.tabular.formats import Batch, Table

_TICKS_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_FIRST_SECOND, _LAST_SECOND = -2.2e9, 7.2e9


@dataclass
class Times:
    minutes: Array
    flags: Array
    present: Array
    """False for a row without a time."""

    def only(self, rows: Array) -> "Times":
        return Times(self.minutes[rows], self.flags[rows], self.present[rows])


@dataclass
class TimeReader:
    table: Table
    columns: tuple[int, ...]
    """One timestamp; a date and a time; or year, month, day and time."""
    timezone: str | None
    marks_end: bool
    date_order: str | None
    """Found from the table if it is not given."""
    needs_time: Callable[[Batch], Array] | None = None
    """The rows in which a damaged timestamp is refused; by default all."""
    drops_seconds: bool = False
    """A time counts for the minute that it falls in, and not for the nearest."""
    numbering: Numbering | None = None
    has_late_midnights: bool = False
    """00:00 is the end of its date."""
    used_zone: str | None = None
    """Set once a timestamp has needed `timezone`."""

    def __post_init__(self) -> None:
        self.date_order = self.date_order or self._find_date_order()
        self._seconds_of: dict[str, float] = {}
        self._cells_with_zone: set[str] = set()
        self._has_hour_25 = cache(
            lambda: bool(self.numbering and has_hour_25(self.table, self.columns[-1], self.numbering))
        )

    def read(self, batch: Batch, said_utc: Array | None = None, keeps_local: bool = False) -> Times:
        """`said_utc` marks rows that another column puts in UTC. `keeps_local` leaves `to_utc` to the caller."""
        if self.numbering:
            return self._read_numbered(batch, self.numbering, said_utc)
        column = self.time_column(batch, self.columns)
        if (times := self._whole_minutes(column)) is not None:
            has_zone = np.full(len(column), column.type.tz is not None)
        else:
            seconds, has_zone, rows = self._distinct_seconds(batch, column)
            if self.has_late_midnights:
                seconds = np.where((seconds % 86400 == 0) & ~has_zone, seconds + 86400, seconds)
            times = self._rounded(seconds)
            if rows is not None:
                times, has_zone = times.only(rows), has_zone[rows]
        return self._placed(batch, times, has_zone if said_utc is None else has_zone | said_utc, keeps_local)

    def _read_numbered(self, batch: Batch, numbering: Numbering, said_utc: Array | None) -> Times:
        midnights = self._seconds(batch, self._day_column(batch, self.columns[:-1]))[0] // 86400 * MINUTES_PER_DAY
        cells, rows = distinct_cells(batch.columns[self.columns[-1]])
        minutes = np.array([int(c) if c.strip().isdecimal() and len(c) < 9 else np.nan for c in cells])[rows]
        minutes *= numbering.step_minutes
        is_utc = np.zeros(len(rows), bool) if said_utc is None else said_utc
        times = self._placed(
            batch, self._rounded(np.minimum(midnights + minutes, midnights + 1500) * 60), is_utc, False
        )
        has_value = self.needs_time(batch) if self.needs_time else np.ones(len(rows), bool)
        is_wrong = ~np.isnan(midnights) & np.isnan(minutes)
        if len(local := np.flatnonzero(times.present & ~is_utc)):
            offsets = minutes[local] - numbering.first * numbering.step_minutes
            days, zone = midnights[local].astype(np.int64), str(self.used_zone)
            counted = count_from_midnight(days, offsets, has_value[local], zone, self._has_hour_25)
            elapsed = local[counted.is_elapsed]
            times.minutes[elapsed] = counted.midnights[counted.is_elapsed] + minutes[elapsed]
            times.flags[elapsed] &= MARKS_END
            times.flags[local[counted.is_beyond]] |= NEVER_SHOWN
            is_wrong[local] = counted.is_beyond | (offsets < 0)
        if len(wrong := np.flatnonzero(is_wrong & has_value)):
            cause = message("That day has no interval number '{cell}'.", cell=cells[rows[wrong[0]]][:60])
            raise self._refusal(batch, wrong[0], cause, message("Correct it, or check that --timezone is the file's."))
        return times

    def _whole_minutes(self, column: pa.Array) -> Times | None:
        """What `_rounded` would give, without the floats, for typed timestamps that need no rounding or refusal."""
        if not pa.types.is_timestamp(column.type) or column.null_count or not len(column) or self.has_late_midnights:
            return None
        ticks, per_minute = as_numpy(column.view(pa.int64())), 60 * _TICKS_PER_SECOND[column.type.unit]
        minutes = ticks // per_minute
        is_in_range = _FIRST_SECOND <= 60 * int(minutes.min()) <= 60 * int(minutes.max()) <= _LAST_SECOND
        if not is_in_range or not np.array_equal(minutes * per_minute, ticks):
            return None
        flags = np.full(len(minutes), MARKS_END if self.marks_end else 0, np.uint8)
        return Times(minutes, flags, np.ones(len(minutes), bool))

    def _rounded(self, seconds: Array) -> Times:
        present = ~np.isnan(seconds)
        seconds = seconds if present.all() else np.where(present, seconds, 0)
        minutes = np.floor(np.rint(seconds) / 60) if self.drops_seconds else np.rint(seconds / 60)
        flags = np.where(np.abs(seconds - minutes * 60) > 2, np.uint8(OFF_MINUTE), np.uint8(0))
        return Times(minutes.astype(np.int64), flags | np.uint8(MARKS_END if self.marks_end else 0), present)

    def _placed(self, batch: Batch, times: Times, is_utc: Array, keeps_local: bool) -> Times:
        is_local = times.present & ~is_utc
        if is_local.any():
            if not self.timezone:
                remedy = message("Name it with --timezone, such as --timezone Europe/Helsinki or --timezone UTC.")
                raise self._refusal(batch, is_local.argmax(), message("The timestamps have no time zone."), remedy)
            self.used_zone = self.timezone
            if not keeps_local:
                times.minutes[is_local], clock_flags = self.to_utc(times.minutes[is_local])
                times.flags[is_local] |= clock_flags
        return times

    def to_utc(self, local_minutes: Array) -> tuple[Array, Array]:
        zone = str(self.used_zone)
        placed = timestamps.place(local_minutes, zone)
        minutes = placed.earlier
        flags = np.select([placed.later > placed.earlier, placed.never], [SHOWN_TWICE, NEVER_SHOWN], 0)
        if self.marks_end:
            # An end may be written on the clock of its interval: 03:00 in spring, and 04:00 twice in autumn.
            inside = timestamps.place(local_minutes - 1, zone)
            closes_repeat = (inside.later > inside.earlier) & (flags == 0)
            flags = np.where(
                closes_repeat, SHOWN_TWICE | LATER_IF_ALONE, np.where(placed.never & ~inside.never, 0, flags)
            )
            minutes = np.where(closes_repeat, inside.earlier + 1, minutes)
        return minutes, flags.astype(np.uint8)

    def _find_date_order(self) -> str | None:
        index = self.columns[0]
        shown = timestamps.date_order_shown(row[index] for row in self.table.sample)
        for batch in self.table.batches() if shown == "either" else ():
            shown = timestamps.date_order_shown(distinct_cells(batch.columns[index])[0])
            if shown in ("dmy", "mdy"):
                break
        return shown if shown in ("dmy", "mdy") else None

    def _day_column(self, batch: Batch, indexes: tuple[int, ...]) -> pa.Array:
        parts = [pc.utf8_trim_whitespace(as_text(batch.columns[index])) for index in indexes]
        day = pc.binary_join_element_wise(*parts[:3], "-") if len(parts) > 1 else parts[0]
        # Workbooks keep a date as its midnight.
        return pc.replace_substring_regex(day, r"[T ]0?0:00(:00(\.0+)?)?$", "")

    def time_column(self, batch: Batch, indexes: tuple[int, ...]) -> pa.Array:
        if len(indexes) == 1:
            return batch.columns[indexes[0]]
        clock = pc.utf8_trim_whitespace(as_text(batch.columns[indexes[-1]]))
        # 07:00-08:00 in a time column is a range, not an offset.
        clock = pc.replace_substring_regex(clock, r"^(\d\d?([:.]\d\d)?) ?[-–] ?\d\d?([:.]\d\d)?$", r"\1")
        return pc.binary_join_element_wise(self._day_column(batch, indexes[:-1]), clock, " ")

    def stamps(self, batch: Batch, indexes: tuple[int, ...]) -> tuple[Array, Array]:
        """Seconds since 1970, NaN in rows without a time; and whether they are in UTC already."""
        return self._seconds(batch, self.time_column(batch, indexes))

    def _seconds(self, batch: Batch, column: pa.Array) -> tuple[Array, Array]:
        seconds, has_zone, rows = self._distinct_seconds(batch, column)
        return (seconds, has_zone) if rows is None else (seconds[rows], has_zone[rows])

    def _distinct_seconds(self, batch: Batch, column: pa.Array) -> tuple[Array, Array, Array | None]:
        """For text: of each different cell, with every row's place among them. A cell is parsed once in a table."""
        if pa.types.is_timestamp(column.type):
            seconds = as_numpy(column.cast(pa.int64())) / _TICKS_PER_SECOND[column.type.unit]
            if len(far := np.flatnonzero((seconds < _FIRST_SECOND) | (seconds > _LAST_SECOND))):
                raise self._refusal(
                    batch, far[0], message("The time is outside the years 1900 to 2200."), message("Correct it.")
                )
            return seconds, np.full(len(column), column.type.tz is not None), None
        cells, rows = distinct_cells(column)
        seconds = np.fromiter(map(self._seconds_of.get, cells, repeat(np.nan)), float, len(cells))
        for index in np.flatnonzero(np.isnan(seconds)).tolist():
            if stamp := self._stamp(batch, cell := cells[index], partial(np.equal, rows, index)):
                seconds[index] = self._seconds_of[cell] = stamp.second
                if stamp.has_zone:
                    self._cells_with_zone.add(cell)
        has_zone = np.fromiter(map(self._cells_with_zone.__contains__, cells), bool, len(cells))
        return seconds, has_zone, rows.astype(np.intp)

    def _stamp(self, batch: Batch, cell: str, its_rows: Callable[[], Array]) -> timestamps.Stamp | None:
        try:
            stamp = timestamps.parse_stamp(self.table.time_text(cell), self.date_order)
        except timestamps.UnclearDateError:
            cause = message("In '{cell}' either the day or the month could come first.", cell=cell.strip())
            raise self._refusal(
                batch, its_rows().argmax(), cause, message("Say which: --date-order dmy or mdy.")
            ) from None
        if stamp is None and not numbers.is_blank(cell):
            rows = np.flatnonzero(its_rows() & self.needs_time(batch) if self.needs_time else its_rows())
            if len(rows):
                cause = message("'{cell}' is not a timestamp.", cell=cell.strip()[:60])
                raise self._refusal(
                    batch, rows[0], cause, message("Write it like 2024-09-01 13:00, or use --time-column.")
                )
        return stamp

    def _refusal(self, batch: Batch, row: Any, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.table.label, int(batch.lines[row]))
