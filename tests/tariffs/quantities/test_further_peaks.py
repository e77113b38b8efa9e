"""Each rule has an amount worked by hand from a real tariff, and a plain loop on a random load."""

import math
from datetime import date

import numpy as np
import pytest

import tariffs
from tariffs.pricelist.loading import parse
from tests.helpers import START, codes, net, price_list
from tests.oracles.loops import grouped, spans

EVERY_DAY = "type: demand, unit: EUR/kW, price: 1, peak: {one_per: day, highest: all, take: sum%s}"
# From Monday 1 January, with 9 kW on the Wednesday.
WEEK = np.where(np.arange(168) == 60, 9.0, 1.0)


def test_every_days_peak():
    assert net(WEEK, EVERY_DAY % "") == 15
    assert net(WEEK, EVERY_DAY % ", period: weekdays", periods="{weekdays: {days: mon-fri}}") == 13
    assert net(WEEK, EVERY_DAY % ", period: weekdays, floor: 2", periods="{weekdays: {days: mon-fri}}") == 17
    assert net(WEEK, (EVERY_DAY % "").replace("EUR/kW", "EUR/kW/day")) == 15
    assert net(WEEK, EVERY_DAY % "" + ", valid_from: 2018-01-04") == 4
    assert net(WEEK, EVERY_DAY % "", "type: percent, price: -100, of: c0, valid_until: 2018-01-03") == 4


def test_every_days_peak_against_a_loop(sample):
    expected = [
        sum(
            max(7, *(one.kw * (1 if one.is_day else 0.5) for one in day))
            for day in grouped(spans(month, 30), lambda s: s.local.day)
        )
        for month in sample.months
    ]
    assert sample.monthly(EVERY_DAY % ", interval: 30min, floor: 7, weights: {night: 0.5}") == pytest.approx(expected)


def test_a_week_in_two_months_is_billed_once(sample):
    weeks = grouped(spans(sample.readings, 60), lambda one: one.monday)
    by_month = grouped(weeks, lambda week: week[0].local.month)
    expected = [sum(max(one.kw for one in week) for week in month) for month in by_month]
    assert sample.monthly((EVERY_DAY % "").replace("day", "week")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("rule", "taken"), [("highest: all", np.mean), ("highest: 3, take: sum", lambda days: sum(sorted(days)[-3:]))]
)
def test_other_ways_to_take_daily_peaks(sample, rule, taken):
    days = [
        [max(one.kw for one in day) for day in grouped(spans(month, 60), lambda s: s.local.day)]
        for month in sample.months
    ]
    charge = f"type: demand, unit: EUR/kW/month, price: 1, peak: {{one_per: day, {rule}}}"
    assert sample.monthly(charge) == pytest.approx(list(map(taken, days)))


SAME_HOUR = "type: reactive, unit: EUR/kvar/month, price: 1, free_share_pct: 16, free_share_of: same_interval"


def test_helens_reactive_power_is_less_a_share_of_its_own_hour():
    kwh, kvarh = np.full((2, 744), [[50.0], [0]])
    kwh[[10, 20]], kvarh[[10, 20]] = (100, 1000), (116, 200)
    assert net(kwh, SAME_HOUR, channels={"kvarh": kvarh}) == pytest.approx(100)


def test_reactive_power_by_the_interval_against_a_loop(sample):
    expected = [sorted(one.kvar - 0.16 * one.kw for one in spans(month, 60))[-3] for month in sample.months]
    assert sample.monthly(f"{SAME_HOUR}, ignore_highest: 2") == pytest.approx(expected)


def test_a_charge_that_is_called_same_interval_is_still_the_one_that_is_meant():
    text = price_list("type: demand, unit: EUR/kW/month, price: 0", SAME_HOUR).origin.content.replace(
        b"c0:", b"same_interval:"
    )
    kwh, kvarh = np.zeros((2, 744))
    kwh[0], kvarh[1] = 100, 116
    assert tariffs.bill(parse(text, "list.yaml"), tariffs.Loads(kwh, START, kvarh=kvarh)).net == pytest.approx([100])


@pytest.mark.parametrize("sign", [1, -1])
def test_british_excess_capacity_in_kva(sign):
    kwh, kvarh = np.ones((2, 30 * 48))
    kwh[7], kvarh[7] = 80, 60 * sign
    charge = "type: demand, peak: {interval: 30min}, threshold: 180, unit: p/kVA/day, price: 1.4"
    options = {"start": "2018-04-01T00:00Z", "interval": "30min", "currency": "GBP"}
    assert net(kwh, charge, channels={"kvarh": kvarh}, **options) == pytest.approx(8.40)


def test_apparent_power_against_a_loop(sample):
    peaks = [
        max(math.hypot(one.kw, max(one.kvar, one.fed_in_kvar)) for one in spans(month, 30)) for month in sample.months
    ]
    charge = "type: demand, peak: {interval: 30min}, unit: EUR/kVA/month, price: 1"
    assert sample.monthly(charge) == pytest.approx(peaks)
    ratcheted = [peaks[0], max(peaks[1], 2 * peaks[0]), max(peaks[2], 2 * max(peaks[:2]))]
    assert sample.monthly(f"{charge}, ratchet: {{share_pct: 200, peak: {{interval: 30min}}}}") == pytest.approx(
        ratcheted
    )


def test_kva_takes_the_larger_of_two_reactive_registers():
    channels = {"kvarh": np.full(744, 1.0), "export_kvarh": np.full(744, 4.0)}
    assert net(np.full(744, 3), "type: demand, unit: EUR/kVA/month, price: 1", channels=channels) == pytest.approx(5)


def test_a_month_with_fewer_hours_than_peaks_has_the_mean_of_those():
    """Two hours of February are read."""
    charge = "type: demand, peak: {highest: 3}, unit: EUR/kW/month, price: 1"
    assert net(np.r_[np.ones(744), 5, 7], charge) == pytest.approx(1 + 6 * 2 / (28 * 24))


def test_kva_is_taken_as_kw_without_reactive_readings():
    bills = tariffs.bill(price_list("type: demand, unit: EUR/kVA/day, price: 1"), tariffs.Loads(WEEK, START))
    assert (bills.net[0], codes(bills)) == (pytest.approx(63), {"kva_as_kw"})


def test_rah_bills_august_to_july_in_blocks_in_the_next_year():
    hours = np.arange("2016-08-01", "2019-02-01", dtype="datetime64[h]")
    kwh = np.full(len(hours), 100.0)
    kwh[np.searchsorted(hours, np.datetime64("2017-07-31T00")) + np.arange(10)] = [385 + 10 * n for n in range(10)]
    kwh[np.searchsorted(hours, np.datetime64("2017-08-01T00")) + np.arange(10)] = 900
    peak = "{highest: 10, over: year, year_from: 8, billed_from: 1}"
    prices = price_list(f"type: demand, peak: {peak}, round_up_to: 100, unit: EUR/kW/month, price: 1")
    loads = tariffs.Loads(kwh, "2016-08-01T00:00Z")
    bills = tariffs.bill(prices, loads, first_day=date(2018, 1, 1))
    assert (bills.lines[0].monthly_quantity[0].tolist(), codes(bills)) == ([500] * 12 + [900], set())
    early = tariffs.bill(prices, loads)
    assert early.lines[0].monthly_amount[0, :18].tolist() == [0] * 17 + [500]
    assert "not priced from 2016-08 to 2017-12" in " ".join(map(str, early.notices))


def test_a_later_year_and_blocks_against_a_loop(sample):
    mean = np.mean(sorted(one.kw for one in spans(sample.months[0], 60))[-10:])
    peak = "{highest: 10, over: year, year_from: 3, billed_from: 4}"
    charge = f"type: demand, peak: {peak}, round_up_to: 0.25, unit: EUR/kW/month, price: 1"
    assert sample.monthly(charge) == pytest.approx([0, 0, math.ceil(mean * 4) / 4])


def test_a_peak_of_whole_blocks_is_not_rounded_further():
    assert net(np.full(744, 0.1 * 3), "type: demand, round_up_to: 0.1, unit: EUR/kW/month, price: 10") == pytest.approx(
        3
    )


def test_weeks_weighted_by_their_mondays_against_a_loop(sample):
    def peak(readings):
        weeks = grouped(spans(readings, 60), lambda one: one.monday)
        return np.mean(
            sorted(max(one.kw for one in week) * (2 if week[0].monday.month == 3 else 1) for week in weeks)[-5:]
        )

    rule = "{over: 12 months, one_per: week, highest: 5, weights: {march: 2}, weights_by: monday}"
    expected = [peak([one for month in sample.months[:count] for one in month]) for count in (1, 2, 3)]
    assert sample.monthly(f"type: demand, peak: {rule}, unit: EUR/kW/month, price: 1") == pytest.approx(expected)


FINGRID = "type: reactive, unit: EUR/kvarh, ignore_highest: 50, free_share_pct: 16"


def test_fingrid_leaves_out_fifty_hours_a_month():
    kvarh = np.r_[np.full(50, 500.0), np.full(10, 26), np.full(684, 10)]
    assert net(np.full(744, 100), f"{FINGRID}, per: hour, price: 1", channels={"kvarh": kvarh}) == pytest.approx(100)


def test_reactive_energy_without_its_highest_hours_against_a_loop(sample):
    months = [spans(month, 60) for month in sample.months]
    hourly = [sorted(max(one.kvar - 0.16 * one.kw, 0) for one in month)[:-50] for month in months]
    tiers = "tiers: [{up_to: 1, price: 0}, {price: 2}]"
    expected = [sum(2 * max(kvarh - 1, 0) for kvarh in month) for month in hourly]
    assert sample.monthly(f"{FINGRID}, free_share_of: same_interval, {tiers}") == pytest.approx(expected)
    whole = [sum(sorted(one.kvar for one in month)[:-50]) - 0.16 * sum(one.kw for one in month) for month in months]
    assert sample.monthly(f"{FINGRID}, price: 1") == pytest.approx(whole)


@pytest.mark.parametrize(
    ("charge", "words"),
    [
        ((EVERY_DAY % "").replace("EUR/kW", "EUR/kW/month"), "like EUR/kW"),
        (EVERY_DAY % ", over: year", "its own month"),
        (EVERY_DAY % "" + ", round_up_to: 5", "sum of every peak"),
        ("type: demand, unit: EUR/kW, price: 1", "EUR/kW/month"),
        ("type: demand, unit: EUR/kW/month, price: 1, peak: {billed_from: 1}", "over: year"),
        ("type: demand, unit: EUR/kW/month, price: 1, peak: {over: year, year_from: 8}", "billed_from"),
        ("type: demand, unit: EUR/kW/month, price: 1, peak: {weights_by: monday}", "no weights"),
        ("type: demand, unit: EUR/kW/month, price: 1, round_up_to: 0", "round_up_to"),
        (f"{FINGRID}, per: year, price: 1", "per: hour"),
        ("type: reactive, unit: c/kvarh, price: 1, per: month, free_share_of: same_interval", "an hour or less"),
    ],
)
def test_refusals(charge, words):
    with pytest.raises(tariffs.InputError, match=words):
        price_list(charge)
