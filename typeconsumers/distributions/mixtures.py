"""Two-component mixtures by expectation maximisation, for all rows at once."""

from dataclasses import dataclass

import numpy as np

from tariffs.support.arrays import Array, ratio
from typeconsumers.distributions.slices import Slices, moments

_TOLERANCE = 1e-4
_MOST_STEPS = 200
_ROWS_AT_ONCE = 1024
# In units of the row's mean, or of its logarithm. Without it a component collapses onto one repeated value.
_LEAST_VARIANCE = 1e-6


@dataclass(frozen=True)
class TwoComponents:
    first_weight: Array
    mu: Array
    sigma: Array
    """`mu` and `sigma` are 2 x rows."""


def fit_gaussian_mixture(slices: Slices) -> TwoComponents:
    size = np.where(slices.mean > 0, slices.mean, 1)
    mean, variance = moments(slices.share, slices.sum / size[:, None], slices.sum_squares / size[:, None] ** 2)
    below = np.cumsum(slices.share, axis=1) - slices.share / 2
    starts = [below < 0.5, below < 0.9]
    weight, mu, sigma = _best_of(starts, slices.share, np.stack([mean, mean]), np.stack([variance, variance]), 0 * mean)
    return TwoComponents(weight, mu * size, sigma * size)


def fit_lognormal_and_normal(slices: Slices) -> TwoComponents:
    """Of the positive values. The lognormal is the first component, started both below and above the normal."""
    size = np.where(slices.mean > 0, slices.mean, 1)
    positive = slices.positive_share
    mean, variance = moments(positive, slices.sum / size[:, None], slices.sum_squares / size[:, None] ** 2)
    log_mean, log_variance = moments(positive, slices.sum_logs, slices.sum_squared_logs)
    log_mean -= np.log(size)[:, None]
    share = ratio(positive, positive.sum(axis=1, keepdims=True))
    below = np.cumsum(share, axis=1) - share / 2
    starts = [below < 0.7, below > 0.4]
    weight, mu, sigma = _best_of(
        starts, share, np.stack([log_mean, mean]), np.stack([log_variance, variance]), -log_mean
    )
    # EM keeps a normal component's mean but not a lognormal's, so that one is moved to match the data.
    lognormal_mean = ratio((share * mean).sum(axis=1) - (1 - weight) * mu[1], weight)
    log_mu = np.log(np.maximum(lognormal_mean, 1e-12) * size) - sigma[0] ** 2 / 2
    return TwoComponents(weight, np.stack([log_mu, mu[1] * size]), np.stack([sigma[0], sigma[1] * size]))


def _best_of(
    starts: list[Array], share: Array, mean: Array, variance: Array, log_jacobian: Array
) -> tuple[Array, Array, Array]:
    """Run EM from each start, and keep each row's likeliest result. `mean` and `variance` are 2 x rows x slices."""
    results = np.empty((len(starts), 6, len(share)))
    for first in range(0, len(share), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        for result, start in zip(results, starts, strict=True):
            result[:, rows] = _climb(start[rows], share[rows], mean[:, rows], variance[:, rows], log_jacobian[rows])
    best = results[results[:, 0].argmax(axis=0), :, np.arange(len(share))].T
    return best[1], best[2:4], best[4:6]


def _climb(start: Array, share: Array, mean: Array, variance: Array, log_jacobian: Array) -> Array:
    """Log-likelihood, first weight, two mus and two sigmas, for each row. A slice moves as one."""
    # Not at the top, since pricing on a model needs no Numba.
    from typeconsumers.distributions.kernels import maximise

    result, climbing = np.empty((6, len(share))), np.arange(len(share))
    share, mean, variance, log_jacobian = (
        np.ascontiguousarray(array, np.float32) for array in (share, mean, variance, log_jacobian)
    )
    in_first = np.where(start, np.float32(0.999), np.float32(0.001))
    previous = np.full(len(share), -np.inf)
    for _ in range(_MOST_STEPS):
        log_odds = maximise(climbing, in_first, share, mean, variance, log_jacobian, _LEAST_VARIANCE, result)
        # numpy has vector instructions for exp and log, and Numba has none.
        in_first = 1 / (1 + np.exp(log_odds))
        in_likelier = np.maximum(in_first, 1 - in_first)
        likelihood = result[0, climbing] - np.einsum("rs,rs->r", share[climbing], np.log(in_likelier))
        result[0, climbing] = likelihood
        going = likelihood - previous > _TOLERANCE
        if not going.any():
            break
        climbing, previous, in_first = climbing[going], likelihood[going], in_first[going]
    return result
