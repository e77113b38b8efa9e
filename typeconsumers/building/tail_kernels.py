"""The loops of tails.py, compiled.

`readings` are groups of years x days x slots x lanes. An interval is `parts` slots in a row, and its place is that of
the first among all the year's slots.
"""

from typing import Any

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import inlined, kernel
from typeconsumers.building import lanes
from typeconsumers.building.lanes import WIDTH, every, higher, load, ranked_in

RANKS = 12
_RANGE_BITS = 28
"""Of a float32, the fraction's 23 and five of the exponent's, which span a factor of four billion."""


def key_floor(ceiling: float) -> int:
    """The bits of the lowest energy that keys tell apart, if they are to reach up to `ceiling`."""
    return max(int(np.float32(ceiling).view(np.int32)) - 2**_RANGE_BITS, 0)


@kernel
def find_peaks(
    readings: Array, days: Array, slots: Array, parts: int, one_per_day: bool, floor: int, values: Array, places: Array
) -> None:
    """The highest intervals that start in `slots`, as seasons x falling ranks x years.

    `days` says which days count in each season, and `floor` is from `key_floor`.
    """
    groups, day_count, slot_count, _ = readings.shape
    flat, nothing = readings.reshape(groups, -1, WIDTH), every(np.int32(-1))
    starts, keys = np.empty(day_count * len(slots), np.uint32), np.empty((RANKS, WIDTH), np.int32)
    for season in range(len(days)):
        count, number_bits = 0, 31 - _RANGE_BITS
        for day in range(day_count):
            for index in range(len(slots) * days[season, day]):
                starts[count], count = day * slot_count + slots[index], count + 1
        while count >> number_bits:
            number_bits += 1
        for group in range(groups):
            top = lanes.repeated(nothing, RANKS)
            for first in range(0, count, len(slots)):
                best = nothing
                for number in range(first, first + len(slots)):
                    row = group * flat.shape[1] + starts[number]
                    # The processor does not foresee the skips, so the next group's row is asked for.
                    lanes.prefetch(readings, row + flat.shape[1])
                    key = _key(_interval(readings, row, parts), floor, number, number_bits)
                    if one_per_day:
                        best = higher(best, key)
                    else:
                        top = ranked_in(top, key)
                if one_per_day:
                    top = ranked_in(top, best)
            for rank in range(RANKS):
                lanes.store(keys, rank, top[rank])
            for rank in range(values.shape[1]):
                for lane in range(min(WIDTH, values.shape[2] - group * WIDTH)):
                    start = starts[np.uint32(keys[rank, lane] & (1 << number_bits) - 1)]
                    value, year = flat[group, start, lane], group * WIDTH + lane
                    for part in range(1, parts):
                        value += flat[group, start + part, lane]
                    values[season, rank, year], places[season, rank, year] = value, start


@inlined
def _interval(readings: Array, row: int, parts: int) -> Any:
    energy = load(readings, row)
    for part in range(1, parts):
        energy = lanes.plus(energy, load(readings, row + part))
    return energy


@inlined
def _key(energy: Any, floor: int, number: int, number_bits: int) -> Any:
    """The energy's first bits, and then the interval's number. Those within 0.1 % at worst may change ranks."""
    lowest, dropped = every(np.int32(floor)), every(np.int32(number_bits + _RANGE_BITS - 31))
    height = lanes.bits_minus(higher(lanes.as_bits(energy), lowest), lowest)
    height = lanes.lower(height, every(np.int32(2**_RANGE_BITS - 1)))
    height = lanes.shifted_left(lanes.shifted_right(height, dropped), every(np.int32(number_bits)))
    return lanes.bits_or(height, every(np.int32(number)))


@kernel
def pull_peaks(readings: Array, places: Array, parts: int, old: Array, changes: Array, rise_share: float) -> None:
    """The `places`, their `old` values and their `changes` are peaks x years."""
    flat = readings.reshape(len(readings), -1, WIDTH)
    for year in range(old.shape[1]):
        group, lane = year // WIDTH, year % WIDTH
        for peak in range(len(old)):
            before, change, first = old[peak, year], changes[peak, year], places[peak, year]
            rise = rise_share * max(change, 0.0)
            after = before + rise + min(change, 0.0)
            if parts == 1:
                flat[group, first, lane] = after
                continue
            # Half of a rise is spread evenly: all in proportion overshoots in the highest part, and none falls short.
            even = rise / 2 if before > 0 else after
            for place in range(first, first + parts):
                flat[group, place, lane] = flat[group, place, lane] / max(before, 1e-30) * (after - even) + even / parts
