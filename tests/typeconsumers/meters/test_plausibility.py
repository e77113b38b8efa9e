import numpy as np
import pandas as pd
import pytest

from tests.helpers import list_text, read_all, read_one
from tests.tables import DRAWN, HOURS, OTHER, table_text, warnings_of


def with_value(kwh, place, value):
    return np.where(np.arange(len(kwh)) == place, value, kwh)


def test_a_spike_is_named_by_its_line_and_not_billed(tariffi, write):
    path = write("x.csv", table_text({"A1 kWh": OTHER, "A2 kWh": with_value(np.full(48, 1.5), 5, 45778)}))
    command = ("bill", write("l.yaml", list_text("type: energy, unit: c/kWh, price: 10")), "--meters", path)
    outcome = tariffi(*command, "--format", "json")
    assert outcome.json["bills"][1]["net"] == pytest.approx(7.2)
    assert "A2 (45,778 kWh at 2025-02-03T05:00:00Z, on line 7 of x.csv)" in outcome.err
    kept = tariffi(*command, "--format", "json", "--implausible", "keep")
    assert (kept.json["bills"][1]["net"], "line 7" in kept.err) == (pytest.approx(4584.85), True)


def test_the_line_in_a_long_table_with_gaps(write):
    times = pd.date_range(HOURS[0], periods=1200, freq="h")
    kwh = with_value(with_value(np.resize(DRAWN, 1200), 3, np.nan), 1100, 45778)
    assert "on line 1102 of x.csv" in warnings_of(write("x.csv", table_text({"kWh": kwh}, times)))


def test_many_numbers_that_excel_made_dates_of(write):
    kwh = np.where(np.arange(48) % 3 == 1, 45_700 + np.arange(48), DRAWN)
    np.testing.assert_equal(
        read_one(write("x.csv", table_text({"kWh": kwh}))).channels["kwh"][0], np.where(kwh > 99, np.nan, kwh)
    )


@pytest.mark.parametrize(
    "kwh",
    [
        with_value(np.full(48, 0.002), 9, 9),
        np.r_[np.full(44, 0.1), 90, 500, 500, 0.1] + np.r_[np.zeros(43), 12, np.zeros(4)],
        with_value(np.full(48, 10.0), 9, 1000),
    ],
    ids=["a cottage's sauna", "a pump that starts", "a hundred times"],
)
def test_real_peaks_stay(write, kwh):
    assert read_one(write("x.csv", table_text({"kWh": kwh}))).channels["kwh"][0] == pytest.approx(kwh)


@pytest.mark.parametrize("year", [2052, 2027, 2015])
def test_a_stray_date_is_named_by_its_line_and_stays_out_of_a_store(tariffi, write, tmp_path, year):
    times = [*HOURS[:9], HOURS[9].replace(year=year), *HOURS[10:]]
    path = write("x.csv", table_text({"A1 kWh": DRAWN, "A2 kWh": with_value(OTHER, 3, 5000)}, times))
    outcome = tariffi("meters", "import", path, "--out", tmp_path / "store")
    assert f"A1 (at {year}-02-03T09:00:00Z, on line 11 of x.csv)" in outcome.err
    stored = read_all(tmp_path / "store")[0]
    np.testing.assert_equal(stored["A1"].channels["kwh"][0], with_value(DRAWN, 9, np.nan))
    assert np.nanmax(stored["A2"].channels["kwh"]) == OTHER.max()


def test_two_real_stretches_years_apart_both_stay(write):
    path = write("x.csv", table_text({"kWh": DRAWN}, [*HOURS[:40], *(HOURS[40:] + pd.Timedelta(days=730))]))
    assert (np.nansum(read_one(path).channels["kwh"]), warnings_of(path)) == (pytest.approx(DRAWN.sum()), "")


@pytest.mark.parametrize(
    ("kwh", "flags", "billed_kwh", "said"),
    [
        (with_value(np.full(48, 2.0), 9, 34), (), 128, ""),
        (with_value(np.full(48, 2.0), 9, 40), (), 134, "(40 kW on a 3x25 fuse at 2025-02-03T09:00:00Z, on line 11 of"),
        (with_value(np.full(48, 2.0), 9, 300), (), 96, "far more than the fuse can carry"),
        (with_value(np.full(48, 2.0), 9, 300), ("--implausible", "keep"), 394, "over twice what the fuse carries"),
        (np.resize([900, 500], 48), (), 33_600, "check the fuse and the unit"),
    ],
)
def test_power_against_a_fuse_that_carries_17_kw(tariffi, write, kwh, flags, billed_kwh, said):
    price_list = write("l.yaml", list_text("type: energy, unit: c/kWh, price: 100"))
    path = write("x.csv", table_text({"kWh": kwh}))
    outcome = tariffi("bill", price_list, "--meters", path, "--fuse", "3x25", "--format", "json", *flags)
    assert outcome.json["bills"][0]["net"] == pytest.approx(billed_kwh)
    assert said in outcome.err if said else "readings are" not in outcome.err


def test_quarter_hours_are_checked_as_power(tariffi, write):
    path = write(
        "x.csv", table_text({"kWh": with_value(DRAWN, 9, 10)}, pd.date_range(HOURS[0], periods=48, freq="15min"))
    )
    price_list = write("l.yaml", list_text("type: energy, unit: c/kWh, price: 1"))
    assert "40 kW on a 3x25 fuse" in tariffi("bill", price_list, "--meters", path, "--fuse", "3x25").err
