"""Which product, charge and price of one list stands for which of the next."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from regulator.prices import Price, prices_of
from tariffs.billing.compiling import included_taxes
from tariffs.charges.base import Charge, IncludedTaxes
from tariffs.pricelist.products import Product
from tariffs.pricelist.schema import PriceList
from tariffs.taxes import TaxTable
from tariffs.values.fuses import Fuse
from tariffs.values.units import Unit

_MONTHS = {"day": 12 / 365, "month": 1.0, "year": 12.0, None: 1.0}


def unit_size(unit: Unit | None) -> float:
    """Turns a typed price into whole currency units per kWh, kW or the like, and per month if it is per time."""
    return unit.factor / _MONTHS[unit.time] if unit else 1.0


def period_of(charge: Charge) -> str | None:
    return getattr(charge, "period", None)


def is_discount(charge: Charge) -> bool:
    return min(charge.prices, default=0) < 0 and max(charge.prices) <= 0


def is_declared_discount(charge: Charge) -> bool:
    return is_discount(charge) and (charge.validity.last_day is not None or bool(charge.cap_exempt))


@dataclass(frozen=True, eq=False)
class Figure:
    """A price, in terms that compare between units and lists."""

    price_list: PriceList
    price: Price
    included: IncludedTaxes

    @property
    def charge(self) -> Charge:
        return self.price.definition

    @property
    def product(self) -> Product:
        return self.price_list.products[self.price.product]

    @cached_property
    def fuse(self) -> Fuse | None:
        """If its row is a fuse's."""
        return Fuse.parse(self.price.row) if self.price.path[4] == "by_fuse" else None

    @cached_property
    def row_index(self) -> int:
        return [cell.row for cell in self.charge.cells()].index(self.price.row)

    @property
    def unit_text(self) -> str:
        return str(self.charge.unit)

    @cached_property
    def measure(self) -> str:
        """What it is paid for: kWh, kW and so on, `time` alone, or `%`."""
        unit = self.charge.money_unit
        return (unit.quantity or "time") if unit else "%"

    @cached_property
    def level(self) -> float:
        """Without VAT. The energy tax stays in, since taking it out may leave nothing to compare."""
        unit = self.charge.money_unit
        return (
            self.price.value
            * unit_size(unit)
            / (1 + self.included.vat_pct / 100 if unit and not self.charge.vat_free else 1)
        )

    @cached_property
    def net(self) -> float:
        return self.price.comparable(self.included)


def figures_of(price_list: PriceList, taxes: TaxTable) -> list[Figure]:
    included = included_taxes(price_list, taxes)
    return [Figure(price_list, price, included) for price in prices_of(price_list)]


@dataclass(frozen=True, eq=False)
class Pair:
    """Two lists that follow one another."""

    old: PriceList
    new: PriceList
    old_figures: Sequence[Figure]
    new_figures: Sequence[Figure]
    is_merger: bool

    @cached_property
    def products(self) -> list[tuple[str, str]]:
        """Each new product after the old one of its key, or else the one that shares most type consumers."""
        old, new = self.old.products, self.new.products
        found = []
        for key, product in new.items():
            shared = {other: len({*old[other].type_consumers} & {*product.type_consumers}) for other in old}
            nearest = key if key in old else max(shared, key=shared.__getitem__)
            if key in old or shared[nearest] or len(old) == len(new) == 1:
                found.append((nearest, key))
        return found

    @cached_property
    def charges(self) -> dict[tuple[str, str], dict[str, str]]:
        """For each two products, the old name of each new charge that has one."""
        return {(a, b): _old_names(self.old.products[a], self.new.products[b]) for a, b in self.products}

    @cached_property
    def figures(self) -> list[tuple[Figure, Figure]]:
        before = {(one.price.product, one.price.charge, one.price.row): one for one in self.old_figures}
        old_keys = {new: old for old, new in self.products}
        found = []
        for new in self.new_figures:
            if (key := old_keys.get(new.price.product)) is not None:
                name = self.charges[key, new.price.product].get(new.price.charge, "")
                if (old := before.get((key, name, new.price.row))) and old.measure == new.measure:
                    found.append((old, new))
        return found

    @cached_property
    def positive_figures(self) -> list[tuple[Figure, Figure]]:
        return [(old, new) for old, new in self.figures if old.level > 0 and new.level > 0 and new.measure != "%"]

    @cached_property
    def drift(self) -> float:
        """The usual ratio of a new price to an old one, among those that neither halve nor double."""
        ratios = [new.level / old.level for old, new in self.positive_figures]
        return median([ratio for ratio in ratios if 0.5 < ratio < 2] or [1.0])

    def old_and_new_charges(self) -> Iterator[tuple[tuple[str, str], Charge, tuple[str, str], Charge]]:
        """Each after its product and name."""
        for (old_key, new_key), names in self.charges.items():
            old, new = self.old.products[old_key].charges, self.new.products[new_key].charges
            for new_name, old_name in names.items():
                yield (old_key, old_name), old[old_name], (new_key, new_name), new[new_name]


def _old_names(old: Product, new: Product) -> dict[str, str]:
    """By name; a renamed charge is known by being the only one of its sort left on both sides."""
    names = {n: n for n, charge in new.charges.items() if n in old.charges and old.charges[n].type == charge.type}
    sorts: list[Callable[[Charge], Hashable]] = [
        lambda charge: (charge.type, is_discount(charge), period_of(charge)),
        lambda charge: (charge.type, is_discount(charge)),
    ]
    for sort in sorts:
        before = _alone({n: sort(c) for n, c in old.charges.items() if n not in names.values()})
        after = _alone({n: sort(c) for n, c in new.charges.items() if n not in names})
        names |= {name: before[key] for key, name in after.items() if key in before}
    return names


def _alone(sorts: Mapping[str, Hashable]) -> dict[Hashable, str]:
    every = list(sorts.values())
    return {sort: name for name, sort in sorts.items() if every.count(sort) == 1}
