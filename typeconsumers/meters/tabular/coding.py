"""Text columns that hold each different cell once. Ids, times, codes and even readings repeat from row to row.

A coded column is an Arrow dictionary without nulls, whose cells are those of its rows in order of first appearance.
"""

import numpy as np
import pyarrow as pa

from tariffs.support.arrays import Array, run_starts
from typeconsumers.meters.tabular.buffers import as_arrow, as_numpy

MOST_CODED_COLUMNS = 50
"""A wider table has few rows in a batch, and its columns are parsed together."""


def is_string(kind: pa.DataType) -> bool:
    return pa.types.is_string(kind) or pa.types.is_large_string(kind)


def is_coded(column: pa.Array) -> bool:
    return pa.types.is_dictionary(column.type)


def decoded(column: pa.Array) -> pa.Array:
    return column.dictionary_decode() if is_coded(column) else column


def coded(column: pa.Array) -> pa.Array:
    """From text, or any dictionary of text. Other columns, and those with nulls, come back plain."""
    cells = column.dictionary if is_coded(column) else column
    if not is_string(cells.type) or column.null_count or cells.null_count or not len(column):
        return decoded(column)
    if is_coded(column):
        return _in_order_of_appearance(as_numpy(column.indices), cells)
    if pa.types.is_string(column.type) and _is_one_cell(column):
        return _dictionary(np.zeros(len(column), np.int32), column.take(as_arrow(np.zeros(1, np.int32))))
    return column.dictionary_encode()


def _dictionary(rows: Array, cells: pa.Array) -> pa.Array:
    return pa.DictionaryArray.from_arrays(as_arrow(rows), cells, safe=False)


def _in_order_of_appearance(rows: Array, cells: pa.Array) -> pa.Array:
    starts = run_starts(rows)
    runs = as_arrow(rows[starts]).dictionary_encode()
    return _dictionary(
        np.repeat(as_numpy(runs.indices), np.diff(starts, append=len(rows))), cells.take(runs.dictionary)
    )


def _is_one_cell(column: pa.Array) -> bool:
    """Comparing the bytes takes a tenth of the time of hashing the cells."""
    if column[0] != column[-1] or column[0] != column[len(column) // 2]:
        return False
    _, offsets, content = column.buffers()
    ends = np.frombuffer(offsets, np.int32, len(column) + 1, 4 * column.offset)
    width = int(ends[1] - ends[0])
    if (np.diff(ends) != width).any():
        return False
    return not width or content[ends[0] : ends[-2]].equals(content[ends[1] : ends[-1]])
