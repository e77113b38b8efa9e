"""Expected annual bills of type consumers."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from tariffs.billing.bills import Bills
from tariffs.billing.compiling import Compiler
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.billing.pricing import line_of
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice, distinct
from tariffs.taxes import TaxRates, TaxTable, load_taxes, rates_on
from typeconsumers.expected.assignment import (
    cheapest,
    nothing_priced,
    open_tariffs,
    uncompared_notices,
    unknown_type_notices,
)
from typeconsumers.expected.contracts import billed_parameters
from typeconsumers.expected.estimates import Method
from typeconsumers.expected.intervals import Paid, bill_half_width, no_interval_notices
from typeconsumers.expected.pricing import TypePricing
from typeconsumers.models.model import Models
from typeconsumers.models.modelfile import as_models

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class ExpectedBills:
    """The 12 months from one day, at that day's taxes. `bills` has a one-row bill for each type consumer."""

    currency: str
    first_day: date
    bills: dict[str, Bills] = field(repr=False)
    not_offered: tuple[str, ...]
    models: Models
    notices: tuple[Notice, ...]
    _sources: dict[str, tuple[TypePricing, TaxRates]] = field(repr=False)

    @property
    def total(self) -> dict[str, float]:
        return {key: float(bill.total[0]) for key, bill in self.bills.items()}

    @cached_property
    def total_interval(self) -> dict[str, tuple[float, float] | None]:
        """The 95 % interval for the limited size of each set and panel; None where the model lacks the spreads."""
        intervals: dict[str, tuple[float, float] | None] = dict.fromkeys(self.bills)
        for key, (pricing, rates) in self._sources.items():
            if (half := _half_width(pricing, rates, Window.starting(self.first_day))) is not None:
                intervals[key] = (self.total[key] - half, self.total[key] + half)
        return intervals

    def to_pandas(self) -> "pd.DataFrame":
        import pandas as pd

        frame = pd.concat([bill.to_pandas() for bill in self.bills.values()])
        sums = ["net", "taxes", "total"]
        return frame[[*frame.columns.drop(sums), *sums]]

    def to_dict(self, monthly: bool = False) -> dict[str, Any]:
        bills = [
            bill.records(monthly)[0]
            | {"name": self.models.types[key].name(), "total_interval": self.total_interval[key]}
            for key, bill in self.bills.items()
        ]
        return {
            "currency": self.currency,
            "from": self.first_day.isoformat(),
            "bills": bills,
            "not_offered": list(self.not_offered),
            "models": self.models.summary(),
            "warnings": [item.text for item in self.notices],
        }


def expected_bills(
    price_list: PriceList,
    models: Models | str | Path | None = None,
    *,
    product: str | None = None,
    assign: str = "listed",
    distribution: str = "best",
    route: str = "auto",
    first_day: date | None = None,
    taxes: TaxTable | str | Path | None = None,
    given: Given = NOTHING_GIVEN,
) -> ExpectedBills:
    """What each type consumer is expected to pay in the 12 months from the list's start, or from `first_day`."""
    models, table = as_models(models), load_taxes(taxes)
    method = Method(distribution, route)  # type: ignore[arg-type]
    if product is not None:
        key = price_list.product_key(product)
        price_list = price_list.model_copy(update={"products": {key: price_list.products[key]}})
        assign = assign if price_list.products[key].type_consumers else "cheapest"
    first_day = first_day or price_list.valid_from
    window = Window.starting(first_day)
    compiler = Compiler(price_list, table, given.series, year=window)
    offered = {
        key: [TypePricing(tariff, models.types[key], method) for tariff in tariffs]
        for key, tariffs in open_tariffs(compiler, models, assign, given=given).items()
    }
    pricings = {key: cheapest(own, window) for key, own in offered.items()}
    if not pricings:
        raise nothing_priced(price_list, models)
    sources = {
        key: (pricing, rates_on(price_list, first_day, pricing.consumer.definition.tax_class, table))
        for key, pricing in pricings.items()
    }
    bills = {key: _bill(pricing, rates, window) for key, (pricing, rates) in sources.items()}
    notices = [*models.notices, *price_list.notices, *unknown_type_notices(price_list, models)]
    notices += [item for bill in bills.values() for item in bill.notices]
    notices += [item for own in offered.values() for item in uncompared_notices(own)]
    notices += no_interval_notices(
        key
        for key, one in sources.items()
        if not models.types[key].record.panel_sizes and _half_width(*one, window) is None
    )
    not_offered = tuple(key for key in models.types if key not in bills)
    return ExpectedBills(price_list.currency, first_day, bills, not_offered, models, distinct(notices), sources)


def _half_width(pricing: TypePricing, rates: TaxRates, window: Window) -> float | None:
    return bill_half_width(
        [Paid(pricing, window, np.full(len(pricing.days), 1 + rates.vat_pct / 100), rates.vat_free_weight)]
    )


def _bill(pricing: TypePricing, rates: TaxRates, window: Window) -> Bills:
    def by_month(by_day: Array) -> Array:
        return np.round(pricing.days.total(by_day, "month"), 12)[None]

    daily, tariff = pricing.daily(window), pricing.tariff
    lines = tuple(
        line_of(c, pricing.method_of(c), by_month(daily[c.name].quantity), by_month(daily[c.name].amount))
        for c in tariff.typed_order
    )
    energy_kwh = np.array([pricing.consumer.definition.annual_kwh])
    energy_tax, vat = rates.on(sum(line.amount for line in lines if not line.vat_free), energy_kwh)
    return Bills(
        consumers=(pricing.consumer.id,),
        product=tariff.product,
        currency=tariff.price_list.currency,
        months=tuple(f"{month:02}" for month in range(1, 13)),
        lines=lines,
        energy_kwh=energy_kwh,
        energy_tax=energy_tax,
        vat=vat,
        notices=pricing.notices,
        parameters=tuple(billed_parameters(tariff, pricing.consumer)),
    )
