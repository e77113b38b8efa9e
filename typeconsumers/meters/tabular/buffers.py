"""Numbers between Arrow and numpy. Arrow's own conversions import pandas, which is slow to load."""

import numpy as np
import pyarrow as pa

from tariffs.support.arrays import Array


def as_numpy(column: pa.Array) -> Array:
    """Of integers, floats or truth values. Nulls among numbers become NaN."""
    if column.null_count or not len(column):
        return column.to_numpy(zero_copy_only=False)
    if pa.types.is_boolean(column.type):
        return as_numpy(column.cast(pa.uint8())).view(bool)
    kind = "f" if pa.types.is_floating(column.type) else "i" if pa.types.is_signed_integer(column.type) else "u"
    width = column.type.byte_width
    values = np.frombuffer(column.buffers()[1], f"{kind}{width}", len(column), column.offset * width)
    values.flags.writeable = False
    return values


def as_arrow(values: Array) -> pa.Array:
    """Of integers or floats in one dimension."""
    content = pa.py_buffer(np.ascontiguousarray(values))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [None, content])
