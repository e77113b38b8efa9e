"""What one price list offers to each type consumer."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from tariffs.billing.compiling import Compiler
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.memo import Memo
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem, some_of
from tariffs.taxes import TaxTable
from typeconsumers.expected.assignment import cheapest, nothing_priced, open_tariffs, unpriced_types
from typeconsumers.expected.estimates import Method
from typeconsumers.expected.pricing import TypePricing
from typeconsumers.models.model import Models


@dataclass(frozen=True)
class Assumptions:
    """All that decides a type consumer's fee, besides the prices."""

    models: Models
    taxes: TaxTable
    assign: str | None = "listed"
    """None is `listed` for a list that names type consumers, and `cheapest` for one that doesn't."""
    method: Method = field(default_factory=Method)
    types: tuple[str, ...] | None = None
    """The only type consumers to price."""
    given: Given = NOTHING_GIVEN
    memo: Memo = field(default_factory=lambda: Memo(5000), repr=False, compare=False)

    def __post_init__(self) -> None:
        for key in self.types or ():
            self.models.type(key)

    def compiler(self, price_list: PriceList) -> Compiler:
        return Compiler(price_list, self.taxes, self.given.series)


class Offers:
    """It keeps what it has priced, so a list that is asked about again and again is priced once."""

    def __init__(self, price_list: PriceList, pricings: dict[str, list[TypePricing]]) -> None:
        self.price_list, self.pricings = price_list, pricings
        self._reduced: dict[frozenset[tuple[str, str]], Offers] = {}
        self._refitted: dict[tuple[TypePricing, Method], TypePricing] = {}

    @classmethod
    def of(cls, price_list: PriceList, assumptions: Assumptions) -> "Offers":
        names_types = any(product.type_consumers for product in price_list.products.values())
        assign = assumptions.assign or ("listed" if names_types else "cheapest")
        models = assumptions.models
        pricings = {
            key: [TypePricing(tariff, models.types[key], assumptions.method, assumptions.memo) for tariff in tariffs]
            for key, tariffs in open_tariffs(
                assumptions.compiler(price_list), models, assign, assumptions.types, assumptions.given
            ).items()
        }
        return cls(price_list, pricings)

    def on_offer(self, key: str, day: date) -> list[TypePricing]:
        return [one for one in self.pricings[key] if one.tariff.is_offered_on(day)] or self.pricings[key]

    def chosen(self, key: str, day: date) -> TypePricing:
        """The product that names the type consumer, or the cheapest at that day's prices."""
        return cheapest(self.on_offer(key, day), Window.on(day))

    def refitted(self, pricing: TypePricing, method: Method | None) -> TypePricing:
        """The same product under another fit."""
        if method is None or method == pricing.method or pricing.fits is None:
            return pricing
        if (pricing, method) not in self._refitted:
            self._refitted[pricing, method] = replace(pricing, method=method)
        return self._refitted[pricing, method]

    def without(self, charges: frozenset[tuple[str, str]]) -> "Offers":
        """As if the list didn't have these charges, each named by product and name."""

        def reduced(pricing: TypePricing) -> TypePricing:
            names = [name for product, name in charges if product == pricing.tariff.product]
            return replace(pricing, tariff=pricing.tariff.without(names)) if names else pricing

        if not charges:
            return self
        if charges not in self._reduced:
            pricings = {key: list(map(reduced, offered)) for key, offered in self.pricings.items()}
            self._reduced[charges] = Offers(self.price_list, pricings)
        return self._reduced[charges]


def require_same_types(offers: Sequence[Offers], assumptions: Assumptions) -> list[str]:
    """The type consumers that the lists price. Lists can be compared only if each prices them all."""
    offered = [key for key in assumptions.models.types if any(key in one.pricings for one in offers)]
    if not offered:
        raise nothing_priced(offers[-1].price_list, assumptions.models)
    problems: list[Problem] = []
    for one in offers:
        if absent := [key for key in offered if key not in one.pricings]:
            cause = message(
                "No product here is for type consumer {types}, which another list prices.", types=some_of(absent, 14)
            )
            remedy = message("Add it to a product's 'type_consumers', or leave it out with --types.")
            problems.append(unpriced_types(one.price_list, assumptions.models, cause, remedy))
    if problems:
        raise InputError(problems)
    return offered
