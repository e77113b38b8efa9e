"""Small tables of facts: consumer tables, monthly bills, price sheets. Read like readings, but whole."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from pathlib import Path

import numpy as np
import pyarrow as pa

from tariffs.support.arrays import Array
from tariffs.support.files import tidy
from tariffs.support.messages import message
from tariffs.support.problems import InputError, suggest
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular import numbers
from typeconsumers.meters.tabular.columns import distinct_ids, is_text
from typeconsumers.meters.tabular.formats import Table, cell_text, open_tables, widest_row
from typeconsumers.meters.vocabulary import is_ruined_id, words


def column_key(name: str) -> str:
    """'Tariff group' and 'tariff_group' are the same column."""
    return "_".join(words(name))


@dataclass(frozen=True)
class Sheet:
    table: Table
    columns: dict[str, list[str]]
    lines: list[int]
    decimal_mark: str | None = None

    def __len__(self) -> int:
        return len(self.lines)

    def __contains__(self, name: str) -> bool:
        return column_key(name) in self.columns

    def refusal(self, row: int | None, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.table.label, None if row is None else self.lines[row])

    def text(self, name: str) -> list[str]:
        if name not in self:
            cause = message("There is no column '{name}'.", name=name)
            raise self.refusal(None, cause, suggest(column_key(name), self.columns))
        return self.columns[column_key(name)]

    def first_of(self, names: Iterable[str]) -> str | None:
        return next((name for name in names if name in self), None)

    def numbers(self, name: str) -> Array:
        """NaN for an empty cell."""
        cells = self.text(name)
        for cell in set(cells):
            if numbers.is_blank(cell) and cell.lower() not in ("", "-", "–", "nan", "null", "na", "n/a"):
                cause = message("'{cell}' under '{name}' is not a number.", cell=cell[:60], name=name)
                raise self.refusal(cells.index(cell), cause, message("Correct the cell, or empty it."))
        try:
            return numbers.parse_column(pa.array(cells, pa.string()), self._mark)
        except numbers.UnclearNumberError as error:
            raise self.refusal(cells.index(error.cell), error.cause, error.remedy) from None

    def amounts(self, name: str) -> Array:
        """Numbers that must all be given, and not be negative."""
        values = self.numbers(name)
        if len(wrong := np.flatnonzero(~(values >= 0))):
            text = "The value of '{name}' is " + ("missing." if np.isnan(values[wrong[0]]) else "negative.")
            raise self.refusal(int(wrong[0]), message(text, name=name), message("Write 0 or more."))
        return values

    @cached_property
    def _mark(self) -> str | None:
        cells = (cell for column in self.columns.values() for cell in column[:1000] if not is_ruined_id(cell))
        return self.decimal_mark or numbers.decimal_mark([cells], self.table.separator)

    @cached_property
    def id_column(self) -> str | None:
        return column_key(self.table.names[self.table.roles.index("id")]) if "id" in self.table.roles else None

    def meter_ids(self) -> list[str]:
        if self.id_column is None:
            raise self.refusal(None, message("No column holds meter ids."), message("Name one 'meter_id'."))
        ids = self.text(self.id_column)
        for row, meter_id in enumerate(ids):
            if not meter_id:
                raise self.refusal(row, message("The row has no meter id."), message("Fill it in, or remove the row."))
            if is_ruined_id(meter_id):
                remedy = message("Open the original again with the id column as text.")
                raise self.refusal(row, message("The id {meter_id} was rounded by Excel.", meter_id=meter_id), remedy)
        return ids


def read_sheets(path: str | Path, options: ReadOptions | None = None) -> list[Sheet]:
    options = options or ReadOptions()
    return [_whole(table, options.decimal_mark) for table in open_tables(Path(path), options, widest_row)]


def read_sheet(path: str | Path, options: ReadOptions | None = None, *, has_sheet_flag: bool = False) -> Sheet:
    """`has_sheet_flag` says that the command's --sheet applies to this table."""
    sheets = read_sheets(path, options)
    if len(sheets) > 1:
        names = ", ".join(str(sheet.table.sheet) for sheet in sheets)
        cause = message("The workbook has several sheets: {names}.", names=names)
        if has_sheet_flag:
            raise InputError(cause, message("Keep one, or pick it with --sheet."), path)
        raise InputError(cause, message("Save the right sheet as a file of its own, and give that."), path)
    if not len(sheets[0]):
        cause = message("The table has a header and no rows.")
        raise InputError(cause, message("Check that it is the right file."), path)
    return sheets[0]


def _whole(table: Table, mark: str | None) -> Sheet:
    keys = [column_key(name) for name in table.names]
    if repeated := [name for index, name in enumerate(table.names) if keys[index] and keys[index] in keys[:index]]:
        cause = message("Two columns are called '{name}'.", name=repeated[0])
        raise InputError(cause, message("Rename or remove one."), table.label)
    lines: list[int] = []
    cells: list[list[str]] = [[] for _ in keys]
    for batch in table.batches():
        texts = list(map(_texts, batch.columns))
        is_kept = [any(row) and list(row) != table.names for row in zip(*texts, strict=True)]
        lines += compress(batch.lines.tolist(), is_kept)
        for column, own in zip(cells, texts, strict=True):
            column += compress(own, is_kept)
    if (np.diff(lines) < 0).any():
        order = np.argsort(lines).tolist()
        lines, cells = sorted(lines), [[column[row] for row in order] for column in cells]
    return Sheet(table, {key: column for key, column in zip(keys, cells, strict=True) if key}, lines, mark)


def _texts(column: pa.Array) -> list[str]:
    """Equal cells are one string, since a table of a million meters has few fuses and products."""
    if not is_text(column):
        return [tidy(cell_text(value)) for value in column.to_pylist()]
    cells, rows = distinct_ids(column)
    return [cells[row] for row in rows.tolist()]
