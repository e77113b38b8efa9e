"""Full years of readings: finding them, and cutting them out with their gaps filled."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from tariffs.calendars.calendar import Calendar, year_calendar
from tariffs.calendars.clock import Clock, from_minute
from tariffs.metered.loads import Loads
from tariffs.support.arrays import Array
from typeconsumers.meters.cleaning.gaps import fill_gaps
from typeconsumers.meters.series import Cleaned, LeftOut, Meter, MeterBlock, Part

LEAST_COVERAGE = 0.95
MOST_ZEROS = 0.95
NO_FULL_YEAR = "no full year"
DEAD = "dead meter"
CACHED_VALUES = 50_000
"""A calculation of many steps is fastest on so many at a time, which stay in the processor's cache."""


@dataclass(frozen=True)
class Timeframe:
    timezone: str
    first_day: date | None = None
    end_day: date | None = None


@dataclass(frozen=True)
class Candidate:
    """A meter with at least one full, live year."""

    meter: Meter
    years: dict[date, float]
    """The energy in kWh of the twelve months from each date."""
    interval_minutes: int
    """The shortest of 15, 30 and 60 that all its readings give."""

    @property
    def annual_kwh(self) -> float:
        return sum(self.years.values()) / len(self.years)


@dataclass(frozen=True)
class Survey:
    candidates: list[Candidate]
    unfit: dict[str, str]
    left_out: tuple[LeftOut, ...]


def survey(part: Part, timeframe: Timeframe) -> Survey:
    return survey_blocks(part.load(), timeframe)


def survey_blocks(cleaned: Cleaned, timeframe: Timeframe) -> Survey:
    candidates = []
    unfit = {}
    for block in cleaned.blocks:
        for row, meter in enumerate(block.meters):
            full = dict(_full_years(block, row, timeframe)) if "kwh" in block.channels else {}
            if live := {first_day: energy for first_day, energy in full.items() if energy > 0}:
                longest = max(meter.coarsest_minutes(*_bounds(timeframe.timezone, day)) for day in live)
                needed = np.lcm(block.interval_minutes, longest or 1)
                candidates.append(Candidate(meter, live, next(m for m in (15, 30, 60) if not m % needed)))
            else:
                unfit[meter.meter_id] = DEAD if full else NO_FULL_YEAR
    return Survey(candidates, unfit, cleaned.left_out)


def _bounds(timezone: str, first_day: date) -> tuple[int, int]:
    clock = Clock(timezone)
    return clock.midnight(first_day), clock.midnight(first_day.replace(year=first_day.year + 1))


def _full_years(block: MeterBlock, row: int, timeframe: Timeframe) -> Iterator[tuple[date, float]]:
    """Years of whole months that don't overlap, each as early as the readings allow; 0 kWh if it is dead."""
    meter = block.meters[row]
    clock = Clock(timeframe.timezone)
    # The month that starts nearest the first reading, since a year in UTC misses some local hours.
    month = np.datetime64(from_minute(meter.first_minute + 15 * 1440).date(), "M")
    if timeframe.first_day:
        month = max(month, (np.datetime64(timeframe.first_day) - 1).astype("datetime64[M]") + 1)
    while timeframe.end_day is None or (month + 12).item() <= timeframe.end_day:
        start, end = (block.on_grid(clock.midnight(edge.item())) for edge in (month, month + 12))
        if meter.end_minute < start + LEAST_COVERAGE * (end - start):
            return
        readings = block.window("kwh", [row], start, end)
        if np.isnan(readings).mean() > 1 - LEAST_COVERAGE:
            month += 1
            continue
        is_dead = np.count_nonzero(readings > 0) < (1 - MOST_ZEROS) * readings.size
        yield (
            month.item(),
            0.0 if is_dead else float(fill_gaps("kwh", readings, block.interval_minutes).sum(dtype=float)),
        )
        month += 12


@dataclass(frozen=True)
class MemberYears:
    """Some meters' readings over the same twelve months. Each channel has only one direction."""

    meter_ids: tuple[str, ...]
    timezone: str
    first_day: date
    interval_minutes: int
    channels: dict[str, Array]

    @classmethod
    def joined(cls, pieces: Sequence["MemberYears"]) -> "MemberYears":
        channels = {name: stacked([piece.channels[name] for piece in pieces]) for name in pieces[0].channels}
        return replace(pieces[0], meter_ids=tuple(m for piece in pieces for m in piece.meter_ids), channels=channels)

    def calendar(self, standard: bool = False) -> Calendar:
        return year_calendar(self.timezone, self.first_day, self.interval_minutes, standard)

    @property
    def annual_kwh(self) -> Array:
        return self.channels["kwh"].sum(axis=1, dtype=float)

    def loads(self) -> Loads:
        start = from_minute(self.calendar().start_minute)
        return Loads(start=start, interval=f"{self.interval_minutes}min", consumers=self.meter_ids, **self.channels)

    def scaled_to(self, annual_kwh: float | Array) -> "MemberYears":
        factors = (annual_kwh / self.annual_kwh)[:, None]
        return replace(self, channels={name: values * factors for name, values in self.channels.items()})

    def at(self, interval_minutes: int) -> "MemberYears":
        parts = interval_minutes // self.interval_minutes
        channels = {name: summed(values, parts) for name, values in self.channels.items()}
        return replace(self, interval_minutes=interval_minutes, channels=channels)

    def rows(self, chosen: list[int] | slice) -> "MemberYears":
        ids = self.meter_ids[chosen] if isinstance(chosen, slice) else tuple(self.meter_ids[row] for row in chosen)
        return replace(self, meter_ids=ids, channels={name: values[chosen] for name, values in self.channels.items()})


def stacked(arrays: Sequence[Array], axis: int = 0) -> Array:
    """As `np.concatenate`, but a lone array is not copied."""
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays, axis)


def summed(values: Array, parts: int) -> Array:
    # Strided sums are several times faster than reducing a short last axis.
    return values if parts == 1 else sum((values[:, offset::parts] for offset in range(1, parts)), values[:, ::parts])


def cut_years(
    blocks: Sequence[MeterBlock],
    years: Mapping[str, Sequence[date]],
    timezone: str,
    channels: Sequence[str],
    interval_minutes: int,
) -> Iterator[MemberYears]:
    """The given years of the given meters."""
    for block in blocks:
        rows_by_year: dict[date, list[int]] = defaultdict(list)
        for row, meter in enumerate(block.meters):
            for first_day in years.get(meter.meter_id, ()):
                rows_by_year[first_day].append(row)
        for first_day, rows in sorted(rows_by_year.items()):
            start, end = map(block.on_grid, _bounds(timezone, first_day))
            filled = {
                name: fill_gaps(name, block.window(name, rows, start, end), block.interval_minutes).astype(
                    float, copy=False
                )
                for name in block.channels
                if name in channels or name == "kvarh"
            }
            if "kvarh" in filled:
                filled["export_kvarh"] = filled.get("export_kvarh", 0) + np.maximum(-filled["kvarh"], 0)
                filled["kvarh"] = np.maximum(filled["kvarh"], 0)
            wanted = {name: filled[name] if name in filled else np.zeros_like(filled["kwh"]) for name in channels}
            ids = tuple(block.meters[row].meter_id for row in rows)
            yield MemberYears(ids, timezone, first_day, block.interval_minutes, wanted).at(interval_minutes)
