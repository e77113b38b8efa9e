"""Which intervals a period covers."""

import hashlib
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import month_day_of, weekday_of
from tariffs.calendars.holidays import HolidayRules, is_holiday
from tariffs.calendars.rules import PeriodRule
from tariffs.calendars.windows import Window
from tariffs.support.arrays import Array
from tariffs.values.spellings import MINUTES_PER_DAY


@dataclass(frozen=True, eq=False)
class Period:
    """The union of rules, each with the periods that it leaves out."""

    name: str
    rules: tuple[tuple[PeriodRule, tuple["Period", ...]], ...]
    holidays: HolidayRules
    year: Window | None = None
    """The dates that the days of load stand for, if not their own. It matters only to named days."""

    @cached_property
    def _key(self) -> str:
        """Equal periods of different lists share their masks. A digest keeps deep nesting cheap to compare."""
        rules = [(repr(rule), [other._key for other in others]) for rule, others in self.rules]
        return hashlib.sha256(repr((self.name, rules, self.holidays, self.year)).encode()).hexdigest()

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Period) and self._key == other._key

    @cached_property
    def _resolution_minutes(self) -> int:
        edges = [minute for rule, _ in self.rules for span in rule.hours for minute in span]
        nested = [other._resolution_minutes for _, others in self.rules for other in others]
        return math.gcd(60, *edges, *nested)

    def share(self, calendar: Calendar) -> Array:
        """How much of each interval lies in the period: 0, 1, or a fraction where a boundary cuts it."""

        def compute() -> Array:
            step = math.gcd(self._resolution_minutes, calendar.interval_minutes, int(calendar.local_minutes[0]))
            minutes = calendar.local_minutes[:, None] + np.arange(0, calendar.interval_minutes, step)
            days = np.arange(minutes.min() // MINUTES_PER_DAY, minutes.max() // MINUTES_PER_DAY + 1)
            table = self.table(days.astype("datetime64[D]"), np.arange(0, MINUTES_PER_DAY, step), {})
            return table[minutes // MINUTES_PER_DAY - days[0], minutes % MINUTES_PER_DAY // step].mean(axis=1)

        return calendar.remember(("share", self), compute)

    def holds_at_start(self, calendar: Calendar) -> Array:
        """Whether each interval starts in the period."""

        def compute() -> Array:
            step = self._resolution_minutes
            table = self.table(calendar.days, np.arange(0, MINUTES_PER_DAY, step), {})
            return table[calendar.index("day"), calendar.local_minutes % MINUTES_PER_DAY // step]

        return calendar.remember(("holds", self), compute)

    def holds_on_monday(self, calendar: Calendar) -> Array:
        """For each interval, whether its week starts in the period."""
        mondays = calendar.days - weekday_of(calendar.days)
        return self.table(mondays, np.zeros(1, int), {})[calendar.index("day"), 0]

    def table(self, days: Array, minutes: Array, done: dict["Period", Array]) -> Array:
        """days x minutes of the day. `done` keeps nested periods from being worked out twice."""
        if self not in done:
            covered = np.zeros((len(days), len(minutes)), bool)
            for rule, others in self.rules:
                inside = np.outer(self._days_of(rule, days), _in_spans(minutes, rule.hours, end_included=False))
                for other in others:
                    inside &= ~other.table(days, minutes, done)
                covered |= inside
            done[self] = covered
        return done[self]

    def _days_of(self, rule: PeriodRule, days: Array) -> Array:
        month_day = month_day_of(days)
        # A span to 28 February means to the end of February.
        spans = tuple((first, 229 if last == 228 else last) for first, last in rule.dates)
        holds = _in_spans(month_day, spans, end_included=True)
        if rule.months is not None:
            holds &= np.isin(month_day // 100, list(rule.months))
        if rule.named_days:
            holds &= np.isin(self.year.dates(days) if self.year else days, np.array(rule.named_days, "datetime64[D]"))
        if rule.days is not None:
            holds &= np.isin(weekday_of(days), list(rule.days))
        if rule.holidays != "include":
            holds &= is_holiday(self.holidays, days) == (rule.holidays == "only")
        return holds


def _in_spans(values: Array, spans: tuple[tuple[int, int], ...], end_included: bool) -> Array:
    inside = np.full(len(values), not spans)
    for start, end in spans:
        after, before = values >= start, values < end + end_included
        inside |= (after & before) if start <= end else (after | before)
    return inside


def resolve_periods(
    typed: Mapping[str, tuple[PeriodRule, ...]], holidays: HolidayRules, year: Window | None = None
) -> dict[str, Period]:
    resolved: dict[str, Period] = {}

    def resolve(name: str) -> Period:
        if name not in resolved:
            rules = tuple((rule, tuple(map(resolve, rule.outside))) for rule in typed[name])
            resolved[name] = Period(
                name, rules, holidays, year if any(rule.named_days for rule in typed[name]) else None
            )
        return resolved[name]

    return {name: resolve(name) for name in typed}
