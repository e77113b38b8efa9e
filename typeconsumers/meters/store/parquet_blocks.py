"""A block of meters as one Parquet file, whose columns reshape straight into matrices. It suits any values."""

import io
import json
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.series import Meter, MeterBlock

SUFFIX = ".parquet"
MAX_BLOCK_VALUES = 200_000_000
_KEY = b"tariffi"
_MISSING = np.iinfo(np.int32).min
_DTYPES = {"int32": "i4", "float": "f4", "double": "f8"}


def encode(block: MeterBlock) -> bytes:
    """Nothing is rounded: each channel takes the smallest form that gives its values back exactly."""
    packed = {name: _packed(values.ravel()) for name, values in block.channels.items()}
    header = {
        "start_minute": block.start_minute,
        "interval_minutes": block.interval_minutes,
        "divisors": {name: divisor for name, (_, divisor) in packed.items()},
        "meters": [meter.stored_fields() for meter in block.meters],
    }
    schema = pa.schema(
        [pa.field(name, pa.from_numpy_dtype(values.dtype), nullable=False) for name, (values, _) in packed.items()]
    )
    table = pa.table([values for values, _ in packed.values()], schema=schema)
    stream = io.BytesIO()
    with pyarrow.parquet.ParquetWriter(
        stream,
        schema,
        compression="zstd",
        compression_level=1,
        use_dictionary=False,
        use_byte_stream_split=True,
        write_statistics=False,
        store_schema=False,
        max_rows_per_page=1 << 17,
    ) as writer:
        writer.write_table(table, row_group_size=len(table))
        writer.add_key_value_metadata({_KEY: json.dumps(header)})
    return stream.getvalue()


def _packed(values: Array) -> tuple[Array, int]:
    missing = np.isnan(values)
    known = np.where(missing, 0, values) if missing.any() else values
    for divisor in (1000, 1_000_000):
        whole = np.rint(known * float(divisor))
        if np.abs(whole).max() < -_MISSING and np.array_equal(whole / divisor, known):
            return np.where(missing, _MISSING, whole).astype(np.int32), divisor
    single = values.astype(np.float32)
    return (single if np.array_equal(single, values, equal_nan=True) else values), 1


def _header(file: pyarrow.parquet.ParquetFile) -> dict[str, Any]:
    return json.loads(file.metadata.metadata[_KEY])


def meter_ids(source: Any) -> list[str]:
    """From the file's footer alone."""
    with pyarrow.parquet.ParquetFile(source) as file:
        return [meter["meter_id"] for meter in _header(file)["meters"]]


def decode(content: memoryview) -> MeterBlock:
    file = pyarrow.parquet.ParquetFile(pa.BufferReader(content))
    if file.metadata.num_rows * file.metadata.num_columns > MAX_BLOCK_VALUES:
        raise ValueError(message("it unpacks to over the limit of {most:,} values", most=MAX_BLOCK_VALUES))
    header, table = _header(file), file.read(use_threads=False)
    meters = tuple(map(Meter.from_stored, header["meters"]))
    channels = {
        name: _unpacked(table[name], divisor).reshape(len(meters), -1) for name, divisor in header["divisors"].items()
    }
    return MeterBlock(meters, header["start_minute"], header["interval_minutes"], channels)


def _unpacked(column: pa.ChunkedArray, divisor: int) -> Array:
    whole = column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
    stored = np.frombuffer(whole.buffers()[1], _DTYPES[str(whole.type)], len(whole))
    if divisor == 1:
        return stored
    values = stored / divisor
    if stored.min() == _MISSING:
        values[stored == _MISSING] = np.nan
    return values
