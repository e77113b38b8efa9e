"""The monthly sums and peaks of a block of float64, which numpy finds by dot products."""

import numpy as np
import pytest

import tariffs
from tariffs.metered import blocks
from tariffs.support.problems import InputError
from tests.helpers import DAY_AND_NIGHT, START, price_list

CHARGES = ("type: energy, period: day, unit: c/kWh, price: 3", "type: demand, unit: EUR/kW/month, price: 2")


def test_a_block_of_meters_is_billed_without_numba_as_each_is_alone(monkeypatch):
    monkeypatch.setattr(blocks, "compiled", lambda: pytest.fail("Numba was asked for"))
    prices, kwh = price_list(*CHARGES, periods=DAY_AND_NIGHT), np.random.default_rng(0).random((128, 8760))
    together = tariffs.bill(prices, tariffs.Loads(kwh, START))
    for row in (0, 127):
        alone = tariffs.bill(prices, tariffs.Loads(kwh[row], START))
        for line, own in zip(together.lines, alone.lines, strict=True):
            assert line.monthly_amount[row] == pytest.approx(own.monthly_amount[0], rel=1e-12)
    assert together.energy_kwh == pytest.approx(kwh.sum(axis=1), rel=1e-12)
    for bad in (-1, np.nan, np.inf):
        kwh[5, -1] = bad
        with pytest.raises(InputError, match="Consumer 5 has kwh"):
            tariffs.bill(prices, tariffs.Loads(kwh, START))
