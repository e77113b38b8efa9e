"""One customer group's result in one review."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any, Literal

from regulator.bounds import Bounds, BreakEven
from regulator.timeline.fees import ChargeTotal, Fee
from tariffs.taxes import TaxRates

Verdict = Literal["within", "exceeds", "undecided"]
"""Undecided only after a merger, where the verdict depends on customer counts that were not given."""
Basis = Literal["any_load", "model", "meters"]
FIRST_RISE, TAXES_COLLECTED = "first_rise_baseline", "taxes_as_collected"
YEAR_REPEATED = "year_repeated"
OTHER_READINGS = (FIRST_RISE, TAXES_COLLECTED, YEAR_REPEATED)
ORIGINAL_CAP_PCT = 15.0
# Floating-point noise, in percentage points: a ten-thousandth of a cent on a fee of 100,000 euros.
NOISE_PCT = 1e-9


_NO_BOUNDS = Bounds(None, None)


def verdict_of(increase_pct: float, cap_pct: float) -> Verdict:
    """Exactly at the cap is within it. Whatever is not a number is not within it."""
    return "within" if increase_pct <= cap_pct + NOISE_PCT else "exceeds"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=("within", "undecided", "exceeds").index, default="within")


@dataclass(frozen=True)
class Totals:
    """Annual fees with taxes. `step` is the fee at the day's prices, less that at the previous day's."""

    before: float
    after: float
    step: float

    @property
    def increase_pct(self) -> float:
        return 100 * (self.after / self.before - 1)

    @property
    def step_pct(self) -> float:
        return 100 * self.step / self.before

    def verdict(self, cap_pct: float) -> Verdict:
        return "within" if self.step_pct <= NOISE_PCT else verdict_of(self.increase_pct, cap_pct)

    def mixed(self, other: "Totals", share: float) -> "Totals":
        """With that share of the customers from the other."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Totals(*((1 - share) * own + share * theirs for own, theirs in pairs))


def verdict_at_any_weights(predecessors: Sequence[Totals], cap_pct: float) -> Verdict:
    """A mix may exceed though neither part does: one has the rise on the day, and the other the low baseline."""
    mixes = list(predecessors)
    for one, other in combinations(predecessors, 2):
        overs = [totals.after - (1 + cap_pct / 100) * totals.before for totals in (one, other)]
        turns = [a / (a - b) for a, b in ((one.step, other.step), overs) if a * b < 0]
        mixes += [one.mixed(other, (low + high) / 2) for low, high in pairwise([0, *sorted(turns), 1])]
    verdicts = {mix.verdict(cap_pct) for mix in mixes}
    return verdicts.pop() if len(verdicts) == 1 else "undecided"


@dataclass(frozen=True)
class ChargeChange:
    """A charge in both windows, before taxes. `points` is its share of the increase, with its VAT."""

    name: str
    kind: str
    before: ChargeTotal | None
    after: ChargeTotal | None
    change: float
    points: float


@dataclass(frozen=True)
class GroupResult:
    type_consumer: str
    cap_pct: float
    rates: TaxRates
    fee_before: Fee
    fee_after: Fee
    increase_interval_pct: tuple[float, float] | None = None
    """95 %, for the limited size of the set behind the type consumer."""
    increase_by_fit_pct: dict[str, float] = field(default_factory=dict)
    """Empty if no charge depends on a fit."""
    step: float = math.inf
    """How much the annual fee changes on the day itself."""
    unweighted: tuple[Totals, ...] = ()
    """Each predecessor's, where their customer counts are not known. The fees then give them equal weights."""
    customers: float | None = None
    other_readings: dict[str, float] = field(default_factory=dict)
    """The increase in per cent, by each other reading of the law that gives another."""
    reversed_by: tuple[str, ...] = ()
    """Those of the readings that give another verdict."""
    is_metered: bool = False
    bounds: Bounds = _NO_BOUNDS
    """Of the increase, over every load of the type's energy and fuse."""
    step_bounds: Bounds = _NO_BOUNDS
    """The same of the change on the day itself, where the verdict needs them."""
    break_even: tuple[BreakEven, ...] = ()

    def with_reading(self, name: str, increase_pct: float, verdict: Verdict) -> "GroupResult":
        reverses = {verdict, self.verdict} == {"within", "exceeds"}
        return replace(
            self,
            other_readings=self.other_readings | {name: increase_pct},
            reversed_by=(*self.reversed_by, name) if reverses else self.reversed_by,
        )

    @cached_property
    def totals(self) -> tuple[Totals, ...]:
        """What the verdict is judged on."""
        return self.unweighted or (Totals(self.before, self.after, self.step),)

    @property
    def has_baseline(self) -> bool:
        return all(totals.before > 0 for totals in self.totals)

    @property
    def rises(self) -> bool:
        return any(totals.step_pct > NOISE_PCT for totals in self.totals)

    @property
    def merger_range_pct(self) -> tuple[float, float] | None:
        """The increase over all weights of the predecessors, where those are not known."""
        increases = [totals.increase_pct for totals in self.unweighted]
        return (min(increases), max(increases)) if increases else None

    @property
    def before(self) -> float:
        return self.fee_before.total

    @property
    def after(self) -> float:
        return self.fee_after.total

    @property
    def increase_pct(self) -> float:
        return 100 * (self.after / self.before - 1)

    def _proven_at(self, cap_pct: float) -> Verdict | None:
        """The verdict that every load gets, if they all get the same."""
        bounds, step = self.bounds, self.step_bounds
        if bounds.max_pct is not None and verdict_of(bounds.max_pct, cap_pct) == "within":
            return "within"
        if step.max_pct is not None and step.max_pct <= NOISE_PCT:
            return "within"
        always_rises = step.min_pct is not None and step.min_pct > NOISE_PCT
        if always_rises and bounds.min_pct is not None and verdict_of(bounds.min_pct, cap_pct) == "exceeds":
            return "exceeds"
        return None

    @property
    def basis(self) -> Basis:
        return "meters" if self.is_metered else "any_load" if self._proven_at(self.cap_pct) else "model"

    @cached_property
    def verdict(self) -> Verdict:
        """A proof for every load goes before a model's estimate."""
        return self._proven_at(self.cap_pct) or verdict_at_any_weights(self.totals, self.cap_pct)

    @property
    def verdict_at_15_pct(self) -> Verdict:
        return self._proven_at(ORIGINAL_CAP_PCT) or verdict_at_any_weights(self.totals, ORIGINAL_CAP_PCT)

    @property
    def is_modelled_at_15_pct(self) -> bool:
        return not self.is_metered and not self._proven_at(ORIGINAL_CAP_PCT)

    @property
    def has_modelled_verdict(self) -> bool:
        return self.basis == "model" and self.verdict != "undecided"

    @property
    def is_overruled(self) -> bool:
        """Whether the model's estimate is on the other side of the cap from every real load."""
        return self.verdict != verdict_at_any_weights(self.totals, self.cap_pct)

    @property
    def increase_min_pct(self) -> float | None:
        """Widened to the model's estimate where that strays on its own side of the cap, as a fit's tail may."""
        low_pct = self.bounds.min_pct
        return low_pct if low_pct is None or self.is_overruled else min(low_pct, self.increase_pct)

    @property
    def increase_max_pct(self) -> float | None:
        high_pct = self.bounds.max_pct
        return high_pct if high_pct is None or self.is_overruled else max(high_pct, self.increase_pct)

    @property
    def allowed(self) -> float:
        return self.before * (1 + self.cap_pct / 100)

    @property
    def room(self) -> float:
        return max(self.allowed - self.after, 0.0)

    @property
    def excess(self) -> float:
        """Per customer and year, with VAT."""
        if self.verdict != "exceeds":
            return 0.0
        if self.is_overruled and self.bounds.min_pct is not None:
            return self.before * (self.bounds.min_pct - self.cap_pct) / 100
        return self.after - self.allowed

    @property
    def refund(self) -> float | None:
        """The excess of all the group's customers, if they are counted."""
        return None if self.customers is None else self.customers * self.excess

    @property
    def _rests_on_estimate(self) -> bool:
        return self.rises and self.has_modelled_verdict

    @property
    def flipped_by(self) -> list[str]:
        by_fit = self.increase_by_fit_pct.items() if self._rests_on_estimate else ()
        return [
            fit for fit, pct in by_fit if verdict_of(pct, self.cap_pct) != verdict_of(self.increase_pct, self.cap_pct)
        ]

    @property
    def interval_crosses_cap(self) -> bool:
        ends = self.increase_interval_pct or ()
        return self._rests_on_estimate and len({verdict_of(pct, self.cap_pct) for pct in ends}) > 1

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.flipped_by) or self.interval_crosses_cap

    @property
    def changes(self) -> list[ChargeChange]:
        before, after = ({(c.name, c.kind): c for c in fee.charges} for fee in (self.fee_before, self.fee_after))
        changes = []
        for key in before | after:
            change = (after[key].amount if key in after else 0) - (before[key].amount if key in before else 0)
            vat_free = (after[key].vat_free if key in after else 0) - (before[key].vat_free if key in before else 0)
            points = 100 * self.rates.gross(change, 0, vat_free) / self.before
            changes.append(ChargeChange(*key, before.get(key), after.get(key), change, points))
        return changes

    def row(self) -> dict[str, Any]:
        """The flat facts, as the CSV output has them."""
        low, high = self.increase_interval_pct or (None, None)
        merger_low, merger_high = self.merger_range_pct or (None, None)
        return {
            "type_consumer": self.type_consumer,
            "before": self.before,
            "after": self.after,
            "increase_pct": self.increase_pct,
            "verdict": self.verdict,
            "verdict_at_15_pct": self.verdict_at_15_pct,
            "room": self.room,
            "excess": self.excess,
            "increase_low_pct": low,
            "increase_high_pct": high,
            "interval_crosses_cap": self.interval_crosses_cap,
            "fit_flips_verdict": bool(self.flipped_by),
            "rises": self.rises,
            "basis": self.basis,
            "increase_min_pct": self.increase_min_pct,
            "increase_max_pct": self.increase_max_pct,
            "customers": self.customers,
            "refund": self.refund,
            "merger_low_pct": merger_low,
            "merger_high_pct": merger_high,
        }

    def to_dict(self) -> dict[str, Any]:
        def fee(one: Fee) -> dict[str, Any]:
            lines = [
                {
                    "charge": c.name,
                    "type": c.kind,
                    "quantity": c.quantity,
                    "unit": c.unit,
                    "amount": c.amount,
                    "method": c.method,
                }
                for c in one.charges
            ]
            return {
                "products": list(one.products),
                "lines": lines,
                "net": one.net,
                "energy_tax": one.energy_tax,
                "vat": one.vat,
            }

        return self.row() | {
            "vat_pct": self.rates.vat_pct,
            "energy_tax_per_kwh": self.rates.energy_tax_per_kwh,
            "fee_before": fee(self.fee_before),
            "fee_after": fee(self.fee_after),
            "increase_by_fit_pct": self.increase_by_fit_pct,
            "break_even": [
                {
                    "charge": one.charge,
                    "unit": one.unit,
                    "modelled": one.modelled,
                    "at_cap": one.at_cap,
                    "exceeds_above": one.exceeds_above,
                }
                for one in self.break_even
            ],
            "other_readings": self.other_readings,
            "reversed_by": list(self.reversed_by),
        }
