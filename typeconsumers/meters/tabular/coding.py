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
        starts = run_starts(rows := as_numpy(column.indices))
        runs = as_arrow(rows[starts]).dictionary_encode()
        return _from_runs(starts, len(column), runs.indices, cells.take(runs.dictionary))
    if (even_starts := _even_runs(column)) is not None:
        runs = column.take(as_arrow(even_starts)).dictionary_encode()
        return _from_runs(even_starts, len(column), runs.indices, runs.dictionary)
    return column.dictionary_encode()


def _from_runs(starts: Array, length: int, places: pa.Array, cells: pa.Array) -> pa.Array:
    rows = np.repeat(as_numpy(places), np.diff(starts, append=length))
    return pa.DictionaryArray.from_arrays(as_arrow(rows), cells, safe=False)


def _even_runs(column: pa.Array) -> Array | None:
    """Where each run of equal cells starts, if the cells are of one length and the runs seem long.

    Comparing each cell's bytes with the next one's takes a fraction of the time of hashing them.
    """
    samples = range(0, len(column) - 1, 1 + len(column) // 4)
    if not pa.types.is_string(column.type) or any(column[row] != column[row + 1] for row in samples):
        return None
    _, offsets, content = column.buffers()
    ends = np.frombuffer(offsets, np.int32, len(column) + 1, 4 * column.offset)
    width = int(ends[1] - ends[0])
    if (ends[1:] - ends[:-1] != width).any():
        return None
    earlier, later = content[ends[0] : ends[-2]], content[ends[1] : ends[-1]]
    if earlier.equals(later):
        return np.zeros(1, np.int64)
    changes = np.flatnonzero(np.frombuffer(earlier, np.uint8) != np.frombuffer(later, np.uint8))
    return np.unique(np.append(0, 1 + changes // width))
