"""Memory for the large arrays that are made anew for each block."""

import math

import numpy as np
import pyarrow as pa
from numpy.typing import DTypeLike

from tariffs.support.arrays import Array

# glibc keeps freed memory for reuse up to twice the largest array that has been freed, if that was under 32 MB.
# This one is never touched, and saves a block's smaller arrays from being cleared each time.
np.empty(30_000_000, np.uint8)


def pooled(shape: tuple[int, ...], dtype: DTypeLike = float) -> Array:
    """As `np.empty`. Arrow's pool reuses its memory; numpy's goes back to the system, which must clear it again."""
    return np.frombuffer(pa.allocate_buffer(np.dtype(dtype).itemsize * math.prod(shape)), dtype).reshape(shape)
