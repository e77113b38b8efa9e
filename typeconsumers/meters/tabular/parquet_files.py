"""Parquet files, whose columns keep their types."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from typeconsumers.meters.tabular.coding import MOST_CODED_COLUMNS, coded, decoded, is_string
from typeconsumers.meters.tabular.table import BATCH_CELLS, HEAD_ROWS, LEAST_HEAD_ROWS, Batch, Table, cell_text, damaged
from typeconsumers.parallel.ahead import one_ahead

_HEAD_CELLS = 1_000_000
_LEAST_BATCH_ROWS = 1000


def parquet_table(path: Path) -> Table:
    def batches(is_coded: bool = False) -> Iterator[Batch]:
        rows = max(_LEAST_BATCH_ROWS, BATCH_CELLS // len(names))
        return one_ahead(_batches(path, schema, rows, is_coded and len(names) <= MOST_CODED_COLUMNS))

    with damaged(path, "Parquet"):
        schema = pyarrow.parquet.read_schema(path)
        names = [name.strip() for name in schema.names]
        first = next(
            _batches(path, schema, min(HEAD_ROWS, max(LEAST_HEAD_ROWS, _HEAD_CELLS // len(names))), False), None
        )
        cells = [[cell_text(value) for value in column.to_pylist()] for column in first.columns] if first else []
    return Table(path, None, names, [], [list(row) for row in zip(*cells, strict=True)], None, "Parquet", batches)


def _batches(path: Path, schema: pa.Schema, rows: int, is_coded: bool) -> Iterator[Batch]:
    # Parquet keeps most text as a dictionary already.
    texts = [field.name for field in schema if is_coded and is_string(field.type)]
    with damaged(path, "Parquet"), pyarrow.parquet.ParquetFile(path, pre_buffer=False, read_dictionary=texts) as file:
        first_line = 1
        for batch in file.iter_batches(rows, use_threads=False):
            columns = list(map(coded if is_coded else decoded, batch.columns))
            yield Batch(columns, np.arange(first_line, first_line + batch.num_rows))
            first_line += batch.num_rows
