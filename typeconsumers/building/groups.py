"""Values that rest on five members or more, in place of any one member's."""

from collections.abc import Iterable
from functools import cache

import numpy as np
from scipy.sparse import csr_array

from tariffs.support.arrays import Array

GROUP_SIZE = 5


def rows_for_a_group(years_of_members: Iterable[int]) -> int:
    """The fewest member-years that always come from five different members."""
    return sum(sorted(years_of_members)[1 - GROUP_SIZE :]) + 1


def blurred(values: Array, group_rows: int) -> Array:
    """Member-years x quantities as each quantity's rising values, of the same mean, that rest on groups."""
    return from_groups(np.sort(values, axis=0), len(values), group_rows)


def from_groups(rising: Array, size: int, group_rows: int) -> Array:
    """`size` rising rows that have the means of groups of neighbouring rows, sloping between them so that none tie."""
    shares, firsts, lasts, group_of_place, offsets = _grouping(len(rising), size, group_rows)
    # Rounding must not give a spread to equal values, nor take any below zero.
    means = np.clip((shares @ rising).astype(rising.dtype), rising[firsts], rising[lasts])
    rises = np.diff(means, axis=0)
    if not len(rises):
        return means[group_of_place]
    slopes = np.vstack([np.minimum(rises[:1], means[:1]), np.minimum(rises[:-1], rises[1:]), rises[-1:]])
    return means[group_of_place] + slopes[group_of_place] * offsets.astype(rising.dtype)


@cache
def _grouping(rows: int, size: int, group_rows: int) -> tuple[csr_array, Array, Array, Array, Array]:
    """Each group's shares of the rows, and its first and last; each place's group, and its offset from the middle."""
    count = max(1, size // -(-group_rows * size // rows))
    # Places left over go to the lower groups, since prices lie at the top.
    places = size - np.arange(count, -1, -1) * size // count
    bounds = places * rows / size
    # A row that lies across a bound is cut in two.
    cuts = np.union1d(bounds, np.arange(rows))
    groups = bounds.searchsorted(cuts[:-1], "right") - 1
    shares = csr_array((np.diff(cuts) / np.diff(bounds)[groups], (groups, cuts[:-1].astype(int))), (count, rows))
    group_of_place = np.repeat(np.arange(count), np.diff(places))
    offsets = (np.arange(size) + 0.5 - places[group_of_place]) / np.diff(places)[group_of_place] - 0.5
    return shares, bounds[:-1].astype(int), np.ceil(bounds[1:]).astype(int) - 1, group_of_place, offsets[:, None]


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
    for own, low, high in zip(values, lowest[:, rows - 1], highest[:, -rows], strict=True):
        bottom, top = own.searchsorted(low, "right"), own.searchsorted(high)
        for end in (own,) if top < bottom else (own[:bottom], own[top:]):
            end[:] = end.sum(dtype=float) / len(end)
    return values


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
