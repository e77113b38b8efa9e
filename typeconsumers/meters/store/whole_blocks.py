"""A block of meters whose readings are mostly whole watt-hours, in two bytes each and with nothing to unpack.

The file is a line of JSON, and then for each channel a meters x intervals matrix of Wh as little-endian uint16. After
each matrix, the kWh of the readings that it marks as exceptions follow in their order, as float64.
"""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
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
_CACHED_VALUES = 1 << 18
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
        # Whatever the cast makes of a value that doesn't fit, it fails the comparison with its unpacked value.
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


@dataclass(frozen=True)
class _Channel:
    wh: Array
    exceptions: Array
    exception_places: Array
    gaps: Array

    def unpack_into(self, kwh: Array) -> None:
        np.divide(self.wh, 1000.0, out=kwh)
        kwh[self.gaps], kwh[self.exception_places] = np.nan, self.exceptions


@dataclass(frozen=True)
class Packed:
    """A file that has been found to be well-formed."""

    meters: MeterColumns
    grid: tuple[int, int, int, tuple[str, ...]]
    """The first minute, the interval's minutes, how many intervals there are, and the channels."""
    channels: dict[str, _Channel]


def decode(content: memoryview) -> MeterBlock:
    return unpacked([parsed(content)])


def parsed(content: memoryview) -> Packed:
    offset = line_end.end() if (line_end := re.search(b"\n", content)) else 0
    header, channels = json.loads(bytes(content[:offset])), {}
    for name, exception_count in header["exceptions"].items():
        wh = np.frombuffer(content, _WH, len(header["meter_ids"]) * header["intervals"], offset)
        exceptions = np.frombuffer(content, _KWH, exception_count, offset + wh.nbytes)
        marked = np.flatnonzero(np.greater_equal(wh, _EXCEPTION, out=pooled(wh.shape, bool)))
        is_missing = wh[marked] == _MISSING
        channels[name] = _Channel(wh, exceptions, marked[~is_missing], marked[is_missing])
        offset += wh.nbytes + exceptions.nbytes
    if offset != len(content) or any(len(one.exceptions) != len(one.exception_places) for one in channels.values()):
        raise ValueError("its length is not what its first line says")
    grid = header["start_minute"], header["interval_minutes"], header["intervals"], tuple(channels)
    return Packed(_meters(header), grid, channels)


def unpacked(files: Sequence[Packed]) -> MeterBlock:
    """One block of the meters of files that have one grid."""
    start_minute, interval_minutes, intervals, names = files[0].grid
    meters = MeterColumns.joined([file.meters for file in files])
    block = MeterBlock(
        meters, start_minute, interval_minutes, {name: pooled((len(meters), intervals)) for name in names}
    )
    bounds = [0, *accumulate(len(file.meters) * intervals for file in files)]
    for name, kwh in block.channels.items():
        for file, (first, end) in zip(files, pairwise(bounds), strict=True):
            file.channels[name].unpack_into(kwh.reshape(-1)[first:end])
        block.gaps[name] = np.concatenate(
            [first + file.channels[name].gaps for file, first in zip(files, bounds[:-1], strict=True)]
        )
    return block


def _meters(header: dict[str, Any]) -> MeterColumns:
    ids = header["meter_ids"]
    first, end, readings, missing = np.array([header[name] for name in _COUNTS], np.int64).reshape(4, len(ids))
    remarkable = {int(row): Meter.from_stored(fields) for row, fields in header["remarkable"].items()}
    return MeterColumns(ids, first, end, readings, missing, tuple(header["exceptions"]), remarkable)
