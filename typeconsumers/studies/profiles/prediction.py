"""Predicted profiles, their hourly year, and what may be priced on them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from tariffs.billing.bills import Bills
from tariffs.billing.pricing import bill_tariff, self_contained_tariff
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import from_minute
from tariffs.charges.compiled import Compiled, Measured
from tariffs.metered.loads import Loads
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice
from tariffs.taxes import TaxTable, load_taxes
from typeconsumers.studies.profiles.bands import DAY_NAMES, match_bands
from typeconsumers.studies.profiles.bills import MonthlyBills

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Prediction:
    """Mean days, not readings: the sums are the bills', and the peaks are far too low."""

    bills: MonthlyBills
    typical_kw: Array = field(repr=False)
    """72 hours for each bill."""
    rescaled: bool
    model: Mapping[str, Any]
    notices: tuple[Notice, ...]

    @property
    def calendar(self) -> Calendar:
        return self.bills.bands.calendar(self.bills.span[0], self.bills.span[-1])

    @cached_property
    def hourly_kwh(self) -> Array:
        """meters x the calendar's hours, with NaN in months without a bill."""
        bills, calendar = self.bills, self.calendar
        hourly = np.full((len(bills.meters), calendar.count), np.nan)
        for month, rows in bills.by_month():
            grid = bills.bands.grid(month)
            kwh, first = (
                self.typical_kw[rows][:, grid.slots],
                (grid.calendar.start_minute - calendar.start_minute) // 60,
            )
            # Again by the hour, since a band may differ between two days of one type.
            kwh = match_bands(kwh, grid.band_shares, bills.kwh[rows]) if self.rescaled else kwh
            hourly[bills.meter_index[rows], first : first + grid.calendar.count] = kwh
        return hourly

    def typical_rows(self) -> Iterator[dict[str, Any]]:
        for meter, month, days in zip(self.bills.meter_ids.tolist(), self.bills.months, self.typical_kw, strict=True):
            for name, day in zip(DAY_NAMES, days.reshape(3, 24).tolist(), strict=True):
                yield {"meter_id": meter, "month": str(month), "day_type": name} | {f"h{h}": day[h] for h in range(24)}

    def meter_rows(self) -> list[dict[str, Any]]:
        """`bill_nmae_pct` is how far the profile's bands are from the bills'."""
        bills, calendar, misplaced_kwh = self.bills, self.calendar, np.zeros(len(self.bills.meters))
        by_month = np.split(self.hourly_kwh, calendar.starts("month")[1:], axis=1)
        for month, rows in bills.by_month():
            kwh = by_month[int((month - calendar.months[0]).astype(int))][bills.meter_index[rows]]
            band_kwh = kwh @ bills.bands.grid(month).band_shares.T
            misplaced_kwh[bills.meter_index[rows]] += abs(band_kwh - bills.kwh[rows]).sum(axis=1)
        energy_kwh, months = np.bincount(bills.meter_index, bills.total_kwh), np.bincount(bills.meter_index)
        errors_pct = 100 * misplaced_kwh / np.maximum(energy_kwh, 1e-12)
        return [
            {"meter_id": meter, "months": count, "energy_kwh": kwh, "bill_nmae_pct": round(error, 8)}
            for meter, count, kwh, error in zip(
                bills.meters, months.tolist(), energy_kwh.tolist(), errors_pct.tolist(), strict=True
            )
        ]

    def to_pandas(self) -> "pd.DataFrame":
        """Hourly kWh with a column for each meter."""
        import pandas as pd

        hours = pd.to_datetime(self.calendar.utc_minutes, unit="m", utc=True).rename("timestamp")
        return pd.DataFrame(self.hourly_kwh.T, hours, self.bills.meters)

    def bill(
        self, price_list: PriceList, product: str | None = None, fuse: str | None = None, taxes: TaxTable | None = None
    ) -> Bills:
        """Price the profiles. A charge on peaks, or on single hours or days, is refused."""
        table = load_taxes(taxes)
        tariff = self_contained_tariff(price_list, product, fuse, table)
        for charge in filter(needs_readings, tariff.charges):
            cause = f"'{charge.name}' depends on peaks or single hours, which a predicted profile smooths away."
            remedy = "Price it on readings, or on the type consumer of that size: tariffi bill LIST."
            raise tariff.refusal(charge, cause, remedy)
        self.bills.require_every_month()
        loads = Loads(self.hourly_kwh, from_minute(self.calendar.start_minute), consumers=self.bills.meters)
        return bill_tariff(tariff, loads, 1, table)


def needs_readings(charge: Compiled) -> bool:
    """Whether the amount depends on more than the monthly sums of energy."""
    return isinstance(charge, Measured) and not charge.quantity.needs_only_monthly_sums
