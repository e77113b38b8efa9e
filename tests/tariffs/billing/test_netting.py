import numpy as np
import pytest

import tariffs
from tests.helpers import START, codes, price_list

BOTH_WAYS = ("type: energy, unit: c/kWh, price: 1", "type: export, unit: c/kWh, price: 1")


def billed(drawn, fed_in, interval, *charges, **head):
    loads = tariffs.Loads(np.array(drawn, float), START, interval, export_kwh=np.array(fed_in, float))
    return tariffs.bill(price_list(*(charges or BOTH_WAYS), **head), loads)


def quantities(bills):
    return [line.quantity[0] for line in bills.lines]


@pytest.mark.parametrize("netting", ["15min", "60min"])
def test_two_in_and_three_out_is_one_out(netting):
    assert quantities(billed([2], [3], "15min", netting=netting)) == [0, 1]


def test_a_day_of_five_minute_readings_netted_in_each_quarter_hour():
    drawn, fed_in = np.full(288, 0.1), np.tile([0.2, 0, 0], 96)
    assert quantities(billed(drawn, fed_in, "5min", netting="15min")) == pytest.approx([9.6, 0])
    assert quantities(billed(drawn, fed_in, "5min")) == pytest.approx([28.8, 19.2])


def test_the_energy_tax_and_the_peak_are_on_the_net():
    taxes, power = "{unit: EUR/kWh, energy: {tax: 1}}", "type: demand, unit: EUR/kW/day, price: 24"
    bills = billed([3, 1, 0, 0], [0, 0, 0, 1.5], "15min", power, netting="60min", taxes=taxes)
    assert (bills.energy_kwh[0], bills.energy_tax[0], bills.net[0]) == pytest.approx((2.5, 2.5, 2.5))


@pytest.mark.parametrize(("minutes", "span"), [(5, 15), (15, 15), (15, 60), (60, 60)])
def test_against_a_plain_loop(minutes, span):
    drawn, fed_in = np.random.default_rng(span + minutes).exponential(1, (2, 720))
    step = span // minutes
    nets = [sum(drawn[first : first + step]) - sum(fed_in[first : first + step]) for first in range(0, 720, step)]
    expected = [sum(one for one in nets if one > 0), -sum(one for one in nets if one < 0)]
    assert quantities(billed(drawn, fed_in, f"{minutes}min", netting=f"{span}min")) == pytest.approx(expected)


@pytest.mark.parametrize("bad", [-1, np.nan, np.inf])
def test_netting_hides_no_bad_reading(bad):
    with pytest.raises(tariffs.InputError, match="export_kwh"):
        billed([1, 1], [0, bad], "15min", BOTH_WAYS[0], netting="15min")


@pytest.mark.parametrize(
    ("fed_in", "head", "warned"),
    [
        ([1, 0], {"taxes": None}, {"not_netted"}),
        ([0, 1], {"taxes": None}, set()),
        ([1, 0], {"taxes": None, "netting": "none"}, set()),
        ([1, 0], {"taxes": None, "netting": "60min"}, set()),
        ([1, 0], {}, set()),
        ([1, 0], {"netting": "15min"}, {"cannot_net"}),
        ([0, 1], {"netting": "15min"}, set()),
    ],
)
def test_warnings(fed_in, head, warned):
    assert codes(billed([2, 0], fed_in, "60min", **head)) == warned
