"""Two functions of scipy.special. Importing that takes longer than a whole check, so the usual cases do without."""

import math

import numpy as np

from tariffs.support.arrays import Array

_MOST_VALUES_ONE_BY_ONE = 5000
_FEWEST_DEGREES_FOR_SERIES = 30
_Z_975 = 1.959963984540054


def normal_cdf(z: Array) -> Array:
    if z.size > _MOST_VALUES_ONE_BY_ONE:
        from scipy.special import ndtr

        return ndtr(z)
    doubled = map(math.erfc, (z.ravel() * -math.sqrt(0.5)).tolist())
    return np.fromiter(doubled, float, z.size).reshape(z.shape) / 2


def student_975(degrees: int) -> float:
    """The quantile of Student's t for a 95 % interval. The Cornish-Fisher series is right to seven digits."""
    if degrees < _FEWEST_DEGREES_FOR_SERIES:
        from scipy.special import stdtrit

        return float(stdtrit(degrees, 0.975))
    z = _Z_975
    terms = (
        z,
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return sum(term / degrees**power for power, term in enumerate(terms))
