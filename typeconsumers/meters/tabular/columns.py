"""A batch's columns as text, whatever type the file gave them."""

import pyarrow as pa
import pyarrow.compute as pc

from tariffs.support.arrays import Array
from tariffs.support.files import tidy
from typeconsumers.meters.tabular.buffers import as_numpy
from typeconsumers.meters.tabular.coding import is_coded, is_string
from typeconsumers.meters.tabular.formats import cell_text


def is_text(column: pa.Array) -> bool:
    return is_string(column.type) or is_coded(column)


def as_text(column: pa.Array) -> pa.Array:
    if pa.types.is_duration(column.type):
        # A time of day that is kept as the time since midnight would be cast to a bare count.
        return pa.array(map(cell_text, column.to_pylist()), pa.string())
    text = pc.cast(column, pa.string())
    return text.fill_null("") if text.null_count else text


def distinct_cells(column: pa.Array) -> tuple[list[str], Array]:
    """Each different cell once, and every row's place among them."""
    cells, rows = distinct_texts(column)
    return cells.to_pylist(), rows


def distinct_texts(column: pa.Array) -> tuple[pa.Array, Array]:
    """As `distinct_cells`, but the cells stay in Arrow."""
    if pa.types.is_integer(column.type) and not column.null_count:
        # Ids are often numbers, which are faster to tell apart than to spell out.
        numbered = column.dictionary_encode()
        return as_text(numbered.dictionary), as_numpy(numbered.indices)
    encoded = column if is_coded(column) else as_text(column).dictionary_encode()
    return encoded.dictionary, as_numpy(encoded.indices)


def distinct_ids(column: pa.Array) -> tuple[list[str], Array]:
    """As `distinct_cells`, but tidied, so an id that is typed in two ways is listed twice."""
    cells, rows = distinct_cells(column)
    return [tidy(cell) for cell in cells], rows
