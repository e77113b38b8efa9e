"""Samples condensed into a few slices, so that fitting costs the same for any size of set."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from tariffs.support.arrays import Array, ratio

# Narrower towards the top, where thresholds and bands lie.
SLICE_LEVELS = np.r_[0, 0.005, 0.015, np.linspace(0.03, 0.9, 30), 0.92, 0.94, 0.955, 0.97, 0.98, 0.988, 0.994, 0.998, 1]
COARSE_LEVELS = np.array([0, 0.04, 0.15, 0.3, 0.45, 0.6, 0.72, 0.82, 0.89, 0.935, 0.965, 0.983, 0.993, 0.998, 1])
FINE_LEVELS = np.r_[0, 5, 10, 20:900:20, 900:991:10, 994, 997, 999, 1000] / 1000
_PROBES_SD = np.array([-1, -0.5, -0.1, 0.25, 0.5, 1, 1.5, 2, 3])


@dataclass(frozen=True)
class Slices:
    """rows x slices. Sums are divided by the sample size; zeros add nothing to them."""

    share: Array
    positive_share: Array
    sum: Array
    sum_squares: Array
    sum_logs: Array
    sum_squared_logs: Array
    quantiles: Array
    """rows x levels, for the histogram."""
    probes: Array
    probe_partials: Array
    """E[X; X > probe] in the data, which the fits are judged by."""
    is_constant: Array

    @classmethod
    def of(cls, samples: Array, levels: Array) -> "Slices":
        """From rows x samples of values that aren't negative."""
        return cls.of_rising(np.sort(np.ascontiguousarray(samples), axis=1), levels)

    @classmethod
    def of_rising(cls, values: Array, levels: Array) -> "Slices":
        """The same from sorted rows."""
        size = values.shape[1]
        every_value = size < len(SLICE_LEVELS)
        bounds = (
            np.minimum(np.arange(len(SLICE_LEVELS)), size) if every_value else np.round(SLICE_LEVELS * size).astype(int)
        )
        zeros = _counts_up_to(values, np.zeros((len(values), 1)))
        with np.errstate(divide="ignore", invalid="ignore"):
            logs = np.log(values)
        for row in np.flatnonzero(zeros):
            logs[row, : zeros[row, 0]] = 0
        total, squares = _slice_sums(values, bounds) / size
        sum_logs, sum_squared_logs = _slice_sums(logs, bounds) / size
        mean = total.sum(axis=1)
        probes = mean[:, None] + _PROBES_SD * np.sqrt(np.maximum(squares.sum(axis=1) - mean**2, 0))[:, None]
        return cls(
            share=np.tile(np.diff(bounds) / size, (len(values), 1)),
            positive_share=np.diff(np.maximum(bounds, zeros), axis=1) / size,
            sum=total,
            sum_squares=squares,
            sum_logs=sum_logs,
            sum_squared_logs=sum_squared_logs,
            quantiles=_quantiles(values, levels),
            probes=probes,
            probe_partials=_tail_sums(values, _counts_up_to(values, probes)) / size,
            is_constant=values[:, -1] - values[:, 0] <= 1e-9 * values[:, -1],
        )

    @classmethod
    def joined(cls, parts: Sequence["Slices"]) -> "Slices":
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))

    @property
    def mean(self) -> Array:
        return self.sum.sum(axis=1)


def moments(share: Array, total: Array, squares: Array) -> tuple[Array, Array]:
    """The mean and the variance."""
    mean = ratio(total, share)
    return mean, np.maximum(ratio(squares, share) - mean**2, 0)


def _counts_up_to(rising: Array, limits: Array) -> Array:
    # Not at the top, since pricing on a model needs no Numba.
    from typeconsumers.distributions.kernels import count_up_to

    counts = np.empty(limits.shape, np.int64)
    count_up_to(rising, limits.astype(rising.dtype), counts)
    return counts


def _slice_sums(values: Array, bounds: Array) -> Array:
    """Of the values and of their squares, as 2 x rows x slices."""
    from typeconsumers.distributions.kernels import sum_slices

    sums = np.empty((2, len(values), len(bounds) - 1))
    sum_slices(values, bounds, sums[0], sums[1])
    return sums


def _tail_sums(values: Array, firsts: Array) -> Array:
    from typeconsumers.distributions.kernels import sum_tails

    sums = np.empty(firsts.shape)
    sum_tails(values, firsts, sums)
    return sums


def _quantiles(values: Array, levels: Array) -> Array:
    size = values.shape[1]
    position = np.clip(levels * size - 0.5, 0, size - 1)
    below = position.astype(int)
    lower, upper = values[:, below].astype(float), values[:, np.minimum(below + 1, size - 1)]
    quantiles = lower + (position - below) * (upper - lower)
    # The top bin ends where an even fill gives its true mean; one extreme value would stretch it too far.
    in_top_bin = max(1, round((1 - levels[-2]) * size))
    top_mean = values[:, -in_top_bin:].mean(axis=1, dtype=float)
    quantiles[:, -1] = np.maximum(2 * top_mean - quantiles[:, -2], quantiles[:, -2])
    return quantiles
