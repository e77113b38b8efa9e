"""The few passes over readings that all billing comes down to. Segments are runs of columns from `starts`.

Sums are in float64 whatever the readings' type. kernels.py has the same passes compiled, for large loads.
"""

from collections.abc import Sequence

import numpy as np

from tariffs.scales import Curve
from tariffs.support.arrays import Array

_VALUES_WORTH_DOT_PRODUCTS = 100_000


class Reductions:
    def survey(self, values: Array, starts: Array, shares: Sequence[Array]) -> tuple[Array, Array]:
        """Each segment's sum, then its sum under each of the shares; and its highest value.

        That highest value is negative or not finite if any value is. As unsigned integers, negative numbers and NaN
        come after infinity, so one pass finds them all.
        """
        if values.dtype == np.float64 and values.size >= _VALUES_WORTH_DOT_PRODUCTS:
            return _survey_by_segment(values, starts, shares)
        highest = np.maximum.reduceat(values.view(f"u{values.itemsize}"), starts, axis=1).view(values.dtype)
        with np.errstate(invalid="ignore"):
            return np.array([self.sums(values, starts, share) for share in (None, *shares)], float), highest

    def sums(self, values: Array, starts: Array, weights: Array | None = None) -> Array:
        """rows x segments: the sum of values x weights."""
        terms = values if weights is None else values * weights
        if len(starts) == values.shape[1]:
            return terms
        return np.add.reduceat(terms.astype(float, copy=False), starts, axis=1)

    def highest(self, values: Array, starts: Array, count: int, weights: Array | None = None) -> Array:
        """rows x segments x count: the highest of values x weights, falling, padded with zeros."""
        terms = values if weights is None else values * weights
        if count == 1:
            return np.maximum.reduceat(terms, starts, axis=1).astype(float)[..., None]
        highest = np.zeros((len(values), len(starts), count))
        for number, segment in enumerate(np.split(terms, starts[1:], axis=1)):
            kept = segment if segment.shape[1] <= count else np.partition(segment, -count, axis=1)[:, -count:]
            highest[:, number, : kept.shape[1]] = np.sort(kept, axis=1)[:, ::-1]
        return highest

    def scaled_sums(self, values: Array, starts: Array, scale: Curve, weights: Array) -> Array:
        """rows x segments: the sum of scale(values) x weights."""
        return self.sums(scale(values.astype(float, copy=False)), starts, weights)

    def squares_above(self, values: Array, starts: Array, limits: Array, weights: Array) -> Array:
        """rows x segments: the sum of the squares of what values x weights are above each row's limit."""
        return self.sums(np.square(np.maximum(values * weights - limits[:, None], 0)), starts)

    def excess(self, values: Array, others: Array, share: float) -> Array:
        """What each value is above a share of the other."""
        return np.maximum(values - share * others.astype(float), 0)

    def apparent(self, active: Array, drawn: Array, fed_in: Array) -> Array:
        return np.sqrt(np.square(active, dtype=float) + np.square(np.maximum(drawn, fed_in), dtype=float))


def _survey_by_segment(values: Array, starts: Array, shares: Sequence[Array]) -> tuple[Array, Array]:
    """Dot products need no weighted copy, and a segment is read for everything while it is in the processor's cache."""
    weights = np.array([np.ones(values.shape[1]), *shares])
    sums, highest = np.empty((len(weights), len(values), len(starts))), np.empty((len(values), len(starts)), np.uint64)
    with np.errstate(invalid="ignore"):
        for number, span in enumerate(map(slice, starts, [*starts[1:], None])):
            sums[..., number] = np.vecdot(values[:, None, span], weights[:, span]).T
            highest[:, number] = values[:, span].view(np.uint64).max(axis=1)
    return sums, highest.view(np.float64)


PLAIN = Reductions()
