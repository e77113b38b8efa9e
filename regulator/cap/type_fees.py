"""The fees of type consumers, as a review asks for them."""

from collections.abc import Sequence

from regulator.cap.schedule import Strand
from regulator.customers import Customers
from regulator.timeline import Timeline
from regulator.timeline.fees import Fee
from regulator.timeline.history import History
from regulator.timeline.offers import Assumptions, Offers, require_same_types
from regulator.timeline.succession import Operator, succession
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.memo import Memo
from tariffs.support.messages import message
from tariffs.support.problems import InputError, some_of
from tariffs.taxes import TaxRates

# Each keeps its sums, and a check is done with them after one review.
_MOST_TIMELINES = 50


class TypeFees:
    def __init__(self, offers: Sequence[Offers], assumptions: Assumptions, counts: Customers | None) -> None:
        self.assumptions, self.taxes, self._counts = assumptions, assumptions.taxes, counts
        self.latest = succession([one.price_list for one in offers])
        self._offers = {one.price_list.identity: one for one in offers}
        self._timelines = Memo(_MOST_TIMELINES)
        self.keys = self._types_of(self.latest)

    def _types_of(self, operator: Operator) -> list[str]:
        """A merged operator prices the types that any of its predecessors did."""
        own = require_same_types([self._offers[one.identity] for one in operator.price_lists], self.assumptions)
        earlier = {key for predecessor in operator.predecessors for key in self._types_of(predecessor)}
        if operator.predecessors and (
            odd := [k for k in self.assumptions.models.types if (k in own) != (k in earlier)]
        ):
            cause = message(
                "Type consumer {types} is priced only before the merger, or only after it.", types=some_of(odd, 14)
            )
            remedy = message("Add it to a product's 'type_consumers', or leave it out with --types.")
            raise InputError([operator.price_lists[0].origin.problem(("products",), cause, remedy)])
        return own

    def timeline_of(self, history: History) -> Timeline:
        return Timeline([self._offers[one.identity] for one in history.price_lists], self.assumptions)

    def timeline(self, strand: Strand) -> Timeline:
        return self._timelines(strand, lambda: self.timeline_of(strand.history).without(strand.left_out))

    def lowers(self, price_list: PriceList, product: str, name: str) -> bool:
        """For every type consumer that may have the product, on the charge's last day."""
        window = Window.on(price_list.products[product].charges[name].valid_until or price_list.valid_from)
        return all(
            pricing.daily(window)[name].amount.sum() <= 0
            for offered in self._offers[price_list.identity].pricings.values()
            for pricing in offered
            if pricing.tariff.product == product
        )

    def has(self, strand: Strand, key: str) -> bool:
        return key in self.timeline(strand).offers[0].pricings

    def customers(self, strand: Strand, key: str) -> float | None:
        if self._counts is None:
            return None
        if not self.latest.predecessors:
            return self._counts.of(self.latest.name, key)
        return self._customers_at(strand.origin, key, self._counts)

    def _customers_at(self, operator: Operator, key: str, counts: Customers) -> float | None:
        """An operator that goes on under its own name after a merger has its predecessors' customers too."""
        earlier = [one for one in operator.predecessors if key in self._offers[one.price_lists[0].identity].pricings]
        by_predecessor = [self._customers_at(one, key, counts) for one in earlier]
        if by_predecessor and None not in by_predecessor:
            return sum(filter(None, by_predecessor))
        return counts.at(operator.name, key)

    def tax_class(self, key: str) -> int:
        return self.assumptions.models.types[key].definition.tax_class

    def fee(self, strand: Strand, key: str, window: Window, rates: TaxRates) -> Fee:
        return self.timeline(strand).fee(key, window, rates)

    def collected(self, strand: Strand, key: str, window: Window) -> float | None:
        return self.timeline(strand).fee_as_collected(key, window)
