"""Both windows' prices on each interval's energy, worked out once for all intervals that no price tells apart."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from regulator.bounds.terms import HourlyPrice
from regulator.bounds.year import Year
from tariffs.quantities.energy import Energy
from tariffs.support.arrays import Array, sorted_set


@dataclass(frozen=True, eq=False)
class _Cells:
    """Intervals of one day that lie in the same periods."""

    first: Array
    of_interval: Array
    hours: Array


class Hours:
    def __init__(self, before: Sequence[HourlyPrice], after: Sequence[HourlyPrice], year: Year) -> None:
        masks = frozenset((one.energy.period, one.standard) for one in (*before, *after))
        energies = [(Energy(period=period), standard) for period, standard in masks]
        self._cells = year.local.remember(("cells", masks), lambda: _cells(energies, year))
        if any(one.by_interval is not None for one in (*before, *after)):
            every = np.arange(year.local.count)
            self._cells = _Cells(every, every, np.full(len(every), year.local.interval_minutes / 60))
        self._year = year
        # As one complex number, a pair of prices is quick to sort and to compare.
        self._prices = self._priced(before) + 1j * self._priced(after)

    def _priced(self, prices: Sequence[HourlyPrice]) -> Array:
        first, total = self._cells.first, np.zeros(len(self._cells.first))
        for one in prices:
            calendar = self._year.calendar(one.standard)
            by_interval = one.energy.share(calendar) if one.by_interval is None else one.by_interval
            total += one.per_kwh[calendar.index("day")[first]] * by_interval[first]
        return total

    def classes(self, kept: Array | None = None) -> Array:
        """Rows of the price before, the price after and the kWh that fit: of all intervals, or of the kept ones."""
        hours, supply = self._cells.hours, self._year.supply
        if kept is not None:
            hours = np.bincount(self._cells.of_interval, kept) * self._year.local.interval_minutes / 60
        prices = sorted_set(self._prices)
        room_kwh = supply.times_power(np.bincount(np.searchsorted(prices, self._prices), hours))
        return np.column_stack([prices.real, prices.imag, np.minimum(room_kwh, supply.energy_kwh)])

    def by_span(self, energy: Energy, standard: bool) -> Array | None:
        """Spans x the prices before and after; None unless each span of the energy has one price in each window."""
        calendar = self._year.calendar(standard)
        inside = energy.share(calendar) > 0
        spans, prices = calendar.index(energy.span)[inside], self._prices[self._cells.of_interval[inside]]
        found = np.zeros(len(calendar.starts(energy.span)), complex)
        found[spans] = prices
        return np.column_stack([found.real, found.imag]) if (found[spans] == prices).all() else None


def _cells(energies: Sequence[tuple[Energy, bool]], year: Year) -> _Cells:
    labels = year.local.index("day")
    if any(standard for _, standard in energies):
        labels = labels * len(year.standard.days) + year.standard.index("day")
    for count, (energy, standard) in enumerate(energies, 1):
        labels = 2 * labels + (energy.share(year.calendar(standard)) > 0)
        if not count % 32:
            labels = np.unique(labels, return_inverse=True)[1]
    _, first, of_interval, counts = np.unique(labels, return_index=True, return_inverse=True, return_counts=True)
    return _Cells(first, of_interval, counts * year.local.interval_minutes / 60)
