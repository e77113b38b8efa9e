"""Contracts, series and netting in checks and impact studies, from the command line."""

import numpy as np
import pandas as pd
import pytest

from tests.helpers import list_text, long_frame

SUBSCRIPTION = (
    "type: contract, of: kw, unit: EUR/kW/year, price: %s",
    "type: demand, peak: {over: year}, threshold: kw, unit: EUR/kW/year, price: %s",
)


@pytest.fixture
def files(write):
    """Two lists, and a meter that draws 1 kW but for 10 kW once, and feeds in 0.5 kW."""

    def written(old, new, old_head=None, **head):
        frame = long_frame(np.where(np.arange(8760) == 99, 10.0, 1.0)[None]).assign(export_kwh=0.5)
        lists = list_text(*old, **head | (old_head or {})), list_text(*new, valid_from="2019-01-01", **head)
        return (
            write("old.yaml", lists[0]),
            write("new.yaml", lists[1]),
            "--meters",
            write("m.csv", frame.to_csv(index=False)),
        )

    return written


def subscription(fee, overrun):
    return SUBSCRIPTION[0] % fee, SUBSCRIPTION[1] % overrun


def fees(outcome):
    (group, *_) = outcome.json["reviews"][0]["groups"] if "reviews" in outcome.json else outcome.json["groups"]
    return pytest.approx((group["before"], group["after"]))


@pytest.mark.parametrize("command", ["check", "impact"])
def test_contracts_on_meters(tariffi, files, write, command):
    arguments = command, *files(subscription(10, 20), subscription(30, 25), parameters="kw"), "--format", "json"
    assert fees(tariffi(*arguments, "--set", "kw=8")) == (120, 290)
    outcome = tariffi(*arguments, "--consumers", write("table.csv", "meter_id,kw,colour\nhome-0000,9,red\n"))
    assert fees(outcome) == (110, 295)
    assert "no effect: colour" in outcome.err
    assert fees(tariffi(*arguments, "--assign", "cheapest")) == (100, 250)
    assert "has no 'kw'" in tariffi(*arguments).err


@pytest.mark.parametrize("command", ["check", "impact"])
def test_an_end_to_netting_raises_the_fee_and_the_tax(tariffi, files, command):
    energy = ["type: energy, unit: c/kWh, price: 4"]
    arguments = files(energy, energy, {"netting": "60min"}, taxes="{unit: c/kWh, energy: {tax: 1}}")
    assert fees(tariffi(command, *arguments, "--format", "json")) == (0.05 * (8769 - 4380), 0.05 * 8769)


def test_both_windows_have_the_same_series(tariffi, files, write):
    spot = pd.DataFrame({"timestamp": pd.date_range("2023-12-01T00:00Z", periods=400 * 24, freq="h"), "price": 20})
    charge = "type: energy, series: spot, share_pct: %s, price: 2, unit: c/kWh"
    old, new, *_ = files([charge % 5], [charge % 6])
    series = f"spot={write('spot.csv', spot.to_csv(index=False))}"
    outcome = tariffi("check", old, new, "--types", "4", "--series", series, "--format", "json")
    (group,) = outcome.json["reviews"][0]["groups"]
    assert fees(outcome) == (150, 160)
    assert (group["basis"], group["increase_max_pct"]) == ("any_load", pytest.approx(100 / 15))
    assert "are laid on the models' year" in outcome.err
