import numpy as np
import pytest

import tariffs
from tests.helpers import net, price_list

YEAR = np.full(8760, 600 / 8760)
FIXED = "type: fixed, unit: EUR/month, price: 25"
FLANDERS = "type: maximum_bill, unit: EUR/kWh, price: 0.327"


def test_flanders_caps_the_charges_per_kwh():
    assert net(YEAR, FIXED, FLANDERS) == pytest.approx(196.20)
    assert net(10 * YEAR, FIXED, FLANDERS) == pytest.approx(300)


def test_a_ceiling_per_kwh_holds_for_the_year_unless_it_is_per_month():
    january = np.where(np.arange(8760) < 600, 1.0, 0)
    assert net(january, FIXED, FLANDERS) == pytest.approx(196.20)
    assert net(january, FIXED, f"{FLANDERS}, per: month") == pytest.approx(25)


def test_ceilings_per_time():
    assert net(YEAR, FIXED, "type: maximum_bill, unit: EUR/month, price: 20") == pytest.approx(240)
    assert net(YEAR[:4344], FIXED, "type: maximum_bill, unit: EUR/year, price: 100") == pytest.approx(50)
    assert net(YEAR, FIXED, FIXED, "type: maximum_bill, unit: EUR/year, price: 100, of: c0") == pytest.approx(400)


def test_a_minimum_bill_is_paid_even_above_the_ceiling():
    assert net(0 * YEAR, "type: minimum_bill, unit: EUR/month, price: 5", FIXED, FLANDERS) == pytest.approx(60)


def test_a_ceiling_on_the_fees_of_production():
    ceiling = "type: maximum_bill, unit: c/kWh, price: 0.07, energy: fed_in"
    assert net(YEAR, FIXED, ceiling, channels={"export_kwh": 100 * YEAR}) == pytest.approx(42)


def test_from_the_middle_of_a_month_against_a_loop(sample):
    expected = []
    for month in sample.months:
        capped = [one for one in month if one.local.date().isoformat() >= "2018-03-10"]
        by_day = sum(0.10 * one.kwh for one in capped if 7 <= one.local.hour < 22)
        expected.append(-max(by_day - sum(0.05 * one.kwh for one in capped), 0))
    ceiling = "type: maximum_bill, per: month, unit: c/kWh, price: 5, valid_from: 2018-03-10"
    _, line = sample.bills("type: energy, period: day, unit: c/kWh, price: 10", ceiling).lines
    assert line.monthly_amount[0] == pytest.approx(expected)
    assert min(expected) < 0


@pytest.mark.parametrize("keys", ["unit: EUR/kW/month", "unit: EUR/year, energy: fed_in"])
def test_other_units_are_refused(keys):
    with pytest.raises(tariffs.InputError, match="EUR/year or EUR/kWh"):
        price_list(FIXED, f"type: maximum_bill, price: 1, {keys}")


def test_a_years_reduction_falls_on_the_months_that_had_the_charges():
    prices = price_list("type: energy, unit: c/kWh, price: 50", FLANDERS)
    _, line = tariffs.bill(prices, tariffs.Loads(np.where(np.arange(8760) < 600, 1.0, 0), "2018-01-01T00:00Z")).lines
    assert line.monthly_amount[0] == pytest.approx([196.20 - 300] + [0] * 11)


def test_a_ceiling_per_kwh_is_printed_with_the_same_taxes_as_the_prices():
    head = {"taxes": "{vat_pct: 25, unit: c/kWh, energy: {tax: 2}}", "prices_include": "[vat, energy_tax]"}
    prices = price_list("type: energy, unit: c/kWh, price: 10", "type: maximum_bill, unit: c/kWh, price: 8", **head)
    assert tariffs.bill(prices, tariffs.Loads(YEAR, "2018-01-01T00:00Z")).total == pytest.approx([48])
