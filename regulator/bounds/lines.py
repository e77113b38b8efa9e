"""A measured charge in the model, and what it would cost if the model's quantity were some factor larger."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from regulator.bounds.terms import Product
from regulator.bounds.year import Year
from tariffs.billing.bills import NOT_PRICED
from tariffs.calendars.windows import Window
from tariffs.charges.compiled import Measured
from tariffs.quantities.base import AS_MEASURED, Rate
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy
from tariffs.quantities.reach import Reach
from tariffs.support.arrays import Array, ratio
from typeconsumers.expected.estimates import Estimate
from typeconsumers.expected.panels import price_panel
from typeconsumers.expected.pricing import TypePricing
from typeconsumers.expected.routes import estimate


@dataclass(frozen=True, eq=False)
class Line:
    pricing: TypePricing
    charge: Measured
    reach: Reach | None
    day_factors: Array
    """What each day's amount counts for in the fee."""
    feeds_a_top_up: bool

    @property
    def standard(self) -> bool:
        return self.pricing.tariff.clock.standard

    @property
    def modelled(self) -> Estimate:
        return self.pricing.estimates[self.charge.name]

    @cached_property
    def month_factors(self) -> Array:
        days, readings = self.pricing.days, self.pricing.consumer.profile(self.charge.quantity.channel).mean
        return days.total(self.charge.slot_shares(readings, days) * self.day_factors, "month")

    @cached_property
    def month_weights(self) -> Array:
        """For a quantity that has a value for each month."""
        return self.charge.span_weights(self.pricing.days.calendar)

    def monthly_billed(self, factor: float = 1.0) -> Array:
        """The mean billed value of a quantity that has one for each month."""
        return ratio(self._stretched(factor).monthly_quantity, self.month_weights)

    def change(self, factor: float) -> float:
        """In the fee before taxes, if every consumer's quantity is multiplied by the factor."""
        return float((self._stretched(factor).monthly_amount - self.modelled.monthly_amount) @ self.month_factors)

    def _stretched(self, factor: float) -> Estimate:
        if factor == 1:
            return self.modelled
        rate, factor = self.charge.rate, max(factor, 1e-9)
        scale, billed = rate.scale.stretched(factor), rate.billed.stretched(factor)
        if (values := self._panel_values) is not None:
            quantity, amount = (one(values).mean(axis=0) * self.month_weights for one in (billed, scale))
            return Estimate("panel", quantity, amount)
        charge = replace(self.charge, rate=replace(rate, scale=scale, billed=billed))
        return estimate(charge, self.pricing.consumer, self.standard, self.pricing.method)

    @cached_property
    def _panel_values(self) -> Array | None:
        """Finding a panel's peaks is the slow part of pricing it, so it is done once."""
        consumer, quantity = self.pricing.consumer, self.charge.quantity
        panel = consumer.panel(quantity.resolution_minutes or 60) if self.modelled.method == "panel" else None
        if panel is None or isinstance(quantity, Energy):
            return None
        return price_panel(replace(self.charge, rate=Rate(AS_MEASURED)), panel, consumer, self.standard)[0]


def lines_of(
    pricing: TypePricing, window: Window, paid: Array | float, year: Year, vat_free_weight: float
) -> list[Line]:
    """The charges that depend on the model's load. `paid` is the product's weight on each day."""
    product = Product(pricing.tariff.laid_on(window), year)
    factors = {name: one * paid for name, one in product.factors_of(product.charges, vat_free_weight).items()}
    return [
        Line(pricing, charge.undated(), product.reach(charge), factors[name], product.feeds_a_top_up(name))
        for name, charge in product.charges.items()
        if isinstance(charge, Measured)
        and not isinstance(charge.quantity, Connection)
        and pricing.method_of(charge) != NOT_PRICED
        and np.any(factors[name])
    ]
