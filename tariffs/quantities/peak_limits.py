"""How low and how high a window's peak can be, and how much energy each billed kW needs and allows."""

from dataclasses import dataclass

import numpy as np

from tariffs.support.arrays import Array, ratio, run_starts


@dataclass(frozen=True)
class Ranking:
    """The parts of a peak rule that pick and average the highest powers."""

    interval_minutes: int
    floor: float
    highest: int
    take: str
    ignore_highest: int


def window_limits(rule: Ranking, factors: Array, groups: Array, hours: Array, all_hours: float) -> tuple[float, ...]:
    """From the counted spans: the lowest value, the highest per kW of supply, the kWh that a billed kW needs and
    allows, and the hours that it doesn't limit.
    """
    starts = run_starts(groups) if len(groups) else groups
    taken = min(rule.highest, len(starts) - rule.ignore_highest)
    if taken <= 0 or not factors.any():
        return rule.floor * (taken > 0), 0, 0, 0, all_hours
    length_h, weighed = rule.interval_minutes / 60, factors > 0
    kwh_per_kw = np.add.reduceat(ratio(np.full(len(factors), length_h), factors), starts)
    unlimited = rule.ignore_highest + (taken - 1 if rule.take == "lowest" else 0)
    free_h = hours[~weighed].sum() + (all_hours - hours.sum()) + unlimited * np.add.reduceat(hours, starts).max()
    # Values below the taken ones are at most their mean; the taken ones may lean to where a kW allows most.
    allows_kwh = kwh_per_kw.sum() + (taken - 1) * np.ptp(kwh_per_kw) * (rule.take == "mean")
    return rule.floor, (factors * hours).max() / length_h, taken * length_h / factors.max(), allows_kwh, free_h
