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
from typeconsumers.meters.channel_gaps import cleaning_findings, gap_findings
from typeconsumers.meters.findings import FindingTally, Unlisted, first_reasons
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.offering import Offered, Offering
from typeconsumers.meters.overloads import checked_against_fuses
from typeconsumers.meters.preparing import filled_loads, history_notices
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import LeftOut, MeterBlock, Part
from typeconsumers.meters.store.bulk import in_bulk
from typeconsumers.parallel.runner import Runner

Speller = Callable[[str, BilledGroup], bytes]
"""Writes out a group's bills, given their list's name. It runs where they are billed, so on all cores or machines."""


@dataclass(frozen=True)
class _PartResult:
    groups: list[list[tuple[BilledGroup, bytes]]]
    """For each job, with their text."""
    left_out: list[list[LeftOut]]
    findings: list[FindingTally]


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
    findings, summaries = [FindingTally() for _ in jobs], list(map(BillSummary, jobs))
    unlisted = [Unlisted(terms.in_table) for _ in jobs]
    biller = _Biller(jobs, replace(terms, in_table=None), data.keeps_implausible, spell)
    for result in (runner or Runner()).map(partial(_Biller.bill_part, biller), in_bulk(data.parts), "Billing meters"):
        for index, summary in enumerate(summaries):
            findings[index].join(result.findings[index])
            summary.left_out += result.left_out[index]
            for group, text in result.groups[index]:
                summary.add(group)
                unlisted[index].add(group.bills.consumers)
                take(index, group, text)
    for summary, found, absent in zip(summaries, findings, unlisted, strict=True):
        if not summary.meters:
            reasons = first_reasons(summary.left_out)
            raise InputError(joined([message("No meter can be billed with {file}.", file=summary.job.name), *reasons]))
        summary.of_readings = [*data.notices, *found.notices(), *absent.notices()]
    return summaries


class _Biller:
    def __init__(self, jobs: Sequence[Job], terms: Terms, keeps_implausible: bool, spell: Speller | None) -> None:
        self._terms, self._keeps_implausible, self._spell = terms, keeps_implausible, spell
        self._names = [job.name for job in jobs]
        self._offerings = [Offering(job, terms) for job in jobs]

    def bill_part(self, part: Part) -> _PartResult:
        cleaned, offerings = part.load(), self._offerings
        check = partial(checked_against_fuses, fuse_of=self._terms.fuse_of, keeps=self._keeps_implausible)
        result = _PartResult(
            [[] for _ in offerings], [list(cleaned.left_out) for _ in offerings], [FindingTally() for _ in offerings]
        )
        for read in cleaned.blocks:
            # The last day ends by each list's own clock.
            checked = {end: check(read, end_minute=end) for end in {offering.end_minute for offering in offerings}}
            for index, offering in enumerate(offerings):
                block, findings = checked[offering.end_minute], result.findings[index]
                findings.add(cleaning_findings(block))
                alike, left_out = offering.to_all(block)
                result.left_out[index] += left_out
                for offered, rows in alike.items():
                    findings.add(
                        gap_findings(block, rows, offered.history_from, offered.start, offered.end, offered.tariffs)
                    )
                    result.groups[index] += [
                        (group, self._spell(self._names[index], group) if self._spell else b"")
                        for group in self._billed(offered, block, rows)
                    ]
        return result

    def _billed(self, offered: Offered, block: MeterBlock, rows: list[int]) -> Iterator[BilledGroup]:
        terms, start, end = self._terms, offered.start, offered.end
        notices = [*offered.notices, *history_notices(block, rows, offered.history_from, start, offered.tariffs)]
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
