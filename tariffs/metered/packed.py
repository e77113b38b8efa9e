"""Readings in less room than floats take. Most bills need only the monthly survey, and so never unpack them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from tariffs.support.arrays import Array


class Packed(ABC):
    """Stands in for a consumers x intervals matrix of float64, which `np.asarray` gives."""

    ndim, dtype = 2, np.dtype(float)

    @property
    @abstractmethod
    def shape(self) -> tuple[int, ...]: ...

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def __len__(self) -> int:
        return self.shape[0]

    @abstractmethod
    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array: ...

    @abstractmethod
    def __getitem__(self, key: Any) -> Any:
        """As numpy's. Some rows, or a run of columns, stay packed."""

    @abstractmethod
    def survey(self, starts: Array, shares: Sequence[Array]) -> tuple[Array, Array]:
        """As `Reductions.survey`."""
