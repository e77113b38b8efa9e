"""The gap between the members and the panel under any peak rule, from the gaps under many probe peaks.

The build measures each probe on both. Rules that rank the synthetic years alike have alike gaps, so a rule's gap is
interpolated from its values on the panel alone, by kriging. That needs no knowledge of the rule, and is continuous.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from tariffs.support.arrays import Array, ratio
from typeconsumers.models.model import Columns, TypeConsumer
from typeconsumers.models.modelfile import rounded

POOLS = {"season": 1, "month": 12}
"""Probes over several months serve every month; the others serve their own."""
_REACH = 1.0
_NUGGET = 0.01
_CODE_STEP = 0.02
_ROWS_AT_ONCE = 128


@dataclass(frozen=True)
class Pool:
    shapes: Array
    """months x probes x synthetic years: each probe's values over their mean."""
    coefficients: Array
    """months x probes x equal slices of the consumers, from the lowest to the highest."""

    @classmethod
    def fitted(cls, values: Array, gaps: Array) -> Self:
        """From the panel's values, and the members' slices less the panel's."""
        means = values.mean(axis=2, keepdims=True)
        shapes = np.round(np.minimum(ratio(values, means) / _CODE_STEP, 60_000)) * _CODE_STEP
        shares = np.clip(ratio(gaps, means), -1, 1)
        return cls(shapes, np.array([_coefficients(*month) for month in zip(shapes, shares, strict=True)]))

    def tables(self, name: str) -> dict[str, Columns]:
        return {
            f"probes-{name}": {"code": np.round(self.shapes / _CODE_STEP).astype(np.uint16).ravel()},
            f"gaps-{name}": {"coefficient": rounded(self.coefficients, 14).ravel()},
        }


def _coefficients(shapes: Array, gaps: Array) -> Array:
    # Not at the top, since only a build needs it.
    from scipy.linalg import cho_factor, cho_solve

    # Only the lower half is read. Single precision is enough, since the nugget is far above its rounding.
    covariance = np.zeros((len(shapes), len(shapes)), np.float32)
    for first in range(0, len(shapes), _ROWS_AT_ONCE):
        end = first + _ROWS_AT_ONCE
        distances = _distances(shapes[None, first:end], shapes[None, :end])[0]
        np.exp(distances.astype(np.float32) / -_REACH, out=covariance[first:end, :end])
    covariance[np.diag_indices(len(shapes))] += _NUGGET
    factor = cho_factor(covariance.T, overwrite_a=True, check_finite=False)
    return cho_solve(factor, gaps.astype(np.float32), check_finite=False).astype(float)


def pool_name(minutes: int, channel: str, pool: str) -> str:
    return f"{minutes}-{channel}-{pool}"


def _pools(consumer: TypeConsumer, minutes: int, channel: str) -> Iterator[Pool]:
    """Decoded for each use, which is quicker than finding memory to keep them in."""
    for pool, months in POOLS.items():
        if f"probes-{(name := pool_name(minutes, channel, pool))}" in consumer.tables:
            codes = consumer.tables[f"probes-{name}"]["code"].reshape(months, -1, consumer.record.panel_sizes[minutes])
            coefficients = consumer.tables[f"gaps-{name}"]["coefficient"].reshape(months, codes.shape[1], -1)
            yield Pool(codes * _CODE_STEP, coefficients)


def _distances(shapes: Array, others: Array) -> Array:
    """The root mean square difference between each two rows, for each month."""
    own, theirs = (np.einsum("mky,mky->mk", one, one) for one in (shapes, others))
    squares = shapes @ others.transpose(0, 2, 1)
    squares *= -2 / shapes.shape[2]
    squares += own[:, :, None] / shapes.shape[2]
    squares += theirs[:, None] / shapes.shape[2]
    return np.sqrt(np.maximum(squares, 0, out=squares), out=squares)


def by_rank(by_slice: Array, years: int) -> Array:
    """From slices along the last axis to the ranks of so many years."""
    return by_slice @ _rank_weights(by_slice.shape[-1], years)


@cache
def _rank_weights(slices: int, years: int) -> Array:
    places, middles = (np.arange(years) + 0.5) / years, (np.arange(slices) + 0.5) / slices
    return np.array([np.interp(places, middles, one) for one in np.eye(slices)])


def interpolate(values: Array, consumer: TypeConsumer, minutes: int, channel: str) -> tuple[Array, Array]:
    """For a rule's values as years x months: the gaps by rank, and the nearest probes' values for the same years."""
    means = values.mean(axis=0)
    gaps, nearest, total = np.zeros(values.shape), np.zeros(values.shape), np.zeros(12)
    for pool in _pools(consumer, minutes, channel):
        distances = _distances(ratio(values, means).T.reshape(len(pool.shapes), -1, len(values)), pool.shapes)
        closeness = (distances + _CODE_STEP) ** -6
        weight = closeness.max(axis=2).ravel()
        gaps += weight * by_rank((np.exp(-distances / _REACH) @ pool.coefficients).reshape(12, -1), len(values)).T
        nearest += (closeness @ pool.shapes).reshape(12, -1).T
        total += weight
    return ratio(gaps, total) * means, nearest
