"""What meters are billed with: the lists, the products, and the terms."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Self

from tariffs.calendars.windows import Window, require_days_in_order
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.taxes import TaxTable, finnish_taxes
from tariffs.values.fuses import Fuse
from typeconsumers.meters.figures import Figures
from typeconsumers.meters.tabular.facts import Facts

MOST_MISSING_PCT = 10.0


@dataclass(frozen=True)
class Job:
    """One price list, and the product that meters pay unless `products` names theirs."""

    price_list: PriceList
    product: str | None = None
    products: Mapping[str, str] = field(default_factory=dict)
    window: Window | None = None
    """The dates that the readings stand for, if not their own: charges start and end as they do there."""
    later: tuple[PriceList, ...] = ()
    """The lists that take over from it in one bill, in date order."""
    new_product: str | None = None
    new_products: Mapping[str, str] = field(default_factory=dict)
    """These two name the product in the later lists, if it is another."""
    cheapest: bool = False
    """Each meter gets its cheapest product unless `product` names one, and the cheapest level of what it lacks."""

    @property
    def price_lists(self) -> tuple[PriceList, ...]:
        return self.price_list, *self.later

    @property
    def name(self) -> str:
        return " + ".join(one.origin.name for one in self.price_lists)

    def names_for(self, meter_id: str) -> tuple[str | None, str | None]:
        """Its product, and its new one."""
        if self.cheapest:
            return self.product, self.new_product
        return self.products.get(meter_id, self.product), self.new_products.get(meter_id, self.new_product)

    def products_in(
        self, price_list: PriceList, names: tuple[str | None, str | None], fuse: Fuse | None, voltage: str | None
    ) -> list[str]:
        """Those that a meter with these `names_for` pays, or chooses among."""
        wanted = [name for name in (names[:1] if price_list is self.price_list else names[::-1]) if name]
        if self.cheapest and not wanted:
            if found := price_list.open_to(None, fuse, voltage):
                return found
            cause = message("No product fits the meter's fuse and voltage.")
            remedy = message("Give --fuse, or a 'fuse' or 'voltage' column in --consumers.")
            raise InputError([price_list.origin.problem(("products",), cause, remedy)])
        # In a chain, a list's only product serves those whose product another list has.
        is_elsewhere = all(any(name in one.products for one in self.price_lists) for name in wanted)
        named = next((name for name in wanted if name in price_list.products), None)
        return [
            price_list.product_key(
                named or (None if not wanted or (is_elsewhere and len(price_list.products) == 1) else wanted[0])
            )
        ]


@dataclass(frozen=True)
class Terms:
    fuse: Fuse | None = None
    fuses: Mapping[str, Fuse] = field(default_factory=dict)
    first_day: date | None = None
    end_day: date | None = None
    tax_class: int = 1
    taxes: TaxTable = field(default_factory=finnish_taxes)
    most_missing_pct: float = MOST_MISSING_PCT
    monthly: bool = False
    with_peaks: bool = False
    voltages: Mapping[str, str] = field(default_factory=dict)
    figures: Figures = field(default_factory=Figures)
    in_table: Container[str] | None = None
    """The ids of the consumer table, if there is one."""

    def __post_init__(self) -> None:
        require_days_in_order(self.first_day, self.end_day)

    def with_table(self, facts: Facts | None, figures: Figures, cheapest: bool) -> Self:
        """With what the consumer table says of each meter."""
        if facts is None:
            return replace(self, figures=figures)
        voltages = facts.voltages() if cheapest else {}
        return replace(self, fuses=facts.fuses(), voltages=voltages, figures=figures, in_table=facts.rows)

    def fuse_of(self, meter_id: str) -> Fuse | None:
        return self.fuses.get(meter_id, self.fuse)
