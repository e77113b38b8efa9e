"""What every form of file becomes: named columns that arrive in batches."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import pyarrow as pa

from tariffs.support.arrays import Array
from tariffs.support.messages import as_clause, message
from tariffs.support.problems import InputError, suggest
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.sources import Source, roles_of, source_of
from typeconsumers.meters.vocabulary import Role

MAX_COLUMNS = 50_000
_MOST_TIME_COLUMNS = 4
HEAD_BYTES = 4_000_000
HEAD_ROWS = 200
LEAST_HEAD_ROWS = 10
BATCH_CELLS = 3_000_000
_DAYS_FROM_1900_TO_1904 = 1462

Rows = list[list[str]]
HeaderFinder = Callable[[Rows], int | None]


@dataclass(frozen=True)
class Batch:
    columns: list[pa.Array]
    lines: Array


class BatchSource(Protocol):
    def __call__(self, is_coded: bool = False) -> Iterator[Batch]:
        """With `is_coded`, columns of text may come as `coding.coded` makes them."""


@dataclass(frozen=True)
class Table:
    path: Path
    """For messages. Only `batches` knows where the file really is."""
    sheet: str | None
    names: list[str]
    preamble: Rows
    """The rows above the header."""
    sample: Rows
    separator: str | None
    form: str
    """How the file was read, for the user."""
    batches: BatchSource
    counts_from_1904: bool = False
    """The workbook numbers its days from 1904, as Excel for the Mac did, and not from 1900."""

    @property
    def label(self) -> str:
        return f"{self.path}[{self.sheet}]" if self.sheet else str(self.path)

    @property
    def title(self) -> str:
        return " ".join(cell for row in self.preamble for cell in row)

    @cached_property
    def source(self) -> Source | None:
        return source_of(self.names)

    @cached_property
    def roles(self) -> list[Role | None]:
        """What each column's heading says that it is."""
        return roles_of(self.names, self.source)

    def time_text(self, cell: str) -> str:
        """A cell that is known to hold a time, with a bare day number counted from 1900."""
        if self.counts_from_1904 and (match := re.fullmatch(r"(\d{5})([.,]\d+)?", cell.strip())):
            return f"{int(match[1]) + _DAYS_FROM_1900_TO_1904}{match[2] or ''}"
        return cell

    def column(self, wanted: str) -> int:
        """By name in any case, or by number from 1."""
        folded = [name.casefold() for name in self.names]
        if wanted.strip().casefold() in folded:
            return folded.index(wanted.strip().casefold())
        if wanted.isdigit() and 1 <= int(wanted) <= len(folded):
            return int(wanted) - 1
        raise InputError(message("There is no column '{name}'.", name=wanted), suggest(wanted, self.names), self.label)


def widest_row(rows: Rows) -> int | None:
    """The header of a plain table: the first row that is as full as the rows usually are."""
    widths = [sum(bool(cell.strip()) for cell in row) for row in rows]
    usual = Counter(filter(None, widths)).most_common(1)
    needed = max(usual[0][0], min(2, max(widths))) if usual else 1
    return next((index for index, width in enumerate(widths) if width >= needed), None)


def split_head(
    rows: Rows, options: ReadOptions, find_header: HeaderFinder, file: object
) -> tuple[int, list[str], Rows, Rows]:
    index = find_header(rows) if options.header_row is None else options.header_row - 1
    if index is None or index >= len(rows):
        raise InputError(message("The file has no rows of data."), message("Check that it is the right file."), file)
    sample = [row for row in rows[index + 1 :] if any(cell.strip() for cell in row)]
    names = [cell.strip() for cell in rows[index]] if index >= 0 else []
    width = max([len(names), *(count for count, _ in Counter(map(len, sample)).most_common(1))])
    if width > MAX_COLUMNS + _MOST_TIME_COLUMNS:
        cause = message("The table has more than {most:,} columns.", most=MAX_COLUMNS)
        raise InputError(cause, message("Use one row per reading."), file)
    if index < 0:
        names = [f"column {number + 1}" for number in range(width)]
    return index, _fitted(names, width), rows[: max(index, 0)], [_fitted(row, width) for row in sample]


def _fitted(row: list[str], width: int) -> list[str]:
    return row[:width] + [""] * (width - len(row))


def text_batch(rows: list[tuple[int, list[str]]], width: int, file: object) -> Batch:
    for line, row in rows:
        if any(cell.strip() for cell in row[width:]):
            remedy = message("Put numbers with a decimal comma in quotes, or name the separator with --separator.")
            cause = message("The row has {count} cells, and the header {width}.", count=len(row), width=width)
            raise InputError(cause, remedy, file, line)
    columns = zip(*(_fitted(row, width) for _, row in rows), strict=True)
    return Batch([pa.array(column, pa.string()) for column in columns], np.array([line for line, _ in rows]))


@contextmanager
def damaged(file: object, kind: str) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    # The parsers raise many unrelated kinds of error on a broken file.
    except Exception as error:
        reason = as_clause(error) or type(error).__name__
        cause = message("The file cannot be read as {kind}: {reason}.", kind=kind, reason=reason)
        raise InputError(cause, message("Save or download it again."), file) from None


def cell_text(value: Any) -> str:
    """A typed cell as text that reads back one way only."""
    if isinstance(value, str):
        return value
    if isinstance(value, datetime | date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 1e15:
            return str(int(value))
        # With exactly three decimals, the point could be taken for a thousands mark.
        text = repr(value)
        return f"{text}0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    return "" if value is None else str(value)
