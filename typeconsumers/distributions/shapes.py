"""Distributions with one set of parameters per row, and what a piecewise linear scale needs from them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tariffs.scales import Scale
from tariffs.support.arrays import Array
from typeconsumers.distributions.special import normal_cdf


class Distribution(ABC):
    @abstractmethod
    def pieces(self, edges: Array) -> tuple[Array, Array]:
        """P(low < X <= high) and E[X; low < X <= high] between rising edges, as pieces x rows.

        `edges` is edges x 1, or edges x rows.
        """

    def probability(self, low: ArrayLike, high: ArrayLike) -> Array:
        return self.pieces(_edges(low, high))[0][0]

    def partial_expectation(self, low: ArrayLike, high: ArrayLike) -> Array:
        return self.pieces(_edges(low, high))[1][0]

    def expect(self, scale: Scale, mean: Array) -> Array:
        """E[scale(X)] = sum(a_i * P_i + b_i * E[X; piece i]) (Mutanen et al. 2019, eq. 1 to 4).

        Binning and rounding leave a fit's mean slightly off the data's `mean`. That gap is priced at the
        average slope, so that rows with equal prices give exactly what one price gives.
        """
        probability, partial = self.pieces(np.array([-np.inf, *scale.cuts, np.inf])[:, None])
        intercepts, slopes = np.array(scale.intercepts), np.array(scale.slopes)
        return intercepts @ probability + slopes @ partial + (slopes @ probability) * (mean - partial.sum(axis=0))


def _edges(low: ArrayLike, high: ArrayLike) -> Array:
    return np.stack(np.broadcast_arrays(np.atleast_1d(low), np.atleast_1d(high))).astype(float)


def _normal_mass(z: Array) -> Array:
    """Phi(z[i+1]) - Phi(z[i]), from the nearer tail, so that the digits don't cancel."""
    tail = normal_cdf(-np.abs(z))
    low, high = tail[:-1], tail[1:]
    return np.where(z[:-1] > 0, low - high, np.where(z[1:] > 0, 1 - low - high, high - low))


def _standardised(x: Array, mu: Array, sigma: Array) -> Array:
    """With no spread, all the mass is at mu."""
    return np.where(sigma > 0, (x - mu) / np.where(sigma > 0, sigma, 1), np.where(x >= mu, np.inf, -np.inf))


@dataclass(frozen=True)
class Normal(Distribution):
    mu: Array
    sigma: Array

    def pieces(self, edges: Array) -> tuple[Array, Array]:
        z = _standardised(edges, self.mu, self.sigma)
        mass, density = _normal_mass(z), np.exp(-(np.clip(z, -40, 40) ** 2) / 2) / np.sqrt(2 * np.pi)
        return mass, self.mu * mass - self.sigma * np.diff(density, axis=0)


@dataclass(frozen=True)
class Lognormal(Distribution):
    mu: Array
    sigma: Array

    def pieces(self, edges: Array) -> tuple[Array, Array]:
        """The partial expectation is eq. 3 of Mutanen et al. 2019, times the probability."""
        with np.errstate(divide="ignore"):
            z = _standardised(np.log(np.maximum(edges, 0)), self.mu, self.sigma)
        return _normal_mass(z), np.exp(self.mu + self.sigma**2 / 2) * _normal_mass(z - self.sigma)


@dataclass(frozen=True)
class Mixture(Distribution):
    first_weight: Array
    first: Distribution
    second: Distribution

    def pieces(self, edges: Array) -> tuple[Array, Array]:
        (p_first, e_first), (p_second, e_second) = self.first.pieces(edges), self.second.pieces(edges)
        weight = self.first_weight
        return weight * p_first + (1 - weight) * p_second, weight * e_first + (1 - weight) * e_second


def with_zeros(zero_share: Array, positive: Distribution) -> Distribution:
    """A lognormal has no zeros, and real readings do."""
    return Mixture(zero_share, Normal(np.zeros(1), np.zeros(1)), positive) if zero_share.any() else positive


@dataclass(frozen=True)
class Histogram(Distribution):
    """Bins between quantiles, each evenly filled. A bin of no width is one repeated value."""

    levels: Array
    quantiles: Array
    """levels x rows."""

    def pieces(self, edges: Array) -> tuple[Array, Array]:
        low, high = self.quantiles[:-1], self.quantiles[1:]
        mass, width = np.diff(self.levels), high - low
        per_width = 1 / np.maximum(width, 1e-300)
        above = np.zeros((2, len(edges), low.shape[1]))
        for index, edge in enumerate(edges):
            if np.isneginf(edge).all():
                above[0, index], above[1, index] = 1, mass @ (low + high) / 2
            elif not np.isposinf(edge).all():
                start = np.clip(edge, low, high)
                share = np.where(low > edge, 1, (high - start) * per_width)
                above[:, index] = mass @ share, mass @ (share * (start + high)) / 2
        probability, partial = -np.diff(above, axis=1)
        return probability, partial
