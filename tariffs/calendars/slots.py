"""Months cut into the runs of days that amounts are kept by, for charges on other charges' amounts."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import Validity
from tariffs.support.arrays import Array, ratio, run_starts, sorted_set
from tariffs.values.units import TimeUnit


@dataclass(frozen=True, eq=False)
class Slots:
    """Each slot lies in one month, and no charge starts or ends inside it."""

    calendar: Calendar
    first_days: Array
    """As indexes of the calendar's days."""
    _runs: dict[str, tuple[Array, Array]] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of_days(cls, calendar: Calendar) -> Self:
        return calendar.remember("slots of days", lambda: cls(calendar, np.arange(len(calendar.days))))

    @classmethod
    def fewest(cls, calendar: Calendar, validities: Iterable[Validity]) -> Self:
        """Whole months, cut only where a charge starts or ends."""
        changes = [run_starts(validity.covers(calendar.days)) for validity in validities if validity.is_limited]
        return cls(calendar, sorted_set(calendar.index("day")[calendar.starts("month")], *changes))

    def __len__(self) -> int:
        return len(self.first_days)

    @cached_property
    def starts(self) -> Array:
        """Each slot's first interval."""
        return self.calendar.starts("day")[self.first_days]

    def index(self, span: str) -> Array:
        """For each slot, the number of its month or year."""
        return self._runs_of(span)[0]

    def _runs_of(self, span: str) -> tuple[Array, Array]:
        """That index, and each span's first slot."""
        if span not in self._runs:
            index = self.calendar.index(span)[self.starts]
            self._runs[span] = index, run_starts(index)
        return self._runs[span]

    def in_force(self, validity: Validity) -> Array:
        return validity.covers(self.calendar.days[self.first_days]) if validity.is_limited else np.ones(len(self), bool)

    def duration(self, unit: TimeUnit) -> Array:
        return self._durations[unit]

    @cached_property
    def _durations(self) -> dict[TimeUnit, Array]:
        return {unit: self.calendar.duration_from(self.starts, unit) for unit in ("day", "month", "year")}

    def total(self, values: Array, span: str) -> Array:
        """Sums over each month or year, along the last axis."""
        return np.add.reduceat(values, self._runs_of(span)[1], axis=-1)

    def shares(self, weights: Array, span: str) -> Array:
        """Each slot's share of the weight of its month or year."""
        return ratio(weights, self.total(weights, span)[..., self.index(span)])
