"""The quantity of a fixed fee."""

from dataclasses import dataclass

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Quantity
from tariffs.support.arrays import Array


@dataclass(frozen=True)
class Connection(Quantity):
    """Being connected: the same in every month, which the charge weights by time."""

    size: float = 1.0
    """One for a fixed fee; or a figure of the contract that is the same for all the consumers."""

    @property
    def needs_only_monthly_sums(self) -> bool:
        return True

    def measure(self, block: Block, calendar: Calendar) -> Array:
        return np.full((block.size, len(calendar.months)), self.size)
