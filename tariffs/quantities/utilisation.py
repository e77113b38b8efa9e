"""A price that depends on the year's hours of utilisation: its energy divided by its peak."""

from dataclasses import dataclass, replace
from math import gcd
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Months, Prices, Rate, widest, year_so_far
from tariffs.quantities.energy import Energy
from tariffs.quantities.peaks import Peak
from tariffs.quantities.wrapping import Wrapper
from tariffs.scales import Scale
from tariffs.support.arrays import Array, ratio


@dataclass(frozen=True)
class ByUtilisation(Wrapper):
    """The charge's rate has a price of one, and the amount is multiplied by the year's price."""

    peak_minutes: int
    price_by_hours: Scale

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        quantity, amount = self.inner.price(block, calendar, rate, validity)
        return quantity, amount * self.price_by_hours(self._hours(block))

    def _hours(self, block: Block) -> Array:
        """Consumers x billed months. The energy of part of a year is scaled to a whole one."""
        whole = block.with_history
        calendar = whole.calendar
        years = calendar.index("year")[calendar.starts("month")][-len(block.calendar.months) :]
        annual_kwh = Energy(span="year").measure(whole, calendar) / calendar.duration("year", "year")
        return ratio(annual_kwh[:, years], Peak(interval_minutes=self.peak_minutes, over="year").monthly_values(block))

    @property
    def resolution_minutes(self) -> int:
        return gcd(self.peak_minutes, self.inner.resolution_minutes or 0)

    def months_needed(self, month: np.datetime64) -> Months | None:
        return widest(year_so_far(month), self.inner.months_needed(month))

    def on_hours(self) -> Self:
        return replace(
            self, inner=self.inner.on_hours(), peak_minutes=60 if self.peak_minutes % 60 else self.peak_minutes
        )

    def whole_span_needed(self, rate: Rate) -> str | None:
        return "year"
