"""Charges of one product that are each well-formed, and together probably not what was meant."""

from collections.abc import Iterator
from datetime import date
from itertools import permutations

from tariffs.charges.kinds.demand import DemandCharge
from tariffs.charges.kinds.energy import EnergyCharge
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import Notice, Problem, notice


def product_findings(price_list: PriceList, key: str) -> Iterator[Notice | Problem]:
    yield from _parameter_findings(price_list, key)
    yield from _reduction_findings(price_list, key)
    yield from _overlap_findings(price_list, key)
    for name, charge in price_list.products[key].charges.items():
        if (
            isinstance(charge, DemandCharge)
            and charge.is_sum_of_peaks
            and (charge.threshold or charge.minimum or charge.rows)
        ):
            text = (
                "{place}: the threshold, minimum or rows of '{charge}' apply to the month's sum of peaks. "
                "For a free part of each peak, write 'each_above'."
            )
            yield notice(
                "limit_on_sum", text, place=price_list.origin.place(("products", key, "charges", name)), charge=name
            )


def _parameter_findings(price_list: PriceList, key: str) -> Iterator[Notice | Problem]:
    product, path = price_list.products[key], ("products", key, "parameters")
    for name in product.parameters:
        if name.lower().endswith(("_mw", "_mva", "_mvar", "_mwh")):
            cause = message("A parameter is always in kW, kVA, kvar or kWh, and '{name}' says otherwise.", name=name)
            yield price_list.origin.problem(path, cause, message("Rename it, and give its values in those units."))
        if not any(name in charge.parameters for charge in product.charges.values()):
            text = "{place}: no charge uses the parameter '{name}'."
            yield notice("unused_parameter", text, place=price_list.origin.place(path), name=name)


def _reduction_findings(price_list: PriceList, key: str) -> Iterator[Problem]:
    """It would give back VAT that was never charged, or keep VAT on what is no longer paid."""
    product = price_list.products[key]
    if not any(charge.vat_free for charge in product.charges.values()):
        return
    for name, others in product.dependencies().items():
        charge = product.charges[name]
        unlike = [other for other in others if product.charges[other].vat_free != charge.vat_free]
        if unlike and (charge.is_ceiling or min(charge.prices) < 0):
            cause = message(
                "'{name}' lowers '{other}', and only one of them is free of VAT.", name=name, other=unlike[0]
            )
            remedy = message("Give both the same 'vat_free', or leave the other out under 'of'.")
            yield price_list.origin.problem(("products", key, "charges", name), cause, remedy)


def _overlap_findings(price_list: PriceList, key: str) -> Iterator[Notice]:
    """A price for all hours that starts before the one that it takes over from has ended."""
    charges = price_list.products[key].charges.items()
    dated = [
        (n, c)
        for n, c in charges
        if isinstance(c, EnergyCharge) and c.validity.is_limited and c.includes_energy_tax and not c.period
    ]
    for (name, ending), (other, starting) in permutations(dated, 2):
        first, last = starting.valid_from, ending.valid_until
        if first and last and (ending.valid_from or date.min) < first <= last < (starting.valid_until or date.max):
            text = (
                "{place}: both '{charge}' and '{other}' price all energy from {first} to {last}. "
                "If that is meant, add 'stacks: true' to one."
            )
            place = price_list.origin.place(("products", key, "charges", other))
            yield notice("overlapping_prices", text, place=place, charge=name, other=other, first=first, last=last)
