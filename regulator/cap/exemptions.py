"""Which discounts the law lets a review leave out (section 26 a, subsection 4)."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date

from regulator.timeline.history import History
from tariffs.calendars.windows import DAY, Window, months_later
from tariffs.charges.base import Charge
from tariffs.pricelist.products import Product
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice, notice

MOST_CONFIRMED_MONTHS = 6

Place = tuple[tuple[str, date], str, str]
"""A charge by its list's identity, its product and its name."""
Lowers = Callable[[PriceList, str, str], bool]
"""Whether a product's charge lowers the bills, where the signs of its prices don't tell."""

_EXEMPT = {
    "confirmation": "under a confirmation decision",
    "surplus": "as the return of a surplus",
    "unstated": "though no ground is given for it",
}
_NOT_EXEMPT = {
    "no_end": "it has no 'valid_until'",
    "no_discount": "it is not certain to lower the bill",
    "too_long": "it lasts over the six months that a confirmation decision allows",
}


@dataclass(frozen=True, eq=False)
class Marked:
    """A charge that its list marks as exempt."""

    price_list: PriceList
    product: str
    name: str
    fault: str | None
    """Why it can never be exempt."""
    last_day: date
    """Of the last list that prolongs it."""

    @property
    def place(self) -> Place:
        return self.price_list.identity, self.product, self.name

    @property
    def charge(self) -> Charge:
        return self.price_list.products[self.product].charges[self.name]

    def is_left_out_on(self, day: date) -> bool:
        return not self.fault and Window.before(day).first_day <= self.last_day <= Window.starting(day).last_day

    def notices(self, review_days: list[date]) -> Iterator[Notice]:
        charge, place = self.charge, self.price_list.origin.place(("products", self.product, "charges", self.name))
        if self.fault:
            text = (
                "{place}: '{charge}' is marked exempt, but "
                + _NOT_EXEMPT[self.fault]
                + ", so it counts like any other."
            )
            yield notice(f"not_exempt_{self.fault}", text, place=place, charge=self.name)
            return
        ground = charge.cap_exempt if isinstance(charge.cap_exempt, str) else "unstated"
        text = "The discount '{charge}' is left out of each review in whose 24 months it ends, " + _EXEMPT[ground] + "."
        yield notice(f"exempt_{ground}", text, charge=self.name)
        first_day = charge.valid_from or self.price_list.valid_from
        # The days are in order, and only those in the year before the discount and during it can qualify.
        near = slice(*(bisect_left(review_days, day) for day in (Window.before(first_day).first_day, self.last_day)))
        for day in review_days[near]:
            if first_day <= Window.starting(day).last_day < self.last_day:
                text = "{place}: '{charge}' is marked exempt, but outlasts the review of {date}, so it counts there."
                yield notice("not_exempt_yet", text, place=place, charge=self.name, date=day)


def marked_charges(history: History, lowers: Lowers) -> list[Marked]:
    return [
        _marked(history, index, key, name, lowers)
        for index, price_list in enumerate(history.price_lists)
        for key, product in price_list.products.items()
        for name, charge in product.charges.items()
        if charge.cap_exempt
    ]


def _marked(history: History, index: int, key: str, name: str, lowers: Lowers) -> Marked:
    price_list = history.price_lists[index]
    product = price_list.products[key]
    signs, fault = _signs(product, name), None
    first_day, last_day = _whole_term(history, index, key, name)
    if last_day == date.max:
        fault = "no_end"
    elif -1 not in signs or (1 in signs and not lowers(price_list, key, name)):
        fault = "no_discount"
    elif product.charges[name].cap_exempt == "confirmation" and last_day >= months_later(
        first_day, MOST_CONFIRMED_MONTHS
    ):
        fault = "too_long"
    return Marked(price_list, key, name, fault, last_day)


def _signs(product: Product, name: str) -> set[int]:
    """Those that the charge's amount can have. Quantities are never negative."""
    charge = product.charges[name]
    own = {1 if price > 0 else -1 for price in charge.prices if price}
    if charge.money_unit is not None:
        return own
    return {sign * other for sign in own for base in charge.needs for other in _signs(product, base)}


def _whole_term(history: History, index: int, key: str, name: str) -> tuple[date, date]:
    """A discount that the next list repeats or prolongs without a break is still the same one."""
    charge = history.price_lists[index].products[key].charges[name]

    def term(place: int, one: Charge) -> tuple[date, date]:
        start = history.price_lists[place].valid_from
        return max(one.valid_from or start, start), one.valid_until or date.max

    def same_in(place: int) -> list[tuple[date, date]]:
        products = history.price_lists[place].products
        namesakes = (one.charges.get(name) for one in ([products[key]] if key in products else products.values()))
        return [term(place, one) for one in namesakes if one and _is_same_discount(one, charge)]

    first_day, last_day = term(index, charge)
    for place in range(index - 1, -1, -1):
        if first_day != history.price_lists[place + 1].valid_from:
            break
        first_day = min([first_day, *(first for first, last in same_in(place) if last >= first_day - DAY)])
    for place in range(index + 1, len(history.price_lists)):
        start = history.price_lists[place].valid_from
        if not start - DAY <= last_day < date.max:
            break
        last_day = max([last_day, *(last for first, last in same_in(place) if first == start)])
    return first_day, last_day


def _is_same_discount(one: Charge, other: Charge) -> bool:
    """A reprint at other taxes has other prices, and a prolongation another end."""
    return one.cap_exempt == other.cap_exempt and (one.prices == other.prices or one.valid_until == other.valid_until)
