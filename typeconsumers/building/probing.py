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
from typeconsumers.building.lanes import WIDTH, in_lanes, zero_lanes
from typeconsumers.building.probe_kernels import BLOCKS, DAY_SETS, RANKS, measure_month, rank_blocks, read_takes

_SEASON_PROBES = 4
"""For each window. Every third window also has a monthly probe."""
_HIGHEST = (1, 1, 1, 2, 2, 3, 3, 4, 5, 7, 10)
_WEEKDAYS = (5, 5, 6, 7, 7, 7)
_SEASONS = ((0, 12),) * 7 + ((10, 5), (10, 5), (9, 7), (11, 3), (3, 7))
"""The first month and the length."""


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
        return _Take(rng.random() < 0.5, _HIGHEST[rng.integers(len(_HIGHEST))], rng.random() < 0.65, months)

    windows = []
    for number in range(count):
        takes = (*(take(False) for _ in range(_SEASON_PROBES)), *(take(True) for _ in range(number % 3 == 0)))
        if number % 26 == 0:
            windows.append(ProbeWindow(np.ones(24, bool), 7, None, takes))
        else:
            hours = (np.arange(24) - number - number // 24) % 24 < rng.integers(2, 18)
            factor = float(rng.uniform(0.3, 0.8)) if rng.random() < 0.2 else None
            windows.append(ProbeWindow(hours, _WEEKDAYS[rng.integers(len(_WEEKDAYS))], factor, takes))
    return windows


def probe(windows: Sequence[ProbeWindow], readings: Array, calendar: Calendar) -> dict[str, Array]:
    """For each pool, the powers as months x probes x consumers."""
    lists = _block_lists(np.array([_weights(window) for window in windows]))
    takes = [take for window in windows for take in window.takes]
    first_takes = np.cumsum([0, *(len(window.takes) for window in windows)])
    settings = np.array([(take.is_one_per_day, take.highest, take.is_mean, take.months is None) for take in takes])
    in_season = np.zeros((12, len(takes)), bool)
    for number, take in enumerate(takes):
        in_season[slice(None) if take.months is None else take.months, number] = True
    month_of_day = month_numbers(calendar)[calendar.index("month")[calendar.starts("day")]]
    kinds = np.maximum(weekday_of(calendar.days) - 4, WORKDAY)
    monthly_count = settings[:, 3].sum()
    seasons, months = (
        np.empty((*shape, len(readings))) for shape in ((1, len(takes) - monthly_count), (12, monthly_count))
    )
    window_tops, tops, daily, by_set, found = (
        zero_lanes(rows)
        for rows in (2 * RANKS, settings[:, 1].sum(), 31 * BLOCKS, len(DAY_SETS) * BLOCKS * RANKS, len(takes))
    )
    month_days = [slice(days[0], days[-1] + 1) for days in map(np.flatnonzero, month_of_day == np.arange(12)[:, None])]
    for first in range(0, len(readings), WIDTH):
        own = by_day(readings[first : first + WIDTH], calendar) * (60 // calendar.interval_minutes)
        powers = in_lanes(own).reshape(len(kinds), 24, -1, WIDTH)
        for month, days in enumerate(month_days):
            rank_blocks(powers[days], kinds[days], daily, by_set)
            measure_month(
                daily, by_set, kinds[days], *lists, settings, first_takes, in_season[month], window_tops, tops
            )
            read_takes(tops, settings, True, found)
            months[month, :, first : first + WIDTH] = found[:monthly_count, : len(own)]
        read_takes(tops, settings, False, found)
        seasons[0, :, first : first + WIDTH] = found[: seasons.shape[1], : len(own)]
    return {"season": seasons, "month": months}


def _block_lists(weights: Array) -> tuple[Array, Array, Array]:
    """From windows x kinds of day x hours to the `firsts`, `rows` and `weights` of `measure_month`."""
    lists: Array = np.zeros((len(weights), len(DAY_TYPES) + 1, len(DAY_SETS), BLOCKS), np.float32)
    lists[:, :-1, 0, :24] = weights
    left = weights.copy()
    # Kinds of day in a row that have one weight are ranked together.
    for number, (first, end) in enumerate(DAY_SETS):
        is_alike = (left[:, first:end] == left[:, first, None]).all(axis=1)
        lists[:, -1, number, :24] = left[:, first] * is_alike
        left[:, first:end] *= ~is_alike[:, None]
    # And so are the halves of a block.
    for pair in range(BLOCKS - 24):
        halves = lists[..., 2 * pair : 2 * pair + 2]
        is_alike = halves[..., 0] == halves[..., 1]
        lists[..., 24 + pair] = halves[..., 0] * is_alike
        halves[is_alike] = 0
    lists = lists.reshape(-1, len(DAY_SETS) * BLOCKS)
    numbers, rows = np.nonzero(lists)
    return numbers.searchsorted(np.arange(len(lists) + 1)), rows.copy(), lists[numbers, rows]


def _weights(window: ProbeWindow) -> Array:
    """Workdays, Saturdays and Sundays x hours."""
    is_inside = np.outer(np.array(DAY_TYPES) + 4 < window.weekdays, window.hours)
    return (is_inside if window.factor is None else np.where(is_inside, window.factor, 1)).astype(np.float32)
