"""What every quantity can do. The defaults suit a value for each month, found from the energy drawn."""

import hashlib
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.periods import Period
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.quantities.reach import Reach, Supply
from tariffs.scales import Curve, Scale
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice, notice
from tariffs.values.units import TimeUnit

AS_MEASURED = Scale.linear(1.0)
Months = tuple[np.datetime64, np.datetime64]


@dataclass(frozen=True)
class Rate:
    """How a quantity turns into money, in whole currency units before taxes."""

    scale: Scale
    time_unit: TimeUnit | None = None
    """If the price is per time."""
    billed: Scale = AS_MEASURED
    """From the measured quantity to the billed one, after any minimum and threshold."""


class Prices(Protocol):
    """A `Rate`, or one whose scales differ from consumer to consumer."""

    @property
    def scale(self) -> Curve: ...

    @property
    def time_unit(self) -> TimeUnit | None: ...

    @property
    def billed(self) -> Curve: ...


class Quantity(ABC):
    """Subclasses are frozen dataclasses, since equal quantities share their masks and layouts."""

    @abstractmethod
    def measure(self, block: Block, calendar: Calendar) -> Array:
        """Consumers x spans."""

    @property
    def channel(self) -> Channel:
        return "kwh"

    @property
    def span(self) -> str:
        return "month"

    @property
    def resolution_minutes(self) -> int | None:
        """The longest readings that it can be found from; None for any."""
        return None

    @property
    def periods(self) -> tuple[Period, ...]:
        return ()

    @property
    def history_months(self) -> int:
        """How many months before the billed one it looks at."""
        return 0

    def months_needed(self, month: np.datetime64) -> Months | None:
        """The first and last month that a billed month's value is found from; None if it needs no earlier one."""
        return (month - self.history_months, month) if self.history_months else None

    def seen_in(self, block: Block) -> Block:
        """With the readings from before the billed time, if it looks back."""
        return block.with_history if self.months_needed(block.calendar.months[0]) else block

    def monthly_values(self, block: Block) -> Array:
        """Consumers x billed months."""
        seen = self.seen_in(block)
        return seen.remember(self, lambda: self.measure(seen, seen.calendar))[:, -len(block.calendar.months) :]

    @property
    def surveyed_periods(self) -> tuple[Period, ...]:
        """Periods whose monthly kWh it needs, which are summed while the readings are checked."""
        return ()

    @property
    def needs_only_monthly_sums(self) -> bool:
        return False

    def charged(self, calendar: Calendar) -> Array:
        """Whether each span has a charge at all."""
        return np.ones(len(calendar.starts(self.span)), bool)

    def span_weights(self, calendar: Calendar, time_unit: TimeUnit | None, validity: Validity = ALWAYS) -> Array:
        """What multiplies each span's amount: its length if the price is per time, and zero if it has no charge."""
        key = ("weights", self, time_unit, validity)
        return calendar.remember(key, lambda: self.charged(calendar) * self._time(calendar, time_unit, validity))

    def _time(self, calendar: Calendar, time_unit: TimeUnit | None, validity: Validity) -> Array:
        if time_unit is None:
            return self._share_in_force(calendar, validity)
        return calendar.duration(time_unit, self.span, validity)

    def _share_in_force(self, calendar: Calendar, validity: Validity) -> Array:
        return calendar.duration("day", self.span, validity) / calendar.duration("day", self.span)

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        """The billed quantity and the amount, as consumers x months."""
        measured, charged = self.monthly_values(block), self.charged(self.seen_in(block).calendar)
        weights = charged[-len(calendar.months) :] * self._time(calendar, rate.time_unit, validity)
        return rate.billed(measured) * weights, rate.scale(measured) * weights

    def price_slots(self, block: Block, slots: Slots, rate: Prices, validity: Validity) -> tuple[Array, Array] | None:
        """`price` as consumers x slots, if a month's amount is not simply shared out among them."""
        return None

    @property
    def accrues(self) -> bool:
        """Whether the load, and not just time, decides which days of a month its amount falls on."""
        return False

    def accrued(self, block: Block, slots: Slots) -> Array | None:
        """`accrual` on meters, where the other channels are at hand too."""
        return self.accrual(block[self.channel], slots)

    def accrual(self, readings: Array, slots: Slots) -> Array | None:
        """What a month's amount accrues with in each slot, given the channel's readings; None for time."""
        return None

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        """Limits that no load breaks, for a quantity whose amount is its scale times its span weights; else None.

        The calendar repeats, and no period's boundary cuts its intervals.
        """
        return None

    @property
    def is_never_negative(self) -> bool:
        """For one without a `reach`: whether its amount is then never negative, and grows in step with its prices."""
        return False

    @property
    def levels(self) -> tuple[Any, ...]:
        """The figures of the consumer's contract that it depends on, each as a `Level`."""
        return ()

    def with_levels(self, change: Callable[[Any], Any]) -> "Quantity":
        return self

    def turning_levels(self, block: Block, rate: Rate) -> list[Array]:
        """Levels at which its amount bends or jumps, as arrays of consumers (or one row) x levels."""
        return []

    def is_straight_between_turns(self, block: Block) -> bool:
        """Whether its amount is linear in the level from each of the `turning_levels` to the next."""
        return False

    def on_hours(self) -> Self:
        """The nearest rule that hourly values can give."""
        return self

    def plain(self) -> "Quantity":
        """Without the refinements that can be made too small to matter, such as a floor."""
        return self

    def facts(self, calendar: Calendar) -> str | None:
        """All that decides its values, for finding it in a model file; None if models don't store it.

        The text is part of that file's format: changing it would orphan the quantities that users have stored.
        """
        return None

    def describe(self) -> str:
        """For the list of what a model stores."""
        return type(self).__name__

    def boundary_notices(self, calendar: Calendar) -> Iterator[Notice]:
        """Periods whose boundaries fall inside the spans that it is found from."""
        minutes = self.resolution_minutes or 60
        for period in self.periods:
            if cuts_through(period, calendar, minutes):
                text = "The period '{period}' cuts through {minutes}-minute powers; each is judged by its start."
                yield notice("split_powers", text, period=period.name, minutes=minutes)

    def whole_span_needed(self, rate: Rate) -> str | None:
        """`month` or `year`, if the amount is misleading on readings that cover only part of one."""
        return None


def finest(*quantities: Quantity) -> int | None:
    """The longest readings that all can be found from."""
    return math.gcd(*(one.resolution_minutes or 0 for one in quantities)) or None


def year_so_far(month: np.datetime64) -> Months:
    return month.astype("datetime64[Y]").astype("datetime64[M]"), month


def widest(*needs: Months | None) -> Months | None:
    known = [months for months in needs if months]
    return (min(first for first, _ in known), max(last for _, last in known)) if known else None


def cuts_through(period: Period, calendar: Calendar, minutes: int) -> bool:
    def cuts() -> bool:
        share = calendar.total(period.share(calendar), minutes) / calendar.lengths(minutes)
        return bool(np.any((share > 0) & (share < 1)))

    return calendar.remember(("cuts through", period, minutes), cuts)


def digest(values: Array) -> str:
    """Stands for an array among a quantity's facts."""
    return hashlib.sha256(np.round(np.asarray(values, float) * 1e6).astype("<i8").tobytes()).hexdigest()
