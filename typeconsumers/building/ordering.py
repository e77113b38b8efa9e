"""Hands out values in the order of scores.

A key is a float32 score as a float64, with a tag for its place in the further bits. Sorting keys is several times
faster than an argsort, and orders equal scores alike on every processor.
"""

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.jit import kernel

_TAG_BITS = 2**28 - 1
"""Too low to change the score when a key is rounded to float32 again."""
# Tags are scrambled, or the last places would get the highest values whenever scores are equal.
_SCRAMBLE = 165_902_235
_UNSCRAMBLE = pow(_SCRAMBLE, -1, _TAG_BITS + 1)


def sorted_keys(scores: Array) -> Array:
    """Each row's, rising."""
    keys = np.empty(scores.shape)
    _fill_keys(np.ascontiguousarray(scores, np.float32), keys)
    keys.sort()
    return keys


def placed(keys: Array, rising: Array) -> Array:
    """Each row's rising values, in the places that its sorted keys came from."""
    values = np.empty(keys.shape, np.float32)
    _place(keys.view(np.int64), np.ascontiguousarray(rising, np.float32), values)
    return values


def in_order_of(scores: Array, rising: Array) -> Array:
    """In each row, the lowest value goes where the lowest score is, and so on."""
    return placed(sorted_keys(scores), rising)


@kernel
def _fill_keys(scores: Array, keys: Array) -> None:
    for row in range(len(scores)):
        for place in range(scores.shape[1]):
            bits = np.float64(scores[row, place]).view(np.int64) | place * _SCRAMBLE & _TAG_BITS
            keys[row, place] = np.int64(bits).view(np.float64)


@kernel
def _place(keys: Array, rising: Array, values: Array) -> None:
    for row in range(len(keys)):
        for rank in range(keys.shape[1]):
            values[row, keys[row, rank] * _UNSCRAMBLE & _TAG_BITS] = rising[row, rank]
