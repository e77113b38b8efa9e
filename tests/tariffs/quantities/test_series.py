"""Fees that follow a price series."""

import numpy as np
import pandas as pd
import pytest

import tariffs
from tariffs.calendars.calendar import year_calendar
from tariffs.metered.price_series import series_from_pandas
from tariffs.values.units import Unit
from tests.helpers import START, codes, price_list
from tests.oracles.loops import spans
from typeconsumers.meters.price_files import read_price_series

KRAFTRINGEN = "type: energy, series: spot, share_pct: 5, price: 20, unit: öre/kWh"


def spot(prices, start=START, minutes=60):
    return {"spot": pd.Series(prices, pd.date_range(start, periods=len(prices), freq=f"{minutes}min"))}


def billed(kwh, series, *charges, **head):
    prices = price_list(*(charges or [KRAFTRINGEN]), currency="SEK", **head)
    return tariffs.bill(prices, tariffs.Loads(np.array(kwh, float), START), series=series)


def test_kraftringen_adds_a_share_of_the_spot_price():
    bills = billed([2, 1], spot([100, 200]))
    assert (bills.net[0], bills.lines[0].quantity[0]) == pytest.approx((0.80, 3))


def test_a_series_alone_may_be_negative():
    assert billed([2, 1], spot([-100, 50]), "type: energy, series: spot, unit: öre/kWh").net == pytest.approx([-1.5])


def test_vat_is_taken_out_of_both_parts_and_the_energy_tax_once():
    head = {"taxes": "{vat_pct: 25, unit: öre/kWh, energy: {tax: 10}}", "prices_include": "[vat, energy_tax]"}
    bills = billed([2, 1], spot([100, 200]), **head)
    assert (bills.net[0], bills.total[0]) == pytest.approx((0.64 - 0.30, 0.80))


def test_a_finer_series_is_averaged_with_a_warning():
    bills = billed([2, 1], spot([0, 0, 0, 400, 200, 200, 200, 200], minutes=15))
    assert (bills.net[0], codes(bills)) == (pytest.approx(0.80), {"series_averaged"})


def test_a_discount_falls_on_its_own_days_prices():
    off = "type: percent, price: -100, of: c0, valid_until: 2018-01-01"
    assert billed(np.ones(48), spot([-400] * 24 + [600] * 24), KRAFTRINGEN, off).net == pytest.approx([24 * 0.50])


def test_against_a_loop(sample):
    hours = spans(sample.readings, 60)
    prices = np.random.default_rng(0).normal(5, 8, len(hours))
    expected = [0, 0, 0]
    for hour, price in zip(hours, prices, strict=True):
        if hour.is_day and hour.local.date().isoformat() <= "2018-04-11":
            expected[hour.local.month - 2] += hour.kw * (2 + 0.07 * price) / 100
    charge = "type: energy, period: day, series: spot, share_pct: 7, price: 2, unit: c/kWh, valid_until: 2018-04-11"
    assert sample.monthly(charge, series=spot(prices, sample.loads.start)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("series", "words"),
    [
        ({}, "--series spot=FILE"),
        (spot([1, 2]), "1 of the billed readings, the first at 2018-01-01T02"),
        (spot([1, np.nan, 2]), "T01"),
    ],
)
def test_no_price_is_never_a_price_of_zero(series, words):
    with pytest.raises(tariffs.InputError, match=words):
        billed([1, 1, 1], series)


@pytest.mark.parametrize("keys", ["series: spot, tiers: [{up_to: 1, price: 1}, {price: 2}]", "share_pct: 5, price: 1"])
def test_refusals(keys):
    with pytest.raises(tariffs.InputError, match="series"):
        price_list(f"type: energy, unit: c/kWh, {keys}")


def codes_of(times):
    return (times.month * 10_000 + times.day * 100 + times.hour).to_numpy()


def test_another_years_prices_keep_their_month_day_and_hour():
    times = pd.date_range("2023-07-01", "2025-03-01", freq="h", tz="Europe/Helsinki", inclusive="left")
    (series,) = series_from_pandas({"spot": pd.Series(codes_of(times) + times.year * 1e6, times)}).values()
    hours = pd.date_range("2018-01-01", "2019-01-01", freq="h", tz="Europe/Helsinki", inclusive="left")
    wanted = codes_of(hours) + np.where(hours.month < 3, 2025e6, 2024e6)
    # 31 March 2024 had no 03:00.
    wanted[codes_of(hours) == 33103] += 1
    assert series.on(year_calendar("Europe/Helsinki", hours[0].date())).tolist() == wanted.tolist()


def test_a_file_as_finnish_excel_saves_it(write):
    path = write(
        "spot.csv",
        "Timestamp;Price\n27.10.2024 2:00;-1,25\n27.10.2024 3:00;2000,5\n27.10.2024 3:00;0\n27.10.2024 4:00;7\n",
    )
    series, _ = read_price_series(path, "Europe/Helsinki")
    assert series.prices.tolist() == [-1.25, 2000.5, 0, 7]
    assert series.start_minute == pd.Timestamp("2024-10-26T23:00Z").timestamp() // 60


def test_a_file_of_two_price_areas_is_refused(write):
    rows = "".join(f"2025-01-01T0{hour}:00Z,{price}\n" for price in (1, 2) for hour in (0, 1))
    with pytest.raises(tariffs.InputError, match="one price for each time"):
        read_price_series(write("spot.csv", f"timestamp,price\n{rows}"), "UTC")


def test_a_column_of_units_must_be_the_charges(write):
    path = write("spot.csv", "timestamp,price,unit\n2025-01-01T00:00Z,30,EUR/MWh\n2025-01-01T01:00Z,40,EUR/MWh\n")
    series, notices = read_price_series(path, None, units=[Unit.parse("€/MWh", "EUR")])
    assert (series.prices.tolist(), notices) == ([30, 40], [])
    with pytest.raises(tariffs.InputError, match="in EUR/MWh, and a charge that follows them is in c/kWh"):
        read_price_series(path, None, units=[Unit.parse("c/kWh", "EUR")])


@pytest.mark.parametrize(
    "series",
    ["spot.csv", spot([1, np.inf])["spot"], spot([1, 2])["spot"].to_frame()],
    ids=["text", "infinite", "frame"],
)
def test_a_program_must_give_a_series_of_numbers(series):
    with pytest.raises(tariffs.InputError, match="finite prices"):
        billed([1, 1], {"spot": series})
