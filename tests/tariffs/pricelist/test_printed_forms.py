"""Prices typed as price lists print them."""

import numpy as np
import pytest

import tariffs
from tests.helpers import DAY_AND_NIGHT, codes, net, price_list

JANUARY = np.r_[4, np.ones(743)]


@pytest.mark.parametrize(
    ("unit", "currency", "amount"),
    [
        ("€/kW, kk", "EUR", 12),
        ("EUR/kW,kk", "EUR", 12),
        ('"€/kW, kk"', "EUR", 12),
        ("e/kW/kk", "EUR", 12),
        ("EUR/kW kk", "EUR", 12),
        ("EUR per kW per month", "EUR", 12),
        ("€/(kW·a)", "EUR", 1),
        ("€/MW, v", "EUR", 0.001),
        ("kr/kW, mån", "SEK", 12),
        ("kr/kW & år", "SEK", 1),
        ("kr/kW/mnd", "NOK", 12),
        ("Fr./kW/Mt.", "CHF", 12),
    ],
)
def test_units_of_power(unit, currency, amount):
    assert net(JANUARY, f"type: demand, unit: {unit}, price: 3", currency=currency) == pytest.approx(amount)


@pytest.mark.parametrize("unit", ["Rp/kWh", "Rp./kWh"])
def test_a_rappen_is_a_hundredth_of_a_franc(unit):
    assert net(JANUARY, f"type: energy, unit: {unit}, price: 10", currency="CHF") == pytest.approx(74.7)


@pytest.mark.parametrize("unit", ["EUR/kW h", "EUR/kW, kk, v", "EUR/kk, kW", "EUR/kWh, kk", "EUR/h"])
def test_other_units_are_refused(unit):
    with pytest.raises(tariffs.InputError, match="unit"):
        price_list(f'type: demand, unit: "{unit}", price: 3')


@pytest.mark.parametrize(("fuse", "fee"), [("16A", 10), ("20 A", 20), ("3x16", 10), ("1x20", 20)])
def test_amperes_alone_are_three_phases(fuse, fee):
    listed = price_list("type: fixed, unit: EUR/month, by_fuse: {16A: 10, 20 A: 20}")
    assert tariffs.bill(listed, tariffs.Loads(JANUARY, "2018-01-01T00:00Z"), fuse=fuse).net == pytest.approx([fee])


@pytest.mark.parametrize(("per", "above_kwh"), [("15min", 3), ("30min", 3.5), ("30 min", 3.5), ("60min", 4.5)])
def test_rows_by_the_half_hour(per, above_kwh):
    charge = f"type: energy, per: {per}, unit: EUR/kWh, tiers: [{{up_to: 1, price: 0}}, {{price: 1}}]"
    assert net([3, 0.5, 2, 0], charge, interval="15min") == pytest.approx(above_kwh)


def test_a_fee_that_stacks_is_not_warned_of_and_holds_no_energy_tax():
    charges = ["type: energy, unit: c/kWh, price: 5", "type: energy, period: day, unit: c/kWh, price: 2"]
    assert codes(price_list(*charges, periods=DAY_AND_NIGHT)) == {"double_hours"}
    charges[1] += ", stacks: true"
    head = {"periods": DAY_AND_NIGHT, "taxes": "{unit: c/kWh, energy: {tax: 1}}", "prices_include": "energy_tax"}
    assert not price_list(*charges, **head).notices
    assert net(np.ones(24), *charges, **head) == pytest.approx(24 * 0.04 + 15 * 0.02)


def test_a_fee_that_stacks_does_not_stand_for_a_missing_price():
    day, night = (f"type: energy, period: {period}, unit: c/kWh, price: 2" for period in ("day", "night"))
    assert codes(price_list(day, f"{night}, stacks: true", periods=DAY_AND_NIGHT)) == {"unpriced_hours"}
