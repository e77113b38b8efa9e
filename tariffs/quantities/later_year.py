"""Twelve months of readings that are billed in a later twelve."""

from dataclasses import dataclass

import numpy as np

from tariffs.quantities.base import Months


@dataclass(frozen=True)
class LaterYear:
    first_month: int
    """Of the measured year; January is 1."""
    first_billed_month: int

    def months_for(self, billed: np.datetime64) -> Months:
        """The latest measured year that had ended when the billed year began."""
        end = _latest(_latest(billed, self.first_billed_month), self.first_month)
        return end - 12, end - 1


def _latest(month: np.datetime64, number: int) -> np.datetime64:
    """The month of that number, at or before this one."""
    return month - (month.astype(np.int64) - (number - 1)) % 12
