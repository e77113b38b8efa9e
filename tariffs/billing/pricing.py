"""Bills of metered loads. The only loops are over blocks of consumers, charges and months."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tariffs.billing.billability import check_resolution, metered_notices
from tariffs.billing.bills import NOT_PRICED, Bills, Line
from tariffs.billing.compiling import Compiler, Tariff
from tariffs.billing.contracts import parameter_values, settled
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.charges.compiled import Compiled
from tariffs.metered.blocks import Block, blocks, calendar_of
from tariffs.metered.loads import Loads, has_channel
from tariffs.metered.price_series import PriceSeries, series_from_pandas
from tariffs.pricelist.schema import PriceList
from tariffs.quantities.energy import Energy
from tariffs.quantities.series_energy import SeriesEnergy
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, distinct
from tariffs.support.threads import available_cores, in_order
from tariffs.taxes import TaxTable, load_taxes, rates_on
from tariffs.values.fuses import Fuse
from tariffs.values.spellings import parse_date

if TYPE_CHECKING:
    import pandas as pd

_VALUES_WORTH_THREADS = 20_000_000


def bill(
    price_list: PriceList,
    loads: Loads,
    product: str | None = None,
    *,
    fuse: str | None = None,
    tax_class: int = 1,
    taxes: TaxTable | str | Path | None = None,
    first_day: date | str | None = None,
    parameters: Mapping[str, ArrayLike] | None = None,
    series: Mapping[str, "pd.Series"] | None = None,
) -> Bills:
    """Bill every consumer for the whole time of `loads`, or from `first_day` with the earlier readings as history.

    `product` may be left out if the list has one. `taxes` is a tax file to use instead of the built-in table.
    Each of the `parameters` is one number, a number for each consumer, or "cheapest". Each of the `series` has
    prices by a zone-aware index of interval starts.
    """
    table = load_taxes(taxes)
    chosen = [name for name, value in (parameters or {}).items() if isinstance(value, str) and value == "cheapest"]
    tariff = tariff_of(price_list, product, fuse, table, series_from_pandas(series or {}), chooses=bool(chosen))
    loads = loads.with_parameters(parameter_values(tariff, parameters or {}, chosen, len(loads.consumers)))
    loads = loads.billed_from(tariff.clock.midnight(_day(first_day))) if first_day else loads
    return bill_tariff(tariff, loads, tax_class, table)


def _day(typed: date | str) -> date:
    try:
        return parse_date(typed)
    except ValueError as error:
        raise InputError(str(error)) from None


def tariff_of(
    price_list: PriceList,
    product: str | None,
    fuse: str | None,
    table: TaxTable,
    series: Mapping[str, PriceSeries] | None = None,
    chooses: bool = False,
) -> Tariff:
    """From a product and a fuse as a user gives them."""
    try:
        main_fuse = None if fuse is None else Fuse.parse(fuse)
    except ValueError as error:
        raise InputError(str(error)) from None
    return Compiler(price_list, table, series, year="own").tariff(
        price_list.product_key(product), main_fuse, chooses=chooses
    )


def self_contained_tariff(price_list: PriceList, product: str | None, fuse: str | None, table: TaxTable) -> Tariff:
    """For the studies, which take no contracts' figures and no series."""
    tariff = tariff_of(price_list, product, fuse, table)
    for charge in tariff.measured:
        if charge.quantity.levels or price_list.products[tariff.product].charges[charge.name].series_name:
            cause = message(
                "'{charge}' needs a contract's figure or a price series, which a study doesn't take.",
                charge=charge.name,
            )
            raise tariff.refusal(charge, cause, message("Write a number in its place, or remove the charge."))
    return tariff


def bill_tariff(tariff: Tariff, loads: Loads, tax_class: int, table: TaxTable, paid: Validity = ALWAYS) -> Bills:
    price_list = tariff.price_list
    calendar = calendar_of(loads, tariff.clock)
    loads, parameters = settled(tariff, loads, calendar, paid)
    lines, monthly_kwh = price_loads(tariff, loads, calendar, paid)
    # Readings older than the list are a trial of it, so they get the taxes of its first day.
    rates = [
        rates_on(price_list, max(month.item(), price_list.valid_from), tax_class, table) for month in calendar.months
    ]
    tax_per_kwh, vat_share = np.array([(one.energy_tax_per_kwh, one.vat_pct / 100) for one in rates]).T
    energy_tax = np.einsum("cm,m->c", monthly_kwh, tax_per_kwh)
    vat = np.einsum("cm,m->c", monthly_kwh, tax_per_kwh * vat_share) + sum(
        np.einsum("cm,m->c", line.monthly_amount, vat_share) for line in lines.values() if not line.vat_free
    )
    return Bills(
        consumers=loads.consumers,
        product=tariff.product,
        currency=price_list.currency,
        months=tuple(map(str, calendar.months)),
        lines=tuple(lines[charge.name] for charge in tariff.typed_order),
        energy_kwh=monthly_kwh.sum(axis=1),
        energy_tax=energy_tax,
        vat=vat,
        notices=distinct([*price_list.notices, *metered_notices(tariff, loads, calendar, paid)]),
        parameters=parameters,
    )


def price_loads(
    tariff: Tariff, loads: Loads, calendar: Calendar, paid: Validity = ALWAYS
) -> tuple[dict[str, Line], Array]:
    """Each charge's line, and the energy of each consumer and month.

    Of all that the loads would be billed, only what falls on the `paid` days is kept.
    """
    shape = (len(loads.consumers), len(calendar.months))
    priced = [charge for charge in tariff.gauged if has_channel(loads.channels, charge.quantity.channel)]
    if paid.is_limited and all(charge.is_linear for charge in tariff.derived):
        # A series then needs no prices for the other days.
        priced = [
            replace(c, validity=c.validity.within(paid)) if isinstance(c.quantity, SeriesEnergy) else c for c in priced
        ]
    for charge in priced:
        check_resolution(tariff, charge, loads.interval_minutes)
    quantities = {charge.name: np.zeros(shape) for charge in tariff.charges}
    amounts = {charge.name: np.zeros(shape) for charge in tariff.charges}
    monthly_kwh = np.empty(shape)
    slots = Slots.fewest(
        calendar, [paid, *(charge.validity for charge in tariff.charges if tariff.derived or paid.is_limited)]
    )

    def by_month(values: Array) -> Array:
        kept = values * slots.in_force(paid) if paid.is_limited else values
        return kept if len(slots) == shape[1] else slots.total(kept, "month")

    def price(block: Block) -> None:
        is_by_month = len(slots) == shape[1]
        monthly_kwh[block.rows] = by_month(
            block.monthly_sums("kwh") if is_by_month else Energy().accrual(block["kwh"], slots)
        )
        lines = {charge.name: charge.price_slots(block, slots) for charge in priced}
        by_slot = defaultdict(partial(np.zeros, len(slots)), {name: amount for name, (_, amount) in lines.items()})
        for derived in tariff.derived:
            _, by_slot[derived.name] = lines[derived.name] = derived.price(by_slot, slots)
        for name in lines.keys() & amounts.keys():
            quantities[name][block.rows], amounts[name][block.rows] = map(by_month, lines[name])

    periods = tuple(dict.fromkeys(period for charge in priced for period in charge.quantity.surveyed_periods))
    threads = available_cores() if loads.kwh.size > _VALUES_WORTH_THREADS else 1
    list(in_order(price, blocks(loads, calendar, periods, netting_minutes=tariff.netting_minutes), threads))
    methods = {charge.name: "metered" for charge in (*priced, *tariff.derived)}
    lines = {
        c.name: line_of(c, methods.get(c.name, NOT_PRICED), quantities[c.name], amounts[c.name]) for c in tariff.charges
    }
    return lines, monthly_kwh


def line_of(charge: Compiled, method: str, monthly_quantity: Array, monthly_amount: Array) -> Line:
    return Line(
        charge.name, charge.kind, charge.quantity_unit, method, monthly_quantity, monthly_amount, charge.vat_free
    )
