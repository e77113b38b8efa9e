"""Prices that change through time, such as the spot price."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import gcd
from typing import TYPE_CHECKING

import numpy as np

from tariffs.calendars.calendar import Calendar, calendar_for
from tariffs.calendars.clock import Clock, to_minute
from tariffs.calendars.windows import Window
from tariffs.metered.loads import Loads
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.spellings import MINUTES_PER_DAY

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class PriceSeries:
    start_minute: int
    interval_minutes: int
    prices: Array = field(repr=False)
    """NaN where one is missing."""
    file: str | None = None

    @cached_property
    def _key(self) -> tuple[int, int, bytes]:
        return self.start_minute, self.interval_minutes, hashlib.sha256(self.prices.tobytes()).digest()

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PriceSeries) and self._key == other._key

    @property
    def end_minute(self) -> int:
        return self.start_minute + self.interval_minutes * len(self.prices)

    def on(self, calendar: Calendar) -> Array:
        """Each interval's mean price; NaN where the series lacks any of it."""
        return calendar.remember(self, lambda: self._on(calendar))

    def _on(self, calendar: Calendar) -> Array:
        step = gcd(self.interval_minutes, calendar.interval_minutes, calendar.start_minute - self.start_minute)
        year = self.year_for(calendar)
        starts = calendar.utc_minutes if year is None else self._laid(calendar, year)
        index = (
            starts[:, None] + np.arange(0, calendar.interval_minutes, step) - self.start_minute
        ) // self.interval_minutes
        is_inside = (index >= 0) & (index < len(self.prices))
        return np.where(is_inside, self.prices[index * is_inside], np.nan).mean(axis=1)

    def year_for(self, calendar: Calendar) -> Window | None:
        """A year that repeats and that the series doesn't cover gets the series' last 12 months."""
        end_minute = calendar.start_minute + calendar.count * calendar.interval_minutes
        if not calendar.repeats or (self.start_minute <= calendar.start_minute and end_minute <= self.end_minute):
            return None
        return Window.before(Clock(calendar.clock.timezone).day_of(self.end_minute))

    def _laid(self, calendar: Calendar, year: Window) -> Array:
        """The times in that year with each interval's month, day and time on the local clock."""
        clock = Clock(calendar.clock.timezone)
        local = clock.local_minutes(calendar.utc_minutes)
        days = year.dates((local // MINUTES_PER_DAY).astype("datetime64[D]")).astype(np.int64)
        first = clock.midnight(year.first_day)
        theirs = calendar_for(
            clock, first, calendar.interval_minutes, 367 * MINUTES_PER_DAY // calendar.interval_minutes, False
        )
        wanted = days * MINUTES_PER_DAY + local % MINUTES_PER_DAY
        return theirs.utc_minutes[np.searchsorted(np.maximum.accumulate(theirs.local_minutes), wanted)]


def series_from_pandas(named: Mapping[str, "pd.Series"]) -> dict[str, PriceSeries]:
    found = {}
    for name, series in named.items():
        row = Loads.from_pandas(series) if getattr(series, "ndim", None) == 1 and hasattr(series, "to_frame") else None
        if row is None or np.isinf(row.kwh).any():
            cause = message("'{name}' is not a pandas series of finite prices.", name=name)
            raise InputError(cause, message("Give one, with a zone-aware index of interval starts."))
        found[name] = PriceSeries(to_minute(row.start), row.interval_minutes, row.kwh[0].astype(float))
    return found
