"""Energy whose price is partly a share of a price series."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import utc_text
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.metered.blocks import Block
from tariffs.metered.price_series import PriceSeries
from tariffs.quantities.base import Prices
from tariffs.quantities.energy import Energy
from tariffs.quantities.wrapping import Wrapper
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice


@dataclass(frozen=True)
class SeriesEnergy(Wrapper):
    """The charge's rate is the fixed part of its price."""

    inner: Energy
    name: str
    series: PriceSeries | None
    per_unit: float
    """What one unit of the series adds to the price, in whole currency units per kWh."""

    def added_prices(self, calendar: Calendar, validity: Validity = ALWAYS) -> Array:
        """On each interval's energy; zero where the charge doesn't apply."""
        return calendar.remember(("added", self, validity), lambda: self._added_prices(calendar, validity))

    def _added_prices(self, calendar: Calendar, validity: Validity) -> Array:
        shares = self.inner.share(calendar) * calendar.in_force(validity)
        if not shares.any():
            return shares
        if self.series is None:
            cause = message("A charge follows the price series '{name}', which is not given.", name=self.name)
            raise InputError(
                cause, message("Give --series {name}=FILE, a table of timestamp and price.", name=self.name)
            )
        prices = np.where(shares > 0, self.series.on(calendar), 0)
        if np.isnan(prices).any():
            raise self._refusal(self.series, calendar, np.isnan(prices))
        return self.per_unit * prices * shares

    def _refusal(self, series: PriceSeries, calendar: Calendar, lacks: Array) -> InputError:
        count = int(lacks.sum())
        if year := series.year_for(calendar):
            text = "Type consumers need a whole year of '{name}'. From {first} to {last}, {count} prices are missing."
            cause = message(text, name=self.name, first=year.first_day, last=year.last_day, count=count)
        else:
            text = "The series '{name}' has no price for {count} of the billed readings, the first at {time}."
            cause = message(text, name=self.name, count=count, time=utc_text(calendar.utc_minutes[lacks.argmax()]))
        return InputError(cause, message("Add the missing prices."), series.file)

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        return self._priced_from(calendar.starts("month"), block, rate, validity)

    def price_slots(self, block: Block, slots: Slots, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        return self._priced_from(slots.starts, block, rate, validity)

    def _priced_from(self, starts: Array, block: Block, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        calendar, readings = block.calendar, block[self.channel]
        kwh = block.reduce.sums(readings, starts, self.inner.share(calendar) * calendar.in_force(validity))
        return kwh, rate.scale(kwh) + block.reduce.sums(readings, starts, self.added_prices(calendar, validity))

    @property
    def surveyed_periods(self) -> tuple[()]:
        return ()

    def boundary_notices(self, calendar: Calendar) -> Iterator[Notice]:
        yield from super().boundary_notices(calendar)
        if self.series and self.series.interval_minutes < calendar.interval_minutes:
            text = "The series '{name}' changes within the {minutes}-minute readings, so each pays its mean price."
            yield notice("series_averaged", text, name=self.name, minutes=calendar.interval_minutes)
        if self.series and (year := self.series.year_for(calendar)):
            text = "The prices of '{name}' from {first} to {last} are laid on the models' year by month, day and time."
            yield notice("series_laid", text, name=self.name, first=year.first_day, last=year.last_day)
