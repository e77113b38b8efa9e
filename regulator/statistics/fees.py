"""The days on which prices change, and each operator's fees on them."""

from collections.abc import Sequence
from datetime import date

from regulator.statistics.results import OperatorFee
from regulator.timeline import Timeline
from regulator.timeline.history import History
from regulator.timeline.offers import Assumptions
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice
from tariffs.taxes import TaxTable
from typeconsumers.expected.assignment import nothing_priced


def days_of_change(price_lists: Sequence[PriceList], taxes: TaxTable, last: date | None) -> list[date]:
    """Every day up to the last on which a list starts, a charge has just ended, or a tax changes."""
    starts = {price_list.valid_from for price_list in price_lists}
    last = last or max(starts)
    days = {last, *(day for price_list in price_lists for day in History([price_list]).change_days)}
    if any(price_list.taxes is None for price_list in price_lists):
        days |= {rate.start for rate in (*taxes.energy_tax, *taxes.vat)}
    return sorted(day for day in days if min(starts) <= day <= last)


def merger_days(price_lists: Sequence[PriceList]) -> dict[str, date]:
    """By operator, in lower case: the first day after its last list's start on which another's list succeeds it."""
    in_order = sorted(price_lists, key=lambda one: one.valid_from)
    last_starts = {one.operator.casefold(): one.valid_from for one in in_order}
    return {
        name: one.valid_from
        for one in reversed(in_order)
        for name in map(str.casefold, one.succeeds)
        if one.valid_from > last_starts.get(name, date.max)
    }


def operator_fees(
    operator: str,
    price_lists: Sequence[PriceList],
    days: Sequence[date],
    assumptions: Assumptions,
    notices: list[Notice],
) -> list[OperatorFee]:
    """A fee for each type consumer and each of the days on which a list is in force. Warnings go into `notices`."""
    timeline = Timeline.of(price_lists, assumptions)
    for offers in timeline.offers:
        if not offers.pricings:
            raise nothing_priced(offers.price_list, assumptions.models)
        notices += offers.price_list.notices
    notices += timeline.pricing_notices()
    return [
        _fee_on(day, key, operator, timeline)
        for day in days
        if day >= timeline.history.change_days[0]
        for key in timeline.offers_on(day).pricings
    ]


def _fee_on(day: date, key: str, operator: str, timeline: Timeline) -> OperatorFee:
    fee = timeline.fee(key, Window.on(day), timeline.rates_on(day, key))
    parts = {"fixed": 0.0, "energy": 0.0, "demand": 0.0, "other": 0.0}
    for charge in fee.charges:
        parts[charge.part] += charge.amount
    price_list = timeline.history.list_on(day)
    return OperatorFee(
        day=day,
        operator=operator,
        type_consumer=key,
        product=fee.products[0],
        product_name=price_list.products[fee.products[0]].name or fee.products[0],
        valid_from=price_list.valid_from,
        annual_kwh=timeline.assumptions.models.types[key].definition.annual_kwh,
        tax=fee.energy_tax + fee.vat,
        vat=fee.vat,
        **parts,
    )
