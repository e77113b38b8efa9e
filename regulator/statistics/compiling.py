"""Compiles price statistics from many operators' lists, and goes on past a faulty operator."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date

from regulator.collection import Collection
from regulator.customers import Customers
from regulator.statistics.averages import band_averages, national_averages, rank_fees
from regulator.statistics.fees import days_of_change, operator_fees
from regulator.statistics.results import OperatorFee, RankedFee, Statistics
from regulator.statistics.sectors import placings
from regulator.timeline.offers import Assumptions
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct, notice, some_of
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
    for done, (operator, lists) in enumerate(sound.items()):
        if progress:
            progress("Pricing operators", done, len(sound))
        try:
            fees += operator_fees(operator, lists, days, Assumptions(models, taxes, assign, given=given), notices)
        except InputError as error:
            problems += error.problems
    if not fees:
        raise InputError(problems or message("No list is in force on that date."), message("Choose a later --date."))

    ranked = list(rank_fees(fees, models, customers))
    notices += _gaps(collection, ranked, customers)
    national = list(national_averages(ranked))
    if not national:
        cause = message("The table has no customers of these operators.")
        raise InputError(cause, message("Spell them as in the lists."), customers and customers.file)
    by_type = bool(customers and customers.is_by_type)
    return Statistics(
        day=days[-1],
        currency=currencies[0],
        fees=ranked,
        national=national,
        bands=list(band_averages(national, placed, by_type)),
        sectors=list(band_averages(national, placed, by_type, whole_sectors=True)),
        placings=placed,
        is_weighted_by_type=by_type,
        is_weighted=customers is not None,
        models=models,
        notices=distinct(notices),
        problems=tuple(problems),
    )


def _gaps(collection: Collection, ranked: Sequence[RankedFee], customers: Customers | None) -> Iterator[Notice]:
    priced = {one.fee.operator for one in ranked}
    if left_out := [operator for operator in collection.by_operator | collection.faults if operator not in priced]:
        yield notice(
            "operators_left_out",
            "Left out, for a faulty file or no list in force: {operators}.",
            operators=some_of(left_out, 20),
        )
    if customers and (uncounted := dict.fromkeys(one.fee.operator for one in ranked if one.customers is None)):
        yield notice(
            "uncounted",
            "These operators lack some customer counts, and have no weight there: {operators}.",
            operators=some_of(uncounted, 20),
        )
