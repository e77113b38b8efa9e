"""The fees that one load pays in two windows, cut into parts that share what both windows measure."""

from collections.abc import Hashable, Sequence

import numpy as np

from regulator.bounds.hours import Hours
from regulator.bounds.parts import AFTER, BEFORE, Fees, Filling, Knapsack, Part
from regulator.bounds.terms import Term, Terms
from regulator.bounds.variables import Variables
from regulator.bounds.year import Year
from tariffs.support.arrays import Array

_MOST_CLASSES_TO_SORT = 500
"""A price series makes a class of every hour."""


class Pair:
    def __init__(self, before: Terms, after: Terms, year: Year, energy_tax: float) -> None:
        """VAT is left out: it multiplies both fees alike."""
        self._constant = Fees(before.constant + energy_tax, after.constant + energy_tax)
        by_quantity: dict[Hashable, list[tuple[int, Term]]] = {}
        for window, terms in ((BEFORE, before), (AFTER, after)):
            for term in terms.scaled:
                by_quantity.setdefault((term.reach.key, term.standard), []).append((window, term))
        quantities = [Variables(terms, year) for terms in by_quantity.values()]
        self._parts = _parts(Hours(before.hourly, after.hourly, year), quantities, year)
        self.rays = [Fees(*ray) for one in quantities for ray in set(map(tuple, one.rays.tolist()))]
        """Directions in which the fees can grow without end."""

    def extreme(self, aim: Fees) -> Fees:
        before, after = self._constant
        for part in self._parts:
            fees = part.extreme(aim)
            before, after = before + fees.before, after + fees.after
        return Fees(before, after)


def _parts(hours: Hours, quantities: Sequence[Variables], year: Year) -> list[Part]:
    """Energies with rows share the load of the hourly prices where they can: if they don't overlap, and each of
    their spans has one hourly price.
    """
    energy_kwh, parts, joined = year.supply.energy_kwh, list[Part](), []
    left = np.ones(year.local.count, bool)
    for one in quantities:
        if one.energy and (prices := hours.by_span(one.energy, one.standard)) is not None:
            inside = one.energy.share(year.calendar(one.standard)) > 0
            if left[inside].all():
                left &= ~inside
                joined.append(one.corners(prices))
                continue
        parts.append(Knapsack(one.corners(), energy_kwh, one.reach.free_kwh))
    if not joined and len(classes := hours.classes()) <= _MOST_CLASSES_TO_SORT:
        return [Filling(classes.tolist(), energy_kwh), *parts]
    before, after, room_kwh = hours.classes(left).T
    full = np.column_stack([before * room_kwh, after * room_kwh, room_kwh, room_kwh])
    return [Knapsack(_stacked([*joined, np.stack([0 * full, full], axis=1)]), energy_kwh, 0), *parts]


def _stacked(groups: Sequence[Array]) -> Array:
    """Variables with fewer corners repeat their last."""
    most = np.arange(max(corners.shape[1] for corners in groups))
    return np.concatenate([corners[:, np.minimum(most, corners.shape[1] - 1)] for corners in groups])
