"""A quantity under a scale whose edges are figures of each consumer's contract."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Prices, Quantity, Rate, finest
from tariffs.quantities.ladders import Ladder
from tariffs.quantities.levels import MOST_TRIED_VALUES, Level, ranked
from tariffs.quantities.wrapping import Wrapper
from tariffs.scales import Scale, Scales
from tariffs.support.arrays import Array
from tariffs.values.units import TimeUnit


@dataclass(frozen=True)
class _OwnRates:
    scale: Scales
    time_unit: TimeUnit | None
    billed: Scales


@dataclass(frozen=True)
class Contracted(Wrapper):
    """The ladder's prices are in proportion to the largest, and the charge's rate is that one price."""

    ladder: Ladder

    @classmethod
    def under(cls, inner: Quantity, ladder: Ladder, time_unit: TimeUnit | None) -> tuple[Self, Rate]:
        largest = max(ladder.prices, key=abs)
        shares = tuple(float(f"{price / largest:.13g}") if largest else 0.0 for price in ladder.prices)
        return cls(inner, replace(ladder, prices=shares)), Rate(Scale.linear(largest), time_unit)

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        limits = Ladder((1.0,), minimum=self.ladder.minimum, threshold=self.ladder.threshold)
        own = _OwnRates(self.ladder.scales(block), rate.time_unit, limits.scales(block))
        quantity, amount = self.inner.price(block, calendar, own, validity)
        return quantity, rate.scale(amount)

    @property
    def resolution_minutes(self) -> int | None:
        return finest(self.inner, *self.ladder.levels)

    @property
    def is_never_negative(self) -> bool:
        return min(self.ladder.prices) >= 0

    @property
    def levels(self) -> tuple[Level, ...]:
        return tuple(dict.fromkeys([*self.inner.levels, *self.ladder.levels]))

    def with_levels(self, change: Callable[[Level], Level]) -> Self:
        return replace(self, inner=self.inner.with_levels(change), ladder=self.ladder.with_figures(change))

    def turning_levels(self, block: Block, rate: Rate) -> list[Array]:
        """Where a measured value meets an edge, or two edges meet."""
        inner, numbers = self.inner, self.ladder.with_figures(lambda _: 0.0)
        edges = np.unique([0.0, numbers.threshold, *numbers.ends])
        meetings = np.r_[edges, edges + numbers.threshold, numbers.minimum, numbers.minimum - edges][None]
        if inner.levels:
            return [meetings - 1e-6, meetings, meetings + 1e-6]
        values = ranked(inner.monthly_values(block) if inner.span == "month" else inner.measure(block, block.calendar))
        clearances = [0.0] if all(self.ladder.included) else [0.0, 1e-6]
        return [meetings, *(values - edge + clearance for edge in edges for clearance in clearances)]

    def is_straight_between_turns(self, block: Block) -> bool:
        figures = self.ladder.minimum, self.ladder.threshold, *self.ladder.ends
        has_one_level = not self.inner.levels and sum(isinstance(one, Level) for one in figures) == 1
        return has_one_level and self.inner.span == "month" and len(block.calendar.months) <= MOST_TRIED_VALUES

    def on_hours(self) -> Self:
        return replace(self, inner=self.inner.on_hours(), ladder=self.ladder.with_figures(Level.on_hours))

    def whole_span_needed(self, rate: Rate) -> str | None:
        return self.inner.whole_span_needed(self.ladder.with_figures(lambda _: 1.0).rate(rate.time_unit))
