"""Cleaned readings of some meters on one time grid."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol, Self, overload

import numpy as np

from tariffs.support.arrays import Array
from typeconsumers.meters.watt_hours import WattHours, gaps_of
from typeconsumers.parallel.memory import pooled

_MOST_PADDED_VALUES = 10_000_000


@dataclass(frozen=True)
class Meter:
    meter_id: str
    first_minute: int
    end_minute: int
    """The end of the last reading that has a value."""
    readings: int
    missing: int
    """Readings that are absent between the first and the last, or that the file marks as missing."""
    channels: tuple[str, ...]
    coarse: tuple[tuple[int, int, int], ...] = ()
    """(start, end, minutes) of stretches read less often than the grid, whose energy is spread evenly on it."""
    findings: dict[str, int] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict, compare=False)
    """Where in the files some of the findings are. A store doesn't keep them."""
    estimates: dict[str, str] = field(default_factory=dict)
    """By channel, which readings are the operator's estimates, as `operator_estimates` packs them."""
    guessed_minutes: frozenset[int] = field(default=frozenset(), compare=False)
    """Lengths of readings that the files neither state nor have enough readings to show. A store doesn't keep them."""

    def coarsest_minutes(self, start_minute: int, end_minute: int) -> int:
        """The longest reading between two times, or 0 if all are as long as the grid's interval."""
        return max((m for start, end, m in self.coarse if start < end_minute and end > start_minute), default=0)

    def reading_minutes(self, first_minute: int, interval_minutes: int, count: int) -> Array:
        """For each interval of the meter's grid, how long the longest reading is that it would be a part of."""
        lengths = np.full(count, interval_minutes)
        for start, end, minutes in sorted(self.coarse, key=lambda stretch: stretch[2]):
            lengths[slice(*(max(one - first_minute, 0) // interval_minutes for one in (start, end)))] = minutes
        return lengths

    def stored_fields(self) -> dict[str, Any]:
        unstored = ("places", "guessed_minutes", *(() if self.estimates else ("estimates",)))
        return {key: value for key, value in vars(self).items() if key not in unstored}

    @classmethod
    def from_stored(cls, fields: dict[str, Any]) -> Self:
        """From `stored_fields`, by way of JSON."""
        tuples: dict[str, Any] = {"channels": tuple(fields["channels"]), "coarse": tuple(map(tuple, fields["coarse"]))}
        return cls(**fields | tuples)


@dataclass(frozen=True, eq=False)
class MeterColumns(Sequence[Meter]):
    """The meters of a block, a field at a time. A `Meter` is made for each only if one is asked for."""

    ids: list[str]
    first_minute: Array
    end_minute: Array
    readings: Array
    missing: Array
    channels: tuple[str, ...]
    remarkable: dict[int, Meter]
    """By row, the meters of which the columns don't tell all: those with findings, or with coarse stretches."""

    @classmethod
    def of(cls, meters: Sequence[Meter], channels: tuple[str, ...]) -> Self:
        counts = [(meter.first_minute, meter.end_minute, meter.readings, meter.missing) for meter in meters]
        first, end, readings, missing = np.array(counts, np.int64).reshape(-1, 4).T
        remarkable = {row: m for row, m in enumerate(meters) if m.findings or m.coarse or m.channels != channels}
        return cls([meter.meter_id for meter in meters], first, end, readings, missing, channels, remarkable)

    @classmethod
    def joined(cls, blocks: Sequence[Self]) -> Self:
        """Of blocks that have the same channels."""
        ids, remarkable = list[str](), dict[int, Meter]()
        for one in blocks:
            remarkable |= {len(ids) + row: meter for row, meter in one.remarkable.items()}
            ids += one.ids
        counts = [(one.first_minute, one.end_minute, one.readings, one.missing) for one in blocks]
        first, end, readings, missing = np.concatenate(counts, axis=1)
        return cls(ids, first, end, readings, missing, blocks[0].channels, remarkable)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and tuple(self) == tuple(other)

    def __len__(self) -> int:
        return len(self.ids)

    @overload
    def __getitem__(self, row: int) -> Meter: ...
    @overload
    def __getitem__(self, row: slice) -> Sequence[Meter]: ...
    def __getitem__(self, row: int | slice) -> Meter | Sequence[Meter]:
        rows = range(len(self.ids))[row]
        if isinstance(rows, range):
            return tuple(self[one] for one in rows)
        first, end, readings, missing = (
            column.item(rows) for column in (self.first_minute, self.end_minute, self.readings, self.missing)
        )
        return self.remarkable.get(rows) or Meter(self.ids[rows], first, end, readings, missing, self.channels)


@dataclass(frozen=True)
class MeterBlock:
    """Meters x intervals for each channel, with NaN where there is no reading."""

    meters: Sequence[Meter]
    start_minute: int
    interval_minutes: int
    channels: dict[str, Array]
    """A store that is loaded for pricing has `WattHours` in the arrays' place."""

    @cached_property
    def columns(self) -> MeterColumns:
        meters = self.meters
        return meters if isinstance(meters, MeterColumns) else MeterColumns.of(meters, tuple(self.channels))

    def window(self, channel: str, rows: Sequence[int], start_minute: int, end_minute: int) -> Array:
        """Rising rows between two times on the grid, padded with NaN. It is a view where it can be."""
        values = self.channels[channel]
        first, end = ((minute - self.start_minute) // self.interval_minutes for minute in (start_minute, end_minute))
        inside = values[:, max(first, 0) : max(end, 0)]
        is_run = rows[-1] - rows[0] == len(rows) - 1
        if is_run:
            inside = inside[rows[0] : rows[-1] + 1]
        elif isinstance(values, WattHours):
            inside = inside[list(rows)]
        else:
            inside = np.stack([inside[row] for row in rows], out=pooled((len(rows), inside.shape[1]), values.dtype))
        if inside.shape[1] == end - first:
            return inside
        padded = np.full((len(inside), end - first), np.nan, values.dtype)
        padded[:, max(-first, 0) : max(-first, 0) + inside.shape[1]] = inside
        return padded

    def known_counts(self, channel: str) -> Array:
        """How many intervals have a value, for each meter."""
        values = self.channels[channel]
        return values.shape[1] - np.bincount(gaps_of(values) // values.shape[1], minlength=len(values))

    def is_fine(self, row: int) -> bool:
        """Whether a meter's first channel has a reading of its own in each interval that has a value."""
        return self.meters[row].readings == np.count_nonzero(~np.isnan(next(iter(self.channels.values()))[row]))

    def reading_minutes(self, row: int) -> Array:
        """For each interval, how long a meter's reading in its first channel is."""
        count = next(iter(self.channels.values())).shape[1]
        if self.is_fine(row):
            return np.full(count, self.interval_minutes)
        return self.meters[row].reading_minutes(self.start_minute, self.interval_minutes, count)

    def singles(self) -> Iterator["MeterBlock"]:
        """A block for each meter, over its own time."""
        for row, meter in enumerate(self.meters):
            channels = {name: self.window(name, [row], meter.first_minute, meter.end_minute) for name in self.channels}
            yield MeterBlock((meter,), meter.first_minute, self.interval_minutes, channels)

    def on_grid(self, minute: int) -> int:
        """The first boundary between readings at or after a time."""
        return minute + (self.start_minute - minute) % self.interval_minutes


@dataclass(frozen=True)
class LeftOut:
    meter_id: str
    reason: str


@dataclass(frozen=True)
class Cleaned:
    blocks: tuple[MeterBlock, ...]
    left_out: tuple[LeftOut, ...] = ()


class Part(Protocol):
    """As many meters as fit in memory together, each of them whole."""

    def load(self) -> Cleaned: ...


def pack(singles: Iterable[MeterBlock]) -> tuple[MeterBlock, ...]:
    """Join blocks of one meter each, where they share a grid and padding stays modest."""
    alike: dict[tuple[object, ...], list[MeterBlock]] = defaultdict(list)
    for single in singles:
        alike[single.interval_minutes, single.start_minute % single.interval_minutes, *single.channels].append(single)
    packed = []
    for group in alike.values():
        batch: list[MeterBlock] = []
        start = end = 0
        for single in group:
            meter = single.meters[0]
            start, end = (
                (min(start, meter.first_minute), max(end, meter.end_minute))
                if batch
                else (meter.first_minute, meter.end_minute)
            )
            if batch and (len(batch) + 1) * (end - start) // single.interval_minutes > _MOST_PADDED_VALUES:
                packed.append(_joined(batch))
                batch, start, end = [], meter.first_minute, meter.end_minute
            batch.append(single)
        packed.append(_joined(batch))
    return tuple(packed)


def _joined(singles: list[MeterBlock]) -> MeterBlock:
    meters = tuple(single.meters[0] for single in singles)
    start, end = min(meter.first_minute for meter in meters), max(meter.end_minute for meter in meters)
    channels = {}
    for name in singles[0].channels:
        rows = [single.window(name, [0], start, end) for single in singles]
        dtype = np.result_type(*{row.dtype for row in rows})
        channels[name] = np.concatenate(rows, out=pooled((len(rows), rows[0].shape[1]), dtype))
    return MeterBlock(meters, start, singles[0].interval_minutes, channels)
