"""What the statistics leave out, and what in the lists may be a slip."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from regulator.collection import Collection
from regulator.customers import Customers
from regulator.doubts.survey import survey
from regulator.statistics.results import RankedFee
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice, notice, some_of
from tariffs.taxes import TaxTable
from typeconsumers.models.model import Models

_MOST_NAMES = 100


def list_doubts(price_lists: Sequence[PriceList], taxes: TaxTable) -> Iterator[Notice]:
    """Those that `validate` has, but without the advice that only a check can take."""
    for doubt in survey(price_lists, taxes):
        if doubt.notice.code in ("doubt_dropped", "doubt_dropped_rise"):
            facts = dict(doubt.notice.values)
            text = "{place}: type consumer {types} is in none of this operator's lists. Add it under 'type_consumers'."
            yield notice(doubt.notice.code, text, place=facts["place"], types=facts["types"])
        else:
            yield doubt.notice


def name_doubts(collection: Collection) -> Iterator[Notice]:
    for facts in (dict(near.values) for near in collection.near_names()):
        text = "'{name}' and '{other}' count as two operators. If they are one, spell them alike."
        yield notice("near_names", text, name=facts["name"], other=facts["other"])


def operators_left_out(collection: Collection, ranked: Sequence[RankedFee]) -> Iterator[Notice]:
    priced = {one.fee.operator for one in ranked}
    if left_out := [operator for operator in collection.by_operator | collection.faults if operator not in priced]:
        text = "Left out, for a faulty file or no list in force: {operators}."
        yield notice("operators_left_out", text, operators=some_of(left_out, _MOST_NAMES))


def types_without_price(current: Sequence[RankedFee], models: Models) -> Iterator[Notice]:
    """`current` has the fees of the day that is published."""
    priced = {(one.fee.operator, one.type_consumer) for one in current}
    operators = tuple(sorted({operator for operator, _ in priced}))
    types_by_lacking: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for key in models.types:
        types_by_lacking[tuple(operator for operator in operators if (operator, key) not in priced)].append(key)
    for lacking, keys in types_by_lacking.items():
        types = some_of(keys, _MOST_NAMES)
        if lacking == operators:
            text = (
                "Type consumers with no price: {types}. "
                "A type needs a product that is for it, with a basic fee for its main fuse."
            )
            yield notice("types_unpriced", text, types=types)
        elif lacking:
            text = "The mean of type consumer {types} lacks the operators that have no price for it: {names}."
            yield notice("types_partly_priced", text, types=types, names=some_of(lacking, _MOST_NAMES))


def missing_counts(ranked: Sequence[RankedFee], customers: Customers) -> Iterator[Notice]:
    """A type that no row counts is not the fault of any operator."""
    counted = {one.type_consumer for one in ranked if one.customers is not None}
    yield from customers.uncounted(dict.fromkeys(k for one in ranked if (k := one.type_consumer) not in counted))
    lacking = (one.fee.operator for one in ranked if one.customers is None and one.type_consumer in counted)
    if operators := dict.fromkeys(lacking):
        text = "These operators lack some customer counts, and have no weight there: {operators}."
        yield notice("uncounted", text, operators=some_of(operators, _MOST_NAMES))
