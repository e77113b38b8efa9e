"""Prices, rows and limits as they are typed, where a contract's figure may stand for any edge."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Self

import numpy as np

from tariffs.metered.blocks import Block
from tariffs.quantities.base import AS_MEASURED, Rate
from tariffs.quantities.levels import Figure, Level, changed, figure_of, levels_among
from tariffs.scales import Scale, Scales, edge_shift
from tariffs.support.arrays import Array
from tariffs.values.units import TimeUnit


@dataclass(frozen=True)
class Ladder:
    prices: tuple[float, ...]
    kind: str = "tiers"
    ends: tuple[Figure, ...] = ()
    """An end that a contract puts below the one before it leaves its row empty."""
    included: tuple[bool, ...] = ()
    minimum: Figure = 0.0
    threshold: Figure = 0.0

    @property
    def levels(self) -> tuple[Level, ...]:
        return levels_among(*self.ends, self.minimum, self.threshold)

    def with_figures(self, change: Callable[[Level], Figure]) -> Self:
        minimum, threshold, *ends = (changed(one, change) for one in (self.minimum, self.threshold, *self.ends))
        return replace(self, ends=tuple(ends), minimum=minimum, threshold=threshold)

    def rate(self, time_unit: TimeUnit | None) -> Rate:
        """Where every figure is a number."""
        minimum, threshold, *ends = (
            one for one in (self.minimum, self.threshold, *self.ends) if not isinstance(one, Level)
        )
        scale = Scale.from_rows(self.kind, list(accumulate(ends, max)), self.included, self.prices)
        return Rate(scale.with_limits(minimum, threshold), time_unit, AS_MEASURED.with_limits(minimum, threshold))

    def scales(self, block: Block) -> Scales:
        """The scale that `rate` gives, for each consumer's own figures."""
        figures = np.broadcast_arrays(*(figure_of(one, block) for one in (self.minimum, self.threshold, *self.ends)))
        minimum, threshold = (one[:, None] for one in figures[:2])
        ends = np.maximum.accumulate(np.column_stack([0 * figures[0], *figures[2:]]), axis=1)
        cuts, jumps, bends = self._changes(ends)
        start = np.maximum(minimum, threshold)
        # The rows that the least billed quantity is past are paid whatever is measured, and grow from there on.
        is_past = cuts < start - threshold
        least = (is_past * (jumps + bends * (start - threshold))).sum(axis=1, keepdims=True)
        moved = np.where(is_past, start, cuts + threshold), np.where(is_past, -bends * start, jumps - bends * threshold)
        first = np.full_like(least, -1.0), least, 0 * least
        cuts, jumps, bends = (np.hstack(pair) for pair in zip(first, (*moved, bends), strict=True))
        return Scales((cuts, jumps, bends))

    def _changes(self, starts: Array) -> tuple[Array, Array, Array]:
        """Of the rows alone, from where each starts."""
        rises = np.diff(self.prices, prepend=0.0) + 0 * starts
        shifts = [-1.0, *(0.0 if self.kind == "tiers" else edge_shift(one) for one in self.included)]
        jumps = {"tiers": -rises * starts, "steps": 0 * rises, "bands": rises}[self.kind]
        return starts + shifts, jumps, rises * (self.kind != "bands")
