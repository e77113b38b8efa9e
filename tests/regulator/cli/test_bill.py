"""tariffi bill on meters: chains, contracts, series, the cheapest product, and flags that do nothing."""

import csv
import io

import numpy as np
import pandas as pd
import pytest

from tests.helpers import START, list_text, long_frame

FIXED = "type: fixed, unit: EUR/month, price: %s"
ENERGY = "type: energy, unit: c/kWh, price: %s"
SUBSCRIPTION = (
    "type: contract, of: kw, unit: EUR/kW/month, price: 2",
    "type: demand, threshold: kw, unit: EUR/kW/month, price: 5",
)
PRODUCTS = """\
  flat: {charges: {basic: {type: fixed, unit: EUR/month, price: 30}}}
  dear: {charges: {basic: {type: fixed, unit: EUR/month, price: 90}}}
  small: {max_fuse: 3x16, charges: {basic: {type: fixed, unit: EUR/month, price: 1}}}
  medium: {voltage: medium, charges: {basic: {type: fixed, unit: EUR/month, price: 1}}}
  fine: {charges: {power: {type: demand, peak: {interval: 15min}, unit: EUR/kW/month, price: 0}}}
"""


@pytest.fixture
def bill(tariffi, write):
    """On two meters that draw 1 kW through January and February, but for 4 and 20 kW on 20 January."""
    kwh = np.ones((2, 59 * 24))
    kwh[:, 19 * 24] = 4, 20
    meters = write("meters.csv", long_frame(kwh).to_csv(index=False))

    def run(*lists_and_flags, format="json"):
        arguments = [write(f"{n}.yaml", one) if "\n" in str(one) else one for n, one in enumerate(lists_and_flags)]
        return tariffi("bill", *arguments, "--meters", meters, "--format", format)

    return run


def by_meter(outcome, key):
    return [one[key] for one in sorted(outcome.json["bills"], key=lambda one: one["consumer"])]


def amounts(record):
    return {line["charge"]: line["amount"] for line in record["lines"]}


def test_a_chain_prices_each_day_by_the_list_then_in_force(bill):
    power = "type: demand, unit: EUR/kW/month, price: %s"
    old = list_text(FIXED % 31, ENERGY % 10, power % 31, taxes="{vat_pct: 10}")
    new = list_text(FIXED % 62, ENERGY % 20, power % 62, valid_from="2018-01-11", taxes="{vat_pct: 20}")
    unused = list_text(FIXED % 999, valid_from="2018-03-01")
    outcome = bill(new, unused, old, "--chain")
    first, _ = outcome.json["bills"]
    # The first ten days pay their share of January's peak, which came after them.
    assert amounts(first) == pytest.approx({"c0": 10 + 42 + 62, "c1": 24 + 0.2 * (49 * 24 + 3), "c2": 40 + 168 + 62})
    assert (first["taxes"], first["energy_kwh"]) == pytest.approx((0.1 * 74 + 0.2 * (first["net"] - 74), 59 * 24 + 3))
    assert not outcome.json["warnings"]


def test_a_reprint_in_a_chain_changes_nothing(bill):
    charges = (
        "type: energy, unit: c/kWh, tiers: [{up_to: 500, price: 10}, {price: 5}]",
        "type: energy, per: month, unit: c/kWh, steps: [{up_to: 700, price: 1}, {price: 2}]",
        "type: demand, peak: {over: 12 months}, unit: EUR/kW/month, price: 1",
        "type: minimum_bill, unit: EUR/month, price: 80",
    )
    lists = list_text(*charges, taxes=None), list_text(*charges, taxes=None, valid_from="2018-02-10")
    for flags in ([], ["--from", "2018-02-01"]):
        assert by_meter(bill(*lists, "--chain", *flags), "total") == pytest.approx(
            by_meter(bill(lists[0], *flags), "total")
        )


def test_a_chain_follows_a_change_of_product(bill):
    old = list_text(FIXED % 10)
    new = list_text(ENERGY % 1, valid_from="2018-02-01") + PRODUCTS
    outcome = bill(old, new, "--chain", "--new-product", "flat")
    assert (by_meter(outcome, "product"), by_meter(outcome, "net")) == (["main > flat"] * 2, [40, 40])
    outcome = bill(old, new, "--chain", "--product", "main")
    assert amounts(outcome.json["bills"][0]) == pytest.approx({"c0": 10, "c0 (2018-02-01)": 6.72})
    assert "no product 'flta'" in bill(old, new, "--chain", "--product", "flta").err


@pytest.mark.parametrize(
    ("head", "words"),
    [({}, "its own 'valid_from'"), ({"valid_from": "2018-02-01", "timezone": "Europe/Oslo"}, "twice or never")],
)
def test_lists_that_make_no_chain(bill, head, words):
    outcome = bill(list_text(FIXED % 1), list_text(FIXED % 2, **head), "--chain")
    assert (outcome.code, words in outcome.err) == (2, True)


def test_figures_come_from_the_table_and_else_from_the_flag(bill, write):
    prices, table = (
        list_text(*SUBSCRIPTION, parameters="kw"),
        write("table.csv", "meter_id;KW\nhome-0000;2,5\nhome-0001;\n"),
    )
    outcome = bill(prices, "--consumers", table, "--set", "kw=10")
    assert by_meter(outcome, "net") == pytest.approx([10 + 7.5, 40 + 50])
    assert by_meter(outcome, "parameters") == [{"kw": 2.5}, {"kw": 10}]
    assert "home-0001 has no 'kw'" in bill(prices, "--consumers", table).err


@pytest.mark.parametrize("flags", [["kw"], ["kw=big"], ["kw=-1"], ["kw=1", "--set", "kw=2"]])
def test_a_bad_figure_is_refused(bill, flags):
    outcome = bill(list_text(*SUBSCRIPTION, parameters="kw"), "--set", *flags)
    assert (outcome.code, "kw" in outcome.err) == (2, True)


def test_the_cheapest_product_and_level_of_each_meter(bill):
    prices = list_text(*SUBSCRIPTION, parameters="kw") + PRODUCTS
    outcome = bill(prices, "--assign", "cheapest", "--fuse", "3x35")
    assert (by_meter(outcome, "product"), by_meter(outcome, "total")) == (["main", "flat"], pytest.approx([16, 60]))
    assert (by_meter(outcome, "next_product"), by_meter(outcome, "next_total")) == (
        ["flat", "main"],
        pytest.approx([60, 80]),
    )
    assert "'fine' is left out" in outcome.err
    row = next(csv.DictReader(io.StringIO(bill(prices, "--assign", "cheapest", "--fuse", "3x35", format="csv").out)))
    assert (row["parameter:kw"], row["source:kw"], row["next_product"]) == ("4.0", "cheapest", "flat")
    assert "the cheapest level" in bill(prices, "--assign", "cheapest", "--product", "main", format="table").out
    assert "not offered small" in bill(prices, "--assign", "cheapest").err


def test_a_series_from_a_file(bill, write):
    spot = pd.DataFrame({"timestamp": pd.date_range(START, periods=59 * 24, freq="h"), "price": -2.0})
    spot.loc[19 * 24, "price"] = 100
    prices = list_text("type: energy, series: spot, share_pct: 50, price: 1, unit: c/kWh")
    outcome = bill(prices, "--series", f"spot={write('spot.csv', spot.to_csv(index=False))}")
    assert by_meter(outcome, "net") == pytest.approx([4 * 0.51, 20 * 0.51])


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--set", "kw=1"], "--set kw has no effect"),
        (["--fuse", "3x63"], "No price depends on the fuse"),
        (["--route", "panel"], "--route has no effect"),
        (["--tax-class", "2"], "--tax-class has no effect"),
        (["--chain"], "--chain has no effect"),
        (["--new-product", "main"], "--new-product has no effect"),
        (["--assign", "cheapest", "--product", "main"], "--assign has no effect"),
    ],
)
def test_a_flag_without_effect_is_reported(bill, flags, words):
    (warning,) = bill(list_text(FIXED % 1), *flags).json["warnings"]
    assert words in warning


def test_a_column_without_effect_is_reported(bill, write):
    table = write("table.csv", "meter_id,product,Subscribed,voltage\nhome-0000,main,5,low\nhome-0001,,,\n")
    (warning,) = bill(list_text(FIXED % 1), "--consumers", table).json["warnings"]
    assert warning.endswith("no effect: Subscribed, voltage.")


def test_a_meter_that_the_table_lacks_is_named(bill, write):
    table = write("table.csv", "meter_id,kw\nhome-0000,3\nhome-1,3\n")
    outcome = bill(list_text(*SUBSCRIPTION, parameters="kw"), "--consumers", table, "--set", "kw=10")
    assert by_meter(outcome, "parameters") == [{"kw": 3}, {"kw": 10}]
    (warning,) = outcome.json["warnings"]
    assert "has no row for home-0001, so" in warning


def test_a_new_product_needs_a_later_list(bill):
    warnings = bill(list_text(FIXED % 1), "--chain", "--new-product", "main").json["warnings"]
    assert "--new-product has no effect: there is only one list." in warnings


def test_flags_for_meters_are_reported_on_type_consumers(tariffi, write):
    outcome = tariffi("bill", write("list.yaml", list_text(FIXED % 1)), "--unit", "Wh", "--monthly")
    assert "--unit has no effect" in outcome.err
    assert "--monthly has no effect" in outcome.err


@pytest.fixture
def finer_from_february(write):
    """Hourly in January, with one hour of 40 kW; then by the quarter-hour at 4 kW. Both feed in a little."""
    january = long_frame(np.where(np.arange(744) == 9, 40.0, 1.0)[None])
    february = long_frame(np.ones((1, 28 * 96)), "2018-02-01T00:00Z", 15)
    return write("finer.csv", pd.concat([january, february]).assign(export_kwh=0.25).to_csv(index=False))


def test_hourly_readings_are_no_history_for_a_quarter_hour_peak(tariffi, write, finer_from_february):
    prices = write(
        "list.yaml", list_text("type: demand, peak: {interval: 15min, over: 12 months}, unit: EUR/kW/month, price: 1")
    )
    outcome = tariffi("bill", prices, "--meters", finer_from_february, "--from", "2018-02-01", "--format", "json")
    assert (by_meter(outcome, "net"), "shorter history" in outcome.err) == ([4], True)


def test_a_chain_needs_fine_readings_only_under_the_list_that_does(tariffi, write, finer_from_february):
    power = "type: demand, peak: {interval: %s}, unit: EUR/kW/month, price: 1"
    lists = (
        write("a.yaml", list_text(power % "60min")),
        write("b.yaml", list_text(power % "15min", valid_from="2018-02-01")),
    )
    assert by_meter(tariffi("bill", *lists, "--chain", "--meters", finer_from_february, "--format", "json"), "net") == [
        44
    ]


def test_hourly_readings_among_finer_ones_are_said_to_be_netted_whole(tariffi, write, finer_from_february):
    prices = write("list.yaml", list_text(ENERGY % 1, netting="15min"))
    assert "netted whole" in tariffi("bill", prices, "--meters", finer_from_february).err


def test_a_chain_keeps_a_charge_that_starts_in_mid_month(bill):
    old = list_text(FIXED % 0, f"{FIXED % 31}, valid_from: 2018-01-22")
    assert by_meter(bill(old, list_text(FIXED % 0, valid_from="2018-02-15"), "--chain"), "net") == pytest.approx(
        [10 + 15.5] * 2
    )


def test_a_chain_chooses_each_level_for_its_own_days(bill):
    lists = (list_text(*SUBSCRIPTION, parameters="kw", valid_from=day) for day in ("2018-01-01", "2018-02-01"))
    outcome = bill(*lists, "--chain", "--assign", "cheapest")
    assert by_meter(outcome, "parameters")[1] == {"kw": 20, "kw (2018-02-01)": 1}


def test_a_chain_needs_a_series_only_for_the_list_that_follows_it(bill, write):
    spot = pd.DataFrame({"timestamp": pd.date_range("2018-02-01T00:00Z", periods=28 * 24, freq="h"), "price": 2})
    lists = list_text(FIXED % 1), list_text("type: energy, series: spot, unit: c/kWh", valid_from="2018-02-01")
    outcome = bill(*lists, "--chain", "--series", f"spot={write('spot.csv', spot.to_csv(index=False))}")
    assert by_meter(outcome, "net") == pytest.approx([1 + 13.44] * 2)


@pytest.mark.parametrize("dates", ["valid_until: 2018-01-10", "valid_from: 2018-02-20"])
def test_a_product_that_is_not_on_offer_all_the_time_is_not_the_cheapest(bill, tariffi, write, dates):
    prices = list_text(f"{FIXED % 40}, {dates}") + PRODUCTS.splitlines()[0] + "\n"
    assert by_meter(bill(prices, "--assign", "cheapest"), "product") == ["flat"] * 2
    later = prices.replace("2018-02-20", "2018-12-20")
    assert set(
        by_meter(tariffi("bill", write("l.yaml", later), "--assign", "cheapest", "--format", "json"), "product")
    ) == {"flat"}
