"""The one form that every price compiles to: a piecewise linear function of a quantity."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol, Self

import numpy as np

from tariffs.support.arrays import Array

# Moving an edge by half a millionth equals rounding the quantity to six decimals before it meets the edge.
_HALF_ROUNDING_STEP = 5e-7


def edge_shift(is_included: bool) -> float:
    return _HALF_ROUNDING_STEP if is_included else -_HALF_ROUNDING_STEP


class Curve(Protocol):
    """A scale for all consumers, or one for each."""

    @property
    def changes(self) -> tuple[Array, Array, Array]:
        """Consumers (or one row) x cuts; and how much the intercept and the slope change above each cut."""

    def __call__(self, quantity: Array) -> Array: ...


@dataclass(frozen=True, eq=False)
class Scales:
    """One for each consumer, on quantities that are not negative."""

    changes: tuple[Array, Array, Array]

    def __call__(self, quantity: Array) -> Array:
        cuts, jumps, bends = (terms.T[..., None] for terms in self.changes)
        pieces = zip(cuts, jumps, bends, strict=True)
        return np.asarray(sum((quantity > cut) * (jump + bend * quantity) for cut, jump, bend in pieces))


@dataclass(frozen=True)
class Scale:
    """On piece i, where cuts[i-1] < x <= cuts[i], the amount is intercepts[i] + slopes[i] * x."""

    cuts: tuple[float, ...]
    intercepts: tuple[float, ...]
    slopes: tuple[float, ...]

    @classmethod
    def linear(cls, price: float) -> Self:
        return cls((), (0.0,), (price,))

    @classmethod
    def from_rows(cls, kind: str, ends: Sequence[float], included: Sequence[bool], prices: Sequence[float]) -> Self:
        """Bands, steps or tiers. Each row but the last has an end, which is included in it or not."""
        zeros = (0.0,) * len(prices)
        if kind == "tiers":
            intercepts = [0.0]
            for end, (lower, upper) in zip(ends, pairwise(prices), strict=True):
                intercepts.append(intercepts[-1] + (lower - upper) * end)
            return cls(tuple(ends), tuple(intercepts), tuple(prices))
        cuts = tuple(end + edge_shift(is_included) for end, is_included in zip(ends, included, strict=True))
        return cls(cuts, tuple(prices), zeros) if kind == "bands" else cls(cuts, zeros, tuple(prices))

    def with_limits(self, minimum: float, threshold: float) -> "Scale":
        """This scale applied to max(max(x, minimum) - threshold, 0)."""
        start = max(minimum, threshold)
        if start == 0:
            return self
        first = int(np.searchsorted(self.cuts, start - threshold, side="right"))
        slopes = self.slopes[first:]
        return Scale(
            (start, *(cut + threshold for cut in self.cuts[first:])),
            (
                float(self(np.array(start - threshold))),
                *(a - b * threshold for a, b in zip(self.intercepts[first:], slopes, strict=True)),
            ),
            (0.0, *slopes),
        )

    def stretched(self, factor: float) -> "Scale":
        """This scale applied to factor * x, for a positive factor."""
        cuts = tuple(cut / factor for cut in self.cuts)
        return Scale(cuts, self.intercepts, tuple(slope * factor for slope in self.slopes))

    def times(self, factor: float) -> "Scale":
        intercepts, slopes = (tuple(factor * one for one in terms) for terms in (self.intercepts, self.slopes))
        return Scale(self.cuts, intercepts, slopes)

    def less(self, price: float) -> "Scale":
        """What is left when this price on the whole quantity is taken out."""
        return Scale(self.cuts, self.intercepts, tuple(slope - price for slope in self.slopes))

    @property
    def is_linear(self) -> bool:
        return len(set(self.intercepts)) == 1 and len(set(self.slopes)) == 1

    @property
    def changes(self) -> tuple[Array, Array, Array]:
        jumps, bends = (np.diff([terms], prepend=0.0) for terms in (self.intercepts, self.slopes))
        return np.array([[-1.0, *self.cuts]]), jumps, bends

    @property
    def pieces(self) -> list[tuple[float, float, float, float]]:
        """(low, high, intercept, slope); the first piece reaches down to minus infinity."""
        edges = (-np.inf, *self.cuts, np.inf)
        return list(zip(edges, edges[1:], self.intercepts, self.slopes, strict=False))

    def __call__(self, quantity: Array) -> Array:
        if self.is_linear:
            return self.intercepts[0] + self.slopes[0] * quantity
        piece = np.zeros(quantity.shape, np.uint8)
        for cut in self.cuts:
            piece += quantity > cut
        amount = np.take(self.slopes, piece) * quantity
        return amount + np.take(self.intercepts, piece) if any(self.intercepts) else amount
