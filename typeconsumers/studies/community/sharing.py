"""The energy that a community shares, and what that is worth."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from tariffs.billing.bills import Bills
from tariffs.billing.compiling import Tariff
from tariffs.billing.pricing import bill_tariff, self_contained_tariff
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import from_minute, utc_text
from tariffs.metered.loads import Loads
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, distinct, notice, some_of
from tariffs.taxes import TaxTable, load_taxes
from typeconsumers.studies.community.estimation import Training
from typeconsumers.studies.community.forest import Forest
from typeconsumers.studies.community.pv import SolarYield
from typeconsumers.studies.profiles.bills import MonthlyBills
from typeconsumers.studies.profiles.prediction import needs_readings

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Worth:
    """Each member's bill without and with its share, less any charges that cannot be estimated."""

    price_list: PriceList
    before: Bills
    after: Bills

    @property
    def saving(self) -> Array:
        return self.before.total - self.after.total

    def lines(self) -> list[Row]:
        pairs = zip(self.before.lines, self.after.lines, strict=True)
        amounts = [(old.charge, old.amount, new.amount) for old, new in pairs]
        amounts += [(name, getattr(self.before, name), getattr(self.after, name)) for name in ("taxes", "total")]
        return [
            {"charge": name, "before": float(old.sum()), "after": float(new.sum()), "saving": float((old - new).sum())}
            for name, old, new in amounts
        ]


@dataclass(frozen=True, eq=False)
class Community:
    bills: MonthlyBills = field(repr=False)
    method: str
    kwp: float
    member_kwh: Array = field(repr=False)
    """members x hours."""
    pv_kwh: Array = field(repr=False)
    sources: dict[str, Any]
    notices: tuple[Notice, ...]
    forest: Forest | None = None
    worth: Worth | None = None

    @property
    def calendar(self) -> Calendar:
        return self.bills.bands.calendar(self.bills.span[0], self.bills.span[-1])

    @cached_property
    def hourly(self) -> dict[str, Array]:
        load_kwh = self.member_kwh.sum(axis=0)
        # Eq. 18.
        return {"load_kwh": load_kwh, "pv_kwh": self.pv_kwh, "shared_kwh": np.minimum(load_kwh, self.pv_kwh)}

    @cached_property
    def member_shared_kwh(self) -> Array:
        """Each hour is divided in proportion to the members' loads."""
        return self.member_kwh * self.hourly["shared_kwh"] / np.maximum(self.hourly["load_kwh"], 1e-300)

    def hourly_rows(self) -> Iterator[Row]:
        columns = {name: values.tolist() for name, values in self.hourly.items()}
        for hour, minute in enumerate(self.calendar.utc_minutes):
            yield {"timestamp": utc_text(minute)} | {name: round(values[hour], 8) for name, values in columns.items()}

    def totals(self, span: str) -> list[Row]:
        """For each calendar `month` or `year` (eqs. 19 and 20)."""
        labels = self.calendar.interval_days[self.calendar.starts(span)].astype(f"datetime64[{span[0].upper()}]")
        sums = np.column_stack([self.calendar.total(values, span) for values in self.hourly.values()]).tolist()
        return [{span: str(label)} | _balance(*kwh) for label, kwh in zip(labels, sums, strict=True)]

    def summary(self) -> Row:
        return _balance(*(float(values.sum()) for values in self.hourly.values()))

    def members(self) -> list[Row]:
        columns = {
            "billed_kwh": np.bincount(self.bills.meter_index, self.bills.total_kwh),
            "load_kwh": self.member_kwh.sum(axis=1),
            "shared_kwh": self.member_shared_kwh.sum(axis=1),
        } | ({"saving": self.worth.saving} if self.worth else {})
        return [
            {"meter_id": meter} | {name: float(values[row]) for name, values in columns.items()}
            for row, meter in enumerate(self.bills.meters)
        ]

    def priced(
        self, price_list: PriceList, product: str | None = None, fuse: str | None = None, taxes: TaxTable | None = None
    ) -> "Community":
        """With `worth`: what members save if shared energy is netted from what they draw."""
        table, start = load_taxes(taxes), from_minute(self.calendar.start_minute)
        tariff, omitted = _without_peaks(self_contained_tariff(price_list, product, fuse, table))
        before, after = (
            bill_tariff(tariff, Loads(kwh, start, consumers=self.bills.meters), 1, table)
            for kwh in (self.member_kwh, np.maximum(self.member_kwh - self.member_shared_kwh, 0))
        )
        notices = [*self.notices, *before.notices]
        if omitted:
            text = "These charges depend on peaks or single hours, so they are left out of the amounts: {charges}."
            notices.append(notice("community_peaks", text, charges=some_of(omitted)))
        return replace(self, worth=Worth(price_list, before, after), notices=distinct(notices))

    def to_pandas(self) -> "pd.DataFrame":
        import pandas as pd

        hours = pd.to_datetime(self.calendar.utc_minutes, unit="m", utc=True).rename("timestamp")
        return pd.DataFrame(self.hourly, hours)

    def to_dict(self) -> dict[str, Any]:
        whole = {"method": self.method, "kwp": self.kwp, **self.sources, **self.summary()}
        whole |= {"months": self.totals("month"), "years": self.totals("year"), "members": self.members()}
        if self.worth:
            saving = float(self.worth.saving.sum())
            whole |= {"currency": self.worth.before.currency, "saving": saving, "charges": self.worth.lines()}
        if self.forest:
            whole["forest"] = self.forest.record
        return whole | {"warnings": [item.text for item in self.notices]}


def _balance(load_kwh: float, pv_kwh: float, shared_kwh: float) -> Row:
    return {
        "load_kwh": load_kwh,
        "pv_kwh": pv_kwh,
        "shared_kwh": shared_kwh,
        "surplus_kwh": pv_kwh - shared_kwh,
        "self_consumption_pct": 100 * shared_kwh / pv_kwh if pv_kwh else None,
        "self_sufficiency_pct": 100 * shared_kwh / load_kwh if load_kwh else None,
    }


def _without_peaks(tariff: Tariff) -> tuple[Tariff, list[str]]:
    """A minimum bill goes with the charges that it counts; a percentage stays on those that remain."""
    omitted = [charge.name for charge in tariff.measured if needs_readings(charge)]
    for derived in tariff.derived:
        if not derived.is_linear and set(derived.of) & set(omitted):
            omitted.append(derived.name)
    if len(omitted) == len(tariff.charges):
        raise tariff.refusal(tariff.charges[0], "Every charge depends on peaks or single hours.", "Use another list.")
    return tariff.without(omitted), omitted


def check_kwp(kwp: float) -> None:
    if not 0 < kwp < math.inf:
        raise InputError(f"The plant's size is {kwp:g} kWp.", "Give --kwp above zero.")


def share(training: Training, bills: MonthlyBills, solar: SolarYield, kwp: float, method: str = "mean") -> Community:
    """Estimate the members' hours from their bills, and set them against the plant's."""
    check_kwp(kwp)
    kwh_per_kwp, solar_notices = solar.over(bills.bands.calendar(bills.span[0], bills.span[-1]))
    member_kwh, load_notices = training.loads(bills, method)
    notices = [*training.examples.notices, *load_notices, *solar_notices]
    if method == "forest":
        text = "The forest scales by the band '{band}' only, so its load is {load} kWh where the bills have {billed}."
        load, billed = round(member_kwh.sum()), round(bills.total_kwh.sum())
        notices.append(notice("community_unscaled", text, band=bills.bands.names[0], load=load, billed=billed))
    trained = training.examples.bills
    sources = {"bands": bills.bands.name, "bills": bills.source, "pv": solar.source, "trained_on": trained.source}
    return Community(
        bills,
        method,
        kwp,
        member_kwh,
        kwp * kwh_per_kwp,
        sources | {"training_meters": len(trained.meters)},
        distinct(notices),
        training.forest if method == "forest" else None,
    )
