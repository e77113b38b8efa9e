"""An operator's price lists in date order: which prices and taxes apply on which days."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np

from tariffs.calendars.windows import DAY, Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.taxes import TaxRates, TaxTable, rates_on


def in_date_order(price_lists: Sequence[PriceList]) -> tuple[PriceList, ...]:
    ordered = tuple(sorted(price_lists, key=lambda price_list: price_list.valid_from))
    for earlier, later in pairwise(ordered):
        if later.valid_from == earlier.valid_from:
            cause = message(
                "This list starts on {day}, and so does {file}.", day=later.valid_from, file=earlier.origin.name
            )
            remedy = message("Give each list its own 'valid_from'.")
            raise InputError([later.origin.problem(("valid_from",), cause, remedy)])
        _require_one_currency(earlier, later)
    return ordered


def _require_one_currency(earlier: PriceList, later: PriceList) -> None:
    if later.currency != earlier.currency:
        template = "This list is in {currency}, and {file} in {other_currency}."
        cause = message(template, currency=later.currency, file=earlier.origin.name, other_currency=earlier.currency)
        raise InputError([later.origin.problem(("currency",), cause, message("Compare lists in one currency."))])


class History:
    """The earliest list reaches back as far as it is asked about, and the latest as far forward."""

    def __init__(self, price_lists: Sequence[PriceList]) -> None:
        self.price_lists = in_date_order(price_lists)
        self._starts = [price_list.valid_from for price_list in self.price_lists]
        self.change_days = sorted({*self._starts, *self._charges_change_days()})
        """Every day with other prices than the day before; the first is the earliest list's own."""
        self._stretches: dict[tuple[Window, date, int], list[tuple[date, Array]]] = {}

    def _charges_change_days(self) -> Iterator[date]:
        for price_list, end in zip(self.price_lists, [*self._starts[1:], date.max], strict=True):
            for product in price_list.products.values():
                for charge in product.charges.values():
                    yield from (day for day in charge.validity.change_days if price_list.valid_from < day < end)

    def index_on(self, day: date) -> int:
        return max(bisect_right(self._starts, day) - 1, 0)

    def list_on(self, day: date) -> PriceList:
        return self.price_lists[self.index_on(day)]

    def between(self, first_day: date, last_day: date) -> "History":
        """Only the lists that apply on those days, so that work on them doesn't grow with the whole history."""
        return History(self.price_lists[self.index_on(first_day) : self.index_on(last_day) + 1])

    def rates_on(self, day: date, tax_class: int, taxes: TaxTable) -> TaxRates:
        return rates_on(self.list_on(day), day, tax_class, taxes)

    def stretches(self, window: Window, days: Array) -> list[tuple[date, Array]]:
        """Each change day whose prices apply in the window, and on which of the days of load they do."""
        if (key := (window, days[0], len(days))) not in self._stretches:
            self._stretches[key] = list(_split(self.change_days, window.dates(days)))
        return self._stretches[key]

    def tax_stretches(
        self, window: Window, days: Array, tax_class: int, taxes: TaxTable
    ) -> list[tuple[TaxRates, Array]] | None:
        """The rates that were in force in the window, and on which days of load; None if the table doesn't reach."""
        starts = {*self._starts, *(row.start for row in (*taxes.energy_tax, *taxes.vat))}
        changes = sorted({window.first_day, *(day for day in starts if window.first_day < day <= window.last_day)})
        try:
            return [(self.rates_on(day, tax_class, taxes), own) for day, own in _split(changes, window.dates(days))]
        except InputError:
            return None


def _split(changes: Sequence[date], dates: Array) -> Iterator[tuple[date, Array]]:
    """The dates by the latest change before or on them. The first change reaches back."""
    if len(changes) == 1:
        return iter([(changes[0], np.ones(len(dates), bool))])
    latest = np.maximum(np.searchsorted(np.array(changes, "datetime64[D]"), dates, side="right") - 1, 0)
    return ((changes[index], latest == index) for index in range(latest.min(), latest.max() + 1) if index in latest)


@dataclass(frozen=True)
class Change:
    """From one list to another. They may have any dates, since lists of two operators can be compared too."""

    old: PriceList
    new: PriceList

    def __post_init__(self) -> None:
        _require_one_currency(self.old, self.new)

    @property
    def before(self) -> Window:
        """The old list's last 12 months; its first 12, if it isn't that old."""
        last_year = Window.before(self.new.valid_from)
        return last_year if self.old.valid_from <= last_year.first_day else Window.starting(self.old.valid_from)

    @property
    def after(self) -> Window:
        return Window.starting(self.new.valid_from)

    def rates(self, tax_class: int, taxes: TaxTable) -> TaxRates:
        """Of the day before the change, for both lists."""
        return rates_on(self.old, max(self.old.valid_from, self.new.valid_from - DAY), tax_class, taxes)
