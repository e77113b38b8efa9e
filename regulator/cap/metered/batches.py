"""What meters with the same contract and year pay in a window of dates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from regulator.cap.schedule import Strand
from regulator.timeline.fees import ChargeTotal
from tariffs.billing.bills import NOT_PRICED
from tariffs.billing.compiling import Tariff, clock_of
from tariffs.billing.daily import DailyBiller
from tariffs.calendars.windows import Window
from tariffs.charges.compiled import Measured
from tariffs.metered.loads import has_channel
from tariffs.support.arrays import Array
from tariffs.taxes import TaxTable


@dataclass(frozen=True)
class Line:
    """One charge of one product for some of the window, with an entry for each meter."""

    product: str
    charge: ChargeTotal
    """Without its numbers."""
    is_paid: Array
    quantity: Array
    amount: Array


@dataclass(frozen=True)
class Priced:
    lines: list[Line]
    net: Array
    vat_free: Array
    kwh: Array
    """Drawn, after any netting."""
    collected: Array
    """With each day's own taxes; NaN if the tax table doesn't reach so far."""


def price_window(
    biller: DailyBiller,
    offered: Sequence[Sequence[Tariff]],
    strand: Strand,
    window: Window,
    tax_class: int,
    taxes: TaxTable,
) -> Priced:
    """`offered` has, for each of the strand's lists, the products that the meters choose among."""
    history, lines = strand.history, []
    net, vat_free, taxed_kwh, collected = np.zeros((4, len(biller.loads.consumers)))
    for index, price_list in enumerate(history.price_lists):
        clock = clock_of(price_list)
        dates = biller.days(clock).calendar.days
        stretches = [(day, days) for day, days in history.stretches(window, dates) if history.index_on(day) == index]
        taxed = history.tax_stretches(window, dates, tax_class, taxes) if stretches else None
        names = strand.left_out(price_list)
        tariffs = [one.without([name for key, name in names if key == one.product]) for one in offered[index]]
        for day, days in stretches:
            by_day, vat_free_by_day = np.zeros((2, len(net), len(dates)))
            for tariff, is_paid in _chosen(biller, tariffs, day):
                daily, typed = biller.lines(tariff.laid_on(window)), price_list.products[tariff.product].charges
                for charge in tariff.typed_order:
                    lacks = isinstance(charge, Measured) and not has_channel(
                        biller.loads.channels, charge.quantity.channel
                    )
                    method, line = NOT_PRICED if lacks else "metered", daily[charge.name]
                    total = ChargeTotal(
                        charge.name,
                        charge.kind,
                        method,
                        charge.quantity_unit,
                        0,
                        0,
                        typed[charge.name].part,
                        float(charge.vat_free),
                    )
                    lines.append(
                        Line(
                            tariff.product,
                            total,
                            is_paid,
                            is_paid * (line.quantity @ days),
                            is_paid * (line.amount @ days),
                        )
                    )
                    by_day += is_paid[:, None] * line.amount
                    if charge.vat_free:
                        vat_free_by_day += is_paid[:, None] * line.amount
            net += by_day @ days
            vat_free += vat_free_by_day @ days
            kwh = biller.kwh(tariffs[0])
            taxed_kwh += kwh @ days
            parts = (
                rates.gross(*(one @ (days & own) for one in (by_day, kwh, vat_free_by_day)))
                for rates, own in taxed or ()
            )
            collected += sum(parts) if taxed else np.nan
    return Priced(lines, net, vat_free, taxed_kwh, collected)


def _chosen(biller: DailyBiller, tariffs: Sequence[Tariff], day: date) -> Iterator[tuple[Tariff, Array]]:
    """Each product, and whether it is each meter's cheapest at the day's prices."""
    tariffs = [tariff for tariff in tariffs if tariff.is_offered_on(day)] or tariffs
    cheapest = np.zeros(len(biller.loads.consumers), int)
    if len(tariffs) > 1:
        at_days_prices = ((tariff, biller.lines(tariff.laid_on(Window.on(day)))) for tariff in tariffs)
        costs = [
            one.cost({name: line.amount.sum(axis=1) for name, line in lines.items()}) for one, lines in at_days_prices
        ]
        cheapest = np.argmin(costs, axis=0)
    return ((tariff, cheapest == index) for index, tariff in enumerate(tariffs) if index in cheapest)
