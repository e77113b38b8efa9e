"""Reviews groups of real meters."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from regulator.cap.groups import YEAR_REPEATED, GroupResult, Totals, verdict_of
from regulator.cap.law import Law
from regulator.cap.metered.customers import EVERYONE, Contracts, Grouping
from regulator.cap.metered.group_fees import GroupFees
from regulator.cap.metered.passing import MeterPass
from regulator.cap.metered.sums import Found, MeterFees, Sums
from regulator.cap.notices import list_notices, review_notices
from regulator.cap.results import CapCheck, GroupFacts, Metering, Review
from regulator.cap.reviewing import require_positive_fees, review, with_first_rises
from regulator.cap.schedule import Schedule, too_few_lists
from regulator.doubts import find_doubts
from regulator.timeline.succession import succession
from tariffs.calendars.clock import from_minute
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes, joined, message
from tariffs.support.problems import InputError, Notice, distinct, notice, some_of
from tariffs.taxes import TaxTable
from typeconsumers.meters.findings import FindingTally, Unlisted, first_reasons, left_out_notices
from typeconsumers.meters.jobs import MOST_MISSING_PCT
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.store.bulk import in_bulk
from typeconsumers.parallel.runner import Runner

CUSTOMER_COLUMNS = ("date", "meter_id", "group", "before", "after", "increase_pct", "excess", "group_verdict", "refund")


@dataclass(frozen=True)
class MeterCheck:
    result: CapCheck
    _fees: list[MeterFees]
    _reviews: dict[int, Review]
    """By their place in the schedule."""

    def customer_rows(self) -> Iterator[dict[str, Any]]:
        """`excess` is what a customer's own fee is over the cap; `refund` is its share, by fee, of its group's."""
        for number, one in self._reviews.items():
            groups = {group.type_consumer: group for group in one.groups}
            for fees in (fees for fees in self._fees if fees.occasion == number):
                numbers = map(Totals, fees.before.tolist(), fees.after.tolist(), fees.step.tolist())
                for meter_id, key, own in zip(fees.meter_ids, fees.groups, numbers, strict=True):
                    is_over = own.before > 0 and own.verdict(one.cap_pct) == "exceeds"
                    yield {
                        "date": one.date.isoformat(),
                        "meter_id": meter_id,
                        "group": key,
                        "before": own.before,
                        "after": own.after,
                        "increase_pct": own.increase_pct if own.before > 0 else None,
                        "excess": own.after - own.before * (1 + one.cap_pct / 100) if is_over else 0.0,
                        "group_verdict": groups[key].verdict,
                        "refund": groups[key].excess * own.after / groups[key].after,
                    }


def check_meters(
    price_lists: Sequence[PriceList],
    data: MeterData,
    grouping: Grouping,
    contracts: Contracts,
    *,
    law: Law,
    taxes: TaxTable,
    cap_pct: float | None = None,
    assign: str = "listed",
    first_day: date | None = None,
    most_missing_pct: float = MOST_MISSING_PCT,
    runner: Runner | None = None,
    warnings: Sequence[Notice] = (),
) -> MeterCheck:
    """The `warnings` are about what was given, and go in the result."""
    # With no type consumer to try it on, a percentage of both fees and discounts is not certain to lower a bill.
    schedule = Schedule(succession(price_lists), lowers=lambda *_: False, taxes=taxes)
    if not schedule.occasions:
        raise too_few_lists()
    contracts.require_known_products(schedule.price_lists)
    unlisted, contracts = Unlisted(contracts.in_table), replace(contracts, in_table=None)
    meter_pass = MeterPass(
        schedule, grouping, contracts, taxes, assign, first_day, most_missing_pct, data.keeps_implausible
    )
    found, findings = _gathered(meter_pass, data, runner or Runner())
    facts = _group_facts(found, meter_pass)
    if not (reviews := _reviews(found, list(facts), meter_pass, law, cap_pct)):
        raise too_few_lists()
    shown = with_first_rises(list(reviews.values()))
    for fees in (fees for fees in found.fees if fees.occasion == len(schedule.occasions) - 1):
        unlisted.add(fees.meter_ids)
    notices = [
        *warnings,
        *data.notices,
        *findings.notices(),
        *unlisted.notices(),
        *_meter_notices(found),
        *found.notices,
    ]
    notices += contracts.figures.given.notices(schedule.price_lists)
    if grouping.is_simulated:
        notices.insert(0, notice("simulated_meters", "The readings are simulated, as their types file says."))
    notices += () if grouping.per_meter else _like_groups(facts)
    meters = sum(one.members or 0 for one in facts.values())
    empty = {key: GroupFacts.of_type(one.definition, 0) for key, one in grouping.types.items() if key not in facts}
    result = CapCheck(
        reviews=tuple(shown),
        not_offered=tuple(key for key in empty if not grouping.only or key in grouping.only),
        notices=distinct([*review_notices(shown), *list_notices(schedule, shown), *notices]),
        price_lists=schedule.price_lists,
        models=None,
        law=law,
        taxes=taxes,
        settings={"assign": assign} | ({} if grouping.types else {"tax_class": str(contracts.tax_class)}),
        doubts=distinct(doubt for history in schedule.histories for doubt in find_doubts(history, taxes)),
        left_out=tuple(key for key in empty if grouping.only and key not in grouping.only),
        list_pairs=schedule.list_pairs,
        group_facts=facts | empty,
        metering=Metering(meters, tuple(found.left_out), grouping.per_meter, _first_days(found), grouping.is_simulated),
    )
    return MeterCheck(result, found.fees, reviews)


def _gathered(meter_pass: MeterPass, data: MeterData, runner: Runner) -> tuple[Found, FindingTally]:
    whole, findings = Found(), FindingTally()
    for found in runner.map(meter_pass, in_bulk(data.parts), "Checking meters"):
        for key, sums in found.sums.items():
            whole.add(key, sums)
        for place, amount in found.added_by_history.items():
            whole.added_by_history[place] += amount
        whole.fees += found.fees
        whole.left_out += found.left_out
        whole.estimated += found.estimated
        whole.years |= found.years
        whole.notices = list(distinct([*whole.notices, *found.notices]))
        findings.add(found.with_findings)
    if not whole.sums:
        reasons = joined(first_reasons(whole.left_out))
        cause = message("No meter can be checked.")
        raise InputError(cause, reasons or message("No meter is in the groups that --types names."))
    return whole, findings


def _group_facts(found: Found, meter_pass: MeterPass) -> dict[str, GroupFacts]:
    """In a types file's order, or else by name, with numbers in their own order."""
    grouping, latest = meter_pass.grouping, len(meter_pass.schedule.occasions) - 1
    by_group: dict[str, Sums] = {}
    for (question, key), sums in found.sums.items():
        if (question.occasion, question.window) == (latest, 0):
            by_group[key] = by_group[key] + sums if key in by_group else sums
    if absent := [key for key in grouping.only or () if key not in by_group and key not in grouping.types]:
        cause = message("No meter is in the group {groups}.", groups=some_of(absent))
        raise InputError(cause, message("Check --types and --group-by."))
    keys = [key for key in grouping.types if key in by_group] or sorted(by_group, key=_natural)
    facts = {}
    for key in keys:
        sums, definition = by_group[key], grouping.definition(key)
        named = GroupFacts.of_type(definition, None) if definition else GroupFacts(0, None)
        facts[key] = replace(named, annual_kwh=sums.kwh / sums.meters, members=sums.meters)
    return facts


def _natural(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(30), name)


def _reviews(
    found: Found, keys: list[str], meter_pass: MeterPass, law: Law, cap_pct: float | None
) -> dict[int, Review]:
    def tax_class_of(key: str) -> int:
        definition = meter_pass.grouping.definition(key)
        return definition.tax_class if definition else meter_pass.contracts.tax_class

    everyone = Found()
    for (question, _), sums in found.sums.items() if meter_pass.grouping.per_meter else ():
        everyone.add((question, EVERYONE), sums)
    reviews = {}
    for number, occasion in enumerate(meter_pass.schedule.occasions):
        fees = GroupFees(number, occasion, found.sums, keys, meter_pass.taxes, tax_class_of)
        one = review(occasion, fees, law, cap_pct)
        require_positive_fees(one, occasion)
        if one.groups and (one.rises or occasion.starts_list):
            totals = review(occasion, replace(fees, sums=everyone.sums, keys=[EVERYONE]), law, cap_pct).groups
            total = next((replace(group, is_metered=True) for group in totals), None)
            reviews[number] = replace(one, groups=tuple(_metered(g, number, found) for g in one.groups), total=total)
    return reviews


def _metered(group: GroupResult, occasion: int, found: Found) -> GroupResult:
    """A peak that looks back is too low in a year's first months, so the increase is also given with a full history."""
    group = replace(group, is_metered=True)
    before, after = (found.added_by_history.get((occasion, group.type_consumer, side)) for side in ("before", "after"))
    if before is None or after is None or not group.rises or not group.customers:
        return group
    increase_pct = 100 * ((group.after + after / group.customers) / (group.before + before / group.customers) - 1)
    return group.with_reading(YEAR_REPEATED, increase_pct, verdict_of(increase_pct, group.cap_pct))


def _like_groups(keys: Iterable[str]) -> Iterator[Notice]:
    spellings = defaultdict(list)
    for key in keys:
        spellings[" ".join(key.casefold().split())].append(key)
    for names in (names for names in spellings.values() if len(names) > 1):
        text = "The groups {groups} differ only in case or spaces, and are checked apart. Spell one group one way."
        yield notice("like_groups", text, groups=some_of(map(in_quotes, names)))


def _first_days(found: Found) -> tuple[date, ...]:
    """A year starts at a local midnight, which is within half a day of UTC's."""
    return tuple(sorted({from_minute(start + 720).date() for start in found.years}))


def _meter_notices(found: Found) -> Iterator[Notice]:
    yield from left_out_notices(found.left_out)
    if found.estimated:
        if len(found.estimated) == 1:
            text = "Missing readings were estimated for 1 meter: {meters}."
        else:
            text = "Missing readings were estimated for {count} meters: {meters}."
        yield notice("estimated_meters", text, count=len(found.estimated), meters=some_of(found.estimated))
    if len(first_days := _first_days(found)) > 1:
        text = "The meters' years start on different days: {days}. Give --from to use the same 12 months for all."
        yield notice("years_differ", text, days=some_of(map(str, first_days)))
