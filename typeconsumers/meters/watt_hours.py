"""A store's readings as they are billed: whole watt-hours in two bytes each, and the few others beside them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import Any, Self

import numpy as np

from tariffs.metered.packed import Packed
from tariffs.support.arrays import Array
from typeconsumers.parallel.memory import pooled

_CACHED_VALUES = 1 << 18
_EXACT_IN_FLOAT32 = 2**24


@dataclass(frozen=True, eq=False)
class WattHours(Packed):
    wh: Array
    """Meters x intervals of uint16, with zeros at the odd places."""
    odd_places: Array
    """In the flattened matrix, rising."""
    odd_kwh: Array
    """The values that `wh` cannot hold, and NaN for gaps."""

    @classmethod
    def of(cls, kwh: Array) -> Self:
        flat, wh, odd_places = kwh.ravel(), pooled((kwh.size,), np.uint16), []
        for first in range(0, len(flat), _CACHED_VALUES):
            given, whole = flat[first : first + _CACHED_VALUES], wh[first : first + _CACHED_VALUES]
            # Whatever the cast makes of a value that doesn't fit, it fails the comparison with its unpacked value.
            with np.errstate(invalid="ignore", over="ignore"):
                whole[:] = np.rint(given * 1000)
            odd_places.append(first + np.flatnonzero(whole / 1000 != given))
        wh[places := np.concatenate(odd_places)] = 0
        return cls(wh.reshape(kwh.shape), places, flat[places])

    @classmethod
    def stacked(cls, matrices: Sequence[Self]) -> Self:
        if len(matrices) == 1:
            return matrices[0]
        wh = pooled((sum(map(len, matrices)), matrices[0].shape[1]), np.uint16)
        firsts = accumulate((one.size for one in matrices), initial=0)
        return cls(
            np.concatenate([one.wh for one in matrices], out=wh),
            np.concatenate([first + one.odd_places for one, first in zip(matrices, firsts, strict=False)]),
            np.concatenate([one.odd_kwh for one in matrices]),
        )

    @property
    def shape(self) -> tuple[int, ...]:
        return self.wh.shape

    @property
    def gaps(self) -> Array:
        """The places of the NaN in the flattened matrix."""
        return self.odd_places[np.isnan(self.odd_kwh)]

    def filled(self, estimates_kwh: Array) -> Self:
        """With a value for each of the `gaps`."""
        odd_kwh = self.odd_kwh.copy()
        odd_kwh[np.isnan(odd_kwh)] = estimates_kwh
        return replace(self, odd_kwh=odd_kwh)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self._kwh, dtype, copy=copy)

    @cached_property
    def _kwh(self) -> Array:
        kwh = np.divide(self.wh, 1000.0, out=pooled(self.shape))
        kwh.reshape(-1)[self.odd_places] = self.odd_kwh
        return kwh

    @cached_property
    def _odd_cells(self) -> tuple[Array, Array]:
        """Their rows and columns."""
        return np.divmod(self.odd_places, max(self.shape[1], 1))

    def __getitem__(self, key: Any) -> Any:
        match key:
            case (slice() | list() as rows, slice(step=None) as columns) if isinstance(key, tuple):
                return self._part(rows, columns)
            case (np.ndarray() as rows, np.ndarray() as columns) if isinstance(key, tuple):
                return self._at(rows, columns)
            case slice() | list():
                return self._part(key, slice(None))
            case int() | np.integer():
                return np.asarray(self._part([int(key)], slice(None)))[0]
        return self._kwh[key]

    def _part(self, rows: slice | list[int], columns: slice) -> Self:
        kept_rows, (first, end, _) = np.arange(len(self))[rows], columns.indices(self.shape[1])
        if isinstance(rows, slice) and rows.step is None and (len(kept_rows), end - first) == self.shape:
            return self
        # Each row's odd values are a run of them.
        lows, highs = np.searchsorted(self.odd_places, kept_rows * self.shape[1] + [[first], [max(first, end)]])
        new_rows = np.repeat(np.arange(len(kept_rows)), counts := highs - lows)
        kept = np.arange(counts.sum()) + (highs - counts.cumsum())[new_rows]
        places = new_rows * (end - first) + self.odd_places[kept] - kept_rows[new_rows] * self.shape[1] - first
        return type(self)(self.wh[rows, columns], places, self.odd_kwh[kept])

    def _at(self, rows: Array, columns: Array) -> Array:
        kwh = self.wh[rows, columns] / 1000
        if len(self.odd_places):
            places = rows % len(self) * self.shape[1] + columns % self.shape[1]
            nearest = np.searchsorted(self.odd_places[:-1], places)
            return np.where(self.odd_places[nearest] == places, self.odd_kwh[nearest], kwh)
        return kwh

    def highest(self) -> Array:
        """Of each row, gaps aside."""
        highest = self.wh.max(axis=1) / 1000
        np.fmax.at(highest, self._odd_cells[0], self.odd_kwh)
        return highest

    def survey(self, starts: Array, shares: Sequence[Array]) -> tuple[Array, Array]:
        weights = np.array([np.ones(self.shape[1]), *shares])
        is_whole = bool(((weights == 0) | (weights == 1)).all())
        sums = (self._exact_sums_wh(starts, weights) if is_whole else self._sums_wh(starts, weights)) / 1000
        highest = np.maximum.reduceat(self.wh, starts, axis=1) / 1000
        rows, columns = self._odd_cells
        cells = rows * len(starts) + np.searchsorted(starts, columns, "right") - 1
        with np.errstate(invalid="ignore"):
            for own, odd_weights in zip(sums, weights[:, columns], strict=True):
                own += np.bincount(cells, self.odd_kwh * odd_weights, own.size).reshape(own.shape)
        np.maximum.at(highest.reshape(-1).view(np.uint64), cells, self.odd_kwh.view(np.uint64))
        return sums, highest

    def _exact_sums_wh(self, starts: Array, weights: Array) -> Array:
        """Under weights of 0 and 1. Whole numbers add up exactly in any order, and in float32 if their sum is small."""
        periods_cover_all = bool((weights[1:].sum(axis=0) == 1).all())
        needed = weights[1:] if periods_cover_all else weights
        if (sums := self._sums_wh(starts, needed.astype(np.float32))).max() >= _EXACT_IN_FLOAT32:
            sums = self._sums_wh(starts, needed)
        return np.concatenate([sums.sum(axis=0, keepdims=True), sums]) if periods_cover_all else sums

    def _sums_wh(self, starts: Array, weights: Array) -> Array:
        """A segment at a time, so that it is still in the processor's cache for each of the weights."""
        sums = np.empty((len(weights), len(self), len(starts)))
        for number, span in enumerate(map(slice, starts, [*starts[1:], None])):
            sums[..., number] = np.vecdot(self.wh[:, None, span].astype(weights.dtype), weights[:, span]).T
        return sums


def gaps_of(kwh: Array | WattHours) -> Array:
    """The places of the NaN in the flattened matrix."""
    return kwh.gaps if isinstance(kwh, WattHours) else np.flatnonzero(np.isnan(kwh))


def highest_of(kwh: Array | WattHours) -> Array:
    """Of each row, gaps aside."""
    return kwh.highest() if isinstance(kwh, WattHours) else np.fmax.reduce(kwh, axis=1)
