"""Cleaned readings of some meters on one time grid, and what the cleaning found."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol, Self, overload

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import Notice, and_more, notice, some_of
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

    @property
    def is_mostly_estimated(self) -> bool:
        """As is a profile predicted from bills."""
        return self.findings.get("operator_estimates", 0) > self.readings * len(self.channels) / 2

    def coarsest_minutes(self, start_minute: int, end_minute: int) -> int:
        """The longest reading between two times, or 0 if all are as long as the grid's interval."""
        return max((m for start, end, m in self.coarse if start < end_minute and end > start_minute), default=0)

    def stored_fields(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "places"}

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
    gaps: dict[str, Array] = field(default_factory=dict, init=False, compare=False, repr=False)
    """The places of the NaN in some of the flattened channels, if whoever made the block knew them."""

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
        gaps = self.gaps[channel] if channel in self.gaps else np.flatnonzero(np.isnan(values))
        return values.shape[1] - np.bincount(gaps // values.shape[1], minlength=len(values))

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


FINDINGS = {
    "duplicates": "{count} readings were given twice and counted once",
    "conflicts": "{count} times had two different readings and were treated as missing",
    "netted": "{count} times had both a metered and a netted reading; the netted one was used",
    "repeated_hour": "{count} readings in the hour repeated in autumn were placed by their order in the file",
    "repeated_hour_once": "{count} local times that occur twice had one reading; the other time is a gap",
    "skipped_hour": "{count} readings at local times that don't exist were dropped; if the file's clock has no "
    "summer time, give a fixed offset such as --timezone UTC+2",
    "off_grid": "{count} readings between the regular times were dropped",
    "wrong_length": "{count} readings are closer together than the file says; the timestamps were trusted",
    "negative_missing": "{count} negative readings were treated as missing; see --negative",
    "negative_zero": "{count} negative readings were set to zero",
    "negative_export": "{count} negative readings were moved to export",
    "zero_runs": "{count} zeros in runs of a day or more were treated as missing",
    "length_change": "the interval changes; {count} longer readings were spread evenly over the shorter intervals",
    "operator_estimates": "{count} readings are marked as estimates in the file",
    "late_export": "export is not metered for {count} intervals, which count as zero",
    "rising": "{count} readings never fall, like a meter's running total; they were read as energy per interval. If "
    "they are totals, give --readings totals",
    "running_total": "{count} readings are running totals, and their differences were used; see --readings",
    "total_bad_values": "{count} running totals were out of line with those around them, and were passed over",
    "total_resets": "the running total starts again {count} times; those intervals were treated as missing",
    "total_gaps": "{count} intervals lack a running total of their own, and share the difference evenly",
    "part_missing": "{count} times lack one of the phases, and were treated as missing",
    "fewer_phases": "{count} readings are the sum of fewer than three phases; check that the file has them all",
    "spikes": "{count} readings are thousands of times the meter's level, and were treated as missing; "
    "--implausible keep uses them",
    "stray_dates": "{count} readings are dated a year or more from all the others, and were dropped; "
    "--implausible keep uses them",
    "implausible_kept": "{count} implausible readings were kept, as --implausible says",
    "over_fuse": "{count} readings are over twice what the fuse carries; check the fuse and the unit",
    "over_fuse_missing": "{count} readings are far more than the fuse can carry, and were treated as missing; "
    "--implausible keep uses them",
    "like_production": "{count} readings are zero every night, like solar production; they were read as energy "
    "drawn. If they are fed in, give --production-point or --export-column",
    "replaced": "{count} stored readings were replaced by different ones from a later import",
    "ruined_id": "the id was rounded by Excel and may stand for several meters; export the file again",
}


@dataclass
class FindingTally:
    """The findings of many meters, in bounded memory."""

    counts: Counter[str] = field(default_factory=Counter)
    meters: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[str]] = field(default_factory=dict)
    places: dict[str, dict[str, str]] = field(default_factory=dict)

    def add(self, meters: Iterable[Meter]) -> None:
        for meter in meters:
            for code, count in meter.findings.items():
                self.counts[code] += count
                self.meters[code] += 1
                self.examples[code] = sorted([*self.examples.get(code, []), meter.meter_id])[:3]
                if code in meter.places and meter.meter_id in self.examples[code]:
                    places = self.places.get(code, {}) | {meter.meter_id: meter.places[code]}
                    self.places[code] = {name: places[name] for name in self.examples[code] if name in places}

    def join(self, other: "FindingTally") -> None:
        """Adds the tally of other meters."""
        self.counts.update(other.counts)
        self.meters.update(other.meters)
        for code, examples in other.examples.items():
            self.examples[code] = sorted([*self.examples.get(code, []), *examples])[:3]
            places = self.places.get(code, {}) | other.places.get(code, {})
            self.places[code] = {name: places[name] for name in self.examples[code] if name in places}

    def notices(self) -> list[Notice]:
        return [
            notice(code, "{meters}: " + text + ".", meters=self._named(code), count=self.counts[code])
            for code, text in FINDINGS.items()
            if code in self.counts
        ]

    def _named(self, code: str) -> str:
        more = self.meters[code] - len(self.examples[code])
        places = self.places.get(code, {})
        named = [
            message("{name} ({place})", name=name, place=places[name]) if name in places else name
            for name in self.examples[code]
        ]
        return and_more(some_of(named), more)
