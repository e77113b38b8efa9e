"""Turns a product as typed into quantities and scales, in whole currency units before taxes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Literal

import numpy as np

from tariffs.calendars.clock import Clock
from tariffs.calendars.periods import resolve_periods
from tariffs.calendars.windows import Window
from tariffs.charges.base import Context, IncludedTaxes
from tariffs.charges.cheapest import Cheapest
from tariffs.charges.compiled import Compiled, Derived, Measured
from tariffs.metered.price_series import PriceSeries
from tariffs.pricelist.schema import PriceList
from tariffs.quantities.base import Quantity, widest
from tariffs.quantities.levels import Figure, Level, is_priced
from tariffs.support.arrays import Array
from tariffs.support.problems import InputError
from tariffs.taxes import NO_TAXES, TaxTable, rates_on
from tariffs.values.fuses import Fuse


@dataclass(frozen=True)
class Tariff:
    """One product for one fuse size. Each charge comes after those that it depends on."""

    price_list: PriceList
    product: str
    charges: tuple[Compiled, ...]
    figures: tuple[tuple[str, Figure], ...] = ()
    """Each of the product's parameters: a number, or a level that each consumer has or chooses."""
    vat_free_weight: float = 1.0
    """At the VAT of the list's first day, for choosing among products."""

    @cached_property
    def clock(self) -> Clock:
        return clock_of(self.price_list)

    @property
    def netting_minutes(self) -> int | None:
        return self.price_list.netting

    @cached_property
    def measured(self) -> list[Measured]:
        return [charge for charge in self.charges if isinstance(charge, Measured)]

    @cached_property
    def gauged(self) -> list[Measured]:
        """With what the derived charges need measured, but nobody pays."""
        return [*self.measured, *(gauge for charge in self.derived for gauge in charge.gauges)]

    @cached_property
    def derived(self) -> list[Derived]:
        return [charge for charge in self.charges if isinstance(charge, Derived)]

    @cached_property
    def typed_order(self) -> list[Compiled]:
        by_name = {charge.name: charge for charge in self.charges}
        return [by_name[name] for name in self.price_list.products[self.product].charges if name in by_name]

    @cached_property
    def is_dated(self) -> bool:
        return any(charge.validity.is_limited for charge in self.charges)

    def history_start(self, start_minute: int) -> int:
        """Of the readings that a bill from this time looks back on."""
        month = np.datetime64(self.clock.day_of(start_minute), "M")
        needed = widest(*(charge.quantity.months_needed(month) for charge in self.measured))
        return self.clock.midnight(date.fromisoformat(f"{needed[0]}-01")) if needed else start_minute

    def is_comparable(self, channels: Collection[str], given: Collection[str] = ()) -> bool:
        """Whether it can be priced well enough to be called the cheapest. Few pay for reactive power or export."""
        main = (charge.quantity for charge in self.measured if charge.kind not in ("reactive", "export"))
        return all(is_priced(quantity, channels, given) for quantity in main)

    def cost(self, amounts: Mapping[str, Any]) -> Any:
        """What products are compared by: the charges' sum, in which one without VAT counts for less."""
        return sum(amounts[c.name] * (self.vat_free_weight if c.vat_free else 1) for c in self.charges)

    def is_offered_on(self, day: date) -> bool:
        """A product whose every charge has ended is no longer offered; it isn't free."""
        return any(charge.validity.includes(day) for charge in self.measured)

    def is_offered_on_all(self, days: Array) -> bool:
        """For days of load."""
        return not self.is_dated or bool(np.any([c.validity.covers(days) for c in self.measured], axis=0).all())

    def refusal(self, charge: Compiled, cause: str, remedy: str) -> InputError:
        return _refusal(self.price_list, self.product, charge.name, cause, remedy)

    def without(self, names: Collection[str]) -> "Tariff":
        """As if the product didn't have these charges."""
        return replace(self, charges=tuple(c.without(names) for c in self.charges if c.name not in names))

    def laid_on(self, window: Window) -> "Tariff":
        """Its charges start and end as they do in the window, whatever the year of the load."""
        if not self.is_dated:
            return self
        return replace(self, charges=tuple(replace(c, validity=c.validity.laid_on(window)) for c in self.charges))

    def undated(self) -> "Tariff":
        return replace(self, charges=tuple(charge.undated() for charge in self.charges))


def comparable(tariffs: Sequence[Tariff], channels: Collection[str], given: Collection[str]) -> Sequence[Tariff]:
    """Those that the cheapest is chosen among."""
    return [tariff for tariff in tariffs if tariff.is_comparable(channels, given)] or tariffs


def clock_of(price_list: PriceList) -> Clock:
    return Clock(price_list.timezone, price_list.clock == "standard")


def included_taxes(price_list: PriceList, taxes: TaxTable) -> IncludedTaxes:
    if not (included := price_list.prices_include):
        return IncludedTaxes()
    # Finnish lists print prices with the tax of class I.
    rates = rates_on(price_list, price_list.valid_from, 1, taxes)
    return IncludedTaxes(
        rates.vat_pct if "vat" in included else 0.0, rates.energy_tax_per_kwh if "energy_tax" in included else 0.0
    )


def _refusal(price_list: PriceList, product: str, name: str, cause: str, remedy: str) -> InputError:
    return InputError([price_list.origin.problem(("products", product, "charges", name), cause, remedy)])


class Compiler:
    """Compiles the products of one list; they share its periods, and so their masks."""

    def __init__(
        self,
        price_list: PriceList,
        taxes: TaxTable,
        series: Mapping[str, PriceSeries] | None = None,
        *,
        year: Window | Literal["own"] | None = None,
    ) -> None:
        """`year` is the dates that a year of load stands for: by default the list's first 12 months."""
        self.price_list, self._taxes, self._series = price_list, taxes, series or {}
        self._year = None if isinstance(year, str) else year or Window.starting(price_list.valid_from)
        self._periods = resolve_periods(price_list.periods, price_list.holidays, self._year)
        self._included = included_taxes(price_list, taxes)

    def tariff(
        self, product: str, fuse: Fuse | None, known: Mapping[str, float] | None = None, chooses: bool = False
    ) -> Tariff:
        """`known` parameters are the same for all. With `chooses`, those who lack another get its cheapest level."""
        typed = self.price_list.products[product]
        figures: dict[str, Figure] = {name: (known or {}).get(name, Level(name)) for name in typed.parameters}
        tariff = self._tariff(product, fuse, figures)
        if not chooses or not (names := [name for name in typed.choosable if name not in (known or {})]):
            return tariff
        is_dated = tariff.is_dated
        if self._year:
            exempt = [name for name, charge in typed.charges.items() if charge.cap_exempt]
            tariff = tariff.without(exempt).laid_on(self._year)
        return self._tariff(
            product,
            fuse,
            figures
            | {
                name: Level(name, Cheapest.among(name, tariff.charges, is_dated, tariff.vat_free_weight))
                for name in names
            },
        )

    def _tariff(self, product: str, fuse: Fuse | None, figures: Mapping[str, Figure]) -> Tariff:
        needs = self.price_list.products[product].dependencies()
        contexts = (
            replace(self._context(product, name), of=of, fuse=fuse, figures=figures) for name, of in needs.items()
        )
        charges = tuple(self._charge(product, context) for context in contexts)
        has_vat_free = any(charge.vat_free for charge in charges)
        rates = rates_on(self.price_list, self.price_list.valid_from, 1, self._taxes) if has_vat_free else NO_TAXES
        return Tariff(self.price_list, product, charges, tuple(figures.items()), rates.vat_free_weight)

    def quantity(self, product: str, name: str) -> Quantity | None:
        return self.price_list.products[product].charges[name].quantity(self._context(product, name))

    def _charge(self, product: str, context: Context) -> Compiled:
        try:
            return context.charges[context.name].compile(context)
        except InputError as error:
            problem = error.problems[0]
            raise _refusal(self.price_list, product, context.name, problem.cause, problem.remedy) from None

    def _context(self, product: str, name: str) -> Context:
        return Context(
            name=name,
            charges=self.price_list.products[product].charges,
            periods=self._periods,
            currency=self.price_list.currency,
            included=self._included,
            list_start=self.price_list.valid_from,
            series=self._series,
        )
