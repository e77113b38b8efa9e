"""Inputs that users of other tariff tools report as failing. Each value is worked out by hand."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from tests.helpers import DAY_AND_NIGHT, list_text, net

IN_A = "type: energy, period: a, unit: EUR/MWh, price: 1000"
"""Its amount is the kWh in period a."""
ENERGY, POWER = "type: energy, unit: EUR/MWh, price: 1000", "type: demand, unit: EUR/kW/month, price: 1"
HELSINKI = {"timezone": "Europe/Helsinki"}


@pytest.fixture
def metered(tariffi, write):
    def bill(rows, *charges, flags=(), header="timestamp,kwh", **head):
        data = write("meter.csv", "\n".join([header, *rows]))
        outcome = tariffi(
            "bill", write("list.yaml", list_text(*charges, **head)), "--meters", data, "--format", "json", *flags
        )
        (record,) = outcome.json["bills"]
        return record | {"quantities": [line["quantity"] for line in record["lines"]], "warnings": outcome.err}

    return bill


def stamps(start, count, minutes=60):
    return pd.date_range(start, periods=count, freq=f"{minutes}min").strftime("%Y-%m-%dT%H:%MZ")


@pytest.mark.parametrize(
    ("year", "days", "weekdays"), [(2024, 366, 262), (2022, 365, 260), (2020, 366, 262), (2019, 365, 261)]
)
def test_leap_years_and_years_that_start_on_any_day(year, days, weekdays):
    kwh, start = np.ones(24 * days), f"{year}-01-01T00:00Z"
    assert net(kwh, IN_A, start=start, periods="{a: {days: mon-fri}}") == 24 * weekdays
    assert net(
        kwh, "type: fixed, unit: EUR/year, price: 120", "type: fixed, unit: EUR/day, price: 1", start=start
    ) == pytest.approx(120 + days)


def test_saturday_differs_from_sunday():
    assert net(np.ones(168), IN_A, periods="{a: [{days: sat, hours: 7-13}, {days: sun, hours: 10-12}]}") == 8


@pytest.mark.parametrize(
    ("holidays", "days"),
    [
        ("FI", 4),
        ("{country: FI, remove: [12-24]}", 3),
        ("{country: FI, remove: Christmas Eve, add: [2018-12-31, 12-27]}", 5),
        ("none", 0),
    ],
)
def test_a_public_holiday_need_not_be_a_tariff_holiday(holidays, days):
    """Finland's December has the 6th and the 24th to the 26th."""
    assert (
        net(np.ones(744), IN_A, start="2018-12-01T00:00Z", periods="{a: {holidays: only}}", holidays=holidays)
        == 24 * days
    )


@pytest.mark.parametrize("minutes", [1, 15])
def test_short_readings_under_longer_peaks(minutes):
    """12 kW from 00:45 to 01:15."""
    power_kw = np.zeros(744 * 60 // minutes)
    power_kw[45 // minutes : 75 // minutes] = 12
    peaks = [
        net(power_kw * minutes / 60, f"{POWER}, peak: {{interval: {span}}}", interval=f"{minutes}min")
        for span in ("15min", "60min")
    ]
    assert peaks == pytest.approx([12, 3])


@pytest.mark.parametrize(("start", "hours", "night"), [("2018-03-24T22:00Z", 23, 8), ("2018-10-27T21:00Z", 25, 10)])
def test_days_of_23_and_25_hours(start, hours, night):
    assert net(np.ones(hours), IN_A, start=start, periods="{a: {hours: 22-7}}", **HELSINKI) == night
    assert net(np.ones(hours), "type: fixed, unit: EUR/day, price: 1", start=start, **HELSINKI) == 1
    quarters = np.full(4 * hours, 0.25)
    assert net(
        quarters, "type: demand, unit: EUR/kW/day, price: 1", start=start, interval="15min", **HELSINKI
    ) == pytest.approx(1)


def test_month_boundary_in_summer_time_and_on_standard_time():
    """21:00 UTC on 31 March 2018 is April on the wall clock, but still March in standard time."""
    kwh, start, april = [1, 10, 100], "2018-03-31T20:00Z", "{a: {dates: 04-01..10-31}}"
    assert net(kwh, IN_A, start=start, periods=april, **HELSINKI) == 110
    assert net(kwh, IN_A, start=start, periods=april, clock="standard", **HELSINKI) == 100


def test_local_times_that_occur_twice_or_never(metered):
    flags, night = ("--timezone", "Europe/Helsinki"), {"periods": "{a: {hours: 3-4}}", **HELSINKI}
    autumn = metered(
        [f"28.10.2018 {hour}:00,{kwh}" for hour, kwh in [(2, 1), (3, 2), (3, 4), (4, 8)]],
        ENERGY,
        IN_A,
        flags=flags,
        **night,
    )
    assert (autumn["quantities"], autumn["from"], autumn["to"]) == (
        [15, 6],
        "2018-10-27T23:00:00Z",
        "2018-10-28T03:00:00Z",
    )
    spring = metered(
        [f"25.3.2018 {hour}:00,{kwh}" for hour, kwh in [(1, 1), (2, 2), (3, 4), (4, 8), (5, 16)]], ENERGY, flags=flags
    )
    assert (spring["quantities"], spring["estimated_kwh"]) == ([27], 0)
    assert "1 reading at a local time that doesn't exist" in spring["warnings"]


def test_timestamps_at_the_end_of_the_interval(metered):
    rows = [f"{stamp},{kwh}" for stamp, kwh in zip(stamps("2018-01-01T06:00", 3), (1, 10, 100), strict=True)]
    assert metered(rows, IN_A, flags=("--timestamps", "end"), periods="{a: {hours: 7-22}}")["quantities"] == [100]
    assert metered(rows, IN_A, header="End time,kwh", periods="{a: {hours: 7-22}}")["quantities"] == [100]
    assert metered(rows, IN_A, periods="{a: {hours: 7-22}}")["quantities"] == [110]


@pytest.mark.parametrize(("hours", "kwh"), [("22-6", 22 + 23 + 15), ("22-24", 45), ("22-0", 45), ("0-24", 276)])
def test_hours_that_wrap_or_end_at_midnight(hours, kwh):
    assert net(np.arange(24), IN_A, periods=f"{{a: {{hours: {hours}}}}}") == kwh


def test_one_reading_across_several_tiers_a_daily_price_and_part_of_a_month():
    tiers = (
        "type: energy, per: month, unit: c/kWh, tiers: [{up_to: 100, price: 10}, {up_to: 300, price: 20}, {price: 30}]"
    )
    assert net([1000], tiers) == pytest.approx(10 + 40 + 210)
    ten_days = {"kwh": np.ones(240), "start": "2018-04-06T00:00Z"}
    charges = (
        "type: fixed, unit: EUR/day, price: 0.5",
        "type: fixed, unit: EUR/month, price: 30",
        "type: demand, unit: EUR/kW/month, price: 6",
    )
    assert [net(ten_days["kwh"], charge, start=ten_days["start"]) for charge in charges] == pytest.approx([5, 10, 2])


def test_three_high_hours_on_one_day():
    kwh = np.ones(744)
    kwh[[10, 11, 12, 40, 70]] = 9, 8, 7, 4, 2
    assert net(kwh, f"{POWER}, peak: {{highest: 3, one_per: day}}") == 5
    assert net(kwh, f"{POWER}, peak: {{highest: 3}}") == 8


def test_a_header_that_says_15_minutes_above_rows_of_5(metered):
    bill = metered(
        [f"{stamp},12" for stamp in stamps("2018-01-01", 24, 5)], ENERGY, header="timestamp,Power (kW; 15 min)"
    )
    assert bill["quantities"] == [24]
    assert "header says 15 minutes" in bill["warnings"]
    rows = [f"{stamp},PT15M,1" for stamp in stamps("2018-01-01", 24, 5)]
    assert metered(rows, ENERGY, header="timestamp,resolution,kwh")["quantities"] == [24]


def test_a_resolution_that_changes_inside_a_file(metered, tariffi, write, tmp_path):
    rows = [f"{stamp},2" for stamp in stamps("2018-01-01", 24)] + [
        f"{stamp},0.75" for stamp in stamps("2018-01-02", 96, 15)
    ]
    bill = metered(rows, ENERGY, "type: demand, unit: EUR/kW/day, price: 1")
    assert (bill["quantities"], bill["estimated_kwh"]) == ([48 + 72, 2 * 3], 0)
    quarterly = write("q.yaml", list_text("type: demand, unit: EUR/kW/day, price: 1, peak: {interval: 15min}"))
    assert "readings 60 minutes long" in tariffi("bill", quarterly, "--meters", tmp_path / "meter.csv").err
    assert (
        tariffi("bill", quarterly, "--meters", tmp_path / "meter.csv", "--from", "2.1.2018", "--format", "json").json[
            "bills"
        ][0]["net"]
        == 3
    )


def test_an_export_series_that_starts_late(metered):
    rows = [f"{stamp},1,{'' if hour < 40 else 0.5}" for hour, stamp in enumerate(stamps("2018-01-01", 48))]
    assert metered(rows, ENERGY, "type: export, unit: c/kWh, price: -1", header="timestamp,import kWh,export kWh")[
        "quantities"
    ] == [48, 4]


def test_one_missing_value(metered):
    bill = metered(
        [f"{stamp},{'NaN' if hour == 5 else 1 + hour % 7}" for hour, stamp in enumerate(stamps("2018-01-01", 28))],
        ENERGY,
    )
    assert (bill["net"], bill["estimated_kwh"], bill["estimated_pct"]) == pytest.approx((4 * 28, 6, 100 / 28))


def test_the_computers_time_zone_does_not_matter(write):
    data = write(
        "meter.csv", "timestamp,kwh\n" + "".join(f"2018-07-01 {hour:02}:00,{hour % 9}\n" for hour in range(24))
    )
    listed = write("list.yaml", list_text(IN_A, periods="{a: {hours: 7-9}}", **HELSINKI))
    command = [
        sys.executable,
        "-m",
        "regulator",
        "bill",
        listed,
        "--meters",
        data,
        "--timezone",
        "Europe/Helsinki",
        "--format",
        "csv",
    ]
    printed = {
        subprocess.run(command, env=os.environ | {"TZ": zone}, capture_output=True, text=True, check=True).stdout
        for zone in ("Asia/Tokyo", "America/Denver")
    }
    assert len(printed) == 1
    assert ",c0,energy,15.0,kWh," in printed.pop()


def test_time_of_use_energy_is_counted_once_beside_a_demand_charge():
    charges = (
        "type: energy, period: day, unit: c/kWh, price: 4",
        "type: energy, period: night, unit: c/kWh, price: 2",
        f"{POWER}, peak: {{period: day}}",
    )
    assert net(np.ones(744), *charges, periods=DAY_AND_NIGHT) == pytest.approx(465 * 0.04 + 279 * 0.02 + 1)
