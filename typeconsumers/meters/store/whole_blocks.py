"""A block of meters whose readings are mostly whole watt-hours, in two bytes each and with nothing to unpack.

The file is a line of JSON, and then five little-endian arrays for each channel: a meters x intervals matrix of Wh
(uint16); each gap's first place in the flattened matrix, and each gap's length (uint32); the places of the exceptions,
which the matrix cannot hold (uint32), and their kWh (float64). The matrix has zeros at gaps and exceptions.
"""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.series import Meter, MeterBlock, MeterColumns
from typeconsumers.meters.watt_hours import WattHours

SUFFIX = ".wh"
_MOST_EXCEPTION_SHARE = 0.05
_MOST_EMPTY_SHARE = 0.4
"""Zeros and missing readings take next to no room in a compressed block."""
_ARRAY_TYPES: tuple[str, ...] = "<u2", "<u4", "<u4", "<u4", "<f8"
_COUNTS = ("first_minute", "end_minute", "readings", "missing")


def packed(block: MeterBlock) -> dict[str, WattHours] | None:
    """Its channels; None for a block that this form doesn't suit."""
    if any(values.dtype != np.float64 or values.size > np.iinfo(np.uint32).max for values in block.channels.values()):
        return None
    channels = {name: WattHours.of(values) for name, values in block.channels.items()}
    size = sum(one.size for one in channels.values())
    exceptions = sum(len(one.odd_places) - len(one.gaps) for one in channels.values())
    empty = size - exceptions - sum(np.count_nonzero(one.wh) for one in channels.values())
    return channels if exceptions <= _MOST_EXCEPTION_SHARE * size and empty <= _MOST_EMPTY_SHARE * size else None


def encode(block: MeterBlock) -> bytes | None:
    """None for a block that this form doesn't suit."""
    if not (channels := packed(block)):
        return None
    meters, arrays = block.columns, {name: _arrays(one) for name, one in channels.items()}
    header = {
        "start_minute": block.start_minute,
        "interval_minutes": block.interval_minutes,
        "intervals": next(iter(channels.values())).shape[1],
        "channels": {name: {"gaps": len(own[1]), "exceptions": len(own[3])} for name, own in arrays.items()},
        "meter_ids": meters.ids,
        **{name: getattr(meters, name).tolist() for name in _COUNTS},
        "remarkable": {row: meter.stored_fields() for row, meter in meters.remarkable.items()},
    }
    line = json.dumps(header, separators=(",", ":")).encode()
    # The padding aligns the first matrix in memory.
    return b"".join([line, b" " * (-(len(line) + 1) % 8), b"\n", *(a.data for own in arrays.values() for a in own)])


def _arrays(channel: WattHours) -> list[Array]:
    gaps, is_exception = channel.gaps, ~np.isnan(channel.odd_kwh)
    starts = np.flatnonzero(np.diff(gaps, prepend=-2) > 1)
    runs = gaps[starts], np.diff(starts, append=len(gaps))
    arrays = channel.wh.ravel(), *runs, channel.odd_places[is_exception], channel.odd_kwh[is_exception]
    return [array.astype(dtype, copy=False) for array, dtype in zip(arrays, _ARRAY_TYPES, strict=True)]


def meter_ids(path: Path) -> list[str]:
    """From the file's first line alone."""
    with path.open("rb") as stream:
        return json.loads(stream.readline())["meter_ids"]


@dataclass(frozen=True)
class Parsed:
    """A file that has been found to be well-formed."""

    meters: MeterColumns
    grid: tuple[int, int, int, tuple[str, ...]]
    """The first minute, the interval's minutes, how many intervals there are, and the channels."""
    channels: dict[str, WattHours]


def decode(content: memoryview) -> MeterBlock:
    block = joined([parsed(content)])
    return replace(block, channels={name: np.asarray(packed) for name, packed in block.channels.items()})


def parsed(content: memoryview) -> Parsed:
    """It goes on using the content's memory."""
    offset = line_end.end() if (line_end := re.search(b"\n", content)) else 0
    header, channels = json.loads(bytes(content[:offset])), {}
    shape = len(header["meter_ids"]), header["intervals"]
    for name, counts in header["channels"].items():
        lengths, arrays = (shape[0] * shape[1], *[counts["gaps"]] * 2, *[counts["exceptions"]] * 2), []
        for dtype, length in zip(_ARRAY_TYPES, lengths, strict=True):
            arrays.append(np.frombuffer(content, dtype, length, offset))
            offset += arrays[-1].nbytes
        channels[name] = _channel(arrays[0].reshape(shape), *arrays[1:])
    if offset != len(content):
        raise ValueError(message("its length is not what its first line says"))
    grid = header["start_minute"], header["interval_minutes"], header["intervals"], tuple(channels)
    return Parsed(_meters(header), grid, channels)


def _channel(wh: Array, gap_firsts: Array, gap_lengths: Array, exception_places: Array, exceptions: Array) -> WattHours:
    lengths = gap_lengths.astype(np.int64)
    if (missing := lengths.sum()) > wh.size:
        raise ValueError(message("its gaps are longer than its readings"))
    gaps = np.arange(missing) + np.repeat(gap_firsts + lengths - lengths.cumsum(), lengths)
    places, kwh = np.concatenate([gaps, exception_places]), np.concatenate([np.full(missing, np.nan), exceptions])
    if len(exceptions):
        places, kwh = places[order := places.argsort(kind="stable")], kwh[order]
    if len(places) and (places[-1] >= wh.size or (places[1:] <= places[:-1]).any() or wh.reshape(-1)[places].any()):
        raise ValueError(message("its gaps and exceptions are not where it has room for them"))
    return WattHours(wh, places, kwh)


def joined(files: Sequence[Parsed]) -> MeterBlock:
    """One block of the meters of files that have one grid, still packed."""
    start_minute, interval_minutes, _, names = files[0].grid
    channels: dict[str, Any] = {name: WattHours.stacked([file.channels[name] for file in files]) for name in names}
    return MeterBlock(MeterColumns.joined([file.meters for file in files]), start_minute, interval_minutes, channels)


def _meters(header: dict[str, Any]) -> MeterColumns:
    ids = header["meter_ids"]
    first, end, readings, missing = np.array([header[name] for name in _COUNTS], np.int64).reshape(4, len(ids))
    remarkable = {int(row): Meter.from_stored(fields) for row, fields in header["remarkable"].items()}
    return MeterColumns(ids, first, end, readings, missing, tuple(header["channels"]), remarkable)
