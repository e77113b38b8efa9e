"""The loops of tails.py, compiled.

`readings` are years x slots x days. An interval is `parts` slots from one of `slots`. `keys` are years x seasons x
days. Indexes are unsigned where it matters, which spares the test for negative ones.
"""

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import kernel

PLACE_BITS = 511
"""Room for a day of the year."""


@kernel
def key_days(readings: Array, slots: Array, parts: int, counted: Array, place_bits: int, keys: Array) -> None:
    """Each day's highest interval as the bits of its value, with the day in the last ones; -1 if it is not counted."""
    count = readings.shape[2]
    daily, sums = np.empty(count, np.float32), np.empty(count, np.float32)
    bits, kept, marks = daily.view(np.int32), np.int32(~place_bits), np.empty(count, np.int32)
    for day in range(count):
        marks[day] = day & place_bits if counted[day] else -1
    for year in range(len(readings)):
        for day in range(count):
            daily[day] = 0
        for slot in slots:
            values = readings[year, slot]
            for part in range(1, parts):
                more = readings[year, slot + part]
                for day in range(count):
                    sums[day] = values[day] + more[day]
                values = sums
            for day in range(count):
                daily[day] = max(daily[day], values[day])
        for day in range(count):
            keys[year, day] = bits[day] & kept | marks[day]


@kernel
def find_daily_peaks(readings: Array, slots: Array, parts: int, keys: Array, values: Array, places: Array) -> None:
    """The highest interval of each of the highest days, which are the last of the sorted `keys`."""
    count, ranks = np.uint32(readings.shape[2]), values.shape[2]
    starts = slots * count
    for year in range(len(readings)):
        own = readings[year].ravel()
        for season in range(keys.shape[1]):
            for rank in range(ranks):
                day = np.uint32(keys[year, season, rank - ranks] & PLACE_BITS)
                best, best_place = np.float32(-1), day
                for start in starts:
                    value = _interval(own, start + day, count, parts)
                    best_place = start + day if value > best else best_place
                    best = max(best, value)
                values[year, season, rank], places[year, season, rank] = best, best_place


@kernel
def find_peaks(readings: Array, slots: Array, parts: int, keys: Array, values: Array, places: Array) -> None:
    """The highest intervals, which lie in the highest days."""
    count, ranks = np.uint32(readings.shape[2]), values.shape[2]
    starts, bars = slots * count, keys.view(np.float32)
    found, at = np.zeros(ranks * len(starts) + 1, np.float32), np.zeros(ranks * len(starts) + 1, np.uint32)
    for year in range(len(readings)):
        own = readings[year].ravel()
        for season in range(keys.shape[1]):
            # Each of those days reaches this, whatever its key's last bits.
            bar, rivals = bars[year, season, -ranks] * np.float32(0.999) - np.float32(1e-30), np.uint64(0)
            for rank in range(ranks):
                day = np.uint32(keys[year, season, -1 - rank] & PLACE_BITS)
                for start in starts:
                    value = _interval(own, start + day, count, parts)
                    found[rivals], at[rivals] = value, start + day
                    rivals += np.uint64(value >= bar)
            # An insertion sort of the first ranks, since the values come nearly in order.
            for index in range(1, np.int64(rivals)):
                value, place, rank = found[index], at[index], min(index, ranks)
                while rank > 0 and found[rank - 1] < value:
                    found[rank], at[rank] = found[rank - 1], at[rank - 1]
                    rank -= 1
                found[rank], at[rank] = value, place
            for rank in range(ranks):
                values[year, season, rank], places[year, season, rank] = found[ranks - 1 - rank], at[ranks - 1 - rank]


@kernel
def _interval(own: Array, place: int, days: int, parts: int) -> float:
    """Spelled out, since setting up a loop would take longer than the sum."""
    total = own[place]
    if parts > 1:
        total += own[place + days]
    if parts > 2:
        total += own[place + days + days] + own[place + days + days + days]
    return total


@kernel
def pull_peaks(
    readings: Array,
    places: Array,
    parts: int,
    old: Array,
    order: Array,
    targets: Array,
    strength: float,
    rise_share: float,
) -> None:
    """`order` is peaks x years, from the year with the lowest value; that one is pulled to the first of `targets`."""
    wanted = np.empty_like(old)
    for peak in range(len(order)):
        for rank in range(len(old)):
            wanted[order[peak, rank], peak] = targets[rank, peak]
    count = np.uint32(readings.shape[2])
    for year in range(len(old)):
        own = readings[year].ravel()
        for peak in range(old.shape[1]):
            before = old[year, peak]
            change = strength * (wanted[year, peak] - before)
            rise = rise_share * max(change, 0.0)
            after = before + rise + min(change, 0.0)
            if parts == 1:
                own[places[year, peak]] = after
                continue
            # Half of a rise is spread evenly: all in proportion overshoots in the highest part, and none falls short.
            even = rise / 2 if before > 0 else after
            for part in range(parts):
                place = places[year, peak] + part * count
                own[place] = own[place] / max(before, 1e-30) * (after - even) + even / parts
