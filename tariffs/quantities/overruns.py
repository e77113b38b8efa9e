"""How much, or how long, the power is above a limit in each month."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.slots import Slots
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Rate, finest
from tariffs.quantities.levels import Figure, Level, changed, figure_of, levels_among, ranked
from tariffs.quantities.summed import Summed
from tariffs.scales import Scales, edge_shift
from tariffs.support.arrays import Array

OverrunSum = Literal["root_of_squares", "excess", "time"]


@dataclass(frozen=True)
class Overrun(Summed):
    limit: Figure
    sum: OverrunSum
    factor: float = 1.0

    def accrued(self, block: Block, slots: Slots) -> Array:
        calendar, length_h = slots.calendar, self.powers.interval_minutes / 60
        energies, limits = self._energies(block), figure_of(self.limit, block)
        starts, to_power = calendar.index(self.powers.interval_minutes)[slots.starts], self.factors(calendar)
        if self.sum == "root_of_squares":
            return block.reduce.squares_above(energies, starts, limits, to_power)
        cuts, ones = (limits[:, None] + edge_shift(True)) * length_h, np.ones((len(limits), 1))
        jumps, bends = (ones * length_h, 0 * ones) if self.sum == "time" else (-limits[:, None], ones / length_h)
        return block.reduce.scaled_sums(energies, starts, Scales((cuts, jumps, bends)), to_power * length_h)

    def _energies(self, block: Block) -> Array:
        return block.remember(("energies", self.powers), lambda: self.powers.energies(block, block.calendar))

    def finished(self, sums: Array) -> Array:
        return self.factor * (np.sqrt(sums) if self.sum == "root_of_squares" else sums)

    @property
    def resolution_minutes(self) -> int | None:
        return finest(self.powers, *self.levels)

    @property
    def is_never_negative(self) -> bool:
        return True

    @property
    def levels(self) -> tuple[Level, ...]:
        return levels_among(self.limit)

    def with_levels(self, change: Callable[[Level], Level]) -> Self:
        return replace(self, limit=changed(self.limit, change))

    def turning_levels(self, block: Block, rate: Rate) -> list[Array]:
        return [ranked(self._energies(block) * self.factors(block.calendar))]

    def on_hours(self) -> Self:
        return super().on_hours().with_levels(Level.on_hours)

    def facts(self, calendar: Calendar) -> str | None:
        if isinstance(self.limit, Level):
            return None
        return f"overrun {self.sum} {self.limit:.9f} {self.factor:.9f} ({self.powers.facts(calendar)})"

    def describe(self) -> str:
        return f"{self.sum.replace('_', ' ')} above {self.limit} kW, by {self.powers.interval_minutes} minutes"
