"""Gaussian processes fitted to a whole set. Their draws give the panel its order, so that the order is no member's."""

import numpy as np
from scipy.special import ndtri

from tariffs.support.arrays import Array, ratio
from typeconsumers.building.groups import GROUP_SIZE

_MOST_FACTORS = 12
_FITTED_YEARS = 120


def draw_levels(levels: Array, size: int, rng: np.random.Generator) -> Array:
    """From members x months x levels, scores for `size` years whose levels rise and fall together like the members'.

    Only a few main factors span the months. With all of them, the draws would span just the members' own years.
    """
    count = len(levels)
    scores = _normal_scores(levels.reshape(count, -1))
    main = np.linalg.eigh(scores.T @ scores)[1].T[::-1][: min(count // GROUP_SIZE, _MOST_FACTORS)]
    common = scores @ main.T @ main
    rest = (scores - common).reshape(levels.shape)
    lasting = rest.mean(axis=1)

    def mixed(rows: Array) -> Array:
        return rng.standard_normal((size, count)) @ rows / np.sqrt(count)

    passing = np.stack([mixed(rest[:, month] - lasting) for month in range(levels.shape[1])], axis=1)
    return mixed(common).reshape(passing.shape) + mixed(lasting)[:, None] + passing


def _normal_scores(values: Array) -> Array:
    """Of each column's ranks. Equal values share theirs."""
    ranks = [
        rising.searchsorted(column) + rising.searchsorted(column, "right")
        for column, rising in zip(values.T, np.sort(values.T, axis=1), strict=True)
    ]
    scores = ndtri(np.array(ranks).T / (2 * len(values)))
    return scores - scores.mean(axis=0)


def draw_days(members: list[Array], months: Array, kinds: Array, size: int, rng: np.random.Generator) -> list[Array]:
    """For each channel of members x days x slots, scores of how high a slot is for its kind of day.

    A score is a habit for the year, plus one for the month, plus the day's own noise.
    """
    chosen = rng.permutation(len(members[0]))[:_FITTED_YEARS]
    scores = np.concatenate([np.sqrt(channel[chosen]) for channel in members], axis=2)
    for kind in np.unique(kinds):
        own = scores[:, kinds == kind]
        mean = own.mean(axis=(0, 1))
        # Where the members are all alike, rounding must not pass for spread.
        scores[:, kinds == kind] = (own - mean) / np.maximum(own.std(axis=(0, 1)), 1e-3 * mean + 1e-9)
    monthly = np.stack([scores[:, months == month].mean(axis=1) for month in range(12)], axis=1)
    yearly = monthly.mean(axis=1, keepdims=True)
    drawn = _draw(_covariance(scores - monthly[:, months]), (size, len(months)), rng)
    habits = _draw(_at_any_hour(_covariance(yearly), len(members)), (size, 1), rng)
    habits = habits + _draw(_at_any_hour(_covariance(monthly - yearly), len(members)), (size, 12), rng)
    return np.split(drawn + habits[:, months], len(members), axis=2)


def _covariance(centred: Array) -> Array:
    rows = centred.reshape(-1, centred.shape[-1]).astype(float)
    return rows.T @ rows / len(rows)


def _at_any_hour(covariance: Array, channels: int) -> Array:
    """Correlations averaged around the clock, since those of a small set's habits show its members' timetables."""
    sd = np.sqrt(np.diag(covariance))
    slots = len(sd) // channels
    correlation = ratio(covariance, np.outer(sd, sd)).reshape(channels, slots, channels, slots)
    averaged = sum(np.roll(correlation, (shift, shift), axis=(1, 3)) for shift in range(slots))
    return np.reshape(averaged, covariance.shape) / slots * np.outer(sd, sd)


def _draw(covariance: Array, shape: tuple[int, int], rng: np.random.Generator) -> Array:
    root = np.linalg.cholesky(covariance + 1e-4 * np.eye(len(covariance))).astype(np.float32)
    return (rng.standard_normal((shape[0] * shape[1], len(root)), np.float32) @ root.T).reshape(*shape, -1)
