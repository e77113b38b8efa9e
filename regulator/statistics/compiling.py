"""Compiles price statistics from many operators' lists, and goes on past a faulty operator."""

from collections.abc import Callable, Sequence
from datetime import date

from regulator.collection import Collection
from regulator.customers import Customers
from regulator.statistics import gaps
from regulator.statistics.averages import band_averages, national_averages, rank_fees
from regulator.statistics.fees import days_of_change, merger_days, operator_fees
from regulator.statistics.results import OperatorFee, Statistics
from regulator.statistics.sectors import placings
from regulator.timeline.offers import Assumptions
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice, distinct
from tariffs.taxes import TaxTable
from typeconsumers.models.model import Models


def compile_statistics(
    collection: Collection,
    models: Models,
    taxes: TaxTable,
    customers: Customers | None = None,
    assign: str | None = None,
    day: date | None = None,
    households: Sequence[str] | None = None,
    given: Given = NOTHING_GIVEN,
    progress: Callable[[str, int, int], None] | None = None,
) -> Statistics:
    """Without `assign`, lists that name no type consumers give each its cheapest product.

    `households` names the types that are, in place of the models' own sectors.
    """
    placed = placings(models, households)
    sound = {name: lists for name, lists in collection.by_operator.items() if name not in collection.faults}
    every_list = [price_list for lists in sound.values() for price_list in lists]
    if len(currencies := sorted({price_list.currency for price_list in every_list})) > 1:
        cause = message("The lists are in several currencies: {currencies}.", currencies=", ".join(currencies))
        raise InputError(cause, message("Publish each currency on its own."))
    days = days_of_change(every_list, taxes, day) if every_list else []

    problems = [problem for faults in collection.faults.values() for problem in faults]
    notices = [*models.notices, *given.notices(every_list)]
    fees: list[OperatorFee] = []
    doubts = list(gaps.name_doubts(collection))
    merged_on = merger_days(collection.price_lists)
    for done, (operator, lists) in enumerate(sound.items()):
        if progress:
            progress("Pricing operators", done, len(sound))
        own_days = [one for one in days if one < merged_on.get(operator.casefold(), date.max)]
        try:
            doubts += gaps.list_doubts(lists, taxes)
            fees += operator_fees(operator, lists, own_days, Assumptions(models, taxes, assign, given=given), notices)
        except InputError as error:
            problems += error.problems
    if not any(fee.day == days[-1] for fee in fees):
        raise InputError(problems or message("No list is in force on that date."), message("Choose a later --date."))

    ranked = list(rank_fees(fees, models, customers))
    national = list(national_averages(ranked))
    notices += gaps.operators_left_out(collection, ranked)
    notices += gaps.types_without_price([one for one in ranked if one.fee.day == days[-1]], models)
    if customers:
        unmatched = list(customers.unmatched(collection.by_operator | collection.faults))
        if not any(one.day == days[-1] for one in national):
            raise _no_weights(customers, unmatched)
        notices += [*unmatched, *gaps.missing_counts(ranked, customers)]
    return Statistics(
        day=days[-1],
        currency=currencies[0],
        fees=ranked,
        national=national,
        bands=list(band_averages(national, placed, customers)),
        sectors=list(band_averages(national, placed, customers, whole_sectors=True)),
        placings=placed,
        is_weighted_by_type=bool(customers and customers.is_by_type),
        is_weighted=bool(customers and customers.is_by_operator),
        models=models,
        notices=distinct(notices),
        problems=tuple(problems),
        doubts=distinct(doubts),
    )


def _no_weights(customers: Customers, unmatched: Sequence[Notice]) -> InputError:
    if not customers.is_by_operator:
        return InputError(message("The table has no customers of these types."), file=customers.file)
    remedy = joined([message("Spell them as in the lists."), *(one.text for one in unmatched)])
    return InputError(message("The table has no customers of these operators."), remedy, customers.file)
