"""Peaks of powers that two channels give together, and peaks rounded up to blocks."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Quantity
from tariffs.quantities.peaks import Peak
from tariffs.quantities.reach import Reach, Supply
from tariffs.quantities.wrapping import Wrapper
from tariffs.support.arrays import Array


def _rule_of(peak: Peak) -> dict[str, Any]:
    return {field.name: getattr(peak, field.name) for field in fields(Peak)}


@dataclass(frozen=True)
class ApparentPeak(Peak):
    """In kVA. Of the two reactive directions, the larger counts. Without them, it is the active power."""

    @classmethod
    def of(cls, peak: Peak) -> Self:
        return cls(**_rule_of(peak))

    def energies(self, block: Block, calendar: Calendar) -> Array:
        if "kvarh" not in block.loads.channels:
            return super().energies(block, calendar)
        starts = calendar.starts(self.interval_minutes)
        if len(starts) == calendar.count and "export_kvarh" not in block.loads.channels:
            return block.reduce.apparent(block["kwh"], signed := block.signed_kvarh(), signed)
        active, drawn, fed_in = (block.reduce.sums(block[one], starts) for one in ("kwh", "kvarh", "export_kvarh"))
        return block.reduce.apparent(active, drawn, fed_in)

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        """It is at least the active peak, so it allows no more energy than that does; and it needs none."""
        active = Peak(**_rule_of(self)).reach(calendar, supply)
        if active is None:
            return None
        highest = active.highest * np.sqrt(2)
        free_kwh = active.free_kwh if np.isfinite(highest).all() else np.inf
        return replace(active, key=self.facts(calendar), highest=highest, needs_kwh=0.0, free_kwh=free_kwh)

    def facts(self, calendar: Calendar) -> str:
        return f"apparent {super().facts(calendar)}"

    def describe(self) -> str:
        return super().describe().replace("-minute kw", "-minute kVA", 1)


@dataclass(frozen=True)
class ExcessPeak(Peak):
    """Of the reactive power above a free share of the same interval's active power."""

    free_share: float = 0.0

    @classmethod
    def of(cls, peak: Peak, free_share: float) -> Self:
        return cls(**_rule_of(peak), free_share=free_share)

    def energies(self, block: Block, calendar: Calendar) -> Array:
        starts = calendar.starts(self.interval_minutes)
        reactive = block.reduce.sums(block.to_exceed(self.channel, starts), starts)
        return block.reduce.excess(reactive, block.reduce.sums(block["kwh"], starts), self.free_share)

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        whole = Peak(**_rule_of(self)).reach(calendar, supply)
        return whole and replace(whole, key=self.facts(calendar))

    def facts(self, calendar: Calendar) -> str:
        return f"above {self.free_share:.9f} of each {super().facts(calendar)}"

    def describe(self) -> str:
        return f"{super().describe()}, less {self.free_share:.0%} of the same interval's kw"


@dataclass(frozen=True)
class RoundedUp(Wrapper):
    """To whole blocks of so many kW."""

    step: float

    def _rounded(self, values: Array) -> Array:
        return np.ceil(np.round(values, 6) / self.step - 1e-12) * self.step + 0.0

    def measure(self, block: Block, calendar: Calendar) -> Array:
        return self._rounded(self.inner.measure(block, calendar))

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        if (exact := self.inner.reach(calendar, supply)) is None:
            return None
        lowest, highest = map(self._rounded, exact.narrowed(supply.energy_kwh))
        return replace(exact, key=(exact.key, self.step), lowest=lowest, highest=highest, needs_kwh=0.0)

    def plain(self) -> Quantity:
        return self.inner.plain()

    def facts(self, calendar: Calendar) -> str | None:
        exact = self.inner.facts(calendar)
        return exact and f"blocks {self.step:.9f} ({exact})"

    def describe(self) -> str:
        return f"{self.inner.describe()}, rounded up to {self.step:g}"
