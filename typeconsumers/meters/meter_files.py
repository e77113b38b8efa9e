"""From files and folders of readings to records, and what was made of their tables."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from tariffs.calendars.clock import Clock
from tariffs.support.files import files_under
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct, notice
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.cleaning.sorting import Sorter
from typeconsumers.meters.options import TABLE_SUFFIXES, ReadOptions
from typeconsumers.meters.reading.header import find_header
from typeconsumers.meters.reading.layouts import recognise
from typeconsumers.meters.reading.production import ProductionPoints
from typeconsumers.meters.reading.record import Records
from typeconsumers.meters.reading.records import TableReader
from typeconsumers.meters.reading.row_codes import Registers
from typeconsumers.meters.reading.survey import NotReadingsError
from typeconsumers.meters.reading.value_columns import Wanted
from typeconsumers.meters.store.contents import BLOCK_SUFFIXES, BLOCKS, is_store
from typeconsumers.meters.tabular.formats import open_tables
from typeconsumers.parallel.runner import Progress


class MeterFiles:
    """Tables of readings that are recognised, and ready to be read."""

    def __init__(self, paths: Sequence[Path], options: ReadOptions, wanted: Wanted) -> None:
        self._first_path, self._options = paths[0], options
        self._notices: list[Notice] = []
        self._readers = list(_readers(paths, options, wanted, self._notices))
        self._unnamed_ids = _unnamed_meter_ids(self._readers, options)
        self._production = ProductionPoints(options.production_points)
        self.files = tuple(dict.fromkeys(reader.table.path for reader in self._readers))

    def sorter(self, scratch_parent: Path | None = None) -> Sorter:
        stated = (reader.layout.header_minutes for reader in self._readers)
        return Sorter(self._options, next((m for m in stated if m and not 60 % m), None), scratch_parent)

    def read(self, progress: Progress | None = None) -> Iterator[Records]:
        """Call it once. What can be refused only when all is read is refused at the end."""
        is_empty = True
        for done, (reader, unnamed_id) in enumerate(zip(self._readers, self._unnamed_ids, strict=True)):
            extent = _Extent()
            for records in self._named(reader, unnamed_id):
                if progress:
                    progress("Reading files", done, len(self._readers))
                extent.add(records)
                is_empty = False
                yield records
            self._notices += [*reader.notices, *_table_notices(reader, extent)]
        self._production.refuse_unknown()
        if unseen := self._options.export_codes.difference(*(one.codes.export_codes_seen for one in self._readers)):
            cause = message("No row has the --export-code '{code}'.", code=min(unseen))
            raise InputError(cause, message("Write it as the file does."), self._first_path)
        if is_empty:
            raise InputError(
                message("There are no readings."),
                message("Check that it is the right file."),
                self._readers[0].table.label,
            )

    def read_again(self) -> Iterator[Records]:
        """The same batches as `read` gave."""
        for reader, unnamed_id in zip(self._readers, self._unnamed_ids, strict=True):
            yield from self._named(reader.anew(), unnamed_id)

    @property
    def notices(self) -> tuple[Notice, ...]:
        """This, and what was understood, are whole when all is read."""
        return distinct(self._notices)

    @property
    def understood(self) -> tuple[dict[str, str], ...]:
        return tuple(map(_understood, self._readers))

    @property
    def columns(self) -> tuple[tuple[tuple[str, str], ...], ...]:
        return tuple(tuple(zip(one.table.names, one.layout.roles, strict=True)) for one in self._readers)

    def _named(self, reader: TableReader, unnamed_id: str) -> Iterator[Records]:
        for records in reader:
            yield self._production.paired(replace(records, meter_ids=[one or unnamed_id for one in records.meter_ids]))


def has_readings(file: Path, options: ReadOptions) -> bool:
    try:
        for table in open_tables(file, options, find_header):
            with suppress(NotReadingsError):
                recognise(table, options, "either")
                return True
    except InputError:
        return True
    return False


def _readers(
    paths: Sequence[Path], options: ReadOptions, wanted: Wanted, notices: list[Notice]
) -> Iterator[TableReader]:
    registers = Registers()
    for path in paths:
        _refuse_stores(path)
        files = files_under([path], TABLE_SUFFIXES)
        tables = [table for file in files for table in open_tables(file, options, find_header)]
        passed_over = []
        for table in tables:
            try:
                yield TableReader(table, recognise(table, options, wanted), options, registers)
            except NotReadingsError as error:
                passed_over.append(error.problems[0])
                text = "{file} was passed over: {cause}"
                notices.append(notice("passed_over", text, file=Path(table.label).name, cause=error.problems[0].cause))
        if len(passed_over) == len(tables):
            raise InputError(passed_over[:10])


def _refuse_stores(path: Path) -> None:
    files = []
    # An empty or unreadable folder is refused when its tables are looked for.
    with suppress(InputError):
        files = files_under([path], BLOCK_SUFFIXES, unreadable=[])
    folders = {path, *(file.parent.parent for file in files if file.parent.name == BLOCKS)}
    if store := next(filter(is_store, folders), None):
        remedy = message("Name only the store, or import the files into it.")
        raise InputError(message("A meter store is read alone, not with other files."), remedy, store)


@dataclass
class _Extent:
    first_minute: float = np.inf
    last_minute: float = -np.inf
    shortest_step: float = np.inf

    def add(self, records: Records) -> None:
        first, last = records.extent
        self.first_minute, self.last_minute = min(self.first_minute, first), max(self.last_minute, last)
        steps = np.diff(np.sort(records.rows["minute"][:5000]))
        self.shortest_step = min(self.shortest_step, steps[steps > 0].min(initial=MINUTES_PER_DAY))


def _unnamed_meter_ids(readers: list[TableReader], options: ReadOptions) -> list[str]:
    """Tables without ids are one meter if they follow each other in time, and otherwise one meter each."""
    if options.meter_id:
        return [options.meter_id] * len(readers)
    own_names = [reader.table.sheet or reader.table.path.stem for reader in readers]
    if len(set(own_names)) < len(own_names):
        own_names = [reader.table.label for reader in readers]
    unnamed = [reader for reader in readers if _lacks_ids(reader)]
    if len(unnamed) > 1 and _overlap(_extent_of(reader) for reader in unnamed):
        return own_names
    return ["meter"] * len(readers)


def _lacks_ids(reader: TableReader) -> bool:
    column = reader.layout.rows.single.get("id")
    return reader.layout.kind != "wide" and (
        column is None or any(not row[column].strip() for row in reader.table.sample)
    )


def _extent_of(reader: TableReader) -> _Extent:
    extent = _Extent()
    for records in reader.anew():
        extent.add(records)
    return extent


def _overlap(extents: Iterable[_Extent]) -> bool:
    """Whether two tables share most of the shorter one's time. Exports of one meter often overlap a little."""
    spans = sorted((extent.first_minute, extent.last_minute) for extent in extents if extent.last_minute > -np.inf)
    return any(
        min(last, next_last) - next_first >= min(last - first, next_last - next_first) / 2
        for (first, last), (next_first, next_last) in pairwise(spans)
    )


def _table_notices(reader: TableReader, extent: _Extent) -> Iterator[Notice]:
    layout, file, step = reader.layout, reader.table.path.name, extent.shortest_step
    if step > 60 or layout.values[0].channel == "temp_c":
        return
    if layout.header_minutes and layout.header_minutes != step and not layout.interval_minutes:
        text = "{file}: the header says {stated} minutes, but the rows are {step} apart; the timestamps were trusted."
        yield notice("header_interval", text, file=file, stated=layout.header_minutes, step=int(step))
    ends = np.array([extent.first_minute, extent.last_minute], np.int64)
    first, last = Clock(reader.times.used_zone or "UTC").local_minutes(ends) % MINUTES_PER_DAY
    if layout.side is None and (first, last) == (step, 0):
        text = (
            "{file}: the times run from just after midnight to midnight, as if they marked the end of each interval. "
            "They were read as starts; settle it with --timestamps end or --timestamps start."
        )
        yield notice("maybe_end_marked", text, file=file)


def _understood(reader: TableReader) -> dict[str, str]:
    table, layout = reader.table, reader.layout
    shapes = {"long": "one row per reading", "wide": "one column per meter", "daily": "one row per day"}
    values = [
        f"'{table.names[value.index]}'"
        + ("" if layout.rows.series else f" as {value.channel}")
        + (f" in {value.unit.name}" if value.unit else "" if value.channel == "temp_c" else " in each row's unit")
        for value in layout.values
    ]
    time = " + ".join(f"'{table.names[index]}'" for index in layout.times.columns)
    order = {"dmy": ", day first", "mdy": ", month first"}.get(reader.times.date_order or "", "")
    zone = f"in {reader.times.used_zone}" if reader.times.used_zone else "with their own zone"
    unused = [name for name, role in zip(table.names, layout.roles, strict=True) if name and role.endswith("not used")]
    understood = {
        "file": table.label,
        "format": table.form + (", decimal comma" if reader.decimal_mark == "," else ""),
        "layout": shapes[layout.kind] + (f" ({layout.source})" if layout.source else ""),
        "time": f"{time}: interval {'ends' if layout.side == 'end' else 'starts'} {zone}{order}",
        "meter": f"'{table.names[layout.rows.single['id']]}'" if "id" in layout.rows.single else "",
        "values": "; ".join(values if len(values) <= 4 else [values[0], f"and {len(values) - 1} more columns"]),
        "not used": ", ".join(unused[:20]),
    }
    return {key: text for key, text in understood.items() if text}
