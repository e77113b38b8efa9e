"""Peaks that a share of another peak modifies: ratchets, and reactive power above a free share."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.periods import Period
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.quantities.base import Months, Quantity, digest, widest
from tariffs.quantities.peaks import Peak, months_back
from tariffs.quantities.reach import Reach, Supply
from tariffs.support.arrays import Array


@dataclass(frozen=True)
class _PeakPair(Quantity):
    """A peak that a share of another peak modifies."""

    peak: Peak
    other: Peak
    share: float

    def plain(self) -> Quantity:
        return self.peak.plain()

    @property
    def channel(self) -> Channel:
        return self.peak.channel

    @property
    def resolution_minutes(self) -> int:
        return int(np.gcd(self.peak.interval_minutes, self.other.interval_minutes))

    @property
    def periods(self) -> tuple[Period, ...]:
        return self.peak.periods + self.other.periods

    @property
    def history_months(self) -> int:
        return max(self.peak.history_months, self.other.history_months)

    def months_needed(self, month: np.datetime64) -> Months | None:
        return widest(super().months_needed(month), self.peak.months_needed(month), self.other.months_needed(month))

    def charged(self, calendar: Calendar) -> Array:
        return self.peak.charged(calendar)

    def on_hours(self) -> Self:
        return replace(self, peak=self.peak.on_hours(), other=self.other.on_hours())

    def _pair_facts(self, calendar: Calendar) -> str:
        return f"({self.peak.facts(calendar)}) ({self.other.facts(calendar)}) {self.share:.9f}"


@dataclass(frozen=True)
class ReactiveExcess(_PeakPair):
    """The reactive peak above a free share of the active peak."""

    def measure(self, block: Block, calendar: Calendar) -> Array:
        return np.maximum(self.peak.measure(block, calendar) - self.share * self.other.measure(block, calendar), 0)

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        peak, other = self.peak.reach(calendar, supply), self.other.reach(calendar, supply)
        if peak is None or other is None or self != ReactiveExcess(self.peak, self.other, self.share):
            return None
        values = peak.value_of_span if len(peak.lowest) >= len(other.lowest) else other.value_of_span
        highest = np.zeros(values.max() + 1)
        highest[values] = peak.highest[peak.value_of_span]
        return Reach(("excess", peak.key, other.key, self.share), values, np.zeros(len(highest)), highest)

    def facts(self, calendar: Calendar) -> str:
        return f"excess {self._pair_facts(calendar)}"

    def describe(self) -> str:
        return f"{self.peak.describe()}, less {self.share:.0%} of: {self.other.describe()}"


@dataclass(frozen=True)
class RatchetedPeak(_PeakPair):
    """The month's peak, or a share of the highest peak of earlier months if that is more."""

    months: int = 11
    applies_in: Period | None = None

    @property
    def history_months(self) -> int:
        return max(self.peak.history_months, self.other.history_months + self.months)

    def applies(self, calendar: Calendar) -> Array:
        if self.applies_in is None:
            return np.ones(len(calendar.months), bool)
        return calendar.total(self.applies_in.share(calendar), "month") > 0

    def measure(self, block: Block, calendar: Calendar) -> Array:
        peaks = self.peak.measure(block, calendar)
        earlier = peaks if self.other == self.peak else self.other.measure(block, calendar)
        highest_earlier = [
            earlier[:, list(months_back(calendar, month, 1, self.months + 1))].max(axis=1, initial=0)
            for month in range(peaks.shape[1])
        ]
        return np.maximum(peaks, self.share * np.column_stack(highest_earlier) * self.applies(calendar))

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        peak, other = self.peak.reach(calendar, supply), self.other.reach(calendar, supply)
        known = RatchetedPeak(self.peak, self.other, self.share, self.months, self.applies_in)
        if peak is None or other is None or self != known:
            return None
        lowest, highest = (limit[peak.value_of_span] for limit in peak.narrowed(supply.energy_kwh))
        highest = np.maximum(highest, self.share * other.narrowed(supply.energy_kwh)[1].max())
        key = ("ratchet", peak.key, other.key, self.share, self.months, self.applies(calendar).tobytes())
        return Reach(key, np.arange(len(lowest)), lowest, highest)

    def facts(self, calendar: Calendar) -> str:
        return f"ratchet {self._pair_facts(calendar)} {self.months} {digest(self.applies(calendar))}"

    def describe(self) -> str:
        return f"{self.peak.describe()}, at least {self.share:.0%} of the {self.months} months before"
