"""type: minimum_bill."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tariffs.calendars.slots import Slots
from tariffs.charges.base import Charge, Context, Words
from tariffs.charges.compiled import Derived
from tariffs.support.arrays import Array
from tariffs.values.units import TimeUnit
from tariffs.yamlio.fields import Amount, ChargeNames, PriceUnit


@dataclass(frozen=True, kw_only=True)
class Floor(Derived):
    least: float
    time_unit: TimeUnit

    @property
    def floor_of_base(self) -> tuple[float, TimeUnit] | None:
        return (self.least, self.time_unit) if type(self) is Floor else None

    def amount(self, base: Array, slots: Slots, *gauges: Array) -> Array:
        span = "year" if self.time_unit == "year" else "month"
        time = slots.duration(self.time_unit) * slots.in_force(self.validity)
        shortfall = np.maximum(slots.total(self.least * time - base, span), 0)
        return shortfall[..., slots.index(span)] * slots.shares(time, span)


class MinimumBill(Charge):
    """Tops other charges up to a floor per month or year."""

    type: Literal["minimum_bill"]
    unit: PriceUnit
    price: Amount
    of: ChargeNames = ()
    """The charges that count towards the floor. By default, all others."""

    @classmethod
    def references(cls, own_type: str) -> dict[str, str | None]:
        return {"of": None}

    @property
    def needs(self) -> tuple[str, ...]:
        return self.of

    @property
    def closing_order(self) -> int | None:
        # A yearly floor counts the monthly floor's top-ups, so monthly floors are settled first.
        return None if self.of else int(self.unit.time == "year")

    def compile(self, context: Context) -> Floor:
        least = self.net_price(self.price, context.included)
        return self.derived(Floor, context, least=least, time_unit=self.unit.time or "month")

    def rule_in_words(self, t: Words) -> Iterator[str]:
        yield t("kind.minimum_bill") + (f": {', '.join(self.of)}" if self.of else "")
