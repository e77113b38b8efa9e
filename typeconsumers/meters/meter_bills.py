"""Bills for meter data: each meter over its own time, with gaps estimated and said to be."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from tariffs.billing.choosing import bill_cheapest
from tariffs.metered.loads import Loads
from tariffs.metered.reductions import PLAIN
from tariffs.support.arrays import Array
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError
from typeconsumers.meters.billed import BilledGroup, BillSummary, MeterBills
from typeconsumers.meters.findings import FindingTally, Unlisted
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.offering import Offered, Offering
from typeconsumers.meters.overloads import checked_against_fuses
from typeconsumers.meters.preparing import filled_loads, history_notices
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import LeftOut, Meter, MeterBlock, Part
from typeconsumers.meters.store.bulk import in_bulk
from typeconsumers.parallel.runner import Runner

Speller = Callable[[str, BilledGroup], bytes]
"""Writes out a group's bills, given their list's name. It runs where they are billed, so on all cores or machines."""


@dataclass(frozen=True)
class _PartResult:
    groups: list[list[tuple[BilledGroup, bytes]]]
    """For each job, with their text."""
    left_out: list[list[LeftOut]]
    meters_with_findings: list[Meter]


def bill_meters(jobs: Sequence[Job], data: MeterData, terms: Terms, runner: Runner | None = None) -> list[MeterBills]:
    """All the lists share one pass over the data."""
    groups: list[list[BilledGroup]] = [[] for _ in jobs]
    summaries = stream_bills(jobs, data, terms, lambda index, group, _: groups[index].append(group), runner=runner)
    return [
        MeterBills(one.job, tuple(own), tuple(one.left_out), one.notices, terms.monthly)
        for one, own in zip(summaries, groups, strict=True)
    ]


def stream_bills(
    jobs: Sequence[Job],
    data: MeterData,
    terms: Terms,
    take: Callable[[int, BilledGroup, bytes], None],
    spell: Speller | None = None,
    runner: Runner | None = None,
) -> list[BillSummary]:
    """As `bill_meters`, but keeps no bills. `take` gets each group in turn, with its job's place and its text."""
    for job in jobs:
        # Before any reading is done.
        for price_list in job.price_lists if job.product or not (job.products or job.cheapest or job.later) else ():
            job.products_in(price_list, (job.product, job.new_product), None, None)
    findings, summaries = FindingTally(), list(map(BillSummary, jobs))
    unlisted = [Unlisted(terms.in_table) for _ in jobs]
    biller = _Biller(jobs, replace(terms, in_table=None), data.keeps_implausible, spell)
    for result in (runner or Runner()).map(partial(_Biller.bill_part, biller), in_bulk(data.parts), "Billing meters"):
        findings.add(result.meters_with_findings)
        for index, summary in enumerate(summaries):
            summary.left_out += result.left_out[index]
            for group, text in result.groups[index]:
                summary.add(group)
                unlisted[index].add(group.bills.consumers)
                take(index, group, text)
    for summary, absent in zip(summaries, unlisted, strict=True):
        if not summary.meters:
            reasons = (joined([one.meter_id, one.reason], ": ") for one in summary.left_out[:3])
            raise InputError(joined([message("No meter can be billed with {file}.", file=summary.job.name), *reasons]))
        summary.of_readings = [*data.notices, *findings.notices(), *absent.notices()]
    return summaries


class _Biller:
    def __init__(self, jobs: Sequence[Job], terms: Terms, keeps_implausible: bool, spell: Speller | None) -> None:
        self._terms, self._keeps_implausible, self._spell = terms, keeps_implausible, spell
        self._names = [job.name for job in jobs]
        self._offerings = [Offering(job, terms) for job in jobs]

    def bill_part(self, part: Part) -> _PartResult:
        cleaned = part.load()
        blocks = [
            checked_against_fuses(block, self._terms.fuse_of, self._keeps_implausible) for block in cleaned.blocks
        ]
        meters = [meter for block in blocks for meter in block.columns.remarkable.values() if meter.findings]
        result = _PartResult([[] for _ in self._offerings], [list(cleaned.left_out) for _ in self._offerings], meters)
        for block in blocks:
            for index, offering in enumerate(self._offerings):
                alike, left_out = offering.to_all(block)
                result.left_out[index] += left_out
                result.groups[index] += [
                    (group, self._spell(self._names[index], group) if self._spell else b"")
                    for offered, rows in alike.items()
                    for group in self._billed(offered, block, rows)
                ]
        return result

    def _billed(self, offered: Offered, block: MeterBlock, rows: list[int]) -> Iterator[BilledGroup]:
        terms, start, end = self._terms, offered.start, offered.end
        notices = [*offered.notices, *history_notices(block, rows, offered.history_from, start)]
        with filled_loads(block, rows, start, end, offered.history_from) as (loads, estimated_kwh, estimated_pct):
            peak_kw = _highest_hour(loads) if terms.with_peaks else None
            chosen = list(bill_cheapest(offered.offers, terms.figures.onto(loads), terms.tax_class, terms.taxes))
        for own, bills in chosen:
            bills = replace(bills if terms.monthly else bills.summed(), notices=(*bills.notices, *notices))
            own_peaks = None if peak_kw is None else peak_kw[own]
            yield BilledGroup(bills, start, end, estimated_kwh[own], estimated_pct[own], own_peaks)


def _highest_hour(loads: Loads) -> Array:
    per_hour, first = 60 // loads.interval_minutes, -loads.start.minute % 60 // loads.interval_minutes
    starts = np.union1d([0], np.arange(first, loads.kwh.shape[1], per_hour))
    return PLAIN.sums(np.asarray(loads.kwh), starts).max(axis=1).astype(float)
