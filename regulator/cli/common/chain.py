"""tariffi bill --chain: which lists make one chain."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from regulator.timeline.history import in_date_order
from tariffs.billing.compiling import clock_of
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice, some_of


def chained(price_lists: Sequence[PriceList]) -> tuple[PriceList, ...]:
    ordered = in_date_order(price_lists)
    for earlier, later in pairwise(ordered):
        if clock_of(earlier).midnight(later.valid_from) != clock_of(later).midnight(later.valid_from):
            text = "This list and {file} disagree on when {date} begins, so an hour would be billed twice or never."
            cause = message(text, file=earlier.origin.name, date=later.valid_from)
            remedy = message("Give both the same 'timezone' and 'clock', or bill them apart with --from and --to.")
            raise InputError([later.origin.problem(("valid_from",), cause, remedy)])
    return ordered


def chain_notices(price_lists: Sequence[PriceList]) -> Iterator[Notice]:
    operators = dict.fromkeys(one.operator for one in price_lists)
    if len(operators) > 1 and not any(one.succeeds for one in price_lists):
        yield notice(
            "operators_differ", "The lists name different operators: {operators}.", operators=some_of(operators)
        )
