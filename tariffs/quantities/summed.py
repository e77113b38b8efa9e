"""Monthly values that are sums over days, so that a charge bills just the days on which it is in force."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.periods import Period
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.quantities.base import Prices, Quantity
from tariffs.quantities.peaks import Peak
from tariffs.quantities.reach import Reach, Supply
from tariffs.support.arrays import Array, run_starts


@dataclass(frozen=True)
class Summed(Quantity):
    powers: Peak
    """Which powers count: their interval, period and weights."""

    @abstractmethod
    def accrued(self, block: Block, slots: Slots) -> Array: ...

    def finished(self, sums: Array) -> Array:
        """From a month's sum to its value."""
        return sums

    @property
    def channel(self) -> Channel:
        return self.powers.channel

    @property
    def resolution_minutes(self) -> int | None:
        return self.powers.interval_minutes

    @property
    def periods(self) -> tuple[Period, ...]:
        return self.powers.periods

    @property
    def accrues(self) -> bool:
        return True

    def charged(self, calendar: Calendar) -> Array:
        return self.powers.charged(calendar)

    def _share_in_force(self, calendar: Calendar, validity: Validity) -> Array:
        return np.ceil(super()._share_in_force(calendar, validity) - 1e-9)

    def factors(self, calendar: Calendar) -> Array:
        """What turns each span's energy into the power that counts."""
        powers = self.powers
        return calendar.remember(
            ("to power", powers),
            lambda: powers.factors(calendar) * powers.counted(calendar) * (60 / powers.interval_minutes),
        )

    def measure(self, block: Block, calendar: Calendar) -> Array:
        return self.finished(self.accrued(block, Slots.fewest(calendar, ())))

    def price(self, block: Block, calendar: Calendar, rate: Prices, validity: Validity) -> tuple[Array, Array]:
        slots = Slots.fewest(calendar, [validity])
        values = self.finished(slots.total(self.accrued(block, slots) * slots.in_force(validity), "month"))
        weights = self.span_weights(calendar, rate.time_unit, validity)
        return rate.billed(values) * weights, rate.scale(values) * weights

    def on_hours(self) -> Self:
        return replace(self, powers=self.powers.on_hours())


@dataclass(frozen=True)
class PeakSum(Summed):
    """The peak of every day, or of every week, which is billed on its first day."""

    free: float = 0.0
    """Of each peak."""

    def _groups(self, calendar: Calendar) -> tuple[Array, Array, Array]:
        """Each one's first span and first interval, and whether any of it counts."""
        spans, one_per = calendar.starts(self.powers.interval_minutes), self.powers.one_per
        firsts = run_starts(calendar.index(one_per)[spans]) if one_per else np.arange(len(spans))
        return firsts, spans[firsts], np.logical_or.reduceat(self.powers.counted(calendar), firsts)

    def accrued(self, block: Block, slots: Slots) -> Array:
        calendar = slots.calendar
        firsts, intervals, counts = calendar.remember(("groups", self), lambda: self._groups(calendar))
        highest = block.reduce.highest(self.powers.energies(block, calendar), firsts, 1, self.factors(calendar))
        peaks = np.maximum(np.maximum(highest[..., 0], self.powers.floor * counts) - self.free, 0)
        slot_of_group = np.searchsorted(slots.starts, intervals, side="right") - 1
        runs, sums = run_starts(slot_of_group), np.zeros((len(peaks), len(slots)))
        sums[:, slot_of_group[runs]] = np.add.reduceat(peaks, runs, axis=1)
        return sums

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        if (peak := replace(self.powers, highest=1, take="mean").reach(calendar, supply)) is None:
            return None
        _, intervals, counts = self._groups(calendar)
        highest = np.bincount(calendar.index("month")[intervals], counts, 12)
        highest[highest > 0] *= peak.highest.max()
        # A charge that is in force on few days has neither the floors nor the energy of the others.
        return Reach(
            self.facts(calendar), np.arange(12), np.zeros(12), highest, np.min(peak.needs_kwh) * (not self.powers.floor)
        )

    def facts(self, calendar: Calendar) -> str:
        return f"summed {self.free:.9f} {self.powers.facts(calendar)}"

    def describe(self) -> str:
        return self.powers.describe() + (f", each above {self.free:g}" if self.free else "")
