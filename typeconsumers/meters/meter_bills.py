"""Bills for meter data: each meter over its own time, with gaps estimated and said to be."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from tariffs.billing.bills import Bills
from tariffs.billing.choosing import bill_cheapest
from tariffs.calendars.clock import utc_text
from tariffs.metered.loads import Loads
from tariffs.metered.reductions import PLAIN
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice, distinct, notice, some_of
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.offering import Offered, Offering
from typeconsumers.meters.overloads import checked_against_fuses
from typeconsumers.meters.preparing import filled_loads, history_notices
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import FindingTally, LeftOut, Meter, MeterBlock, Part
from typeconsumers.parallel.runner import Runner

_NOTICES_PER_KIND = 5
_MINUTES_PER_YEAR = 365 * 1440


@dataclass(frozen=True)
class BilledGroup:
    """Meters with the same product, fuse and billed time."""

    bills: Bills
    start_minute: int
    end_minute: int
    estimated_kwh: Array
    estimated_pct: Array
    """Of the billed time."""
    peak_kw: Array | None = None
    """The highest clock hour, if the terms ask for it."""

    @property
    def years(self) -> float:
        """The billed time. A leap year is a year too."""
        years = (self.end_minute - self.start_minute) / _MINUTES_PER_YEAR
        return round(years) if years > 0.5 and abs(years - round(years)) < 0.005 else years


@dataclass(frozen=True)
class MeterBills:
    job: Job
    groups: tuple[BilledGroup, ...]
    left_out: tuple[LeftOut, ...]
    notices: tuple[Notice, ...]
    monthly: bool

    @property
    def price_list(self) -> PriceList:
        return self.job.price_list

    def __len__(self) -> int:
        return sum(len(group.bills.consumers) for group in self.groups)

    def records(self) -> Iterator[dict[str, Any]]:
        for group in self.groups:
            shared = {
                "price_list": self.job.name,
                "from": utc_text(group.start_minute),
                "to": utc_text(group.end_minute),
            }
            for record, kwh, pct in zip(
                group.bills.records(self.monthly),
                group.estimated_kwh.tolist(),
                group.estimated_pct.tolist(),
                strict=True,
            ):
                yield record | shared | {"estimated_kwh": kwh, "estimated_pct": pct}


@dataclass(frozen=True)
class _PartResult:
    groups: list[list[BilledGroup]]
    left_out: list[list[LeftOut]]
    meters_with_findings: list[Meter]


def bill_meters(jobs: Sequence[Job], data: MeterData, terms: Terms, runner: Runner | None = None) -> list[MeterBills]:
    """All the lists share one pass over the data."""
    for job in jobs:
        # Before any reading is done.
        for price_list in job.price_lists if job.product or not (job.products or job.cheapest or job.later) else ():
            job.products_in(price_list, (job.product, job.new_product), None, None)
    groups: list[list[BilledGroup]] = [[] for _ in jobs]
    left_out: list[list[LeftOut]] = [[] for _ in jobs]
    tally, biller = FindingTally(), _Biller(jobs, terms, data.keeps_implausible)
    for result in (runner or Runner()).map(partial(_Biller.bill_part, biller), data.parts, "Billing meters"):
        tally.add(result.meters_with_findings)
        for index in range(len(jobs)):
            groups[index] += result.groups[index]
            left_out[index] += result.left_out[index]
    results = []
    for job, billed, left in zip(jobs, groups, left_out, strict=True):
        if not billed:
            reasons = (joined([one.meter_id, one.reason], ": ") for one in left[:3])
            raise InputError(joined([message("No meter can be billed with {file}.", file=job.name), *reasons]))
        notices = [*data.notices, *tally.notices(), *_bill_notices(billed), *left_out_notices(left)]
        results.append(MeterBills(job, tuple(billed), tuple(left), distinct(notices), terms.monthly))
    return results


def left_out_notices(left_out: Sequence[LeftOut]) -> Iterator[Notice]:
    for one in left_out[:_NOTICES_PER_KIND]:
        yield notice("left_out", "{meter} was left out. {reason}", meter=one.meter_id, reason=one.reason)
    if len(left_out) > _NOTICES_PER_KIND:
        yield notice(
            "more_left_out", "{count} meters were left out in all; the JSON output lists them.", count=len(left_out)
        )


def _bill_notices(groups: list[BilledGroup]) -> Iterator[Notice]:
    seen: Counter[str] = Counter()
    for item in distinct(item for group in groups for item in group.bills.notices):
        seen[item.code] += 1
        if item.code != "short_history" or seen[item.code] <= _NOTICES_PER_KIND:
            yield item
    if estimated := [group.bills.consumers[row] for group in groups for row in np.flatnonzero(group.estimated_pct)]:
        text = (
            "Missing readings were estimated, {kwh:.1f} kWh in all and at most {pct:.2g} % of a bill's time, "
            "for: {meters}."
        )
        kwh, pct = sum(g.estimated_kwh.sum() for g in groups), max(g.estimated_pct.max() for g in groups)
        yield notice("estimated", text, kwh=float(kwh), pct=float(pct), meters=some_of(estimated))


class _Biller:
    def __init__(self, jobs: Sequence[Job], terms: Terms, keeps_implausible: bool) -> None:
        self._terms, self._keeps_implausible = terms, keeps_implausible
        self._offerings = [Offering(job, terms) for job in jobs]

    def bill_part(self, part: Part) -> _PartResult:
        cleaned = part.load()
        blocks = [
            checked_against_fuses(block, self._terms.fuse_of, self._keeps_implausible) for block in cleaned.blocks
        ]
        meters = [meter for block in blocks for meter in block.meters if meter.findings]
        result = _PartResult([[] for _ in self._offerings], [list(cleaned.left_out) for _ in self._offerings], meters)
        for block in blocks:
            prepared: dict[tuple[int, ...], tuple[Loads, Array, Array]] = {}
            for offering, groups, left_out in zip(self._offerings, result.groups, result.left_out, strict=True):
                for offered, rows in _alike_rows(offering, block, left_out).items():
                    if (key := (offered.history_from, offered.start, offered.end, *rows)) not in prepared:
                        prepared[key] = filled_loads(block, rows, offered.start, offered.end, offered.history_from)
                    notices = [*offered.notices, *history_notices(block, rows, offered.history_from, offered.start)]
                    groups += self._billed(offered, *prepared[key], notices)
        return result

    def _billed(
        self, offered: Offered, loads: Loads, estimated_kwh: Array, estimated_pct: Array, notices: list[Notice]
    ) -> Iterator[BilledGroup]:
        terms = self._terms
        peak_kw = _highest_hour(loads) if terms.with_peaks else None
        for rows, bills in bill_cheapest(offered.offers, terms.figures.onto(loads), terms.tax_class, terms.taxes):
            bills = replace(bills if terms.monthly else bills.summed(), notices=(*bills.notices, *notices))
            own_peaks = None if peak_kw is None else peak_kw[rows]
            yield BilledGroup(bills, offered.start, offered.end, estimated_kwh[rows], estimated_pct[rows], own_peaks)


def _alike_rows(offering: Offering, block: MeterBlock, left_out: list[LeftOut]) -> dict[Offered, list[int]]:
    alike = defaultdict(list)
    for row, meter in enumerate(block.meters):
        if isinstance(offered := offering.to(block, row), str):
            left_out.append(LeftOut(meter.meter_id, offered))
        else:
            alike[offered].append(row)
    return alike


def _highest_hour(loads: Loads) -> Array:
    per_hour, first = 60 // loads.interval_minutes, -loads.start.minute % 60 // loads.interval_minutes
    starts = np.union1d([0], np.arange(first, loads.kwh.shape[1], per_hour))
    return PLAIN.sums(loads.kwh, starts).max(axis=1).astype(float)
