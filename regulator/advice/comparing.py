"""Compares a price list's structure with the order. Prices play no part."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from regulator.advice.charges import as_a_part, as_power, free_kw, is_discount, is_free, prices_power
from regulator.advice.findings import Finding, Rule
from regulator.advice.households import Household, households_in, is_meant_for_others, may_choose
from regulator.advice.order import Order
from tariffs.calendars.zones import FINNISH_ZONES
from tariffs.charges.base import Charge
from tariffs.charges.kinds.demand import DemandCharge
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes, message
from tariffs.support.problems import some_of


def compare(price_list: PriceList, order: Order) -> list[Finding]:
    """Each product by each rule that bears on it, and then the households' choice."""
    has_finnish_taxes = price_list.taxes is None
    if price_list.currency != "EUR" or not (price_list.timezone in FINNISH_ZONES or has_finnish_taxes):
        text = message("The order is Finland's, and the list's currency or time zone is not.")
        return [Finding("parts", "not_applicable", text)]
    offers = [_Offer(key, price_list, order) for key in price_list.products]
    return [*(finding for offer in offers for finding in offer.findings()), _choice(offers)]


@dataclass(frozen=True)
class _Offer:
    """A product as it is when the order applies."""

    key: str
    price_list: PriceList
    order: Order

    @cached_property
    def charges(self) -> dict[str, Charge]:
        return {
            name: charge
            for name, charge in self.price_list.products[self.key].charges.items()
            if not (charge.valid_until and charge.valid_until < self.order.applies_from)
        }

    @cached_property
    def power_charges(self) -> dict[str, Charge]:
        return {name: charge for name, charge in self.charges.items() if prices_power(charge)}

    @cached_property
    def is_only_unreported(self) -> bool:
        """Such as a product for production."""
        types = {charge.type for charge in self.charges.values() if charge.type != "fixed"}
        return bool(types) and types <= set(self.order.parts.not_reported)

    @cached_property
    def open_to(self) -> list[Household]:
        product = self.price_list.products[self.key]
        return [one for one in households_in(self.price_list, self.order.households) if may_choose(product, one)]

    @cached_property
    def is_for_households(self) -> bool:
        is_for_others = is_meant_for_others(self.price_list.products[self.key], self.order.households)
        return bool(self.open_to) and not is_for_others and not self.is_only_unreported

    def findings(self) -> Iterator[Finding]:
        yield from self._parts()
        for name, charge in self.power_charges.items():
            if isinstance(charge, DemandCharge):
                yield from self._power(name, charge)
                if self.open_to:
                    yield self._threshold(name, free_kw(charge))

    def _parts(self) -> Iterator[Finding]:
        found = [
            Finding("parts", outcome, text, self.key, name)
            for name, charge in self.charges.items()
            if not is_free(charge)
            for outcome, text in as_a_part(charge, self.order)
        ]
        present = {charge.type for charge in self.charges.values() if not is_discount(charge)}
        for kind in self.order.parts.required:
            if kind not in present and not self.is_only_unreported:
                text = message("It has no charge of type {type}, which is one of the order's parts.", type=kind)
                found.append(Finding("parts", "differs", text, self.key))
        yield from found or [Finding("parts", "agrees", message("It consists of the order's parts."), self.key)]
        for name in self.price_list.products[self.key].charges:
            if name not in self.charges:
                yield Finding("parts", "not_applicable", message("It ends before the order applies."), self.key, name)

    def _power(self, name: str, charge: DemandCharge) -> Iterator[Finding]:
        agrees = message(
            "It bills the month's highest {minutes}-minute mean power.", minutes=self.order.power.peak.interval
        )
        for outcome, text in list(as_power(charge, self.price_list, self.order)) or [("agrees", agrees)]:
            yield Finding("power", outcome, text, self.key, name)

    def _threshold(self, name: str, free: float | None) -> Finding:
        kw = self.order.household_threshold.kw
        rule: Rule = "household_threshold"
        if free == kw:
            return Finding(rule, "agrees", message("Only the power above {kw:g} kW is billed.", kw=kw), self.key, name)
        if not self.is_for_households:
            text = (
                "The product seems to be for others, but nothing bars households, whose threshold is {kw:g} kW. "
                "If they may not choose it, add 'min_fuse' or 'only_for'."
            )
            return Finding(rule, "unclear", message(text, kw=kw), self.key, name)
        if free is None:
            text = "The households' threshold is to be {kw:g} kW, and here it is a figure of the contract."
            return Finding(rule, "differs", message(text, kw=kw), self.key, name)
        if free > kw:
            text = "The threshold is {free:g} kW. The sources don't say whether it may be higher than {kw:g} kW."
            return Finding(rule, "unclear", message(text, free=free, kw=kw), self.key, name)
        text = "Households are to pay only for the power above {kw:g} kW, and here they pay from {free:g} kW."
        return Finding(rule, "differs", message(text, kw=kw, free=free), self.key, name)


def _choice(offers: list[_Offer]) -> Finding:
    rule: Rule = "household_choice"
    own = [offer for offer in offers if offer.is_for_households]
    if not own:
        return Finding(rule, "not_applicable", message("No product is for households."))
    plain = [offer for offer in own if not offer.power_charges]
    if not plain:
        text = "Households are to be offered a product without a power charge too, and this list has none."
        return Finding(rule, "differs", message(text))
    served = {household for offer in plain for household in offer.open_to}
    if left := [household for offer in own for household in offer.open_to if household not in served]:
        types = some_of(dict.fromkeys(key for key, _ in left), 10)
        fuses = some_of(dict.fromkeys(str(fuse) for _, fuse in left))
        text = "Some households may choose only products with a power charge: type consumers {types}; fuses {fuses}."
        return Finding(rule, "differs", message(text, types=types, fuses=fuses))
    names = some_of(in_quotes(offer.key) for offer in plain)
    return Finding(rule, "agrees", message("Households may choose {products}, without a power charge.", products=names))
