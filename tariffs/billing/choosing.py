"""Each consumer's bill under the product that is cheapest for it, in each list of a chain."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from tariffs.billing.bills import Bills, RunnerUp
from tariffs.billing.chains import joined_bills
from tariffs.billing.compiling import Tariff
from tariffs.billing.pricing import bill_tariff
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import calendar_of
from tariffs.metered.loads import Loads
from tariffs.support.arrays import Array
from tariffs.taxes import TaxTable

Offer = tuple[Validity, tuple[Tariff, ...]]
"""A list's days, and the products that may be chosen in it."""


def bill_cheapest(
    offers: Sequence[Offer], loads: Loads, tax_class: int, table: TaxTable
) -> Iterator[tuple[Array, Bills]]:
    """For each set of rows that choose alike. Of products that cost the same, the first is taken."""
    days = [paid for paid, _ in offers]
    offers = [(paid, _on_offer(tariffs, loads, paid)) for paid, tariffs in offers]

    def billed(some: Loads, choices: Sequence[int]) -> Bills:
        chosen = zip(offers, choices, strict=True)
        return joined_bills(
            [bill_tariff(own[index], some, tax_class, table, paid) for (paid, own), index in chosen], days
        )

    if all(len(tariffs) == 1 for _, tariffs in offers):
        yield np.arange(len(loads.consumers)), billed(loads, [0] * len(offers))
        return
    # Only the totals are kept, since there may be hundreds of products.
    totals = [np.array([bill_tariff(one, loads, tax_class, table, paid).total for one in own]) for paid, own in offers]
    ranks = [np.argsort(np.round(own, 9), axis=0, kind="stable") for own in totals]
    ways, way_of_row = np.unique([own[0] for own in ranks], axis=1, return_inverse=True)
    for number, choices in enumerate(ways.T.tolist()):
        rows = np.flatnonzero(way_of_row.ravel() == number)
        bills = billed(loads.of_rows(rows.tolist()), choices)
        if len(offers) == 1:
            products, second = np.array([one.product for one in offers[0][1]]), ranks[0][1, rows]
            bills = replace(bills, runner_up=RunnerUp(products[second], totals[0][second, rows]))
        yield rows, bills


def _on_offer(tariffs: tuple[Tariff, ...], loads: Loads, paid: Validity) -> tuple[Tariff, ...]:
    """A product that has ended, or has not begun, is not free for that time."""
    if len(tariffs) == 1:
        return tariffs
    days = calendar_of(loads, tariffs[0].clock).days
    return tuple(tariff for tariff in tariffs if tariff.is_offered_on_all(days[paid.covers(days)])) or tariffs
