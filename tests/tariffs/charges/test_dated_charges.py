"""Percentages and minimum bills on meters, where they or the charges that they name end inside a month."""

from itertools import product

import numpy as np
import pytest

import tariffs
from tariffs.metered import blocks
from tests.helpers import price_list

FIXED = "type: fixed, unit: EUR/month, price: 30"
ENERGY = "type: energy, unit: c/kWh, price: 5"
TIERED = "type: energy, per: month, unit: c/kWh, tiers: [{up_to: 480, price: 10}, {price: 5}]"
DEMAND = "type: demand, unit: EUR/kW/month, price: 6"
HALF_OFF = "type: percent, price: -50, of: c0"
FLOOR = "type: minimum_bill, unit: EUR/month, price: 120"

# 1, 2 and 3 kW in the thirds of June, which is 240, 480 and 720 kWh.
JUNE = np.repeat([1.0, 2, 3], 240)
# What each third of it costs, by the charge's last day. A month's tiers are shared out by energy; its peak, by time.
THIRDS = {
    FIXED: {10: [10, 0, 0], 20: [10, 10, 0], None: [10, 10, 10]},
    ENERGY: {10: [12, 0, 0], 20: [12, 24, 0], None: [12, 24, 36]},
    TIERED: {10: [24, 0, 0], 20: [20, 40, 0], None: [16, 32, 48]},
    DEMAND: {10: [6, 0, 0], 20: [6, 6, 0], None: [6, 6, 6]},
}
ENDS = (10, 20, None)
each_base = pytest.mark.parametrize("base", THIRDS, ids=["fixed", "energy", "tiered", "demand"])


def until(charge, day, month="2018-06"):
    return f"{charge}, valid_until: {month}-{day:02}" if day else charge


def lines(kwh, *charges, start="2018-06-01T00:00Z", channels=None, **head):
    return tariffs.bill(price_list(*charges, **head), tariffs.Loads(kwh, start, **(channels or {}))).lines


def amounts(kwh, *charges, **options):
    return [line.amount[0] for line in lines(kwh, *charges, **options)]


def test_a_discount_on_half_a_months_fee_is_not_halved_again():
    fee, discount = until("type: fixed, unit: EUR/month, price: 44", 15), until("type: percent, price: -25, of: c0", 15)
    assert amounts(JUNE, fee, discount) == pytest.approx([22, -5.5])


@each_base
def test_a_percentage_is_of_what_is_paid_while_it_applies(base):
    for base_end, end in product(ENDS, ENDS):
        thirds = THIRDS[base][base_end]
        counted = sum(thirds[: (end or 30) // 10])
        paid, discount = lines(JUNE, until(base, base_end), until(HALF_OFF, end))
        found = paid.amount[0], discount.quantity[0], discount.amount[0]
        assert found == pytest.approx((sum(thirds), counted, -counted / 2)), (base_end, end)


@each_base
@pytest.mark.parametrize("floor", ["EUR/day, price: 4", "EUR/month, price: 120", "EUR/year, price: 1440"])
def test_a_floor_tops_up_the_days_on_which_it_applies(base, floor):
    """Each of these floors is 40 for a third of June."""
    for base_end, end in product(ENDS, ENDS):
        counted = THIRDS[base][base_end][: (end or 30) // 10]
        top_up = amounts(JUNE, until(base, base_end), until(f"type: minimum_bill, unit: {floor}", end))[1]
        assert top_up == pytest.approx(40 * len(counted) - sum(counted)), (base_end, end)


def test_a_month_is_settled_whole_though_another_charge_ends_inside_it():
    """The first third pays 12 of its 20, but the month pays 72 of its 60."""
    floor = "type: minimum_bill, unit: EUR/month, price: 60, of: c0"
    assert amounts(JUNE, ENERGY, until(FIXED, 10), floor) == pytest.approx([72, 10, 0])


def test_a_floor_counts_a_discount_and_a_percentage_counts_the_top_up():
    """Twenty days pay 36 - 6 of their 80. The first ten have half of the top-up, so they pay 12 - 6 + 25."""
    surcharge = until("type: percent, price: 10, of: [c0, c1, c2]", 10)
    assert amounts(JUNE, ENERGY, until(HALF_OFF, 10), until(FLOOR, 20), surcharge) == pytest.approx([72, -6, 50, 3.1])


def test_a_yearly_floor_counts_the_top_ups_of_a_monthly_one():
    """June pays 72 + 44 and July nothing. The yearly floor asks for 155 a month, for June and ten days of July."""
    yearly = until("type: minimum_bill, unit: EUR/year, price: 1860", 10, "2018-07")
    found = lines(np.r_[JUNE, np.zeros(744)], yearly, until(FLOOR, 20), ENERGY)
    assert [line.amount[0] for line in found] == pytest.approx([155 + 50 - 116, 44, 72])
    assert found[0].monthly_amount[0] == pytest.approx([89 * 155 / 205, 89 * 50 / 205])


def test_a_yearly_floor_lets_months_make_up_for_each_other_but_not_years():
    """November to January pay 72, 0 and 0, of 30 a month."""
    kwh, yearly = np.r_[JUNE, np.zeros(2 * 744)], "type: minimum_bill, unit: EUR/year, price: 360"
    assert lines(kwh, ENERGY, yearly, start="2018-11-01T00:00Z")[1].monthly_amount[0] == pytest.approx([0, 0, 30])


def test_charges_that_have_ended_cost_nothing_in_later_months():
    ended = until(HALF_OFF, 10), until(FLOOR, 10)
    _, discount, floor = lines(np.r_[JUNE, np.ones(744)], ENERGY, *ended)
    assert [*discount.monthly_amount[0], *floor.monthly_amount[0]] == pytest.approx([-6, 0, 34, 0])


def test_a_percentage_follows_the_energy_of_the_charges_own_period_and_channel():
    """Only the last two thirds are in the period; 3 kW is fed in during the first third, and 1 kW in the last."""
    discount = until(HALF_OFF, 20)
    late = amounts(JUNE, f"{ENERGY}, period: late", discount, periods='{late: {dates: "06-11..06-30"}}')
    fed_in = amounts(JUNE, "type: export, unit: c/kWh, price: -5", discount, channels={"export_kwh": JUNE[::-1]})
    assert (*late, *fed_in) == pytest.approx((60, -12, -72, 30))


def test_a_charge_ends_at_midnight_on_the_lists_clock():
    """Helsinki's June begins at 21:00 UTC."""
    found = amounts(JUNE, ENERGY, until(HALF_OFF, 10), start="2018-05-31T21:00Z", timezone="Europe/Helsinki")
    assert found == pytest.approx([72, -6])


def test_readings_that_begin_inside_the_month():
    """From the 6th: 25 days of the fee, and five of them at half price."""
    assert amounts(JUNE[120:], FIXED, until(HALF_OFF, 10), start="2018-06-06T00:00Z") == pytest.approx([25, -2.5])


def test_a_charge_that_is_not_priced_counts_as_nothing():
    export = "type: export, unit: c/kWh, price: -5"
    assert amounts(JUNE, export, until(FLOOR, 10)) == pytest.approx([0, 40])


@pytest.mark.parametrize("passes", ["plain", "compiled"])
def test_each_of_many_consumers_gets_its_own_amounts(passes, monkeypatch):
    """In blocks of two consumers: rising, falling, idle, and rising again."""
    monkeypatch.setattr(blocks, "_BLOCK_VALUES", 2 * 720)
    monkeypatch.setattr(blocks, "_COMPILED_BLOCK_VALUES", 2 * 720)
    if passes == "compiled":
        monkeypatch.setattr(blocks, "_VALUES_WORTH_COMPILING", 0)
        assert blocks.compiled() is not blocks.PLAIN
    kwh = np.array([JUNE, JUNE[::-1], 0 * JUNE, JUNE], np.float32)
    named = until(FIXED, 20), ENERGY, until(TIERED, 20), until(DEMAND, 20)
    discount = until("type: percent, price: -50, of: [c0, c1, c2, c3]", 10)
    *_, discounts, top_ups = lines(kwh, *named, discount, until("type: minimum_bill, unit: EUR/month, price: 240", 20))
    # The falling one's tiers come to 48 + 36 for 1,200 kWh, of which 720 are in the first third.
    first = np.array([10 + 12 + 20 + 6, 10 + 36 + 50.4 + 6, 10, 10 + 12 + 20 + 6])
    second = np.array([10 + 24 + 40 + 6, 10 + 24 + 33.6 + 6, 10, 10 + 24 + 40 + 6])
    assert discounts.amount == pytest.approx(-first / 2)
    assert top_ups.amount == pytest.approx(160 - first / 2 - second)


def test_a_fee_by_bands_of_energy_accrues_with_time():
    bands = "type: energy, per: month, unit: EUR/month, bands: [{up_to: 100, price: 3}, {price: 30}]"
    assert amounts(JUNE, bands, until(HALF_OFF, 10)) == pytest.approx([30, -5])


def test_a_fee_by_bands_of_a_years_energy_has_nothing_in_the_months_after_its_end():
    bands = "type: energy, per: year, unit: EUR/month, bands: [{up_to: 100, price: 3}, {price: 30}]"
    assert lines(np.r_[JUNE, np.ones(744)], until(bands, 20))[0].monthly_amount[0] == pytest.approx([20, 0])


def test_tiers_with_ends_per_day_accrue_with_energy():
    """16 kWh a day is 480 in June."""
    tiers = "type: energy, per: month, rows_per: day, unit: c/kWh, tiers: [{up_to: 16, price: 10}, {price: 5}]"
    assert amounts(JUNE, tiers, until(HALF_OFF, 10)) == pytest.approx([96, -8])


def test_charges_that_start_inside_the_month():
    """The middle third's energy is at half price, and the last third is topped up to 40."""
    discount, floor = f"{until(HALF_OFF, 20)}, valid_from: 2018-06-11", f"{FLOOR}, valid_from: 2018-06-21"
    assert amounts(JUNE, ENERGY, discount, floor) == pytest.approx([72, -12, 4])


def test_half_off_for_the_half_month_that_a_fee_lasts_is_prorated_once():
    assert amounts(JUNE, until(FIXED, 15), until(HALF_OFF, 15)) == pytest.approx([15, -7.5])
