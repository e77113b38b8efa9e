"""A quantity that is made from another one, and needs what that one needs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.periods import Period
from tariffs.calendars.slots import Slots
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.quantities.base import Months, Quantity, Rate
from tariffs.quantities.levels import Level
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice


@dataclass(frozen=True)
class Wrapper(Quantity):
    inner: Quantity

    def measure(self, block: Block, calendar: Calendar) -> Array:
        return self.inner.measure(block, calendar)

    @property
    def channel(self) -> Channel:
        return self.inner.channel

    @property
    def resolution_minutes(self) -> int | None:
        return self.inner.resolution_minutes

    @property
    def periods(self) -> tuple[Period, ...]:
        return self.inner.periods

    @property
    def history_months(self) -> int:
        return self.inner.history_months

    def months_needed(self, month: np.datetime64) -> Months | None:
        return self.inner.months_needed(month)

    @property
    def surveyed_periods(self) -> tuple[Period, ...]:
        return self.inner.surveyed_periods

    def charged(self, calendar: Calendar) -> Array:
        return self.inner.charged(calendar) if self.inner.span == "month" else super().charged(calendar)

    @property
    def accrues(self) -> bool:
        return self.inner.accrues

    def accrued(self, block: Block, slots: Slots) -> Array | None:
        return self.inner.accrued(block, slots)

    def accrual(self, readings: Array, slots: Slots) -> Array | None:
        return self.inner.accrual(readings, slots)

    @property
    def levels(self) -> tuple[Level, ...]:
        return self.inner.levels

    def with_levels(self, change: Callable[[Level], Level]) -> Self:
        return replace(self, inner=self.inner.with_levels(change))

    def turning_levels(self, block: Block, rate: Rate) -> list[Array]:
        return self.inner.turning_levels(block, rate)

    def on_hours(self) -> Self:
        return replace(self, inner=self.inner.on_hours())

    def boundary_notices(self, calendar: Calendar) -> Iterator[Notice]:
        return self.inner.boundary_notices(calendar)

    def whole_span_needed(self, rate: Rate) -> str | None:
        return self.inner.whole_span_needed(rate)
