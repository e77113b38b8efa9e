"""The most that moving the controllable load within each day could take off the group's bill."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tariffs.billing.compiling import Tariff
from tariffs.billing.pricing import bill_tariff, self_contained_tariff
from tariffs.calendars.calendar import Calendar, calendar_for
from tariffs.calendars.clock import from_minute
from tariffs.charges.compiled import Measured
from tariffs.charges.kinds.percent import Percent
from tariffs.metered.blocks import blocks
from tariffs.metered.loads import Loads, has_channel
from tariffs.pricelist.schema import PriceList
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.peak_pairs import RatchetedPeak
from tariffs.quantities.peaks import Peak
from tariffs.quantities.summed import Summed
from tariffs.quantities.trimmed import TrimmedEnergy
from tariffs.quantities.utilisation import ByUtilisation
from tariffs.scales import Scale
from tariffs.support.arrays import Array, run_starts
from tariffs.support.problems import Notice, notice
from tariffs.taxes import load_taxes
from typeconsumers.studies.decomposition.results import Decomposition


@dataclass(frozen=True)
class SavingBound:
    """Amounts are before taxes, for the total's time, with the group billed as one connection."""

    price_list: PriceList
    product: str
    charges: tuple[tuple[str, float, float], ...]
    """Each charge's name, its amount, and the most that it could fall."""
    levelled_saving: float
    """What one feasible move saves: making each day as flat as the controllable load allows."""
    notices: tuple[Notice, ...]

    @property
    def bill(self) -> float:
        return sum(amount for _, amount, _ in self.charges)

    @property
    def most_saving(self) -> float:
        return sum(saving for _, _, saving in self.charges)

    def to_dict(self) -> dict[str, Any]:
        return {
            "currency": self.price_list.currency,
            "product": self.product,
            "bill": self.bill,
            "most_saving": self.most_saving,
            "levelled_saving": self.levelled_saving,
            "charges": [dict(zip(("charge", "amount", "most_saving"), row, strict=True)) for row in self.charges],
            "warnings": [item.text for item in self.notices],
        }


def saving_bound(
    result: Decomposition, price_list: PriceList, product: str | None = None, *, fuse: str | None = None
) -> SavingBound:
    """No move within the tariff's days saves more, since each charge is taken at its own best."""
    taxes, total = load_taxes(None), result.total
    tariff = self_contained_tariff(price_list, product, fuse, taxes)
    calendar = calendar_for(tariff.clock, total.start_minute, total.step_minutes, len(total.kw), False)
    moves = _Moves(result, calendar)
    before, after = (bill_tariff(tariff, loads, 1, taxes) for loads in (moves.actual, moves.levelled))
    amounts = {line.charge: float(line.amount[0]) for line in before.lines}
    savings = _savings(tariff, moves, amounts)
    notices = list(before.notices)
    if total.kvar is not None and not result.learning.uses_kvar:
        notices.append(notice("decompose_kvar_unbilled", "The total's kvar column is not billed."))
    rows = tuple((name, amount, savings[name]) for name, amount in amounts.items())
    return SavingBound(price_list, tariff.product, rows, float(before.net[0] - after.net[0]), tuple(notices))


def level(fixed: Array, movable: float) -> Array:
    """Pour an amount into the lowest steps of a load, as water fills a basin."""
    rising = np.sort(fixed)
    return np.maximum(fixed, ((movable + np.cumsum(rising)) / np.arange(1, len(rising) + 1)).min())


class _Moves:
    """The load as it is, levelled, and at the least and the most that any move gives each step."""

    def __init__(self, result: Decomposition, calendar: Calendar) -> None:
        self.calendar, self._has_kvar, hours = calendar, result.learning.uses_kvar, calendar.interval_minutes / 60
        kwh, self.movable_kwh = result.total.kw * hours, result.controllable_kw * hours
        kvarh, movable_kvarh = result.kvar.sum(axis=0) * hours, result.controllable_kvar * hours
        fixed_kwh, fixed_kvarh = np.maximum(kwh - self.movable_kwh, 0), kvarh - movable_kvarh
        day = calendar.index("day")
        self.daily_kwh = calendar.total(self.movable_kwh, "day")
        self.kwh = fixed_kwh, fixed_kwh + self.daily_kwh[day]
        flat_kwh = self.level_over(calendar.interval_minutes)
        share = (flat_kwh - fixed_kwh) / np.maximum(self.daily_kwh[day], 1e-12)
        self.actual = self.loads(kwh, kvarh)
        self.levelled = self.loads(flat_kwh, fixed_kvarh + share * calendar.total(movable_kvarh, "day")[day])
        self.kvarh = tuple(
            fixed_kvarh + calendar.total(part(movable_kvarh, 0), "day")[day] for part in (np.minimum, np.maximum)
        )

    def loads(self, kwh: Array, kvarh: Array) -> Loads:
        start, interval = from_minute(self.calendar.start_minute), f"{self.calendar.interval_minutes}min"
        return Loads(kwh, start, interval, kvarh=kvarh if self._has_kvar else None)

    def measure(self, charge: Measured, loads: Loads) -> Array:
        block = next(blocks(loads, self.calendar, may_compile=False))
        if charge.validity.is_limited and isinstance(charge.quantity, Energy):
            block = block.only(self.calendar.in_force(charge.validity))
        return charge.quantity.measure(block, self.calendar)[0]

    def reach(self, charge: Measured) -> tuple[Array, Array]:
        """The least and the most of the charge's quantity. It rises or falls with kWh, and likewise with kvarh."""
        quantity = charge.quantity
        if isinstance(quantity, Energy) and _is_sum_of_days(quantity):
            return self.measure(charge, self.actual), self.measure(charge, self.actual)
        # Drawn and fed reactive energy together are least where there is none.
        none = np.clip(0, self.kvarh[0], self.kvarh[1])
        corners = [self.measure(charge, self.loads(kwh, kvarh)) for kwh in self.kwh for kvarh in (*self.kvarh, none)]
        least = np.min(corners, axis=0)
        if isinstance(quantity, Peak | RatchetedPeak) and _is_least_when_level(quantity):
            least = self.measure(charge, self.loads(self.level_over(quantity.resolution_minutes), none))
        return least, np.max(corners, axis=0)

    def level_over(self, minutes: int) -> Array:
        """kWh whose sums over spans of some minutes are as even as each day allows."""
        calendar, fixed_kwh = self.calendar, self.kwh[0]
        fixed, day_of_span = calendar.total(fixed_kwh, minutes), calendar.index("day")[calendar.starts(minutes)]
        days = zip(np.split(fixed, run_starts(day_of_span)[1:]), self.daily_kwh, strict=True)
        added = np.concatenate([level(one, movable) for one, movable in days]) - fixed
        return fixed_kwh + (added / calendar.lengths(minutes))[calendar.index(minutes)]


def _is_sum_of_days(energy: Energy) -> bool:
    return energy.channel == "kwh" and energy.period is None and energy.resolution_minutes is None


def _is_least_when_level(peak: Peak | RatchetedPeak) -> bool:
    """Not with weighted times, or where the very highest hours go unbilled: then it pays to pile the load up."""
    if isinstance(peak, RatchetedPeak):
        same_span = peak.peak.interval_minutes == peak.other.interval_minutes
        return same_span and _is_least_when_level(peak.peak) and _is_least_when_level(peak.other)
    bills_highest = peak.one_per is not None or peak.take == "mean" or peak.highest == 1
    return (
        bills_highest
        and peak.is_in_peak_tables
        and peak.channel == "kwh"
        and not peak.periods
        and not peak.ignore_highest
    )


def _savings(tariff: Tariff, moves: _Moves, amounts: dict[str, float]) -> dict[str, float]:
    """A minimum bill can only take savings back, so it is left at none."""
    calendar, savings = moves.calendar, dict.fromkeys(amounts, 0.0)
    percents = [charge for charge in tariff.charges if isinstance(charge, Percent)]
    prices: dict[str, Array] = {}
    for charge in tariff.measured:
        if isinstance(charge.quantity, Connection):
            continue
        quantity = charge.quantity
        if not has_channel(moves.actual.channels, quantity.channel):
            continue
        if isinstance(quantity, Energy) and quantity.channel == "kwh" and charge.rate.scale.is_linear:
            in_force = calendar.in_force(charge.validity)
            weights = charge.span_weights(calendar)[calendar.index(quantity.span)]
            prices[charge.name] = charge.rate.scale.slopes[0] * quantity.share(calendar) * weights * in_force
        elif isinstance(quantity, PooledEnergy | Summed | TrimmedEnergy | ByUtilisation):
            savings[charge.name] = _whole_saving(tariff, charge, amounts[charge.name])
        else:
            least = _least_amount(charge.rate.scale, *moves.reach(charge)) @ charge.span_weights(calendar)
            savings[charge.name] = max(amounts[charge.name] - float(least), 0)
    if prices:
        # Energy prices share one move, to each day's cheapest step.
        price = np.sum([one * _with_percents(name, percents) for name, one in prices.items()], axis=0)
        days = np.split(np.arange(calendar.count), calendar.starts("day")[1:])
        cheapest = [steps[price[steps].argmin()] for steps in days]
        for name, one in prices.items():
            savings[name] = float(moves.movable_kwh @ (one - one[cheapest][calendar.index("day")]))
    for percent in percents:
        if not calendar.in_force(percent.validity).all():
            raise tariff.refusal(
                percent, f"'{percent.name}' is not in force for all of the total's time.", "Remove the charge."
            )
        savings[percent.name] = percent.share * sum(savings[name] for name in percent.of)
    return savings


def _with_percents(name: str, percents: list[Percent]) -> float:
    """What a unit more of a charge adds to the bill."""
    return 1 + sum(one.share * _with_percents(one.name, percents) for one in percents if name in one.of)


def _whole_saving(tariff: Tariff, charge: Measured, amount: float) -> float:
    """Rules that tie many hours or charges together have no tight bound, so all of the charge counts."""
    if min(tariff.price_list.products[tariff.product].charges[charge.name].prices) < 0:
        raise tariff.refusal(charge, f"The saving on the discount '{charge.name}' has no bound.", "Remove the charge.")
    return amount


def _least_amount(scale: Scale, low: Array, high: Array) -> Array:
    """The lowest point of a piecewise linear scale lies at an end of the range, or beside a cut."""
    beside_cuts = [np.clip(cut + side, low, high) for cut in scale.cuts for side in (0, 1e-9)]
    return np.min([scale(quantity) for quantity in (low, high, *beside_cuts)], axis=0)
