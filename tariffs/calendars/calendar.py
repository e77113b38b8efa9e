"""A run of equal intervals, seen on a tariff's clock."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np

from tariffs.calendars.clock import Clock
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.support.arrays import Array, run_starts
from tariffs.support.memo import Memo
from tariffs.values.spellings import MINUTES_PER_DAY
from tariffs.values.units import TimeUnit

Cached = TypeVar("Cached")
SPAN_MINUTES = {"15min": 15, "30min": 30, "hour": 60}


@dataclass(frozen=True)
class Calendar:
    clock: Clock
    start_minute: int
    interval_minutes: int
    count: int
    repeats: bool = False
    """The intervals are one year that is taken to repeat, so rolling windows wrap round."""
    _memo: Memo = field(default_factory=lambda: Memo(500), compare=False, repr=False)

    def remember(self, key: Hashable, compute: Callable[[], Cached]) -> Cached:
        """Masks and indexes are the same for every block of consumers, so they are worked out once."""
        return self._memo(key, compute)

    @cached_property
    def utc_minutes(self) -> Array:
        return self.start_minute + self.interval_minutes * np.arange(self.count, dtype=np.int64)

    @cached_property
    def local_minutes(self) -> Array:
        local = self.clock.local_minutes(self.utc_minutes)
        if self.repeats:
            # A clock other than the year's own must not spill into a thirteenth month.
            first_day = (local[0] + MINUTES_PER_DAY // 2) // MINUTES_PER_DAY
            end_day = (local[-1] + MINUTES_PER_DAY // 2) // MINUTES_PER_DAY
            local = np.clip(local, first_day * MINUTES_PER_DAY, end_day * MINUTES_PER_DAY - self.interval_minutes)
        return local

    @cached_property
    def interval_days(self) -> Array:
        return (self.local_minutes // MINUTES_PER_DAY).astype("datetime64[D]")

    @cached_property
    def days(self) -> Array:
        return self.interval_days[self.starts("day")]

    @cached_property
    def months(self) -> Array:
        return self.interval_days[self.starts("month")].astype("datetime64[M]")

    def starts(self, span: str | int) -> Array:
        """The first interval of each day, week, month, year, or clock-aligned span of minutes."""
        return self.remember(("starts", span), lambda: self._starts(SPAN_MINUTES.get(str(span), span)))

    def _starts(self, span: str | int) -> Array:
        if isinstance(span, int):
            # By remainder, not by label, so that the hour repeated in autumn stays two hours.
            opens = self.local_minutes % span < self.interval_minutes
            opens[0] = True
            return np.flatnonzero(opens)
        if span == "year" and self.repeats:
            return np.zeros(1, np.int64)
        if span == "week":
            return run_starts((self.interval_days.astype(np.int64) + 3) // 7)
        return run_starts(self.interval_days.astype(f"datetime64[{span[0].upper()}]"))

    def index(self, span: str | int) -> Array:
        """For each interval, the number of its span."""
        return self.remember(("index", span), lambda: np.repeat(np.arange(len(self.starts(span))), self.lengths(span)))

    def lengths(self, span: str | int) -> Array:
        """How many intervals each span has."""
        return np.diff(self.starts(span), append=self.count)

    def total(self, values: Array, span: str | int) -> Array:
        """Sums over each span, along the last axis."""
        starts = self.starts(span)
        return values if len(starts) == self.count else np.add.reduceat(values, starts, axis=-1)

    def duration(self, unit: TimeUnit, span: str, validity: Validity = ALWAYS) -> Array:
        """Each span's time in force, in days, months or years. A month is a twelfth of a year; its days are equal."""
        return self.remember(
            ("duration", unit, span, validity), lambda: self.duration_from(self.starts(span), unit, validity)
        )

    def duration_from(self, starts: Array, unit: TimeUnit, validity: Validity = ALWAYS) -> Array:
        """The same for the runs of intervals that begin at `starts`."""
        share = self._day_share * self.in_force(validity)
        if unit != "day":
            share = share / self.days_in_month[self.index("month")]
        length = np.add.reduceat(share, starts)
        whole = np.round(length)
        return np.where(abs(length - whole) < 1e-9, whole, length) / (12 if unit == "year" else 1)

    def in_force(self, validity: Validity) -> Array:
        """For each interval."""
        return validity.covers(self.days)[self.index("day")]

    @cached_property
    def days_in_month(self) -> Array:
        return ((self.months + 1).astype("datetime64[D]") - self.months.astype("datetime64[D]")).astype(np.int64)

    @cached_property
    def _day_share(self) -> Array:
        day_minutes = self.lengths("day") * self.interval_minutes
        if not self.repeats:
            # The first and last days may be partly covered, and 23 or 25 hours long.
            for edge in (0, -1):
                day = self.days[edge].item()
                day_minutes[edge] = self.clock.midnight(day + timedelta(days=1)) - self.clock.midnight(day)
        return (self.interval_minutes / day_minutes)[self.index("day")]


@lru_cache(maxsize=32)
def calendar_for(clock: Clock, start_minute: int, interval_minutes: int, count: int, repeats: bool) -> Calendar:
    """A shared calendar, so that price lists on the same clock share its masks."""
    return Calendar(clock, start_minute, interval_minutes, count, repeats)


@lru_cache(maxsize=32)
def year_calendar(timezone: str, first_day: date, interval_minutes: int = 60, standard: bool = False) -> Calendar:
    """Twelve months from local midnight on `first_day`, taken to repeat."""
    local = Clock(timezone)
    start, end = local.midnight(first_day), local.midnight(first_day.replace(year=first_day.year + 1))
    return calendar_for(Clock(timezone, standard), start, interval_minutes, (end - start) // interval_minutes, True)
