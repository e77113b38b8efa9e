"""Billing in memory under netting, contracts, series and the further peaks."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import tariffs
from benchmarks.measuring import best_seconds, print_table
from benchmarks.speed.loads import SimulatedPart
from benchmarks.speed.rival import pysam
from tests.helpers import START, price_list

PERIODS = "{winter: {months: 11-3}, named: {named_days: [2018-01-15, 2018-02-06]}}"
ENERGY, POWER = "type: energy, unit: c/kWh, price: 3", "type: demand, unit: EUR/kW/month, price: 2"
SUBSCRIPTION = "type: contract, of: kw, unit: EUR/kW/year, price: 10"
OVERRUN = "type: overrun, threshold: kw, price: 1"
REACTIVE = "type: reactive, free_share_pct: 16, free_share_of: same_interval, ignore_highest: 50, price: 1"
BY_HOURS = "by_utilisation: [{below: 2500, price: 7}, {price: 3}]"


def cases(kwh: np.ndarray) -> Iterator[tuple[str, Callable[[], object]]]:
    rng, other = np.random.default_rng(0), np.roll(kwh, 12, axis=1) / 2
    plain, solar, reactive = (
        tariffs.Loads(kwh, START, **more) for more in ({}, {"export_kwh": other}, {"kvarh": other - kwh / 8})
    )
    own = {"parameters": {"kw": kwh.max(axis=1) * rng.uniform(0.5, 1, len(kwh))}}
    spot = pd.Series(rng.normal(5, 6, 8760), pd.date_range(START, periods=8760, freq="h"))

    def bill(loads: tariffs.Loads, *charges: str, netting: str = "none", **options: Any) -> Callable[[], object]:
        listed = price_list(
            *charges, periods=PERIODS, netting=netting, parameters="kw" if "parameters" in options else None
        )
        return partial(tariffs.bill, listed, loads, **options)

    yield (
        "netting, with fees on both directions",
        bill(solar, ENERGY, ENERGY.replace("energy", "export"), netting="60min"),
    )
    yield "each consumer's subscription and overrun", bill(plain, SUBSCRIPTION, f"{POWER}, threshold: kw", **own)
    yield (
        "the same at the cheapest level",
        bill(plain, SUBSCRIPTION, f"{POWER}, threshold: kw", parameters={"kw": "cheapest"}),
    )
    hourly = "type: energy, per: hour, unit: c/kWh, tiers: [{up_to: kw, price: 2}, {price: 50}]"
    yield "hourly energy above a subscription", bill(plain, SUBSCRIPTION, hourly, **own)
    yield "overruns as a root of squares", bill(plain, f"{OVERRUN}, sum: root_of_squares, unit: EUR/kW", **own)
    yield "time above a limit", bill(plain, f"{OVERRUN}, sum: time, unit: EUR/h", **own)
    yield "kvar less the same hour's share, without 50 hours", bill(reactive, f"{REACTIVE}, unit: EUR/kvar/month")
    yield "kvarh likewise", bill(reactive, f"{REACTIVE}, unit: c/kvarh")
    yield "kVA", bill(reactive, POWER.replace("kW", "kVA"))
    yield (
        "every day's peak",
        bill(plain, "type: demand, unit: EUR/kW, price: 1, peak: {one_per: day, highest: all, take: sum}"),
    )
    yield "a share of a price series", bill(plain, f"{ENERGY}, series: spot, share_pct: 5", series={"spot": spot})
    yield "a ceiling per kWh", bill(plain, ENERGY, POWER, "type: maximum_bill, unit: c/kWh, price: 6")
    yield (
        "prices by utilisation",
        bill(plain, f"type: energy, unit: c/kWh, {BY_HOURS}", f"type: demand, unit: EUR/kW/year, {BY_HOURS}"),
    )
    later = "peak: {highest: 10, over: year, year_from: 8, billed_from: 9}, round_up_to: 1"
    yield "a year billed later, in blocks", bill(plain, f"{POWER}, {later}")
    weeks = "peak: {over: 12 months, one_per: week, highest: 5, weights: {winter: 2}, weights_by: monday}"
    yield "five weighted weeks", bill(plain, f"{POWER}, {weeks}")
    yield "a peak on named days", bill(plain, f"{POWER}, peak: {{period: named}}")
    yield (
        "a 12-month peak with half a year of history",
        bill(plain, ENERGY, f"{POWER}, peak: {{over: 12 months}}", first_day=date(2018, 7, 1)),
    )


def rules() -> None:
    kwh = np.concatenate([SimulatedPart(number, 125).kwh().astype(np.float32) for number in range(160)])
    # Three rounds, so that a slow spell of the machine falls on no rule alone, nor on PySAM.
    named, seconds, rate = dict(cases(kwh)), {}, 0.0
    for _ in range(3):
        rate = max(rate, pysam(kwh[:200])[0])
        seconds = {name: min(best_seconds(work, 2), seconds.get(name, np.inf)) for name, work in named.items()}
    rates = ((name, len(kwh) / one) for name, one in seconds.items())
    print_table(
        ["20,000 x 8,760 float32", "bills/s", "x PySAM"], ([n, f"{r:,.0f}", f"{r / rate:.0f}"] for n, r in rates)
    )
    print(f"\nPySAM: {rate:.0f} bills/s.")
