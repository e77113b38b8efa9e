"""`prices_include` that the prices themselves speak against."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, median

from regulator.doubts.doubt import Doubt, place
from regulator.doubts.pairs import Figure, Pair
from regulator.doubts.rates import own_rates
from tariffs.charges.base import IncludedTaxes
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes
from tariffs.support.problems import notice, some_of
from tariffs.taxes import TaxTable

_USUAL_RATIO = 1.04
_TAX_SETS = (("vat",), ("energy_tax",), ("vat", "energy_tax"))
_Figures = Sequence[tuple[Figure, Figure]]


@dataclass(frozen=True, eq=False)
class _Reading:
    """One list read as if it had said the opposite about some taxes."""

    price_list: PriceList
    taxes: tuple[str, ...]
    included: IncludedTaxes

    def net(self, figure: Figure) -> float:
        return figure.price.comparable(self.included) if figure.price_list is self.price_list else figure.net


def _readings(pair: Pair, table: TaxTable) -> Iterator[_Reading]:
    for price_list in (pair.old, pair.new):
        if (rates := own_rates(price_list, table)) is None:
            continue
        rate_of, said = {"vat": rates.vat_pct, "energy_tax": rates.energy_tax_per_kwh}, {*price_list.prices_include}
        for taxes in _TAX_SETS:
            if all(rate_of[tax] for tax in taxes) and len({tax in said for tax in taxes}) == 1:
                included = IncludedTaxes(
                    *(rate if (tax in said) != (tax in taxes) else 0 for tax, rate in rate_of.items())
                )
                yield _Reading(price_list, taxes, included)


def _differ(pair: Pair, taxes: Sequence[str]) -> bool:
    return all((tax in pair.old.prices_include) != (tax in pair.new.prices_include) for tax in taxes)


def _misfit(reading: _Reading, figures: _Figures, pair: Pair) -> float | None:
    """How far the prices then are from a usual change; None unless they change more usually than as declared."""
    nets = [(old.net, new.net, reading.net(old), reading.net(new)) for old, new in figures]
    if min(map(min, nets)) <= 0:
        return None
    ratios = [(b / a, d / c) for a, b, c, d in nets]
    if not (moved := [two for two in ratios if not math.isclose(*two)]):
        return None
    declared, read = zip(*moved, strict=True)
    before, after = median(declared), median(read)
    if _differ(pair, reading.taxes):
        fits = (before > 1.15 and after >= 0.95 if before > after else before < 0.98 and after >= 0.9) and after <= 1.35
    elif len(figures) < 2:
        fits = False
    elif before > after:
        fits = 0.99 <= after <= 1.25 and min(read) >= 0.93
    else:
        fits = 0.98 <= after <= 1.25 and before < 0.9 and max(declared) < 1
    return fmean(abs(math.log(ratio / _USUAL_RATIO)) for _, ratio in ratios) if fits else None


def contrary_inclusion(pair: Pair, figures: _Figures, table: TaxTable) -> Iterator[Doubt]:
    """Lists that say the same are compared by product, since one alone may be copied from the wrong column."""
    is_said_alike = {*pair.old.prices_include} == {*pair.new.prices_include}
    groups = defaultdict(list)
    for old, new in figures:
        groups[new.price.product if is_said_alike else ""].append((old, new))
    readings = list(_readings(pair, table))
    votes: dict[_Reading, list[tuple[Figure, Figure]]] = defaultdict(list)
    for group in groups.values():
        misfits = {one: misfit for one in readings if (misfit := _misfit(one, group, pair)) is not None}
        if misfits:
            votes[min(misfits, key=misfits.__getitem__)] += group
    if votes:
        reading = max(votes, key=lambda one: len(votes[one]))
        yield _doubt(reading, [two for group in votes.values() for two in group], pair)


def _doubt(reading: _Reading, figures: _Figures, pair: Pair) -> Doubt:
    one = reading.price_list
    taxes = ", ".join(reading.taxes)
    if _differ(pair, reading.taxes):
        saying, silent = (pair.old, pair.new) if reading.taxes[0] in pair.old.prices_include else (pair.new, pair.old)
        found = notice(
            "doubt_include_differs",
            "{place}: these prices are said to include {taxes} and those of {other} are not, yet they compare better "
            "if both do or neither does. Check 'prices_include' in both.",
            place=place(saying, ("prices_include",)),
            other=silent.origin.name,
            taxes=taxes,
        )
        return Doubt(found, one)
    products = dict.fromkeys(two[one is pair.new].price.product for two in figures)
    values = {
        "products": some_of(map(in_quotes, products)),
        "other": (pair.old if one is pair.new else pair.new).origin.name,
        "taxes": taxes,
        "place": place(one, *(("products", key) for key in products)),
    }
    remedy = "Check them, 'prices_include' and the order of the lists' dates."
    if reading.taxes[0] in one.prices_include:
        text = "{place}: beside {other}, the prices of {products} look as if they didn't include {taxes}. "
        found = notice("doubt_not_included", text + remedy, **values)
    else:
        text = "{place}: beside {other}, the prices of {products} look as if they included {taxes}. "
        found = notice("doubt_included", text + remedy, **values)
    # The same slip moves the other products too, if less plainly.
    return Doubt(found, one)


def round_without_vat(price_list: PriceList, figures: Sequence[Figure], table: TaxTable) -> Iterator[Doubt]:
    """About one price in six is a multiple of 0.05 by chance, once VAT is taken out."""
    rates = own_rates(price_list, table)
    values = {figure.price.value for figure in figures if figure.measure != "%" and figure.price.value >= 0.5}
    if "vat" in price_list.prices_include or not rates or not rates.vat_pct or len(values) < 6:
        return
    factor = 1 + rates.vat_pct / 100
    as_typed, without_vat = (fmean(_is_round(value, by) for value in values) for by in (1, factor))
    if without_vat >= 0.9 and as_typed <= 0.5:
        found = notice(
            "doubt_round_without_vat",
            "{place}: the prices become round numbers when VAT of {pct:g} % is taken out. "
            "If they include it, add vat to 'prices_include'.",
            place=place(price_list, ("products",)),
            pct=float(rates.vat_pct),
        )
        yield Doubt(found, price_list)


def _is_round(value: float, factor: float) -> bool:
    """Whether it is a multiple of 0.05 times the factor, as printed to two decimals."""
    return abs(round(value / factor * 20) / 20 * factor - value) <= 0.00501
