"""The loops of fitting, compiled: sums over a sorted sample, and a step of expectation maximisation."""

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import kernel


@kernel
def sum_slices(values: Array, bounds: Array, sums: Array, squares: Array) -> None:
    for row in range(len(values)):
        for piece in range(len(bounds) - 1):
            terms = values[row, bounds[piece] : bounds[piece + 1]]
            total = total_squares = 0.0
            for index in range(len(terms)):
                term = np.float64(terms[index])
                total += term
                total_squares += term * term
            sums[row, piece], squares[row, piece] = total, total_squares


@kernel
def count_up_to(rising: Array, limits: Array, counts: Array) -> None:
    for row in range(len(rising)):
        for place in range(limits.shape[1]):
            low, high = 0, rising.shape[1]
            while low < high:
                middle = (low + high) // 2
                low, high = (middle + 1, high) if rising[row, middle] <= limits[row, place] else (low, middle)
            counts[row, place] = low


@kernel
def sum_tails(values: Array, firsts: Array, out: Array) -> None:
    """From each of a row's rising `firsts` to its end."""
    for row in range(len(values)):
        total, end = 0.0, values.shape[1]
        for place in range(firsts.shape[1] - 1, -1, -1):
            terms = values[row, firsts[row, place] : end]
            for index in range(len(terms)):
                total += terms[index]
            out[row, place], end = total, firsts[row, place]


@kernel
def maximise(
    rows: Array,
    in_first: Array,
    share: Array,
    mean: Array,
    variance: Array,
    log_jacobian: Array,
    least_variance: float,
    result: Array,
) -> Array:
    """Fits both components to their parts of each slice, and returns the log-odds of the second in each.

    `result` gets the log-likelihood as if each slice were in its likelier component, the first weight, two mus and
    two sigmas.
    """
    zero, one, limit = np.float32(0), np.float32(1), np.float32(30)
    log_odds = np.empty_like(in_first)
    for number, row in enumerate(rows):
        weight_1 = weight_2 = mu_1 = mu_2 = spread_1 = spread_2 = likelihood = zero
        for piece in range(share.shape[1]):
            mass_1 = share[row, piece] * in_first[number, piece]
            mass_2 = share[row, piece] * (one - in_first[number, piece])
            weight_1, weight_2 = weight_1 + mass_1, weight_2 + mass_2
            mu_1, mu_2 = mu_1 + mass_1 * mean[0, row, piece], mu_2 + mass_2 * mean[1, row, piece]
        weight_1, weight_2 = max(weight_1, np.float32(1e-12)), max(weight_2, np.float32(1e-12))
        mu_1, mu_2 = mu_1 / weight_1, mu_2 / weight_2
        for piece in range(share.shape[1]):
            scatter_1 = (mean[0, row, piece] - mu_1) ** 2 + variance[0, row, piece]
            scatter_2 = (mean[1, row, piece] - mu_2) ** 2 + variance[1, row, piece]
            spread_1 += share[row, piece] * in_first[number, piece] * scatter_1
            spread_2 += share[row, piece] * (one - in_first[number, piece]) * scatter_2
        spread_1 = spread_1 / weight_1 + np.float32(least_variance)
        spread_2 = spread_2 / weight_2 + np.float32(least_variance)
        height_1, height_2 = np.log(weight_1 / np.sqrt(spread_1)), np.log(weight_2 / np.sqrt(spread_2))
        fall_1, fall_2 = np.float32(0.5) / spread_1, np.float32(0.5) / spread_2
        for piece in range(share.shape[1]):
            log_1 = height_1 - ((mean[0, row, piece] - mu_1) ** 2 + variance[0, row, piece]) * fall_1
            log_2 = height_2 - ((mean[1, row, piece] - mu_2) ** 2 + variance[1, row, piece]) * fall_2
            log_1 += log_jacobian[row, piece]
            log_odds[number, piece] = min(max(log_2 - log_1, -limit), limit)
            likelihood += share[row, piece] * max(log_1, log_2)
        result[0, row], result[1, row] = likelihood, weight_1 / (weight_1 + weight_2)
        result[2, row], result[3, row] = mu_1, mu_2
        result[4, row], result[5, row] = np.sqrt(spread_1), np.sqrt(spread_2)
    return log_odds
