"""The rule itself, on the fees of type consumers or of real meters. docs/price-cap.md says how it is read."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from regulator.cap.groups import FIRST_RISE, TAXES_COLLECTED, GroupResult, Totals, verdict_of
from regulator.cap.law import Law
from regulator.cap.results import Review
from regulator.cap.schedule import Occasion, Strand
from regulator.timeline.fees import Fee, weighted_fee
from tariffs.calendars.windows import DAY, Window
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.taxes import TaxRates, TaxTable


class Fees(Protocol):
    """What the average customer of each group pays."""

    @property
    def taxes(self) -> TaxTable: ...

    @property
    def keys(self) -> Sequence[str]: ...

    def has(self, strand: Strand, key: str) -> bool: ...

    def customers(self, strand: Strand, key: str) -> float | None: ...

    def tax_class(self, key: str) -> int: ...

    def fee(self, strand: Strand, key: str, window: Window, rates: TaxRates) -> Fee: ...

    def collected(self, strand: Strand, key: str, window: Window) -> float | None:
        """The fee with each day at its own taxes; None if the tax table doesn't reach so far."""


def weighted_strands(fees: Fees, occasion: Occasion, key: str) -> tuple[list[tuple[float, Strand]], bool]:
    """Each predecessor's share of the group's customers, and whether it is known. Unknown shares are equal."""
    strands = [strand for strand in occasion.strands if fees.has(strand, key)]
    counts = [fees.customers(strand, key) for strand in strands]
    if None in counts or not (customers := sum(filter(None, counts))):
        return [(1 / len(strands), strand) for strand in strands], len(strands) == 1
    return [(count / customers, strand) for count, strand in zip(counts, strands, strict=True) if count], True


def review(occasion: Occasion, fees: Fees, law: Law, cap_pct: float | None) -> Review:
    cap = law.cap_on(occasion.day, cap_pct)
    keys = [key for key in fees.keys if any(fees.has(strand, key) for strand in occasion.strands)]
    return Review(
        date=occasion.day,
        cap=cap,
        groups=tuple(_group(occasion, fees, key, cap.pct) for key in keys),
        operator=occasion.operator.name,
        covers=tuple(operator.name for operator in occasion.operator.with_forebears()),
    )


def _group(occasion: Occasion, fees: Fees, key: str, cap_pct: float) -> GroupResult:
    weighted, are_weights_known = weighted_strands(fees, occasion, key)
    weights, strands = [weight for weight, _ in weighted], [strand for _, strand in weighted]
    rates = strands[0].history.rates_on(occasion.day - DAY, fees.tax_class(key), fees.taxes)
    before = [fees.fee(strand, key, occasion.before, rates) for strand in strands]
    after = [fees.fee(strand, key, occasion.after, rates) for strand in strands]
    steps = [
        fees.fee(strand, key, occasion.day_prices, rates).total
        - fees.fee(strand, key, occasion.eve_prices, rates).total
        for strand in strands
    ]
    counts = [fees.customers(strand, key) for strand in strands]
    by_strand = (Totals(old.total, new.total, step) for old, new, step in zip(before, after, steps, strict=True))
    group = GroupResult(
        type_consumer=key,
        cap_pct=cap_pct,
        rates=rates,
        fee_before=weighted_fee(before, weights),
        fee_after=weighted_fee(after, weights),
        step=sum(weight * step for weight, step in zip(weights, steps, strict=True)),
        unweighted=() if are_weights_known else tuple(by_strand),
        customers=None if None in counts else sum(filter(None, counts)),
    )
    return (
        _with_taxes_collected(group, fees, weighted, occasion.before) if group.has_baseline and group.rises else group
    )


def require_positive_fees(review: Review, occasion: Occasion) -> None:
    """Such a fee comes from a slip, and would pass any cap."""
    for group in review.groups:
        for totals in group.totals:
            for fee, window in ((totals.before, occasion.before), (totals.after, occasion.after)):
                if fee <= 0:
                    cause = message(
                        "Customer group {type} pays {fee:.2f} from {first_day} to {last_day}, "
                        "so no percentage can be given.",
                        type=group.type_consumer,
                        fee=fee,
                        first_day=window.first_day,
                        last_day=window.last_day,
                    )
                    origin = occasion.strands[0].history.list_on(window.last_day).origin
                    remedy = message("Check the signs, units and dates.")
                    raise InputError([origin.problem(("products",), cause, remedy)])


def _with_taxes_collected(
    group: GroupResult, fees: Fees, weighted: list[tuple[float, Strand]], before: Window
) -> GroupResult:
    """The other reading in which a tax change during the year before counts."""
    collected = 0.0
    for weight, strand in weighted:
        if (total := fees.collected(strand, group.type_consumer, before)) is None:
            return group
        collected += weight * total
    if collected <= 0 or abs(collected / group.before - 1) < 1e-9:
        return group
    increase_pct = 100 * (group.after / collected - 1)
    return group.with_reading(TAXES_COLLECTED, increase_pct, verdict_of(increase_pct, group.cap_pct))


def with_first_rises(reviews: Sequence[Review]) -> list[Review]:
    """The other reading in which a further rise within 12 months is judged on the first rise's baseline alone."""
    firsts: dict[tuple[str, str], tuple[Review, GroupResult]] = {}

    def judged(review: Review, group: GroupResult) -> GroupResult:
        if not group.rises:
            return group
        first_review, first = firsts.get((review.operator, group.type_consumer), (review, group))
        if first is group or review.date > Window.starting(first_review.date).last_day:
            firsts[review.operator, group.type_consumer] = review, group
            return group
        # An excess on the first baseline stands on either reading, so then this one changes nothing.
        verdict = "within" if first.verdict == "within" else group.verdict
        return group.with_reading(FIRST_RISE, first.increase_pct, verdict)

    return [replace(one, groups=tuple(judged(one, group) for group in one.groups)) for one in reviews]
