"""The numbers of a price list, one by one: to compare, and to change."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, repeat

from tariffs.billing.compiling import included_taxes
from tariffs.charges.base import Charge, IncludedTaxes
from tariffs.pricelist.schema import PriceList
from tariffs.taxes import TaxTable

_DAYS = {"day": 1, "month": 365 / 12, "year": 365, None: 1}


@dataclass(frozen=True)
class Price:
    """One number of a list. `row` says which of a charge's prices it is: a fuse, a row's end, or nothing."""

    product: str
    charge: str
    row: str
    path: tuple[str | int, ...]
    value: float
    definition: Charge

    def comparable(self, included: IncludedTaxes) -> float:
        """Without taxes, in whole currency units, and per day if it is per time."""
        unit = self.definition.money_unit
        return self.definition.net_price(self.value, included) / _DAYS[unit.time if unit else None]

    @property
    def label(self) -> str:
        return ".".join(filter(None, (self.product, self.charge, self.row)))


@dataclass(frozen=True)
class PriceChange:
    old: Price | None
    new: Price | None
    change_pct: float | None
    """Without taxes, and in like units; None if the two prices don't compare."""

    @property
    def either(self) -> Price:
        price = self.new or self.old
        assert price is not None
        return price


def usual_decimals(charge: Charge, price: float) -> int:
    """As price lists print it: hundredths of a cent for energy, and cents for the rest; or as typed, if finer."""
    unit = charge.money_unit
    typed_decimals = len(f"{price:.8f}".rstrip("0").partition(".")[2])
    usual = 4 if unit and unit.factor == 1 and unit.time in (None, "day") else 2
    return max(usual, typed_decimals if typed_decimals <= usual + 2 else 0)


def prices_of(price_list: PriceList) -> Iterator[Price]:
    for key, product in price_list.products.items():
        for name, charge in product.charges.items():
            for cell in charge.cells():
                yield Price(key, name, cell.row, ("products", key, "charges", name, *cell.path), cell.value, charge)


def with_prices(price_list: PriceList, values: Iterable[float]) -> PriceList:
    """A copy with other numbers, in the order of `prices_of`. Its text is still the original's."""
    remaining, products = map(float, values), {}
    for key, product in price_list.products.items():
        charges = {name: c.with_prices(list(islice(remaining, len(c.prices)))) for name, c in product.charges.items()}
        products[key] = product.model_copy(update={"charges": charges})
    return price_list.model_copy(update={"products": products})


def is_retaxed_reprint(old: PriceList, new: PriceList, taxes: TaxTable) -> bool:
    """Whether the new list is the old one printed with other taxes, its prices differing by their rounding alone."""
    included = included_taxes(old, taxes), included_taxes(new, taxes)
    if included[0] == included[1] or _rules_of(old) != _rules_of(new):
        return False
    before = {price.label: price for price in prices_of(old)}
    for price in prices_of(new):
        pairs = list(zip((before[price.label], price), included, strict=True))
        old_net, new_net = (one.definition.net_price(one.value, own) for one, own in pairs)
        rounding = sum(_half_of_last_digit(one, own) for one, own in pairs if own != IncludedTaxes())
        if abs(new_net - old_net) > rounding + 1e-12:
            return False
    return True


def _rules_of(price_list: PriceList) -> tuple[object, ...]:
    blank = with_prices(price_list, repeat(0))
    return blank.products, blank.periods, blank.holidays, blank.timezone, blank.clock, blank.netting


def _half_of_last_digit(price: Price, included: IncludedTaxes) -> float:
    """Without taxes. Taxes don't change a percentage, so it is not rounded again."""
    charge = price.definition
    if charge.money_unit is None:
        return 0.0
    half = 0.5 * 10.0 ** -usual_decimals(charge, price.value)
    return charge.net_price(half, included) - charge.net_price(0, included)


def price_changes(old: PriceList, new: PriceList, taxes: TaxTable) -> list[PriceChange]:
    before, after = ({(p.product, p.charge, p.row): p for p in prices_of(one)} for one in (old, new))
    included = included_taxes(old, taxes), included_taxes(new, taxes)
    places = list(dict.fromkeys(key[:2] for key in after | before))
    products = list(dict.fromkeys(product for product, _ in places))
    keys = sorted(before | after, key=lambda key: (products.index(key[0]), places.index(key[:2])))
    return [
        PriceChange(before.get(key), after.get(key), _change_pct(before.get(key), after.get(key), included))
        for key in keys
    ]


def _change_pct(old: Price | None, new: Price | None, included: tuple[IncludedTaxes, IncludedTaxes]) -> float | None:
    if old is None or new is None:
        return None
    if (old.definition.type, old.definition.scale_key) != (new.definition.type, new.definition.scale_key):
        return None
    before, after = old.comparable(included[0]), new.comparable(included[1])
    return 100 * (after / before - 1) if before else None
