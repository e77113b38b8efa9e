"""Billing loads that are in memory."""

import numpy as np

import tariffs
from benchmarks.measuring import best_seconds, print_table
from benchmarks.speed.loads import SimulatedPart
from benchmarks.speed.rival import pysam, simple_list
from tests.helpers import DAY_AND_NIGHT, START, price_list

POWER = "type: demand, unit: EUR/kW/month, price: 2"
HOURLY_TIERS = "type: energy, per: hour, unit: c/kWh, tiers: [{up_to: 1, price: 2}, {up_to: 3, price: 3}, {price: 5}]"
WEIGHTED = f"{POWER}, peak: {{highest: 3, weights: {{night: 0.8}}, period: day}}"
SLOW_RULES = {
    "weighted 3 highest in a window": [WEIGHTED],
    "the same, one per day, over 12 months": [
        WEIGHTED.replace("highest: 3", "highest: 3, one_per: day, over: 12 months")
    ],
    "weighted 20 highest": [WEIGHTED.replace("highest: 3", "highest: 20")],
    "weighted 50 highest": [WEIGHTED.replace("highest: 3", "highest: 50")],
    "hourly tiers by day and night": [f"{HOURLY_TIERS}, period: day", f"{HOURLY_TIERS}, period: night"],
    "weighted 3 highest in a window, and hourly tiers": [WEIGHTED, HOURLY_TIERS],
}


def memory() -> None:
    kwh = np.concatenate([SimulatedPart(number, 125).kwh().astype(np.float32) for number in range(160)])
    loads = tariffs.Loads(kwh, START)
    simple = tariffs.load(simple_list())
    (rate, theirs) = pysam(kwh[:200])
    one_pass = best_seconds(kwh.sum)
    difference = np.abs(tariffs.bill(simple, loads).total[:200] - theirs).max()
    assert difference < 0.005
    lists = {"time-of-use and monthly demand": simple} | {
        name: price_list(*charges, periods=DAY_AND_NIGHT) for name, charges in SLOW_RULES.items()
    }
    seconds = {name: best_seconds(lambda one=one: tariffs.bill(one, loads).total) for name, one in lists.items()}
    rows = (
        [name, f"{len(kwh) / s:,.0f}", f"{len(kwh) / s / rate:.0f}", f"{s / one_pass:.1f}"]
        for name, s in seconds.items()
    )
    print_table(["20,000 x 8,760 float32", "bills/s", "x PySAM", "numpy passes"], rows)
    print(
        f"\nPySAM: {rate:.0f} bills/s. One numpy sum: {1000 * one_pass:.0f} ms. "
        f"Largest difference: {difference:.1e} USD."
    )
