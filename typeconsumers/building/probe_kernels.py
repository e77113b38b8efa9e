"""The loops of probing.py, compiled, for one group of lanes.

A row of `takes` says whether it keeps one value a day, how many values it takes, whether their mean, and whether it
is monthly. `tops` has the highest values so far of each take in turn, falling.
"""

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import kernel
from typeconsumers.building.lanes import every, higher, insert, load, plus, ranked_in, repeated, store, times

DAY_SETS = ((0, 3), (0, 2), (1, 3), (0, 1), (1, 2), (2, 3))
"""Every run of the kinds of day, as its first and its end, the longest first."""
RANKS = 10
BLOCKS = 24 + 12 + 6 + 3
"""Of one, two, four and eight hours, so that a window is a few of them. Block 24 + n has the halves 2n and 2n + 1."""


@kernel
def rank_blocks(powers: Array, kinds: Array, by_day: Array, by_set: Array) -> None:
    """From days x hours x intervals to each block's highest on each day; and its `RANKS` highest in each day set."""
    parts, zero = powers.shape[2], every(np.float32(0))
    for day in range(len(kinds)):
        for hour in range(24):
            highest = zero
            for part in range(parts):
                highest = higher(highest, load(powers, (day * 24 + hour) * parts + part))
            store(by_day, day * BLOCKS + hour, highest)
        for pair in range(BLOCKS - 24):
            half = day * BLOCKS + 2 * pair
            store(by_day, day * BLOCKS + 24 + pair, higher(load(by_day, half), load(by_day, half + 1)))
    for number, (first, end) in enumerate(DAY_SETS):
        for block in range(BLOCKS):
            top = repeated(zero, RANKS)
            if block < 24:
                for day in range(len(kinds)):
                    for part in range(parts * (first <= kinds[day] < end)):
                        top = ranked_in(top, load(powers, (day * 24 + block) * parts + part))
            else:
                for row in range(2 * RANKS):
                    top = ranked_in(top, load(by_set, (number * BLOCKS + 2 * (block - 24)) * RANKS + row))
            for rank in range(RANKS):
                store(by_set, (number * BLOCKS + block) * RANKS + rank, top[rank])


@kernel
def measure_month(
    by_day: Array,
    by_set: Array,
    kinds: Array,
    firsts: Array,
    rows: Array,
    weights: Array,
    takes: Array,
    first_takes: Array,
    in_season: Array,
    own: Array,
    tops: Array,
) -> None:
    """Adds a month to `tops`.

    Each window has four lists of `rows` with their `weights`, which start at `firsts`: its blocks on each kind of day,
    and its blocks of day sets. `own` is room for a window's highest values, and after them its highest days', as far
    down as any of its takes needs them.
    """
    zero, first_top = every(np.float32(0)), 0
    for window in range(len(first_takes) - 1):
        depth = day_depth = 0
        for take in range(first_takes[window], first_takes[window + 1]):
            needed = takes[take, 1] * in_season[take]
            depth, day_depth = max(depth, needed * (1 - takes[take, 0])), max(day_depth, needed * takes[take, 0])
        for rank in range(2 * RANKS):
            store(own, rank, zero)
        for rank in range(depth):
            for at in range(firsts[4 * window + 3], firsts[4 * window + 4]):
                insert(own, rank, depth, times(load(by_set, rows[at] * RANKS + rank), every(weights[at])))
        for day in range(len(kinds) if day_depth else 0):
            highest = zero
            for at in range(firsts[4 * window + kinds[day]], firsts[4 * window + kinds[day] + 1]):
                highest = higher(highest, times(load(by_day, day * BLOCKS + rows[at]), every(weights[at])))
            insert(own, RANKS, RANKS + day_depth, highest)
        for take in range(first_takes[window], first_takes[window + 1]):
            end_top = first_top + takes[take, 1]
            for rank in range(takes[take, 1] * in_season[take]):
                insert(tops, first_top + rank, end_top, load(own, takes[take, 0] * RANKS + rank))
            first_top = end_top


@kernel
def read_takes(tops: Array, takes: Array, is_monthly: bool, out: Array) -> None:
    """A row for each of the monthly takes, or for each of the others. They then start anew."""
    zero, end, row = every(np.float32(0)), 0, 0
    for take in range(len(takes)):
        first, end = end, end + takes[take, 1]
        if takes[take, 3] == is_monthly:
            counted, total = first if takes[take, 2] else end - 1, zero
            for rank in range(first, end):
                if rank >= counted:
                    total = plus(total, load(tops, rank))
                store(tops, rank, zero)
            store(out, row, times(total, every(np.float32(1 / (end - counted)))))
            row += 1
