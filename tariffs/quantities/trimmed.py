"""Reactive energy without each month's highest values."""

from dataclasses import dataclass, replace

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Prices
from tariffs.quantities.energy import Energy
from tariffs.quantities.wrapping import Wrapper
from tariffs.scales import Scale
from tariffs.support.arrays import Array, run_starts


@dataclass(frozen=True)
class TrimmedEnergy(Wrapper):
    """Leaves out the highest billed spans if they are an hour or less, and otherwise the month's highest hours."""

    inner: Energy
    count: int

    @property
    def resolution_minutes(self) -> int:
        return self.inner.resolution_minutes or 60

    @property
    def is_never_negative(self) -> bool:
        return True

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        block = block.only(calendar.in_force(validity)) if validity.is_limited else block
        is_monthly = self.inner.span == "month"
        ranked = replace(self.inner, span="hour", free_share=0.0) if is_monthly else self.inner
        months = run_starts(calendar.index("month")[calendar.starts(ranked.span)])
        values = ranked.measure(block, calendar)
        left_out = block.reduce.highest(values, months, self.count)
        kept = np.maximum(block.reduce.sums(values, months) - left_out.sum(axis=2), 0)
        if is_monthly:
            kept = block.reduce.excess(kept, block.monthly_sums("kwh", self.inner.period), self.inner.free_share)
        if is_monthly or (isinstance(rate.scale, Scale) and rate.scale.is_linear and not rate.scale.intercepts[0]):
            return kept, rate.scale(kept)
        whole = block.reduce.scaled_sums(values, months, rate.scale, np.ones(values.shape[1]))
        return kept, whole - rate.scale(left_out.reshape(len(kept), -1)).reshape(left_out.shape).sum(axis=2)
