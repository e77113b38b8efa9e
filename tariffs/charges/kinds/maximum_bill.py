"""type: maximum_bill."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import ALWAYS
from tariffs.charges.base import Charge, Context, Words
from tariffs.charges.compiled import Derived, Measured
from tariffs.quantities.base import Rate
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy
from tariffs.scales import Scale
from tariffs.support.arrays import Array
from tariffs.support.messages import one_of
from tariffs.values.units import Unit
from tariffs.yamlio.fields import Amount, ChargeNames, PriceUnit


@dataclass(frozen=True, kw_only=True)
class Ceiling(Derived):
    limit: Measured
    """The most that may be billed, as a charge that nobody pays."""
    span: str

    only_lowers = True

    @property
    def yearly_ceiling(self) -> Measured | None:
        return self.limit if self.span == "year" else None

    @property
    def gauges(self) -> tuple[Measured, ...]:
        return (self.limit,)

    def amount(self, base: Array, slots: Slots, *gauges: Array) -> Array:
        excess = np.maximum(slots.total(base - gauges[0], self.span), 0)
        return 0 - excess[..., slots.index(self.span)] * slots.shares(np.maximum(base, 0), self.span)


class MaximumBill(Charge):
    """Takes off what other charges are above a ceiling: per month or year, or per kWh."""

    type: Literal["maximum_bill"]
    unit: PriceUnit
    price: Amount
    of: ChargeNames = ()
    """The charges that count towards the ceiling. By default, all but minimum bills."""
    per: Literal["month", "year"] | None = None
    """The span that is held under the ceiling. By default a year, or a month if the price is per month or day."""
    energy: Literal["drawn", "fed_in"] = "drawn"
    """Which kWh a ceiling per kWh counts."""

    is_ceiling = True

    @classmethod
    def references(cls, own_type: str) -> dict[str, str | None]:
        return {"of": None}

    @classmethod
    def unit_remedy(cls, unit: Unit, given: dict[str, Any]) -> str | None:
        is_per_kwh = unit.quantity == "kWh" and not unit.time
        return None if is_per_kwh or not (unit.quantity or "energy" in given) else one_of(["EUR/year", "EUR/kWh"])

    @property
    def needs(self) -> tuple[str, ...]:
        return self.of

    @property
    def span(self) -> str:
        return self.per or ("month" if self.unit.time in ("day", "month") else "year")

    @property
    def includes_energy_tax(self) -> bool:
        """A ceiling per kWh drawn is printed as the energy prices are."""
        return self.unit.quantity == "kWh" and self.energy == "drawn"

    @property
    def closing_order(self) -> int | None:
        # Before any floor, which a ceiling per kWh would otherwise undo for those who use nothing.
        return None if self.of else -1 if self.span == "year" else -2

    def compile(self, context: Context) -> Ceiling:
        quantity = Connection() if self.unit.time else Energy("kwh" if self.energy == "drawn" else "export_kwh")
        rate = Rate(Scale.linear(self.net_price(self.price, context.included)), self.unit.time)
        # No charge's name can have a line break.
        limit = replace(self.measured(context, quantity, rate, ""), name=f"{context.name}\n", validity=ALWAYS)
        return self.derived(Ceiling, context, limit=limit, span=self.span)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        yield t(f"rule.maximum_bill_{self.span}") + (f": {', '.join(self.of)}" if self.of else "")
        if self.energy == "fed_in":
            yield t("rule.per_kwh_fed_in")
