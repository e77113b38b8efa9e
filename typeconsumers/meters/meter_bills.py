"""Bills for meter data: each meter over its own time, with gaps estimated and said to be."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from typing import Any

import numpy as np

from tariffs.billing.bills import Bills
from tariffs.billing.compiling import Compiler, Tariff, clock_of
from tariffs.billing.pricing import bill_tariff
from tariffs.calendars.clock import utc_text
from tariffs.calendars.windows import Window, require_days_in_order
from tariffs.metered.loads import Loads
from tariffs.metered.reductions import PLAIN
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, distinct, notice, some_of
from tariffs.taxes import TaxTable, finnish_taxes
from tariffs.values.fuses import Fuse
from typeconsumers.meters.overloads import checked_against_fuses
from typeconsumers.meters.preparing import filled_loads, history_notices, history_start, obstacle
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import FindingTally, LeftOut, Meter, MeterBlock, Part
from typeconsumers.parallel.runner import Runner

MOST_MISSING_PCT = 10.0
_NOTICES_PER_KIND = 5
_MINUTES_PER_YEAR = 365 * 1440


@dataclass(frozen=True)
class Job:
    """One price list, and the product that meters pay unless `products` names theirs."""

    price_list: PriceList
    product: str | None = None
    products: Mapping[str, str] = field(default_factory=dict)
    window: Window | None = None
    """The dates that the readings stand for, if not their own: charges start and end as they do there."""


@dataclass(frozen=True)
class Terms:
    fuse: Fuse | None = None
    fuses: Mapping[str, Fuse] = field(default_factory=dict)
    first_day: date | None = None
    end_day: date | None = None
    tax_class: int = 1
    taxes: TaxTable = field(default_factory=finnish_taxes)
    most_missing_pct: float = MOST_MISSING_PCT
    monthly: bool = False
    with_peaks: bool = False

    def __post_init__(self) -> None:
        require_days_in_order(self.first_day, self.end_day)

    def fuse_of(self, meter_id: str) -> Fuse | None:
        return self.fuses.get(meter_id, self.fuse)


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
    price_list: PriceList
    groups: tuple[BilledGroup, ...]
    left_out: tuple[LeftOut, ...]
    notices: tuple[Notice, ...]
    monthly: bool

    def __len__(self) -> int:
        return sum(len(group.bills.consumers) for group in self.groups)

    def records(self) -> Iterator[dict[str, Any]]:
        for group in self.groups:
            shared = {
                "price_list": self.price_list.origin.name,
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
        if job.product or not job.products:
            job.price_list.product_key(job.product)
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
            reasons = " ".join(f"{one.meter_id}: {one.reason}" for one in left[:3])
            raise InputError(f"No meter can be billed with {job.price_list.origin.name}. {reasons}")
        notices = [*data.notices, *tally.notices(), *_bill_notices(billed), *left_out_notices(left)]
        results.append(MeterBills(job.price_list, tuple(billed), tuple(left), distinct(notices), terms.monthly))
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
        self._jobs, self._terms, self._keeps_implausible = jobs, terms, keeps_implausible
        self._compilers = [Compiler(job.price_list, terms.taxes, year=job.window or "own") for job in jobs]
        self._tariffs: dict[tuple[int, str | None, Fuse | None], Tariff] = {}

    def bill_part(self, part: Part) -> _PartResult:
        cleaned = part.load()
        blocks = [
            checked_against_fuses(block, self._terms.fuse_of, self._keeps_implausible) for block in cleaned.blocks
        ]
        meters = [meter for block in blocks for meter in block.meters if meter.findings]
        result = _PartResult([[] for _ in self._jobs], [list(cleaned.left_out) for _ in self._jobs], meters)
        for block in blocks:
            prepared: dict[tuple[object, ...], tuple[Loads, Array, Array]] = {}
            for index, left_out in enumerate(result.left_out):
                for (first, start, end, product, fuse), rows in self._alike_rows(index, block, left_out).items():
                    if (key := (first, start, end, *rows)) not in prepared:
                        prepared[key] = filled_loads(block, rows, start, end, first)
                    loads, estimated_kwh, estimated_pct = prepared[key]
                    bills = bill_tariff(
                        self._tariff(index, product, fuse), loads, self._terms.tax_class, self._terms.taxes
                    )
                    bills = replace(bills, notices=(*bills.notices, *history_notices(block, rows, first, start)))
                    peak_kw = _highest_hour(loads) if self._terms.with_peaks else None
                    group = BilledGroup(
                        bills if self._terms.monthly else bills.summed(),
                        start,
                        end,
                        estimated_kwh,
                        estimated_pct,
                        peak_kw,
                    )
                    result.groups[index].append(group)
        return result

    def _tariff(self, index: int, product: str | None, fuse: Fuse | None) -> Tariff:
        if (index, product, fuse) not in self._tariffs:
            job = self._jobs[index]
            tariff = self._compilers[index].tariff(job.price_list.product_key(product), fuse)
            self._tariffs[index, product, fuse] = tariff.laid_on(job.window) if job.window else tariff
        return self._tariffs[index, product, fuse]

    def _alike_rows(
        self, index: int, block: MeterBlock, left_out: list[LeftOut]
    ) -> dict[tuple[int, int, int, str | None, Fuse | None], list[int]]:
        job, terms, alike = self._jobs[index], self._terms, defaultdict(list)
        clock = clock_of(job.price_list)
        first, last = (
            None if day is None else block.on_grid(clock.midnight(day)) for day in (terms.first_day, terms.end_day)
        )
        for row, meter in enumerate(block.meters):
            start, end = (meter.first_minute if first is None else first, meter.end_minute if last is None else last)
            product, fuse = (job.products.get(meter.meter_id, job.product), terms.fuse_of(meter.meter_id))
            try:
                tariff = self._tariff(index, product, fuse)
            except InputError as error:
                if (terms.fuses and fuse is None) or (job.products and product is None):
                    cause = f"The consumer table has no row, or an empty cell, for the meter {meter.meter_id}."
                    raise InputError(cause, str(error)) from None
                raise
            if reason := obstacle(block, row, start, end, tariff, terms.most_missing_pct):
                left_out.append(LeftOut(meter.meter_id, reason))
            else:
                alike[history_start(block, row, start, [tariff]), start, end, product, fuse].append(row)
        return alike


def _highest_hour(loads: Loads) -> Array:
    per_hour, first = 60 // loads.interval_minutes, -loads.start.minute % 60 // loads.interval_minutes
    starts = np.union1d([0], np.arange(first, loads.kwh.shape[1], per_hour))
    return PLAIN.sums(loads.kwh, starts).max(axis=1).astype(float)
