import numpy as np
import pytest

import tariffs
from tests.helpers import codes, net, price_list

EVERY_DAY = "type: demand, unit: EUR/kW, price: 1, peak: {one_per: day, highest: all, take: sum}"
FREE = "type: fixed, unit: EUR/month, price: 100, vat_free: true"
ENERGY = "type: energy, unit: c/kWh, price: 5"


def test_a_threshold_on_daily_peaks_is_said_to_be_on_their_sum():
    week = np.where(np.arange(168) == 60, 9.0, 1.0)
    assert (net(week, f"{EVERY_DAY}, threshold: 8"), net(week, f"{EVERY_DAY}, each_above: 8")) == (7, 1)
    assert codes(price_list(f"{EVERY_DAY}, threshold: 8")) == {"limit_on_sum"}


@pytest.mark.parametrize(
    ("charges", "parameters", "words"),
    [
        ([FREE, "type: maximum_bill, unit: EUR/month, price: 50"], None, "only one of them is free of VAT"),
        ([ENERGY, "type: percent, price: -10, of: c0, vat_free: true"], None, "only one of them is free of VAT"),
        (["type: contract, of: subscribed_mw, unit: EUR/MW/month, price: 1"], "subscribed_mw", "always in kW"),
        (["type: demand, each_above: 8, unit: EUR/kW/month, price: 1"], None, "Did you mean 'threshold'"),
    ],
)
def test_refusals(charges, parameters, words):
    with pytest.raises(tariffs.InputError, match=words):
        price_list(*charges, parameters=parameters)


@pytest.mark.parametrize(
    ("start", "warned"), [("07-01", {"overlapping_prices"}), ("07-30", {"overlapping_prices"}), ("07-31", set())]
)
def test_a_price_that_starts_before_the_last_one_ends(start, warned):
    assert codes(price_list(f"{ENERGY}, valid_until: 2018-07-30", f"{ENERGY}, valid_from: 2018-{start}")) == warned
