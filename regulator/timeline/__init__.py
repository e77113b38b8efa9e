"""What a type consumer pays on given dates, at given taxes: the one source of fees for checks, designs, impact
studies and statistics.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from regulator.timeline.fees import ChargeTotal, Fee, merged, taxed_fee
from regulator.timeline.history import History
from regulator.timeline.offers import Assumptions, Offers
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice, distinct
from tariffs.taxes import NO_TAXES, TaxRates
from typeconsumers.expected.assignment import uncompared_notices
from typeconsumers.expected.estimates import Method
from typeconsumers.expected.intervals import Paid
from typeconsumers.expected.pricing import TypePricing


@dataclass(frozen=True)
class Stretch:
    """The product that a consumer pays on some days of the reference year."""

    pricing: TypePricing
    days: Array


class Timeline:
    def __init__(self, offers: Sequence[Offers], assumptions: Assumptions) -> None:
        self.assumptions = assumptions
        self.history = History([one.price_list for one in offers])
        self.offers = sorted(offers, key=lambda one: one.price_list.valid_from)
        self._totals: dict[tuple[TypePricing, Window | None, bytes], list[ChargeTotal]] = {}

    @classmethod
    def of(cls, price_lists: Iterable[PriceList], assumptions: Assumptions) -> "Timeline":
        return cls([Offers.of(price_list, assumptions) for price_list in price_lists], assumptions)

    def without(self, charges_of: Callable[[PriceList], frozenset[tuple[str, str]]]) -> "Timeline":
        """With some charges of each list left out, before any product is chosen."""
        return Timeline([one.without(charges_of(one.price_list)) for one in self.offers], self.assumptions)

    def offers_on(self, day: date) -> Offers:
        return self.offers[self.history.index_on(day)]

    def rates_on(self, day: date, key: str) -> TaxRates:
        tax_class = self.assumptions.models.types[key].definition.tax_class
        return self.history.rates_on(day, tax_class, self.assumptions.taxes)

    def stretches(self, key: str, window: Window, method: Method | None = None) -> list[Stretch]:
        """Products are chosen by the usual method, even where another one prices them."""
        days_by_pricing: dict[TypePricing, Array] = {}
        for day, days in self.history.stretches(window, self.assumptions.models.manifest.calendar().days):
            offers = self.offers_on(day)
            pricing = offers.refitted(offers.chosen(key, day), method)
            days_by_pricing[pricing] = days | days_by_pricing.get(pricing, False)
        return [Stretch(pricing, days) for pricing, days in days_by_pricing.items()]

    def fee(self, key: str, window: Window, rates: TaxRates = NO_TAXES, method: Method | None = None) -> Fee:
        stretches = self.stretches(key, window, method)
        totals = merged(total for stretch in stretches for total in self._totals_of(stretch, window))
        products = tuple(dict.fromkeys(stretch.pricing.tariff.product for stretch in stretches))
        annual_kwh = self.assumptions.models.types[key].definition.annual_kwh
        return taxed_fee(products, totals, annual_kwh, rates)

    def _totals_of(self, stretch: Stretch, window: Window) -> list[ChargeTotal]:
        """A year before and a year at yesterday's prices are mostly the same sum."""
        key = stretch.pricing, window if stretch.pricing.tariff.is_dated else None, stretch.days.tobytes()
        if key not in self._totals:
            self._totals[key] = list(_totals(stretch, window))
        return self._totals[key]

    def fee_as_collected(self, key: str, window: Window) -> float | None:
        """With each day at its own taxes; None if the tax table doesn't reach so far."""
        consumer, calendar = self.assumptions.models.types[key], self.assumptions.models.manifest.calendar()
        taxed = self.history.tax_stretches(window, calendar.days, consumer.definition.tax_class, self.assumptions.taxes)
        if taxed is None:
            return None
        if len({rates for rates, _ in taxed}) == 1:
            return self.fee(key, window, taxed[0][0]).total
        net, vat_free = np.zeros((2, len(calendar.days)))
        for stretch in self.stretches(key, window):
            lines = stretch.pricing.daily(window)
            net += stretch.days * sum(line.amount for line in lines.values())
            vat_free += stretch.days * sum(lines[c.name].amount for c in stretch.pricing.tariff.charges if c.vat_free)
        kwh = calendar.total(consumer.profile().mean, "day")
        kwh = kwh * consumer.definition.annual_kwh / kwh.sum()
        return float(sum(rates.gross(net @ days, kwh @ days, vat_free @ days) for rates, days in taxed))

    def paid(self, key: str, window: Window, rates: TaxRates = NO_TAXES) -> list[Paid]:
        """The parts of the fee that depend on the load, for its interval."""
        vat_factor = 1 + rates.vat_pct / 100
        return [
            Paid(one.pricing, window, vat_factor * one.days, rates.vat_free_weight)
            for one in self.stretches(key, window)
        ]

    def panel_fees(self, key: str, window: Window, rates: TaxRates = NO_TAXES) -> Array | None:
        """Each synthetic consumer's fee; None if the model has no panel."""
        if (nets := self.panel_nets(key, window)) is None:
            return None
        return rates.gross(nets[0], self.assumptions.models.types[key].definition.annual_kwh, nets[1])

    def panel_nets(self, key: str, window: Window) -> Array | None:
        """Two rows: those fees before taxes, and the parts of them that are free of VAT."""
        nets = []
        for stretch in self.stretches(key, window):
            if (amounts := stretch.pricing.panel_daily(window)) is None:
                return None
            nets += [np.outer([1, c.vat_free], amounts[c.name] @ stretch.days) for c in stretch.pricing.tariff.charges]
        return np.sum(nets, axis=0)

    def pricing_notices(self) -> tuple[Notice, ...]:
        """About the products that are paid on any day."""
        paid = dict.fromkeys(
            self.offers_on(day).chosen(key, day)
            for day in self.history.change_days
            for key in self.offers_on(day).pricings
        )
        uncompared = (item for one in self.offers for own in one.pricings.values() for item in uncompared_notices(own))
        return distinct([*(item for pricing in paid for item in pricing.notices), *uncompared])


def _totals(stretch: Stretch, window: Window) -> Iterator[ChargeTotal]:
    pricing, tariff = stretch.pricing, stretch.pricing.tariff
    daily, typed = pricing.daily(window), tariff.price_list.products[tariff.product].charges
    for charge in tariff.typed_order:
        yield ChargeTotal(
            name=charge.name,
            kind=charge.kind,
            method=pricing.method_of(charge),
            unit=charge.quantity_unit,
            quantity=float(daily[charge.name].quantity @ stretch.days),
            amount=float(daily[charge.name].amount @ stretch.days),
            part=typed[charge.name].part,
            vat_free_share=float(charge.vat_free),
        )
