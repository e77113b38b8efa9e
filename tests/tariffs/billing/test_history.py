"""Bills from a day on, with the earlier readings as history."""

from datetime import date

import numpy as np
import pytest

import tariffs
from tests.helpers import START, codes, list_text, long_frame, price_list

ROLLING = "type: demand, peak: {over: 12 months}, unit: EUR/kW/month, price: 28"
YEARLY_TIERS = "type: energy, unit: c/kWh, tiers: [{up_to: 1000, price: 10}, {price: 5}]"
# January and February at 1 kW, with one hour of 10 kW on 2 January.
TWO_MONTHS = np.where(np.arange(59 * 24) == 30, 10.0, 1.0)


def from_day(day, *charges, kwh=TWO_MONTHS, **head):
    return tariffs.bill(price_list(*charges, **head), tariffs.Loads(kwh, START), first_day=day)


@pytest.mark.parametrize(
    ("charge", "amount"),
    [
        (ROLLING, 280),
        ("type: demand, peak: {over: year}, unit: EUR/kW/year, price: 12", 10),
        ("type: demand, ratchet: {share_pct: 80}, unit: EUR/kW/month, price: 1", 8),
        ("type: demand, peak: {over: 2 months, one_per: month, highest: 2}, unit: EUR/kW/month, price: 2", 11),
        ("type: demand, peak: {over: 12 months, period: january}, unit: EUR/kW/month, price: 1", 10),
        ("type: demand, unit: EUR/kW/month, price: 1", 1),
        # January took 753 kWh of the first row.
        (YEARLY_TIERS, 247 * 0.10 + 425 * 0.05),
        ("type: energy, unit: EUR/month, bands: [{up_to: 1000, price: 1}, {price: 7}]", 7),
        # Half of the ratchet's 10 kW gives the first row 500 kWh.
        (
            "type: energy, per: month, rows_per: kW, ratchet: {share_pct: 50}, unit: c/kWh, "
            "tiers: [{up_to: 100, price: 10}, {price: 5}]",
            50 + 172 * 0.05,
        ),
    ],
)
def test_february_looks_back_on_january(charge, amount):
    bills = from_day(date(2018, 2, 1), charge, periods="{january: {months: 1}}")
    assert bills.net == pytest.approx([amount])
    assert (bills.months, bills.energy_kwh[0]) == (("2018-02",), 672)


def test_from_the_middle_of_a_month():
    monthly = "type: demand, unit: EUR/kW/month, price: 31"
    rolling, own = from_day(date(2018, 1, 22), ROLLING, monthly, kwh=TWO_MONTHS[:744]).lines
    assert (rolling.amount[0], own.amount[0]) == pytest.approx((280 * 10 / 31, 10))


def test_successive_bills_of_yearly_tiers_add_up_over_a_new_year():
    kwh = np.random.default_rng(1).exponential(0.3, 500 * 24)
    first, second = (
        from_day(None, YEARLY_TIERS, kwh=kwh[: 100 * 24]),
        from_day(date(2018, 4, 11), YEARLY_TIERS, kwh=kwh),
    )
    years = kwh[:8760].sum(), kwh[8760:].sum()
    assert first.net + second.net == pytest.approx(
        sum(0.1 * min(one, 1000) + 0.05 * max(one - 1000, 0) for one in years)
    )


def test_the_warning_names_only_the_months_whose_history_is_short():
    kwh = np.ones(500 * 24)
    assert "from 2018-10 to 2018-11" in str(from_day(date(2018, 10, 1), ROLLING, kwh=kwh).notices[0])
    assert not codes(from_day(date(2018, 12, 1), ROLLING, kwh=kwh))


def test_the_command_keeps_the_history_and_bills_none_of_it(tariffi, write):
    kwh = np.array([TWO_MONTHS, np.ones(59 * 24)])
    kwh[1, 100:104] = np.nan
    readings = write("meters.csv", long_frame(kwh).to_csv(index=False))
    prices = write("list.yaml", list_text(ROLLING, "type: energy, unit: c/kWh, price: 1"))
    result = tariffi(
        "bill", prices, "--meters", readings, "--from", "2018-02-01", "--to", "2018-02-04", "--format", "json"
    )
    assert [bill["net"] for bill in result.json["bills"]] == pytest.approx([30.72, 3.72])
    assert [(bill["from"], bill["estimated_kwh"]) for bill in result.json["bills"]] == [("2018-02-01T00:00:00Z", 0)] * 2
    assert "before the billed time" in result.err


def test_a_check_on_meters_looks_back_too(tariffi, write):
    kwh = np.ones((1, 2 * 8760))
    kwh[0, 8750] = 13
    readings = write("meters.csv", long_frame(kwh).to_csv(index=False))
    old = write("old.yaml", list_text("type: demand, unit: EUR/kW/month, price: 28"))
    new = write("new.yaml", list_text(ROLLING, valid_from="2020-01-01"))
    (group,) = tariffi("check", old, new, "--meters", readings, "--format", "json").json["reviews"][0]["groups"]
    # December's peak lasts until November.
    assert (group["before"], group["after"]) == pytest.approx((12 * 28, (11 * 13 + 1) * 28))
