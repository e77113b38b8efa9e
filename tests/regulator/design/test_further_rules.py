"""Designs and paths for drafts with the further rules."""

from dataclasses import replace

import numpy as np
import pytest

from regulator.design.fitting import highest_level
from regulator.design.path import yearly_path
from regulator.design.setting import Limits, Setting
from tariffs.billing.given import Given
from tariffs.metered.price_series import PriceSeries
from tests.helpers import from_text, list_text
from typeconsumers import expected_bills

# 400 EUR a year for the type's 5,000 kWh.
ENERGY = "type: energy, unit: c/kWh, price: 8"
SUBSCRIPTION = (
    "type: contract, of: kw, unit: EUR/kW/year, price: 100",
    "type: demand, threshold: kw, unit: EUR/kW/month, price: 30",
)


def listed(year, *charges, **head):
    return from_text(list_text(*charges, valid_from=f"{year}-01-01", **head), f"{year}.yaml")


@pytest.fixture
def setting(home_models):
    spot = PriceSeries(home_models.manifest.calendar().start_minute, 60, np.full(8760, 20.0))
    return Setting([listed(2023, ENERGY)], home_models, given=Given(series={"spot": spot}))


def fees(price_lists, setting):
    return [expected_bills(one, setting.models, given=setting.given).total["home"] for one in price_lists]


@pytest.mark.parametrize(
    "charges",
    [
        SUBSCRIPTION,
        ["type: energy, series: spot, share_pct: 10, price: 9, unit: c/kWh"],
        ["type: energy, unit: c/kWh, by_utilisation: [{below: 700, price: 15}, {price: 9}]"],
        ["type: overrun, sum: time, threshold: 2, unit: EUR/h, price: 3", "type: maximum_bill, unit: c/kWh, price: 20"],
        ["type: demand, unit: EUR/kW, price: 1, peak: {one_per: day, highest: all, take: sum}"],
    ],
    ids=["contract", "series", "utilisation", "ceiling", "daily"],
)
def test_the_highest_level_is_at_the_cap(setting, charges):
    designed = highest_level(listed(2024, *charges, parameters="kw" if charges is SUBSCRIPTION else None), setting)
    (fee,) = fees([designed.price_list], setting)
    assert 431.5 < fee <= 432 + 1e-9


def test_a_series_keeps_its_share_in_a_design(setting):
    designed = highest_level(
        listed(2024, "type: energy, series: spot, share_pct: 10, price: 9, unit: c/kWh"), setting, Limits()
    )
    assert designed.price_list.products["main"].charges["c0"].price == pytest.approx(8.64 - 2)


@pytest.mark.parametrize(
    ("current", "draft", "head"),
    [
        (
            [ENERGY],
            ["type: energy, series: spot, share_pct: 60, unit: c/kWh"],
            {"taxes": "{vat_pct: 25}", "prices_include": "vat"},
        ),
        (
            [ENERGY.replace("8", "9.6"), "type: maximum_bill, unit: EUR/year, price: 400"],
            [ENERGY.replace("8", "9.6")],
            {},
        ),
        (["type: contract, of: kw, unit: EUR/kW/year, price: 100"], [ENERGY.replace("8", "9.6")], {}),
    ],
    ids=["to a series", "from a ceiling", "from a contract"],
)
def test_a_path_climbs_at_the_cap(setting, current, draft, head):
    old = listed(2023, *current, parameters="kw" if "of: kw" in current[0] else None, taxes=head.get("taxes", "none"))
    setting = replace(setting, current=[old], given=replace(setting.given, parameters={"kw": 4}))
    first, *later = fees([old, *yearly_path(listed(2024, *draft, **head), setting)], setting)
    assert [fee / first for fee in later] == pytest.approx([1.08, 1.1664, 1.2], abs=0.004)
