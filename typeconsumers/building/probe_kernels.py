"""The loops of probing.py, compiled. Consumers are the last axis, so that each step is done for many at once.

A row of `takes` says whether it keeps one value a day, how many values it takes, whether their mean, and whether it
is monthly. `tops` has the highest values so far of each take in turn, falling.
"""

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import inlined, kernel

DAY_SETS = ((0, 3), (0, 2), (1, 3), (0, 1), (1, 2), (2, 3))
"""Every run of the kinds of day, as its first and its end, the longest first."""


@inlined
def _insert(top: Array, first: int, end: int, source: Array, row: int, weight: float, carried: Array) -> None:
    """Put each consumer's weighted value among its falling values in `top`, where it belongs between the two rows."""
    for one in range(len(carried)):
        kept, value = top[first, one], source[row, one] * weight
        top[first, one], carried[one] = max(kept, value), min(kept, value)
    for rank in range(first + 1, end):
        for one in range(len(carried)):
            kept, value = top[rank, one], carried[one]
            top[rank, one], carried[one] = max(kept, value), min(kept, value)


@kernel
def rank_hours(powers: Array, kinds: Array, by_kind: Array) -> None:
    """From days x hours x intervals to the highest of each hour in each of the `DAY_SETS`."""
    carried = np.empty(powers.shape[3], np.float32)
    for number, (first, end) in enumerate(DAY_SETS):
        for day in range(len(powers)):
            for hour in range(24 * (first <= kinds[day] < end)):
                top, values = by_kind[number, hour], powers[day, hour]
                for part in range(len(values)):
                    _insert(top, 0, len(top), values, part, np.float32(1), carried)


@kernel
def measure_month(
    by_hour: Array,
    by_kind: Array,
    kinds: Array,
    weights: Array,
    first_takes: Array,
    takes: Array,
    in_season: Array,
    tops: Array,
) -> None:
    """Adds a month to `tops`."""
    ranks, consumers, whole = by_kind.shape[2], tops.shape[1], np.float32(1)
    ranked, hourly = by_kind.reshape(-1, consumers), by_hour.reshape(-1, consumers)
    carried, daily = np.empty(consumers, np.float32), np.empty((1, consumers), np.float32)
    # The window's highest values, and after them its highest days', as far down as any of its takes needs them.
    own, depths, first_top = np.empty((2 * ranks, consumers), np.float32), np.empty(2, np.int64), 0
    for window in range(len(weights)):
        own.fill(0)
        depths.fill(0)
        for take in range(first_takes[window], first_takes[window + 1]):
            depths[takes[take, 0]] = max(depths[takes[take, 0]], takes[take, 1] * in_season[take])
        for hour in range(24):
            for number, (first, end) in enumerate(DAY_SETS):
                if _is_run(weights, window, hour, first, end):
                    for rank in range(depths[0]):
                        row = (number * 24 + hour) * ranks + rank
                        _insert(own, rank, depths[0], ranked, row, weights[window, first, hour], carried)
        for day in range(len(kinds) * (depths[1] > 0)):
            daily.fill(0)
            for hour in range(24):
                weight = weights[window, kinds[day], hour]
                if weight > 0:
                    for one in range(consumers):
                        daily[0, one] = max(daily[0, one], hourly[day * 24 + hour, one] * weight)
            _insert(own, ranks, ranks + depths[1], daily, 0, whole, carried)
        for take in range(first_takes[window], first_takes[window + 1]):
            end_top = first_top + takes[take, 1]
            for rank in range(takes[take, 1] * in_season[take]):
                _insert(tops, first_top + rank, end_top, own, takes[take, 0] * ranks + rank, whole, carried)
            first_top = end_top


@inlined
def _is_run(weights: Array, window: int, hour: int, first: int, end: int) -> bool:
    """Whether just those kinds of day in a row have one weight, above zero."""
    weight = weights[window, first, hour]
    is_run = weight > 0
    for kind in range(max(first - 1, 0), min(end + 1, weights.shape[1])):
        is_run &= (weights[window, kind, hour] == weight) == (first <= kind < end)
    return is_run


@kernel
def read_takes(tops: Array, takes: Array, is_last: bool, out: Array, first_consumer: int) -> None:
    """The monthly ones, which then start anew; after the last month, all."""
    end = 0
    for take in range(len(takes)):
        first, end = end, end + takes[take, 1]
        if is_last or takes[take, 3]:
            counted, own = first if takes[take, 2] else end - 1, out[take, first_consumer:]
            for rank in range(counted, end):
                for one in range(tops.shape[1]):
                    own[one] += tops[rank, one] / np.float32(end - counted)
            tops[first:end].fill(0)
