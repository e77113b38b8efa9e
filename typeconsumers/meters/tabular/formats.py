"""Opens a CSV, workbook or Parquet file as tables, whatever its name says that it is."""

from dataclasses import replace
from pathlib import Path

from tariffs.support.files import reading
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular.csv_files import csv_table
from typeconsumers.meters.tabular.old_workbooks import XLS_SIGNATURE, open_xls, refuse_markup
from typeconsumers.meters.tabular.parquet_files import parquet_table
from typeconsumers.meters.tabular.partitions import with_partition_columns
from typeconsumers.meters.tabular.table import HEAD_BYTES, Batch, HeaderFinder, Rows, Table, cell_text, widest_row
from typeconsumers.meters.tabular.workbooks import open_xlsx, workbook_tables

__all__ = ["Batch", "Rows", "Table", "cell_text", "open_tables", "widest_row"]


def open_tables(path: Path, options: ReadOptions, find_header: HeaderFinder) -> list[Table]:
    """One table, or one for each sheet that has anything in it. A header index of -1 means no header."""
    tables = [with_partition_columns(table, options) for table in _tables_in(path, options, find_header)]
    shown_name = dict(options.shown_names).get(path.name)
    return [replace(table, path=path.with_name(shown_name)) for table in tables] if shown_name else tables


def _tables_in(path: Path, options: ReadOptions, find_header: HeaderFinder) -> list[Table]:
    with reading(path), path.open("rb") as stream:
        head = stream.read(HEAD_BYTES)
    if head.startswith(b"PAR1"):
        return [parquet_table(path)]
    if head.startswith(b"PK"):
        return workbook_tables(path, open_xlsx, options, find_header)
    if head.startswith(XLS_SIGNATURE):
        return workbook_tables(path, open_xls, options, find_header)
    refuse_markup(path, head)
    return [csv_table(path, head, options, find_header)]
