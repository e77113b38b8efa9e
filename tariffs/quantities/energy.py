"""Energy in a period, over spans from a quarter-hour to a year."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tariffs.calendars.calendar import SPAN_MINUTES, Calendar
from tariffs.calendars.periods import Period
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.metered.reductions import PLAIN, Reductions
from tariffs.quantities.base import Months, Prices, Quantity, Rate, cuts_through, digest, year_so_far
from tariffs.quantities.peak_pairs import RatchetedPeak
from tariffs.quantities.peaks import Peak
from tariffs.quantities.reach import Reach, Supply
from tariffs.support.arrays import Array, ratio, run_starts
from tariffs.support.problems import Notice, notice


class Accruing(Quantity):
    """Builds up reading by reading, so a charge that is in force for part of a span bills that part's energy."""

    @abstractmethod
    def _price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]: ...

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        quantity, amount = self._price_in_force(block, rate, validity)
        if self.span == "year" and block.with_history is not block:
            amount = self._after_history(block, quantity, rate, validity)
        return quantity, amount

    def _price_in_force(self, block: Block, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        if validity.is_limited:
            block = block.only(block.calendar.in_force(validity))
        return self._price(block, block.calendar, rate, validity)

    def _after_history(self, block: Block, quantity: Array, rate: Prices, validity: Validity) -> Array:
        """A year's rows go on from where its earlier readings left them, so that successive bills add up."""
        calendar, whole = block.calendar, block.with_history
        so_far, count = self._price_in_force(whole, rate, validity)[1], len(calendar.months)
        if rate.time_unit:
            own, every = (one.duration(rate.time_unit, "month", validity) for one in (calendar, whole.calendar))
            return so_far[:, -count:] * ratio(own, every[-count:])
        earlier = whole.only(whole.calendar.utc_minutes < calendar.start_minute)
        added = Slots.fewest(whole.calendar, ()).total(
            so_far - self._price_in_force(earlier, rate, validity)[1], "year"
        )
        months = Slots.fewest(calendar, ())
        return added[:, -len(calendar.starts("year")) :][:, months.index("year")] * months.shares(quantity, "year")

    def months_needed(self, month: np.datetime64) -> Months | None:
        return year_so_far(month) if self.span == "year" else None

    @property
    def accrues(self) -> bool:
        return True

    def _share_in_force(self, calendar: Calendar, validity: Validity) -> Array:
        return np.ones(len(calendar.starts(self.span)))

    def _month_starts(self, calendar: Calendar) -> Array:
        """The first span of each month."""
        return calendar.remember(
            ("month starts", self.span), lambda: run_starts(calendar.index("month")[calendar.starts(self.span)])
        )

    def boundary_notices(self, calendar: Calendar) -> Iterator[Notice]:
        for period in self.periods:
            if cuts_through(period, calendar, calendar.interval_minutes):
                text = "The period '{period}' cuts through {minutes}-minute readings; their energy is split pro rata."
                yield notice("split_readings", text, period=period.name, minutes=calendar.interval_minutes)

    def whole_span_needed(self, rate: Rate) -> str | None:
        return self.span if self.span in ("month", "year") and not rate.scale.is_linear else None


@dataclass(frozen=True)
class Energy(Accruing):
    """kWh or kvarh in each span, less any free share of the active energy."""

    channel: Channel = "kwh"
    span: str = "month"
    period: Period | None = None
    free_share: float = 0.0

    @property
    def resolution_minutes(self) -> int | None:
        return SPAN_MINUTES.get(self.span)

    @property
    def periods(self) -> tuple[Period, ...]:
        return () if self.period is None else (self.period,)

    @property
    def surveyed_periods(self) -> tuple[Period, ...]:
        return self.periods if self.channel == "kwh" else ()

    @property
    def needs_only_monthly_sums(self) -> bool:
        return self.span in ("month", "year")

    def share(self, calendar: Calendar) -> Array:
        return np.ones(calendar.count) if self.period is None else self.period.share(calendar)

    def charged(self, calendar: Calendar) -> Array:
        return calendar.remember(("charged", self), lambda: calendar.total(self.share(calendar), self.span) > 0)

    def is_each_reading(self, calendar: Calendar) -> bool:
        """Whether the quantity is simply the readings that lie in the period."""
        is_whole = calendar.remember(("whole", self), lambda: bool(np.isin(self.share(calendar), (0, 1)).all()))
        return is_whole and not self.free_share and self.resolution_minutes == calendar.interval_minutes

    def measure(self, block: Block, calendar: Calendar) -> Array:
        if self.span == "month" and not self.free_share:
            return block.monthly_sums(self.channel, self.period)
        if not self.free_share:
            return self.total(block[self.channel], calendar, self.span, block.reduce)
        energy = self.total(
            block.to_exceed(self.channel, calendar.starts(self.span)), calendar, self.span, block.reduce
        )
        active = self.total(block["kwh"], calendar, self.span, block.reduce)
        return block.reduce.excess(energy, active, self.free_share)

    def total(self, readings: Array, calendar: Calendar, span: str, reduce: Reductions = PLAIN) -> Array:
        """The energy in the period, for a matrix of readings or for one profile."""
        return self._sums(readings, calendar, calendar.starts(span), reduce)

    def _sums(self, readings: Array, calendar: Calendar, starts: Array, reduce: Reductions = PLAIN) -> Array:
        sums = reduce.sums(np.atleast_2d(readings), starts, self.period.share(calendar) if self.period else None)
        return sums if readings.ndim == 2 else sums[0]

    def accrual(self, readings: Array, slots: Slots) -> Array:
        return self._sums(readings, slots.calendar, slots.starts)

    def _price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        weights, month_starts = self.span_weights(calendar, rate.time_unit, validity), self._month_starts(calendar)
        if self.is_each_reading(calendar):
            # The weights leave out what is outside the period, which saves a copy of the readings.
            amount = block.reduce.scaled_sums(block[self.channel], month_starts, rate.scale, weights)
            return replace(self, span="month").measure(block, calendar), amount
        measured = self.measure(block, calendar)
        if self.span == "month":
            return measured, rate.scale(measured) * weights
        if self.span == "year":
            return self.years_by_month(measured, rate.scale(measured) * weights, block, rate, validity)
        amount = block.reduce.scaled_sums(measured, month_starts, rate.scale, weights)
        return block.reduce.sums(measured, month_starts), amount

    def years_by_month(
        self, energy: Array, amount: Array, block: Block, rate: Prices, validity: Validity
    ) -> tuple[Array, Array]:
        """Spreads each year over its months: by their energy, or by time if the price is per time."""
        calendar, months = block.calendar, Slots.fewest(block.calendar, ())
        by_energy = self.total(block[self.channel], calendar, "month", block.reduce)
        accrual = calendar.duration(rate.time_unit, "month", validity) if rate.time_unit else by_energy
        year = months.index("year")
        return energy[:, year] * months.shares(by_energy, "year"), amount[:, year] * months.shares(accrual, "year")

    @property
    def is_drawn_energy(self) -> bool:
        """Whether it is just the kWh drawn in its period."""
        return self == Energy("kwh", self.span, self.period)

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        if self != Energy(self.channel, self.span, self.period, self.free_share):
            # A subclass or a further field needs limits of its own.
            return None

        def compute() -> tuple[str, Array, float]:
            share, length_h = self.share(calendar), calendar.interval_minutes / 60
            return self.facts(calendar), calendar.total(share, self.span) * length_h, (1 - share).sum() * length_h

        key, inside_h, outside_h = calendar.remember(("reach", self), compute)
        reach = Reach(key, np.arange(len(inside_h)), np.zeros(len(inside_h)), supply.times_power(inside_h))
        if not self.is_drawn_energy:
            return reach
        return replace(reach, needs_kwh=1.0, allows_kwh=1.0, free_kwh=float(supply.times_power(np.array(outside_h))))

    def on_hours(self) -> Self:
        return replace(self, span="hour") if (self.resolution_minutes or 60) < 60 else self

    def facts(self, calendar: Calendar) -> str:
        return f"energy {self.channel} {self.span} {self.free_share:.9f} {digest(self.share(calendar))}"

    def describe(self) -> str:
        period = f" in '{self.period.name}'" if self.period else ""
        free = f" above {self.free_share:.0%} of kwh" if self.free_share else ""
        return f"{self.channel} per {self.span}{period}{free}"


@dataclass(frozen=True)
class PooledEnergy(Accruing):
    """Energy whose row is found from something else: a pool of several periods, per day, per kW or both."""

    own: Energy
    pool: tuple[Energy, ...]
    per_day: bool = False
    per_peak: Peak | RatchetedPeak | None = None

    @property
    def channel(self) -> Channel:
        return self.own.channel

    @property
    def span(self) -> str:
        return self.own.span

    @property
    def resolution_minutes(self) -> int | None:
        return self.per_peak.resolution_minutes if self.per_peak else self.own.resolution_minutes

    @property
    def periods(self) -> tuple[Period, ...]:
        return self.own.periods

    @property
    def history_months(self) -> int:
        return self.per_peak.history_months if self.per_peak else 0

    def months_needed(self, month: np.datetime64) -> Months | None:
        return self.per_peak.months_needed(month) if self.per_peak else super().months_needed(month)

    @property
    def needs_only_monthly_sums(self) -> bool:
        return self.per_peak is None and self.own.needs_only_monthly_sums

    def charged(self, calendar: Calendar) -> Array:
        return self.own.charged(calendar)

    def measure(self, block: Block, calendar: Calendar) -> Array:
        """The value that meets the rows. The charge's own energy pays the mean price that this gives."""
        pooled = np.sum([energy.measure(block, calendar) for energy in self.pool], axis=0, dtype=float)
        if self.per_day:
            pooled = pooled / calendar.duration("day", self.span)
        if self.per_peak:
            # Energy with no counted peak is beyond every row's end.
            return pooled / np.maximum(self.per_peak.monthly_values(block), 1e-9)
        return pooled

    def accrual(self, readings: Array, slots: Slots) -> Array:
        return self.own.accrual(readings, slots)

    def _price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        pooled, own = self.measure(block, calendar), self.own.measure(block, calendar)
        amount = own * ratio(rate.scale(pooled) * self.span_weights(calendar, rate.time_unit, validity), pooled)
        if self.span == "year":
            return self.own.years_by_month(own, amount, block, rate, validity)
        month_starts = self._month_starts(calendar)
        return block.reduce.sums(own, month_starts), block.reduce.sums(amount, month_starts)

    def on_hours(self) -> Self:
        pool = tuple(energy.on_hours() for energy in self.pool)
        return replace(self, own=self.own.on_hours(), pool=pool, per_peak=self.per_peak and self.per_peak.on_hours())
