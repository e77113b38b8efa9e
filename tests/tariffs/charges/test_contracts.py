"""A contract's own figures, overruns of them, and their cheapest levels."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tariffs
from tests.helpers import START, codes, price_list
from tests.oracles.loops import spans

ORESUND = (
    "type: contract, of: subscribed_kw, unit: SEK/kW/year, price: 537",
    "type: demand, peak: {over: year}, threshold: subscribed_kw, unit: SEK/kW/year, price: 1074",
)


def billed(kwh, *charges, interval="60min", currency="EUR", **parameters):
    prices = price_list(*charges, parameters=", ".join(parameters), currency=currency)
    return tariffs.bill(prices, tariffs.Loads(np.asarray(kwh, float), START, interval), parameters=parameters)


def year_with_peak(kw):
    return np.where(np.arange(8760) == 5000, kw, 100.0)


def test_oresundskraft_bills_the_subscription_and_its_overrun():
    bills = billed(year_with_peak(260), *ORESUND, currency="SEK", subscribed_kw=250)
    assert bills.net == pytest.approx([144_990])
    assert [line.quantity[0] for line in bills.lines] == pytest.approx([250, 10])
    (record,) = bills.records()
    assert (record["parameters"], record["parameter_sources"]) == ({"subscribed_kw": 250}, {"subscribed_kw": "given"})


def test_each_consumer_has_its_own():
    bills = billed([year_with_peak(260)] * 3, *ORESUND, currency="SEK", subscribed_kw=[0, 250, 300])
    assert bills.net == pytest.approx([260 * 1074, 144_990, 300 * 537])


def test_the_cheapest_subscription_of_a_years_peak_is_that_peak():
    bills = billed([year_with_peak(260), year_with_peak(133.3)], *ORESUND, currency="SEK", subscribed_kw="cheapest")
    assert bills.parameters[0].values.tolist() == [260, 133.3]
    assert bills.records()[0]["parameter_sources"] == {"subscribed_kw": "cheapest"}


def test_a_production_fee_by_the_size_of_the_plant():
    fee = "type: contract, of: plant_kva, unit: EUR/month, bands: [{up_to: 100, price: 0}, {price: 12}]"
    assert billed(np.ones((2, 744)), fee, plant_kva=[100, 101]).net.tolist() == [0, 12]
    with pytest.raises(tariffs.InputError, match="no cheapest level"):
        billed(np.ones(744), fee, plant_kva="cheapest")


def by_hand(kind, ends, included, prices, minimum, threshold, measured):
    billed_kw, start = max(max(measured, minimum) - threshold, 0), 0
    total = 0
    for end, is_included, price in zip([ends[0], max(ends), math.inf], [*included, True], prices, strict=True):
        total += price * (min(max(billed_kw, start), end) - start)
        if kind != "tiers" and (billed_kw < end or (is_included and billed_kw == end)):
            return price * billed_kw if kind == "steps" else price
        start = end
    return total


whole = st.integers(0, 8)


@pytest.mark.parametrize("kind", ["bands", "steps", "tiers"])
@given(figures=st.lists(st.tuples(whole, whole, whole, whole), min_size=1, max_size=6), excludes=st.booleans())
def test_a_name_may_stand_for_any_edge(kind, figures, excludes):
    rows = f"[{{{'below' if excludes else 'up_to'}: a, price: 3}}, {{up_to: b, price: 1}}, {{price: 7}}]"
    unit = "EUR/day" if kind == "bands" else "EUR/kW/day"
    cases = [(*one, measured) for one in figures for measured in range(12)]
    a, b, least, free, measured = np.array(cases).T
    charge = f"type: demand, minimum: least, threshold: free, unit: {unit}, {kind}: {rows}"
    bills = billed(np.repeat(measured[:, None], 24, axis=1), charge, a=a, b=b, least=least, free=free)
    assert bills.net == pytest.approx(
        [by_hand(kind, one[:2], (not excludes, True), (3, 1, 7), *one[2:]) for one in cases]
    )


ABOVE = "type: energy, per: hour, unit: EUR/kWh, tiers: [{up_to: kw, price: 0}, {price: 0.5}]"
SQUARES = "type: overrun, sum: root_of_squares, interval: 15min, threshold: kw, unit: EUR/kW, price: 3"
TIME = "type: overrun, sum: time, interval: 15min, threshold: kw, unit: EUR/hour, price: 2"
MONTHLY = "type: demand, threshold: kw, unit: EUR/kW/month, price: 9"


def loop(charge, powers, kw):
    excesses = [one - kw for one in powers if one > kw + 1e-9]
    amounts = {
        ABOVE: 0.5 * sum(excesses),
        SQUARES: 3 * math.sqrt(sum(one**2 for one in excesses)),
        TIME: 2 * len(excesses) / 4,
        MONTHLY: 9 * max(excesses, default=0),
    }
    return amounts[charge]


def powers_of(sample, charge):
    return [[one.kw for one in spans(month, 15 if "15min" in charge else 60)] for month in sample.months]


each_overrun = pytest.mark.parametrize(
    "charge", [ABOVE, SQUARES, TIME, MONTHLY], ids=["above", "squares", "time", "monthly"]
)


@each_overrun
def test_overruns_against_a_loop(sample, charge):
    expected = [loop(charge, month, 6.5) for month in powers_of(sample, charge)]
    assert sample.monthly(charge, parameters={"kw": 6.5}) == pytest.approx(expected)
    assert sample.monthly(charge.replace("kw", "6.5")) == pytest.approx(expected)


@each_overrun
def test_no_level_that_a_search_tries_is_cheaper(sample, charge):
    months = [sorted(month)[-400:] for month in powers_of(sample, charge)]
    levels = sorted({kw for month in months for kw in month[-40:]} | set(np.arange(7, 20, 0.25)))

    def cost(kw):
        return 3 * 4 * kw + sum(loop(charge, month, kw) for month in months)

    bills = sample.bills("type: contract, of: kw, unit: EUR/kW/month, price: 4", charge, parameters={"kw": "cheapest"})
    assert bills.net == pytest.approx([cost(bills.parameters[0].values[0])])
    # Time above a limit falls in steps, of which the search may miss the very best.
    assert bills.net[0] <= min(map(cost, levels)) * (1.005 if charge == TIME else 1 + 1e-7)


def test_a_level_that_counts_twice_in_one_charge():
    """Twice the level is free, so half of the 10 kW is enough."""
    rows = "tiers: [{up_to: kw, price: 0}, {price: 9}]"
    charges = "type: contract, of: kw, unit: EUR/kW/month, price: 4", MONTHLY.replace("price: 9", rows)
    loads = tariffs.Loads(np.full(744, 10.0), START)
    bills = tariffs.bill(price_list(*charges, parameters="kw"), loads, parameters={"kw": "cheapest"})
    assert bills.net == pytest.approx([4 * 5], abs=0.01)


def test_the_cheapest_level_heeds_rows_discounts_and_dates():
    # Monthly peaks of 1 to 12 kW. At 9 a kW of overrun, one more kW is worth 48 a year until five months are over.
    kwh = np.ones(8760)
    kwh[np.arange(12) * 730 + 100] = np.arange(1, 13)
    fee = "type: contract, of: kw, unit: EUR/kW/year, price: 48"

    def level(*charges):
        return billed(kwh, *charges, kw="cheapest").parameters[0].values[0]

    assert level(fee, MONTHLY) == 7
    assert level(fee, MONTHLY, "type: percent, price: -50, of: c0") == 10
    assert level(fee, f"{MONTHLY}, valid_until: 2018-09-30") == 4
    sizes = (
        "type: contract, of: kw, unit: EUR/year, bands: [{up_to: 5, price: 0}, {up_to: 10, price: 100}, {price: 500}]"
    )
    assert level(sizes, MONTHLY) == 10
    by_volume = "type: contract, of: kw, unit: EUR/kW/year, steps: [{up_to: 15, price: 48}, {price: 10}]"
    assert level(by_volume, MONTHLY) == pytest.approx(15, abs=2e-6)
    assert level("type: demand, minimum: kw, unit: EUR/kW/month, price: 9", MONTHLY) == 6


def test_the_cheapest_level_is_so_with_its_taxes():
    charges = "type: contract, of: kw, unit: EUR/kW/month, price: 10, vat_free: true", MONTHLY
    prices = price_list(*charges, parameters="kw", taxes="{vat_pct: 25}")
    assert tariffs.bill(
        prices, tariffs.Loads(np.ones(744), START), parameters={"kw": "cheapest"}
    ).total == pytest.approx([10])


def test_slovenia_bills_the_root_of_the_squared_excesses():
    charge = "type: overrun, sum: root_of_squares, interval: 15min, threshold: agreed_kw, factor: 0.9, unit: EUR/kW"
    kwh = np.array([5, 13, 10, 14]) / 4
    assert billed(kwh, f"{charge}, price: 3.61324", interval="15min", agreed_kw=10).net == pytest.approx(
        [16.26], abs=0.005
    )


def test_france_bills_the_time_above():
    charge = "type: overrun, sum: time, interval: 15min, threshold: 40, unit: EUR/h, price: 12.41"
    bills = billed(np.array([41, 40, 90, 3]) / 4, charge, interval="15min")
    assert (bills.net[0], bills.lines[0].quantity[0], bills.lines[0].unit) == (pytest.approx(6.205), 0.5, "h")


def test_an_overrun_in_kva_in_a_period_from_a_day_against_a_loop(sample):
    def excess(one):
        counts = one.is_day and one.local.date().isoformat() >= "2018-03-10"
        return counts * max(math.hypot(one.kw, max(one.kvar, one.fed_in_kvar)) - 6, 0)

    charge = "type: overrun, sum: excess, interval: 30min, period: day, threshold: 6, unit: EUR/kVA, price: 1"
    expected = [sum(map(excess, spans(month, 30))) for month in sample.months]
    assert sample.monthly(f"{charge}, valid_from: 2018-03-10") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("charge", "parameters", "words"),
    [
        (MONTHLY, None, r"parameters: \[kw\]"),
        (ABOVE, "kws", "Did you mean 'kws'"),
        ("type: contract, of: 250, unit: EUR/kW/year, price: 1", "kw", "cannot name a parameter"),
        ("type: demand, threshold: 8 kW, unit: EUR/kW/year, price: 1", "kw", "not a number"),
        (TIME.replace("EUR/hour", "EUR/kW"), "kw", "EUR/hour"),
    ],
)
def test_refusals(charge, parameters, words):
    with pytest.raises(tariffs.InputError, match=words):
        price_list(charge, parameters=parameters)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "has no 'kw'"),
        ({"kv": 1}, "no parameter 'kv'"),
        ({"kw": -1}, "zero or more"),
        ({"kw": [1, 2]}, "each consumer"),
    ],
)
def test_a_missing_or_bad_figure_is_refused(parameters, words):
    with pytest.raises(tariffs.InputError, match=words):
        tariffs.bill(price_list(MONTHLY, parameters="kw"), tariffs.Loads(np.ones(24), START), parameters=parameters)


def test_a_parameter_that_no_charge_uses_is_warned_of():
    assert codes(price_list(MONTHLY, parameters="kw, spare")) == {"unused_parameter"}
