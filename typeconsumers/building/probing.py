"""Random peaks, measured on the members and on the panel, which show where the panel is off.

They are features of a load, not rules of a price list. Thousands are needed, so they share one sorting of the readings.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import weekday_of
from tariffs.support.arrays import Array
from typeconsumers.building.days import DAY_TYPES, WORKDAY, by_day, month_numbers
from typeconsumers.building.probe_kernels import DAY_SETS, measure_month, rank_hours, read_takes

_SEASON_PROBES = 4
"""For each window. Every third window also has a monthly probe."""
_RANKS = 10
_HIGHEST = (1, 1, 1, 2, 2, 3, 3, 4, 5, 7, 10)
_WEEKDAYS = (5, 5, 6, 7, 7, 7)
_SEASONS = ((0, 12),) * 7 + ((10, 5), (10, 5), (9, 7), (11, 3), (3, 7))
"""The first month and the length."""
_BATCH = 256
_VECTOR = 64
"""The kernels' loops do so many consumers a turn, and any that are left over far more slowly."""


@dataclass(frozen=True)
class _Take:
    is_one_per_day: bool
    highest: int
    is_mean: bool
    months: Array | None
    """None for each month apart."""


@dataclass(frozen=True)
class ProbeWindow:
    hours: Array
    """Whether each hour of the day is inside."""
    weekdays: int
    """So many days are inside, from Monday."""
    factor: float | None
    """If all times count, and those inside are weighted by this."""
    takes: tuple[_Take, ...]


def random_windows(count: int, rng: np.random.Generator) -> list[ProbeWindow]:
    """Their starts go round the clock, and a few are the whole day."""

    def take(is_monthly: bool) -> _Take:
        first, length = _SEASONS[rng.integers(len(_SEASONS))]
        months = None if is_monthly else (first + np.arange(length)) % 12
        return _Take(rng.random() < 0.5, int(rng.choice(_HIGHEST)), rng.random() < 0.65, months)

    windows = []
    for number in range(count):
        takes = (*(take(False) for _ in range(_SEASON_PROBES)), *(take(True) for _ in range(number % 3 == 0)))
        if number % 26 == 0:
            windows.append(ProbeWindow(np.ones(24, bool), 7, None, takes))
        else:
            hours = (np.arange(24) - number - number // 24) % 24 < rng.integers(2, 18)
            factor = float(rng.uniform(0.3, 0.8)) if rng.random() < 0.2 else None
            windows.append(ProbeWindow(hours, int(rng.choice(_WEEKDAYS)), factor, takes))
    return windows


def probe(windows: Sequence[ProbeWindow], readings: Array, calendar: Calendar) -> dict[str, Array]:
    """For each pool, the powers as months x probes x consumers."""
    weights = np.array([_weights(window) for window in windows])
    takes = [take for window in windows for take in window.takes]
    first_takes = np.cumsum([0, *(len(window.takes) for window in windows)])
    settings = np.array([(take.is_one_per_day, take.highest, take.is_mean, take.months is None) for take in takes])
    in_season = np.zeros((12, len(takes)), bool)
    for number, take in enumerate(takes):
        in_season[slice(None) if take.months is None else take.months, number] = True
    month_of_day = month_numbers(calendar)[calendar.index("month")[calendar.starts("day")]]
    kinds = np.maximum(weekday_of(calendar.days) - 4, WORKDAY)
    found = np.zeros((12, len(takes), len(readings) + -len(readings) % _VECTOR), np.float32)
    # A month of a batch at a time, which the processor's cache can hold while every window reads it.
    for first in range(0, len(readings), _BATCH):
        powers = by_day(readings[first : first + _BATCH].astype(np.float32), calendar) * (
            60 // calendar.interval_minutes
        )
        powers = np.pad(powers, ((0, -len(powers) % _VECTOR), (0, 0), (0, 0)))
        tops = np.zeros((settings[:, 1].sum(), len(powers)), np.float32)
        for month in range(12):
            days = month_of_day == month
            own = np.ascontiguousarray(np.moveaxis(powers[:, days], 0, -1)).reshape(days.sum(), 24, -1, len(powers))
            by_kind = np.zeros((len(DAY_SETS), 24, _RANKS, len(powers)), np.float32)
            rank_hours(own, kinds[days], by_kind)
            measure_month(own.max(axis=2), by_kind, kinds[days], weights, first_takes, settings, in_season[month], tops)
            read_takes(tops, settings, month == 11, found[month], first)
    found, is_monthly = found[..., : len(readings)], settings[:, 3] == 1
    return {"season": found[11:, ~is_monthly].astype(float), "month": found[:, is_monthly].astype(float)}


def _weights(window: ProbeWindow) -> Array:
    """Workdays, Saturdays and Sundays x hours."""
    is_inside = np.outer(np.array(DAY_TYPES) + 4 < window.weekdays, window.hours)
    return (is_inside if window.factor is None else np.where(is_inside, window.factor, 1)).astype(np.float32)
