"""The bounds under contracts, series, ceilings and the further peaks."""

from random import Random

import numpy as np
import pytest

from regulator.bounds import break_even, increase_bounds
from tests.regulator.bounds import trials
from tests.regulator.bounds.trials import DAY, compared, demand, energy, fixed, listed, pair

RULES = list(trials.further_rules(1))


def few_loads():
    return trials.stock_of_loads("12", 6)


@pytest.mark.parametrize("rule", RULES)
def test_a_rise_of_2_to_6_pct_in_every_price_is_lawful_for_any_load(rule):
    bounds, outside = trials.trial(trials.further_history(Random(rule), rule, "12", is_simple=True), few_loads())
    assert outside == []
    if rule != "monthly ceiling":
        assert -1e-9 <= bounds.min_pct <= bounds.max_pct <= 8


@pytest.mark.parametrize("rule", RULES)
def test_extreme_loads_stay_inside_on_a_random_history(rule):
    assert trials.trial(trials.further_history(Random(rule), rule, "12"), few_loads())[1] == []


def test_a_share_of_a_series_is_bounded_by_its_dearest_and_cheapest_hours():
    bounds = increase_bounds(pair({"energy": energy(10)}, {"energy": energy(10, series="spot", share_pct=10)}))
    # Type 4 draws 5,000 kWh, at most 17.25 in an hour.
    filled = np.diff(np.minimum(17.25 * np.arange(8761), 5000))
    prices = np.sort(trials.spot().prices)
    assert (bounds.min_pct, bounds.max_pct) == pytest.approx((prices @ filled / 5000, prices[::-1] @ filled / 5000))


def test_a_new_ceiling_bounds_a_new_power_charge():
    ceiling = {"type": "maximum_bill", "unit": "c/kWh", "price": 5.25}
    bounds = increase_bounds(pair({"energy": energy(5)}, {"energy": energy(4), "power": demand(9), "most": ceiling}))
    assert bounds.max_pct == pytest.approx(5)


def test_a_change_of_netting_leaves_no_bound():
    lists = listed("2018-01-01", {"energy": energy(5)}, netting="15min"), listed(DAY, {"energy": energy(5)})
    assert increase_bounds(compared(*lists)).max_pct is None


def test_the_break_even_of_a_new_charge_on_daily_peaks():
    daily = demand(0.1, unit="EUR/kW", peak={"one_per": "day", "highest": "all", "take": "sum"})
    (found,) = break_even(pair({"basic": fixed(50)}, {"basic": fixed(50), "daily": daily}), 8)
    assert found.at_cap == pytest.approx(0.08 * 600 / 0.1)


def test_kva_without_a_fuse_is_bounded_by_its_prices():
    old, new = ({"basic": fixed(100), "power": demand(price, unit="EUR/kVA/month")} for price in (2, 2.1))
    bounds = increase_bounds(pair(old, new, key="13"))
    assert (bounds.min_pct, bounds.max_pct) == pytest.approx((0, 5))


def test_a_surcharge_may_lift_a_fee_above_its_ceiling():
    most = {"type": "maximum_bill", "unit": "c/kWh", "price": 5.25}
    levy = {"type": "percent", "price": 50, "of": ["energy", "most"]}
    comparison = pair({"energy": energy(5)}, {"energy": energy(6), "most": most, "levy": levy})
    assert trials.trial(comparison, trials.stock_of_loads("4"))[1] == []


def test_a_ceiling_that_lasts_for_part_of_the_window_is_spread_as_its_charges_are():
    capped = {
        "basic": fixed(30),
        "power": demand(50),
        "most": {"type": "maximum_bill", "unit": "EUR/year", "price": 250},
    }
    lists = listed("2018-01-01", {"basic": fixed(20)}), listed(DAY, capped), listed("2019-07-01", {"basic": fixed(20)})
    # With all the year's energy in its second half, little of the ceiling falls on the first.
    late = trials.as_loads(np.r_[np.zeros(4760), np.full(4000, 1.25)])
    assert trials.trial(compared(*lists), late)[1] == []
