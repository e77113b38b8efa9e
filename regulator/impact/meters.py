"""The impact on real meters."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from regulator.impact.results import Impact
from regulator.timeline.history import Change
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, distinct, notice, some_of
from typeconsumers.meters.billed import MeterBills
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import bill_meters
from typeconsumers.meters.reader import MeterData
from typeconsumers.parallel.runner import Runner


@dataclass(frozen=True)
class _Annual:
    """Bills scaled to a year, with an entry for each meter."""

    consumers: Array
    net: Array
    vat_free: Array
    kwh: Array
    peak_kw: Array
    years: Array

    @classmethod
    def of(cls, result: MeterBills) -> "_Annual":
        groups = result.groups
        years = np.concatenate([np.full(len(group.bills.consumers), group.years) for group in groups])
        return cls(
            consumers=np.concatenate([group.bills.consumers for group in groups]),
            net=np.concatenate([group.bills.net for group in groups]) / years,
            vat_free=np.concatenate([group.bills.vat_free for group in groups]) / years,
            kwh=np.concatenate([group.bills.energy_kwh for group in groups]) / years,
            peak_kw=np.concatenate([np.asarray(group.peak_kw) for group in groups]),
            years=years,
        )


def on_meters(
    old: Job,
    new: Job,
    data: MeterData,
    terms: Terms,
    cap_pct: float,
    groups: Mapping[str, str],
    runner: Runner | None = None,
) -> Impact:
    change = Change(old.price_list, new.price_list)
    rates = change.rates(terms.tax_class, terms.taxes)
    jobs = [replace(old, window=change.before), replace(new, window=change.after)]
    billed = bill_meters(jobs, data, replace(terms, with_peaks=True), runner)
    before, after = map(_Annual.of, billed)
    consumers, in_old, in_new = np.intersect1d(before.consumers, after.consumers, return_indices=True)
    if not len(consumers):
        cause = message("No meter can be billed with both lists.")
        raise InputError(cause, message("Bill each list alone to see why."))
    notices = [item for result in billed for item in result.notices if item.code != "before_list"]
    notices += terms.figures.given.notices([old.price_list, new.price_list])
    if short := np.count_nonzero(before.years[in_old] < 0.95):
        if short == 1:
            text = "1 meter has under a year of readings, and its bills are scaled to a year."
        else:
            text = "{count} meters have under a year of readings, and their bills are scaled to a year."
        notices.append(notice("annualised", text, count=int(short)))
    if groups and (ungrouped := [meter_id for meter_id in consumers.tolist() if meter_id not in groups]):
        notices.append(notice("ungrouped", "These meters have no group: {meters}.", meters=some_of(ungrouped)))
    annual_kwh = before.kwh[in_old]
    return Impact(
        old=old.price_list,
        new=new.price_list,
        cap_pct=cap_pct,
        consumers=consumers,
        groups=np.array([groups.get(meter_id, "–" if groups else "all") for meter_id in consumers.tolist()]),
        weights=np.ones(len(consumers)),
        annual_kwh=annual_kwh,
        peak_kw=before.peak_kw[in_old],
        net_before=before.net[in_old],
        net_after=after.net[in_new],
        energy_tax=rates.energy_tax_per_kwh * np.array([annual_kwh, after.kwh[in_new]]),
        vat_free=np.array([before.vat_free[in_old], after.vat_free[in_new]]),
        vat_pct=np.full(len(consumers), rates.vat_pct),
        notices=distinct(notices),
    )
