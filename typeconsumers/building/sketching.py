"""Synthetic years whose ordinary values are distributed like the members': by time of day, by day and by month.

Arrays are years x days x slots. A cell is one month's values in one four-hour block of the day.
"""

import numpy as np

from tariffs.support.arrays import Array, ratio
from typeconsumers.building.days import DAY_TYPES
from typeconsumers.building.groups import from_groups, sorted_columns
from typeconsumers.building.ordering import in_order_of, placed, sorted_keys
from typeconsumers.building.process import draw_days, draw_levels

_BLOCKS = 6
# Where a cell's level is drawn, as shares of its values that lie higher.
_LEVEL_SHARES = np.array([0.7, 0.25, 0.05, 0])

_Cell = tuple[slice, slice, slice]


def sketch(
    members: dict[str, Array], size: int, months: Array, day_types: Array, group_rows: int, rng: np.random.Generator
) -> dict[str, Array]:
    """Each channel's synthetic years. `months` and `day_types` are those of the days."""
    kinds = months * len(DAY_TYPES) + day_types
    cells = _cells(months, members["kwh"].shape[2], 12, _BLOCKS)
    levels, targets = zip(*(_cell_values(one, cells, size, group_rows) for one in members.values()), strict=True)
    drawn = draw_levels(np.stack(levels, axis=2).reshape(len(levels[0]), 12, -1), size, rng)
    drawn = drawn.reshape(size, len(cells), len(members), -1)
    panel = dict(zip(members, draw_days(list(members.values()), months, kinds, size, rng), strict=True))
    for number, (name, theirs) in enumerate(members.items()):
        years = panel[name] = np.ascontiguousarray(panel[name])
        by_slot = {kind: _slot_values(theirs[:, kinds == kind], size) for kind in np.unique(kinds).tolist()}
        _match_slots(years, kinds, by_slot)
        for index, cell in enumerate(cells):
            wanted = targets[number][index]
            _match_cell(years, cell, wanted, _between_levels(drawn[:, index, number], len(wanted)))
        _match_slots(years, kinds, by_slot)
        _match_days(years, theirs, months, group_rows)
        for cell, wanted in zip(cells, targets[number], strict=True):
            _match_cell(years, cell, wanted)
        # Cells drawn one by one scatter more over the year than a real consumer's, which inflates its peaks.
        wide = [*_cells(months, theirs.shape[2], 1, _BLOCKS), *_cells(months, theirs.shape[2], 1, 1)]
        for cell in wide:
            _match_cell(years, cell, _cell_values(theirs, [cell], size, group_rows)[1][0])
    return panel


def _cells(months: Array, slots: int, seasons: int, blocks: int) -> list[_Cell]:
    days, width = np.searchsorted(months, np.arange(0, 13, 12 // seasons)), slots // blocks
    return [
        (slice(None), slice(days[season], days[season + 1]), slice(first, first + width))
        for season in range(seasons)
        for first in range(0, slots, width)
    ]


def _level_ranks(count: int) -> Array:
    return np.round((1 - _LEVEL_SHARES) * (count - 1)).astype(int)


def _cell_values(members: Array, cells: list[_Cell], size: int, group_rows: int) -> tuple[Array, list[Array]]:
    """Members x cells x levels; and for each cell, ranks x the rising values that the years are to have there."""
    levels, targets = [], []
    for cell in cells:
        rising = np.sort(members[cell].reshape(len(members), -1), axis=1)
        levels.append(rising[:, _level_ranks(rising.shape[1])])
        targets.append(from_groups(sorted_columns(rising), size, group_rows))
    return np.stack(levels, axis=1), targets


def _between_levels(scores: Array, count: int) -> Array:
    """From years x levels to ranks x years."""
    weights = [np.interp(np.arange(count), _level_ranks(count), unit) for unit in np.eye(len(_LEVEL_SHARES))]
    return np.array(weights).T @ scores.T


def _match_cell(years: Array, cell: _Cell, wanted: Array, scores: Array | None = None) -> None:
    years[cell] = _matched(years[cell].reshape(len(years), -1), wanted, scores).reshape(years[cell].shape)


def _matched(own: Array, wanted: Array, scores: Array | None = None) -> Array:
    """Each rank's wanted values go to the years in the order of their `scores`, or else of their `own` values."""
    keys = sorted_keys(own)
    return placed(keys, sorted_columns(in_order_of(keys.T if scores is None else scores, wanted)))


def _slot_values(members: Array, size: int) -> Array:
    """Slots x as many rising values as `size` years have. They only set an order: cells' values replace them."""
    rising = sorted_columns(members.reshape(-1, members.shape[2]))
    count = size * members.shape[1]
    return rising.take(((np.arange(count) + 0.5) * rising.shape[1] / count).astype(int), axis=1)


def _match_slots(years: Array, kinds: Array, by_slot: dict[int, Array]) -> None:
    for kind, wanted in by_slot.items():
        own = years[:, kinds == kind]
        scores = own.reshape(-1, own.shape[2]).T.copy()
        # A trace of the scores stays, or equal values would be ordered by their place in the array.
        trace = scores * np.float32(1e-4 * wanted.max() / max(np.abs(scores).max(), 1e-30))
        years[:, kinds == kind] = (in_order_of(scores, wanted) + trace).T.reshape(own.shape)


def _match_days(years: Array, members: Array, months: Array, group_rows: int) -> None:
    """Scale the days to energies like the members', rank by rank in each month; and the years likewise."""
    own, theirs = np.maximum(years.sum(axis=2), 0), members.sum(axis=2)
    wanted = np.empty_like(own)
    for month in range(12):
        days = months == month
        ranked = from_groups(sorted_columns(np.sort(theirs[:, days], axis=1)), len(own), group_rows)
        wanted[:, days] = _matched(own[:, days], ranked)
    totals = wanted.sum(axis=1)[None]
    ranked = from_groups(np.sort(theirs.sum(axis=1))[None], len(own), group_rows)
    years *= ratio(wanted * ratio(in_order_of(totals, ranked), totals).T, own)[..., None].astype(np.float32)
