"""Excel workbooks: a table for each sheet."""

import itertools
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tariffs.support.messages import message
from tariffs.support.problems import InputError, suggest
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular.table import (
    BATCH_CELLS,
    HEAD_ROWS,
    Batch,
    HeaderFinder,
    Table,
    cell_text,
    damaged,
    split_head,
    text_batch,
)

MAX_WORKBOOK_UNPACKED_BYTES = 1_000_000_000
MAX_WORKBOOK_PACKING_RATIO = 200
MAX_WORKBOOK_ROWS = 1_048_576


@dataclass(frozen=True)
class Workbook:
    sheets: list[str]
    rows: Callable[[str], Iterator[list[str]]]
    """Of the sheet with this name."""
    counts_from_1904: bool


Opener = Callable[[Path], AbstractContextManager[Workbook]]


def workbook_tables(path: Path, opened: Opener, options: ReadOptions, find_header: HeaderFinder) -> list[Table]:
    with opened(path) as workbook:
        heads = {sheet: list(itertools.islice(workbook.rows(sheet), HEAD_ROWS)) for sheet in workbook.sheets}
    if options.sheet and options.sheet not in heads:
        cause = message("There is no sheet '{sheet}'.", sheet=options.sheet)
        raise InputError(cause, suggest(options.sheet, heads), path)
    chosen = [options.sheet] if options.sheet else [name for name, rows in heads.items() if any(map(any, rows))]
    if not chosen:
        raise InputError(message("The workbook is empty."), message("Check that it is the right file."), path)

    def table_of(sheet: str) -> Table:
        index, names, preamble, sample = split_head(heads[sheet], options, find_header, path)
        return Table(
            path,
            sheet if len(chosen) > 1 else None,
            names,
            preamble,
            sample,
            None,
            f"workbook, sheet '{sheet}'",
            lambda is_coded=False: _sheet_batches(path, opened, sheet, index + 1, len(names)),
            workbook.counts_from_1904,
        )

    return list(map(table_of, chosen))


def _sheet_batches(path: Path, opened: Opener, sheet: str, skipped_rows: int, width: int) -> Iterator[Batch]:
    with opened(path) as workbook:
        numbered = itertools.islice(enumerate(workbook.rows(sheet), 1), skipped_rows, MAX_WORKBOOK_ROWS)
        filled = ((line, row[:width]) for line, row in numbered if any(row))
        while rows := list(itertools.islice(filled, max(100, BATCH_CELLS // 10 // width))):
            yield text_batch(rows, width, path)


@contextmanager
def open_xlsx(path: Path) -> Iterator[Workbook]:
    import openpyxl

    _check_unpacked_size(path)
    with damaged(path, message("a workbook")), path.open("rb") as stream, warnings.catch_warnings():
        # openpyxl warns of styles that it doesn't know, which don't touch the values.
        warnings.simplefilter("ignore", UserWarning)
        with closing(openpyxl.load_workbook(stream, read_only=True, data_only=True)) as book:
            sheets = [sheet.title for sheet in book.worksheets]
            yield Workbook(sheets, lambda sheet: _sheet_rows(book[sheet]), book.epoch.year == 1904)


def _check_unpacked_size(path: Path) -> None:
    with damaged(path, message("a workbook")), zipfile.ZipFile(path) as archive:
        unpacked = sum(entry.file_size for entry in archive.infolist())
    limit = min(MAX_WORKBOOK_UNPACKED_BYTES, max(20_000_000, MAX_WORKBOOK_PACKING_RATIO * path.stat().st_size))
    if unpacked > limit:
        template = "The workbook unpacks to {size_mb:,.0f} MB, over the limit of {limit_mb:,.0f} MB for its size."
        cause = message(template, size_mb=unpacked / 1e6, limit_mb=limit / 1e6)
        raise InputError(cause, message("Save the data as CSV."), path)


def _sheet_rows(sheet: Any) -> Iterator[list[str]]:
    # Some programs state a wrong size, which would cut rows off unnoticed.
    sheet.reset_dimensions()
    for row in sheet.iter_rows(values_only=True):
        yield [cell_text(value) for value in row]
