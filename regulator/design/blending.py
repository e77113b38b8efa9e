"""A price list part of the way from the current one to the draft. Charges that only one has phase in or out."""

import math
from collections.abc import Mapping
from datetime import date

from regulator.design.setting import Setting
from regulator.prices import usual_decimals
from regulator.timeline.offers import Offers
from tariffs.billing.compiling import included_taxes
from tariffs.charges.base import Charge
from tariffs.pricelist.editing import written_out
from tariffs.pricelist.products import Product
from tariffs.pricelist.schema import PriceList

_OUTGOING = "-old"


class _Side:
    def __init__(self, price_list: PriceList, setting: Setting) -> None:
        self.price_list = price_list
        self._offers = Offers.of(price_list, setting.assumptions)
        self._included = included_taxes(price_list, setting.taxes)

    def products(self, day: date) -> dict[str, str]:
        """Of each type consumer."""
        return {key: self._offers.chosen(key, day).tariff.product for key in self._offers.pricings}

    def charges(self, product: str, day: date) -> dict[str, Charge]:
        """Those that have not ended, or that one of those refers to."""
        charges = self.price_list.products[product].charges
        kept = {name for name, charge in charges.items() if not charge.valid_until or charge.valid_until >= day}
        ended = {name: charge for name, charge in charges.items() if name not in kept}
        referred = {other for name in kept for other in charges[name].referred}
        # An ended charge is free, and a list cannot hold one that ends before it begins.
        free = {name: _blank(c).with_series_times(0).without_dates() for name, c in ended.items() if name in referred}
        return {name: free.get(name, charge) for name, charge in charges.items() if name in kept or name in free}

    def untaxed(self, charge: Charge) -> dict[str, float]:
        """By row, in the charge's own unit."""
        if (unit := charge.money_unit) is None or not any(charge.prices):
            return {cell.row: cell.value for cell in charge.cells()}
        return {cell.row: charge.net_price(cell.value, self._included) / unit.factor for cell in charge.cells()}

    def without_vat(self, charge: Charge) -> float:
        """What is left of a typed amount."""
        return 1 if charge.vat_free else 1 / (1 + self._included.vat_pct / 100)


class Blender:
    def __init__(self, current: PriceList, draft: PriceList, setting: Setting) -> None:
        self._old, self._new = _Side(current, setting), _Side(draft, setting)
        same = {name for name, rules in current.periods.items() if draft.periods.get(name, rules) == rules}
        while changed := {
            name for name in same if any(other not in same for rule in current.periods[name] for other in rule.outside)
        }:
            same -= changed
        self._period_names = {name: name + _OUTGOING for name in current.periods if name not in same}

    def at(self, share: float, day: date, file: str) -> PriceList:
        """`share` is the draft's part, from 0 to 1. Prices are without taxes, and rounded down."""
        old, new = self._old.price_list, self._new.price_list
        old_periods = {
            self._period_names.get(name, name): tuple(rule.renamed(periods=self._period_names) for rule in rules)
            for name, rules in old.periods.items()
        }
        changes = {"valid_from": day, "periods": old_periods | new.periods, "products": self._products(share, day)}
        comment = f"{100 * share:.1f} % of the way from {old.origin.name} to {new.origin.name}. Prices exclude taxes."
        return written_out(new.model_copy(update=changes | {"prices_include": ()}), file, [comment])

    def _products(self, share: float, day: date) -> dict[str, Product]:
        """One for each pair of an old and a new product that some type consumers move between."""
        products, drafted = {}, self._new.price_list.products
        paid_before, paid_after = self._old.products(day), self._new.products(day)
        for new_key, product in drafted.items():
            comers: dict[str, list[str]] = {}
            for key in (key for key, paid in paid_after.items() if paid == new_key):
                comers.setdefault(paid_before[key], []).append(key)
            if not comers and new_key in self._old.price_list.products:
                comers[new_key] = []
            for old_key, types in comers.items():
                blended = product.model_copy(update={"charges": self._charges(old_key, new_key, share, day)})
                if parameters := (*product.parameters, *self._old.price_list.products[old_key].parameters):
                    blended = blended.model_copy(update={"parameters": tuple(dict.fromkeys(parameters))})
                if types and (len(comers) > 1 or len(drafted) > 1):
                    blended = blended.model_copy(update={"type_consumers": tuple(types)})
                products[new_key if len(comers) == 1 else f"{new_key}-from-{old_key}"] = blended
        return products

    def _charges(self, old_key: str, new_key: str, share: float, day: date) -> dict[str, Charge]:
        new = self._new.charges(new_key, day)
        old = {name: c.renamed(periods=self._period_names) for name, c in self._old.charges(old_key, day).items()}
        alike = {name for name in old.keys() & new.keys() if _blank(old[name]) == _blank(new[name])}
        # Two charges that refer to the same name aren't alike if that name stands for two charges.
        while unlike := {name for name in alike if not alike.issuperset(old[name].referred)}:
            alike -= unlike
        names = {name: name + _OUTGOING for name in old.keys() & new.keys() - alike}

        def phased(charge: Charge, side: _Side, weight: float) -> Charge:
            if charge.money_unit is None and not alike & set(charge.needs):
                # What it is a percentage of is being phased already.
                return charge
            if charge.is_ceiling and (not charge.needs or alike & set(charge.needs)):
                # Over charges that stay, it fades by rising out of reach.
                weight = 1 / max(weight, 1e-3)
            prices = {row: weight * price for row, price in side.untaxed(charge).items()}
            return _repriced(charge, prices).with_series_times(weight * side.without_vat(charge))

        charges = {}
        for name, charge in new.items():
            if name in alike:
                before, after = self._old.untaxed(old[name]), self._new.untaxed(charge)
                blended = _repriced(charge, {r: share * after[r] + (1 - share) * before[r] for r in after})
                kept = share * self._new.without_vat(charge) + (1 - share) * self._old.without_vat(charge)
                charges[name] = blended.with_series_times(kept)
            else:
                charges[name] = phased(charge, self._new, share)
        for name, charge in old.items():
            if name not in alike:
                charges[names.get(name, name)] = phased(charge, self._old, 1 - share).renamed(charges=names)
        return charges


def _blank(charge: Charge) -> Charge:
    return charge.with_prices([0.0] * len(charge.prices))


def _repriced(charge: Charge, by_row: Mapping[str, float]) -> Charge:
    ticks = {cell.row: 10 ** usual_decimals(charge, cell.value) for cell in charge.cells()}
    return charge.with_prices([math.floor(by_row[row] * ticks[row] + 1e-6) / ticks[row] for row in ticks])
