import numpy as np
import pytest

import tariffs
from tests.helpers import START, codes, price_list
from tests.oracles.loops import spans

PASSAU = (
    "type: energy, unit: c/kWh, by_utilisation: [{below: 2500, price: 7}, {price: 2.72}]",
    "type: demand, peak: {interval: 15min, over: year}, unit: EUR/kW/year, "
    "by_utilisation: [{below: 2500, price: 20}, {price: 128.55}]",
)


def test_passau_prices_by_the_hours_at_the_quarter_hour_peak():
    # 100 kW for one quarter-hour, and the rest of 300, 250 and 200 MWh spread evenly.
    kwh = np.outer(np.array([300_000, 250_000, 200_000]) - 25, np.ones(35040)) / 35039
    kwh[:, 777] = 25
    bills = tariffs.bill(price_list(*PASSAU), tariffs.Loads(kwh, START, "15min"))
    assert bills.net == pytest.approx([21_015, 12_855 + 6_800, 2_000 + 14_000])
    assert not codes(bills)


@pytest.mark.parametrize("margin_h", [-1, 1])
def test_part_of_a_year_against_a_loop(sample, margin_h):
    kwh, peak_kw = sum(one.kwh for one in sample.readings), max(one.kw for one in spans(sample.readings, 15))
    edge_h = 4 * kwh / peak_kw + margin_h
    bills = sample.bills(*(charge.replace("2500", str(edge_h)) for charge in PASSAU))
    per_kwh, per_kw = (0.07, 20) if margin_h > 0 else (0.0272, 128.55)
    assert bills.net == pytest.approx([per_kwh * kwh + per_kw * peak_kw / 4])
    assert codes(bills) == {"part_year"}


def test_the_rows_are_hours():
    with pytest.raises(tariffs.InputError, match="hours in a year"):
        price_list(PASSAU[0].replace("2500", "250000"))
