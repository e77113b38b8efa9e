"""Charges ready to bill: a rate on a measured quantity, or an amount derived from other charges' amounts."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.metered.blocks import Block
from tariffs.quantities.base import Quantity, Rate
from tariffs.support.arrays import Array
from tariffs.values.units import TimeUnit


@dataclass(frozen=True, kw_only=True)
class _Compiled:
    name: str
    kind: str
    quantity_unit: str
    validity: Validity
    vat_free: bool = False

    def undated(self) -> Self:
        return self if self.validity == ALWAYS else replace(self, validity=ALWAYS)

    def without(self, names: Collection[str]) -> Self:
        """As it is when those charges are left out of the product."""
        return self


@dataclass(frozen=True, kw_only=True)
class Measured(_Compiled):
    quantity: Quantity
    rate: Rate
    is_apparent: bool = False
    """It is on kVA, and so uses reactive readings where there are any."""

    def span_weights(self, calendar: Calendar) -> Array:
        return self.quantity.span_weights(calendar, self.rate.time_unit, self.validity)

    def price(self, block: Block) -> tuple[Array, Array]:
        """The billed quantity and the amount, as consumers x months."""
        return self.quantity.price(block, block.calendar, self.rate, self.validity)

    def price_slots(self, block: Block, slots: Slots) -> tuple[Array, Array]:
        """The same as consumers x slots."""
        if exact := self.quantity.price_slots(block, slots, self.rate, self.validity):
            return exact
        quantity, amount = self.price(block)
        if len(slots) == amount.shape[1]:
            return quantity, amount
        shares = self._shares(None if self.rate.time_unit else self.quantity.accrued(block, slots), slots)
        return quantity[:, slots.index("month")] * shares, amount[:, slots.index("month")] * shares

    def slot_shares(self, readings: Array, slots: Slots) -> Array:
        """Each slot's share of its month's amount: by energy for prices on energy, and otherwise by time."""
        return self._shares(None if self.rate.time_unit else self.quantity.accrual(readings, slots), slots)

    def _shares(self, accrual: Array | None, slots: Slots) -> Array:
        in_force = slots.in_force(self.validity)
        by_time = slots.shares(slots.duration("day") * in_force, "month")
        if accrual is None:
            return by_time
        has_accrual = slots.total(accrual * in_force, "month")[..., slots.index("month")] > 0
        return np.where(has_accrual, slots.shares(accrual * in_force, "month"), by_time)


@dataclass(frozen=True, kw_only=True)
class Derived(_Compiled, ABC):
    of: tuple[str, ...]

    is_linear: ClassVar[bool] = False
    """Whether the charge on a mean amount is the mean of the charges, so that a type consumer needs no panel."""
    only_lowers: ClassVar[bool] = False

    @abstractmethod
    def amount(self, base: Array, slots: Slots, *gauges: Array) -> Array:
        """From the sum of the named charges and from its gauges, which are zero where it is not in force."""

    @property
    def gauges(self) -> tuple[Measured, ...]:
        """Amounts that it needs besides the named charges', and that are not billed."""
        return ()

    @property
    def yearly_ceiling(self) -> Measured | None:
        """If a year's base and amount together are the lesser of that base and of this charge."""
        return None

    @property
    def share_of_base(self) -> float | None:
        """If its amount is this share of its base in every slot."""
        return None

    @property
    def floor_of_base(self) -> tuple[float, TimeUnit] | None:
        """If its amount is what its base falls short of this price per time."""
        return None

    def price(self, amounts: Mapping[str, Array], slots: Slots) -> tuple[Array, Array]:
        """The amount that the charge is worked out from, and its own. Slots are along the last axis."""
        in_force = slots.in_force(self.validity)
        base = sum((amounts[name] for name in self.of), np.zeros(len(slots))) * in_force
        return base, self.amount(base, slots, *(amounts[gauge.name] * in_force for gauge in self.gauges))

    def without(self, names: Collection[str]) -> Self:
        return replace(self, of=tuple(name for name in self.of if name not in names))


Compiled = Measured | Derived
