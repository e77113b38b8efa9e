"""The dates that a year of load is priced on, and the days on which a charge applies."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from typing import Self

import numpy as np

from tariffs.calendars.clock import month_day_of
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError

DAY = timedelta(days=1)


@lru_cache(maxsize=4096)
def months_later(day: date, months: int) -> date:
    """The same day of the month; the first of the next month where there is no such day."""
    month = np.datetime64(day, "M") + months
    return min(month.astype("datetime64[D]") + (day.day - 1), (month + 1).astype("datetime64[D]")).item()


@dataclass(frozen=True)
class Window:
    """Dates that a year of load is laid on by month and day, so that weekdays and leap days change nothing."""

    first_day: date
    last_day: date

    @classmethod
    def starting(cls, day: date) -> Self:
        """The 12 months from a day."""
        return cls(day, months_later(day, 12) - DAY)

    @classmethod
    def before(cls, day: date) -> Self:
        """The 12 months before a day."""
        return cls(months_later(day, -12), day - DAY)

    @classmethod
    def on(cls, day: date) -> Self:
        """A whole year at one day's prices."""
        return cls(day, day)

    def dates(self, days: Array) -> Array:
        """The date that each day of load stands for."""
        month_days, first = month_day_of(days), self.first_day
        years = first.year + (month_days < first.month * 100 + first.day)
        months = ((years - 1970) * 12 + month_days // 100 - 1).astype("datetime64[M]")
        month_ends = (months + 1).astype("datetime64[D]") - 1
        dates = np.minimum(months.astype("datetime64[D]") + (month_days % 100 - 1), month_ends)
        return np.minimum(dates, np.datetime64(self.last_day))


@dataclass(frozen=True)
class Validity:
    """The days on which a charge applies, both ends included. None is an open end."""

    first_day: date | None = None
    last_day: date | None = None
    window: Window | None = None
    """If days of load stand for other dates than their own."""

    @property
    def is_limited(self) -> bool:
        return self.first_day is not None or self.last_day is not None

    @property
    def change_days(self) -> list[date]:
        """The days on which the charge starts to apply, and no longer applies."""
        return [day for day in (self.first_day, self.last_day and self.last_day + DAY) if day]

    def includes(self, day: date) -> bool:
        return (self.first_day or date.min) <= day <= (self.last_day or date.max)

    def in_list_from(self, list_start: date) -> "Validity":
        """A charge that is there from its list's start reaches back with the list, as for readings older than it."""
        return replace(self, first_day=None) if self.first_day and self.first_day <= list_start else self

    def within(self, other: "Validity") -> "Validity":
        first_day = max(filter(None, (self.first_day, other.first_day)), default=None)
        return replace(
            self, first_day=first_day, last_day=min(filter(None, (self.last_day, other.last_day)), default=None)
        )

    def laid_on(self, window: Window) -> "Validity":
        return replace(self, window=window) if self.is_limited else self

    def covers(self, days: Array) -> Array:
        """Whether the charge applies on each day of load."""
        dates = self.window.dates(days) if self.window else days
        return (dates >= np.datetime64(self.first_day or date.min)) & (
            dates <= np.datetime64(self.last_day or date.max)
        )


ALWAYS = Validity()


def require_days_in_order(first_day: date | None, end_day: date | None) -> None:
    """Of --from and --to, either of which may be open."""
    if first_day and end_day and end_day <= first_day:
        cause = message("--to {end_day} is not after --from {first_day}.", end_day=end_day, first_day=first_day)
        raise InputError(cause, message("The --to day is excluded."))
