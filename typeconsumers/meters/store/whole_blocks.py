"""A block of meters whose readings are mostly whole watt-hours, in two bytes each and with nothing to unpack.

The file is a line of JSON, and then for each channel a meters x intervals matrix of Wh as little-endian uint16. After
each matrix, the kWh of the readings that it marks as exceptions follow in their order, as float64.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np

from tariffs.support.arrays import Array
from typeconsumers.meters.series import Meter, MeterBlock, MeterColumns
from typeconsumers.parallel.memory import pooled

SUFFIX = ".wh"
_EXCEPTION, _MISSING = 65534, 65535
_WH, _KWH = np.dtype("<u2"), np.dtype("<f8")
_MOST_EXCEPTION_SHARE = 0.05
_MOST_EMPTY_SHARE = 0.4
"""Zeros and missing readings take next to no room in a compressed block."""
_CACHED_VALUES = 1 << 16
_COUNTS = ("first_minute", "end_minute", "readings", "missing")


def encode(block: MeterBlock) -> bytes | None:
    """None for a block that this form doesn't suit."""
    if any(values.dtype != np.float64 for values in block.channels.values()):
        return None
    packed = {name: _packed(values.ravel()) for name, values in block.channels.items()}
    size = sum(len(wh) for wh, _ in packed.values())
    exceptions = sum(len(kwh) for _, kwh in packed.values())
    empty = size - sum(np.count_nonzero(wh) - np.count_nonzero(wh == _MISSING) for wh, _ in packed.values())
    if exceptions > _MOST_EXCEPTION_SHARE * size or empty > _MOST_EMPTY_SHARE * size:
        return None
    meters = block.columns
    header = {
        "start_minute": block.start_minute,
        "interval_minutes": block.interval_minutes,
        "intervals": size // len(packed) // len(meters),
        "exceptions": {name: len(kwh) for name, (_, kwh) in packed.items()},
        "meter_ids": meters.ids,
        **{name: getattr(meters, name).tolist() for name in _COUNTS},
        "remarkable": {row: meter.stored_fields() for row, meter in meters.remarkable.items()},
    }
    line = json.dumps(header, separators=(",", ":")).encode()
    # The padding aligns the first matrix in memory.
    return b"".join([line, b" " * (-(len(line) + 1) % 8), b"\n", *(a.data for pair in packed.values() for a in pair)])


def _packed(kwh: Array) -> tuple[Array, Array]:
    wh, exceptions = pooled(kwh.shape, _WH), []
    for first in range(0, len(kwh), _CACHED_VALUES):
        given, whole = kwh[first : first + _CACHED_VALUES], wh[first : first + _CACHED_VALUES]
        # Whatever the cast makes of a value that doesn't fit, it fails the comparison with what `_unpacked` would give.
        with np.errstate(invalid="ignore", over="ignore"):
            whole[:] = np.rint(given * 1000)
        odd = np.flatnonzero((whole / 1000 != given) | (whole >= _EXCEPTION))
        is_missing = np.isnan(given[odd])
        whole[odd] = _EXCEPTION + is_missing
        exceptions.append(given[odd[~is_missing]])
    return wh, np.concatenate(exceptions, dtype=_KWH)


def meter_ids(path: Path) -> list[str]:
    """From the file's first line alone."""
    with path.open("rb") as stream:
        return json.loads(stream.readline())["meter_ids"]


def decode(content: bytes) -> MeterBlock:
    offset = content.index(b"\n") + 1
    header, channels, gaps = json.loads(content[:offset]), {}, {}
    shape = len(header["meter_ids"]), header["intervals"]
    for name, exception_count in header["exceptions"].items():
        wh = np.frombuffer(content, _WH, shape[0] * shape[1], offset)
        exceptions = np.frombuffer(content, _KWH, exception_count, offset + wh.nbytes)
        kwh, gaps[name] = _unpacked(wh, exceptions)
        channels[name] = kwh.reshape(shape)
        offset += wh.nbytes + exceptions.nbytes
    if offset != len(content):
        raise ValueError("its length is not what its first line says")
    block = MeterBlock(_meters(header), header["start_minute"], header["interval_minutes"], channels)
    block.gaps.update(gaps)
    return block


def _unpacked(wh: Array, exceptions: Array) -> tuple[Array, Array]:
    """The kWh, and the places of those that are missing."""
    marked = np.flatnonzero(wh >= _EXCEPTION)
    is_missing = wh[marked] == _MISSING
    kwh = np.divide(wh, 1000.0, out=pooled(wh.shape))
    kwh[marked[is_missing]], kwh[marked[~is_missing]] = np.nan, exceptions
    return kwh, marked[is_missing]


def _meters(header: dict[str, Any]) -> MeterColumns:
    ids = header["meter_ids"]
    first, end, readings, missing = np.array([header[name] for name in _COUNTS], np.int64).reshape(4, len(ids))
    remarkable = {int(row): Meter.from_stored(fields) for row, fields in header["remarkable"].items()}
    return MeterColumns(ids, first, end, readings, missing, tuple(header["exceptions"]), remarkable)
