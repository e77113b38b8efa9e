"""Tax rates that can hardly be right, and taxes that would be paid twice."""

import re
from collections.abc import Iterator, Sequence

from regulator.doubts.doubt import Doubt, is_finnish, place
from regulator.doubts.magnitudes import JUMP
from regulator.doubts.pairs import Figure, Pair
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes
from tariffs.support.problems import notice, some_of
from tariffs.taxes import TaxRates, TaxTable, in_force, rates_on

_VAT_STEP_PCT = 3.0
_HIGHEST_VAT_PCT = 30.0
# From under class II to twice class I.
_FINNISH_TAX_EUR_PER_KWH = (0.0005, 0.05)
_TAX_NAME = re.compile(r"(?<![a-z])(?:tax|vat|alv)(?![a-z])|vero(?![a-z])", re.IGNORECASE)
_VAT_FREE_REMEDY = "That means that no VAT is ever due. A price that is only printed without VAT needs no such mark."


def own_rates(price_list: PriceList, taxes: TaxTable) -> TaxRates | None:
    """On the list's first day; None if the table doesn't reach back to it."""
    day = price_list.valid_from
    if price_list.taxes is None and not (in_force(taxes.vat, day) and in_force(taxes.energy_tax, day)):
        return None
    return rates_on(price_list, day, 1, taxes)


def odd_rates(price_list: PriceList, taxes: TaxTable) -> Iterator[Doubt]:
    if price_list.taxes is None:
        return
    rates = rates_on(price_list, price_list.valid_from, 1, taxes)
    vat = in_force(taxes.vat, price_list.valid_from) if is_finnish(price_list) else None
    if rates.vat_pct > _HIGHEST_VAT_PCT or (vat and rates.vat_pct and abs(rates.vat_pct - vat.pct) > _VAT_STEP_PCT):
        text = "{place}: VAT of {pct:g} % is unlikely. Check the rate."
        where = place(price_list, ("taxes", "vat_pct"))
        yield Doubt(notice("doubt_vat_rate", text, place=where, pct=float(rates.vat_pct)), price_list)
    low, high = _FINNISH_TAX_EUR_PER_KWH
    if is_finnish(price_list) and rates.energy_tax_per_kwh and not low <= rates.energy_tax_per_kwh <= high:
        text = "{place}: an energy tax of {cents:g} c/kWh is unlikely. Check the unit and the decimal mark."
        where = place(price_list, ("taxes", "energy"))
        yield Doubt(notice("doubt_energy_tax", text, place=where, cents=100 * rates.energy_tax_per_kwh), price_list)


def jumping_rates(pair: Pair, taxes: TaxTable) -> Iterator[Doubt]:
    old, new = own_rates(pair.old, taxes), own_rates(pair.new, taxes)
    if old is None or new is None or pair.old.taxes == pair.new.taxes:
        return
    low, high = sorted((old.energy_tax_per_kwh, new.energy_tax_per_kwh))
    if abs(new.vat_pct - old.vat_pct) > _VAT_STEP_PCT or high > JUMP * low:
        found = notice(
            "doubt_rates",
            "{place}: VAT is {pct:g} % and the energy tax {cents:g} hundredths a kWh, but {other_pct:g} % and "
            "{other_cents:g} in {other}. Check 'taxes' in both.",
            place=place(pair.new, ("taxes",)),
            other=place(pair.old, ("taxes",)),
            pct=float(new.vat_pct),
            cents=100.0 * new.energy_tax_per_kwh,
            other_pct=float(old.vat_pct),
            other_cents=100.0 * old.energy_tax_per_kwh,
        )
        yield Doubt(found, pair.new)


def taxes_in_prices(price_list: PriceList, figures: Sequence[Figure]) -> Iterator[Doubt]:
    named = [one for one in figures if one.level > 0 and _TAX_NAME.search(one.price.charge)]
    if named and price_list.taxes is None:
        text = "{place}: '{charge}' looks like a tax, but the taxes are added to every fee anyway. Remove the charge."
        where = place(price_list, *(one.price.path for one in named))
        found = notice("doubt_tax_twice", text, place=where, charge=named[0].price.label)
        yield Doubt(found, price_list, frozenset(one.price.product for one in named))
    if under := [one for one in figures if one.level > 0 > one.net]:
        text = "{place}: '{charge}' is less than the energy tax that it is said to include. Check 'prices_include'."
        where = place(price_list, *(one.price.path for one in under))
        yield Doubt(notice("doubt_under_tax", text, place=where, charge=under[0].price.label), price_list)


def vat_free_products(price_list: PriceList, taxes: TaxTable) -> Iterator[Doubt]:
    rates = own_rates(price_list, taxes)
    keys = [key for key, one in price_list.products.items() if all(c.vat_free for c in one.charges.values())]
    if keys and rates and rates.vat_pct:
        paths = (
            ("products", key, "charges", name, "vat_free") for key in keys for name in price_list.products[key].charges
        )
        text = "{place}: every charge of {products} is marked as free of VAT. " + _VAT_FREE_REMEDY
        found = notice("doubt_vat_free", text, place=place(price_list, *paths), products=some_of(map(in_quotes, keys)))
        yield Doubt(found, price_list, frozenset(keys))


def changed_vat_freedom(pair: Pair) -> Iterator[Doubt]:
    for old_at, old, new_at, new in pair.old_and_new_charges():
        if old.vat_free != new.vat_free:
            sides = [(pair.old, old_at), (pair.new, new_at)]
            (free, at), (taxed, other_at) = sides if old.vat_free else sides[::-1]
            found = notice(
                "doubt_vat_freedom",
                "{place}: '{charge}' is marked as free of VAT, but is not in {other}. " + _VAT_FREE_REMEDY,
                place=place(free, ("products", at[0], "charges", at[1], "vat_free")),
                other=place(taxed, ("products", other_at[0], "charges", other_at[1])),
                charge=".".join(at),
            )
            yield Doubt(found, free, frozenset(at[:1]))
