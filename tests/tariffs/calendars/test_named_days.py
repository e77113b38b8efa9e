import numpy as np
import pytest

import typeconsumers
from tests.helpers import net, price_list

CRITICAL = "type: energy, period: critical, stacks: true, unit: c/kWh, price: 50"


def periods(days):
    return f'{{critical: {{named_days: [{days}], hours: "16:00-19:00"}}}}'


def test_named_days_are_those_of_their_own_year():
    assert net(np.ones(2 * 8760), CRITICAL, periods=periods("2018-01-15, 2.2.2018, 2019-12-31")) == pytest.approx(4.5)


def test_on_type_consumers_they_fall_on_the_same_days_of_the_models_year(home_models, homes_kwh):
    prices = price_list(CRITICAL, valid_from="2025-07-01", periods=periods("2026-01-15, 2027-02-01"))
    expected = 0.5 * homes_kwh[:, 14 * 24 + 16 : 14 * 24 + 19].sum(axis=1).mean()
    assert typeconsumers.expected_bills(prices, home_models).total["home"] == pytest.approx(expected, rel=0.01)
    assert not prices.notices
