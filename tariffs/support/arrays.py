"""The array type, and small operations that numpy lacks."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def run_starts(labels: Array) -> Array:
    """Where each run of equal labels begins."""
    return np.concatenate([[0], 1 + np.flatnonzero(labels[1:] != labels[:-1])])


def sorted_set(*values: Array) -> Array:
    """As `np.unique` of them all, which would import masked arrays and so delay every command."""
    rising = np.sort(np.concatenate(values, axis=None))
    return rising[run_starts(rising)] if len(rising) else rising


def ratio(numerator: Array, denominator: Array) -> Array:
    """numerator / denominator, and zero where the denominator is zero."""
    shape = np.broadcast_shapes(np.shape(numerator), np.shape(denominator))
    return np.divide(numerator, denominator, out=np.zeros(shape), where=denominator != 0)
