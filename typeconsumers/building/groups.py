"""Values that rest on five members or more, in place of any one member's."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import kernel

GROUP_SIZE = 5


def rows_for_a_group(years_of_members: Iterable[int]) -> int:
    """The fewest member-years that always come from five different members."""
    return sum(sorted(years_of_members)[1 - GROUP_SIZE :]) + 1


def blurred(values: Array, group_rows: int) -> Array:
    """Member-years x quantities as each quantity's rising values, of the same mean, that rest on groups."""
    return from_groups(sorted_columns(values), len(values), group_rows).T


def sorted_columns(values: Array) -> Array:
    """As rows."""
    rising = values.T.copy()
    rising.sort()
    return rising


def from_groups(rising: Array, size: int, group_rows: int) -> Array:
    """For each row, `size` values with the means of groups of neighbours, sloping between them so that none tie."""
    values = np.empty((len(rising), size), rising.dtype)
    _fill_from_groups(np.ascontiguousarray(rising), *_grouping(rising.shape[1], size, group_rows), values)
    return values


@cache
def _grouping(given: int, size: int, group_rows: int) -> tuple[Array, Array, Array]:
    """The groups' bounds among the given values and among the places; and the places' offsets in their groups."""
    count = max(1, size // -(-group_rows * size // given))
    # Places left over go to the lower groups, since prices lie at the top.
    places = size - np.arange(count, -1, -1) * size // count
    group_of_place = np.repeat(np.arange(count), np.diff(places))
    offsets = (np.arange(size) + 0.5 - places[group_of_place]) / np.diff(places)[group_of_place] - 0.5
    return places * given / size, places, offsets


@kernel
def _fill_from_groups(rising: Array, bounds: Array, places: Array, offsets: Array, values: Array) -> None:
    count = len(bounds) - 1
    means = np.empty(count)
    for row in range(len(rising)):
        for group in range(count):
            low, high = bounds[group], bounds[group + 1]
            first, last = np.uint64(low), np.uint64(np.ceil(high) - 1)
            # Summed above the lowest, since rounding must not give a spread to equal values, nor take any below zero.
            lowest, total = np.float64(rising[row, first]), 0.0
            for index in range(first, last):
                total += rising[row, index] - lowest
            # A value that lies across a bound is cut in two.
            means[group] = lowest + (total + (rising[row, last] - lowest) * (high - last)) / (high - low)
        below = means[0]
        for group in range(count):
            above = means[group + 1] - means[group] if group + 1 < count else below * (count > 1)
            slope, below = min(below, above), above
            for place in range(np.uint64(places[group]), np.uint64(places[group + 1])):
                values[row, place] = means[group] + slope * offsets[place]


def with_shared_ends(pools: list[Array], group_rows: int) -> Array:
    """From pools of quantities x values x member-years, to quantities x all values, rising, with the same means.

    Beyond the fifth most extreme member, a quantity's values all become their mean.
    """
    values = np.concatenate([pool.reshape(len(pool), -1) for pool in pools], axis=1)
    filled = [pool for pool in pools if pool.size]
    if not filled:
        return values
    highest = np.sort(np.concatenate([pool.max(axis=1) for pool in filled], axis=1), axis=1)
    lowest = np.sort(np.concatenate([pool.min(axis=1) for pool in filled], axis=1), axis=1)
    rows = min(group_rows, highest.shape[1])
    values.sort(axis=1)
    _share_ends(values, lowest[:, rows - 1].astype(float), highest[:, -rows].astype(float))
    return values


@kernel
def _share_ends(rising: Array, lows: Array, highs: Array) -> None:
    size = rising.shape[1]
    for row in range(len(rising)):
        bottom, top = 0, size
        while bottom < size and rising[row, bottom] <= lows[row]:
            bottom += 1
        while top > 0 and rising[row, top - 1] >= highs[row]:
            top -= 1
        for first, end in ((0, size), (size, size)) if top < bottom else ((0, bottom), (top, size)):
            total = 0.0
            for index in range(first, end):
                total += rising[row, index]
            for index in range(first, end):
                rising[row, index] = total / (end - first)


def shares_by_groups(rows: Array, columns: Array, shape: tuple[int, int], group_rows: int) -> Array:
    """A table of the points' shares, even within rectangles that each hold a group's worth of them or more."""
    counts = np.zeros(shape)
    np.add.at(counts, (rows, columns), 1)
    _even_out(counts, group_rows)
    return counts / len(rows)


def _even_out(counts: Array, group_rows: int) -> None:
    """Halve the points along the longer side, for as long as both halves hold a group."""
    total = counts.sum()
    for view in sorted((counts, counts.T), key=len, reverse=True):
        before = np.cumsum(view.sum(axis=1))[:-1]
        smaller_half = np.minimum(before, total - before)
        if len(before) and smaller_half.max() >= group_rows:
            best = np.flatnonzero(smaller_half == smaller_half.max())
            for half in np.split(view, [best[len(best) // 2] + 1]):
                _even_out(half, group_rows)
            return
    counts[:] = total / counts.size
