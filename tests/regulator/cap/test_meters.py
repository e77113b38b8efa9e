"""The cap check on real meters."""

import pickle

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tariffs
from regulator.cap.law import finnish_law
from regulator.cap.metered.checking import check_meters
from regulator.cap.metered.customers import Contracts, Grouping
from tariffs.taxes import finnish_taxes
from tests.helpers import DAY_AND_NIGHT, START, list_text, long_frame, meter_data, price_list
from typeconsumers.parallel.runner import Runner

FEE, ENERGY = "type: fixed, unit: EUR/month, price: {}", "type: energy, unit: c/kWh, price: {}"
POWER = "type: demand, unit: EUR/kW/month, price: {}"


@pytest.fixture
def four_homes(write, tmp_path):
    """Steady loads of 1, 1, 2 and 4 kW. Before: 120 + 87.60 a kW. After: 120 + 87.60 a kW + 12 a kW."""
    long_frame(np.array([[1.0], [1], [2], [4]]) * np.ones(8760)).to_parquet(tmp_path / "data.parquet")
    old = write("old.yaml", list_text(FEE.format(10), ENERGY.format(1), valid_from="2022-01-01"))
    new = write("new.yaml", list_text(FEE.format(10), ENERGY.format(1), POWER.format(1), valid_from="2023-01-01"))
    return "check", old, new, "--meters", tmp_path / "data.parquet"


def increases(result, review=0):
    return {group["type_consumer"]: group["increase_pct"] for group in result["reviews"][review]["groups"]}


def test_groups_from_a_column_with_each_customers_excess(tariffi, write, four_homes, tmp_path):
    table = write("c.csv", "meter_id,size\nhome-0000,=small\nhome-0001,\nhome-0002,large\nhome-0003,large\n")
    files = ("--csv", tmp_path / "e.csv", "--html", tmp_path / "r.html", "--xlsx", tmp_path / "r.xlsx")
    done = tariffi(*four_homes, "--consumers", table, "--group-by", "size", *files, "--format", "json")
    assert increases(done.json) == pytest.approx({"=small": 100 * 12 / 207.6, "large": 100 * 72 / 765.6})
    assert (done.code, done.json["basis"], done.json["models"]) == (1, "meters", None)
    (left_out,) = done.json["meters"]["left_out"]
    assert left_out == {"meter_id": "home-0001", "reason": "The consumer table gives it no group."}
    owed = 72 - 0.08 * 765.6
    assert done.json["refund"] == pytest.approx(owed)
    rows = pd.read_csv(tmp_path / "e.csv")
    assert list(rows.group) == ["'=small", "large", "large"]
    assert list(rows.excess) == pytest.approx([0, 24 - 0.08 * 295.2, 48 - 0.08 * 470.4])
    assert list(rows.refund) == pytest.approx([0, owed * 319.2 / 837.6, owed * 518.4 / 837.6])
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert ("Meters left out: 1" in page, "simulated" in page) == (True, False)
    assert openpyxl.load_workbook(tmp_path / "r.xlsx")["Meters left out"]["A2"].value == "home-0001"


def test_meters_that_the_table_lacks_are_named(tariffi, write, four_homes):
    table = write("c.csv", "meter_id,product\nhome-0000,main\nhome-1,main\nhome-0003,main\n")
    result = tariffi(*four_homes, "--consumers", table, "--format", "json").json
    assert any("has no row for home-0001, home-0002, so" in warning for warning in result["warnings"])


def test_groups_that_differ_only_in_case_are_warned_of(tariffi, write, four_homes):
    table = write("c.csv", "meter_id,kind\nhome-0000,Flat\nhome-0001,flat\nhome-0002,house\nhome-0003,house\n")
    assert "groups 'Flat', 'flat' differ only" in tariffi(*four_homes, "--consumers", table, "--group-by", "kind").err


@pytest.mark.parametrize(("tax_class", "name"), [(1, "I"), (2, "II")])
def test_the_report_names_the_tax_class_used(tariffi, four_homes, tmp_path, tax_class, name):
    tariffi(*four_homes, "--tax-class", tax_class, "--html", tmp_path / "r.html")
    assert f"in tax class {name}." in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_each_meter_alone_and_their_total(tariffi, four_homes):
    result = tariffi(*four_homes, "--per-meter", "--format", "json").json
    (review,) = result["reviews"]
    assert [group["verdict"] for group in review["groups"]] == ["within", "within", "exceeds", "exceeds"]
    assert review["total"]["increase_pct"] == pytest.approx(100 * 96 / (480 + 8 * 87.6))
    assert "for 2 of 4 meters checked" in tariffi(*four_homes, "--per-meter").out
    assert "kantaverkossa" in tariffi(*four_homes, "--per-meter", "--lang", "fi").out
    assert list(increases(tariffi(*four_homes, "--format", "json").json)) == ["all"]


def test_groups_from_a_types_file_pay_their_types_products(tariffi, write, four_homes):
    types = """types:
      small: {annual_kwh: 9000, fuse: 3x25}
      large: {annual_kwh: 20000, tax_class: 2}
      none: {annual_kwh: 99}
    \nsimulated: true"""
    products = "operator: A\nvalid_from: {}\ntimezone: UTC\nproducts:\n" + (
        "  s: {{type_consumers: [small], charges: {{a: {{type: fixed, unit: EUR/year, by_fuse: {{3x25: {}}}}}}}}}\n"
        "  l: {{type_consumers: [large], charges: {{a: {{type: fixed, unit: EUR/year, price: {}}}}}}}\n"
    )
    lists = (
        write("1.yaml", products.format("2022-01-01", 100, 500)),
        write("2.yaml", products.format("2023-01-01", 110, 520)),
    )
    result = tariffi("check", *lists, *four_homes[3:], "--types", write("t.yaml", types), "--format", "json").json
    assert increases(result) == pytest.approx(
        {"small": 1000 / (100 + 87.6 * 2.253), "large": 2000 / (500 + 175.2 * 0.063)}
    )
    assert (result["not_offered"], result["meters"]["checked"]) == (["none"], 3)
    assert "The readings are simulated" in result["warnings"][0]


def checked(lists, kwh, contracts=None, grouping=None, start=START, per_part=128, **options):
    data, options = (
        meter_data(kwh, start, per_part=per_part),
        {"law": finnish_law(), "taxes": finnish_taxes()} | options,
    )
    return check_meters(lists, data, grouping or Grouping(), contracts or Contracts(), **options).result


def test_staged_rises_and_discounts_follow_the_lists_dates_and_each_days_own_energy():
    """2 kW in the first half of April, and 1 kW otherwise: 9,120 kWh, of which 2,880 are before 16 April."""
    kwh = np.ones((1, 8760))
    kwh[0, 90 * 24 : 105 * 24] = 2
    exempt = FEE.format("-5, valid_until: 2022-12-31, cap_exempt: surplus")
    lists = [
        price_list(ENERGY.format(10), exempt, valid_from="2021-01-01"),
        price_list(ENERGY.format(10.2), valid_from="2023-01-01"),
        price_list(ENERGY.format(11.5), valid_from="2023-04-16"),
    ]
    first, second = (review.groups[0] for review in checked(lists, kwh).reviews)
    assert (first.before, first.after) == pytest.approx((912, 2880 * 0.102 + 6240 * 0.115))
    assert (second.before, second.after) == pytest.approx((2880 * 0.102 + 6240 * 0.1, 9120 * 0.115))
    assert second.other_readings == pytest.approx({"first_rise_baseline": first.increase_pct})


def test_the_taxes_that_were_collected_follow_the_meters_own_energy():
    head = {"taxes": "FI"}
    lists = [
        price_list(ENERGY.format(price), valid_from=day, **head)
        for day, price in (("2020-01-01", 5), ("2025-01-01", 6))
    ]
    group = checked(lists, np.ones((1, 8760))).reviews[0].groups[0]
    collected = 0.07253 * (243 * 24 * 1.24 + 122 * 24 * 1.255)
    assert group.other_readings["taxes_as_collected"] == pytest.approx(100 * (0.08253 * 8760 * 1.255 / collected - 1))


def test_a_peak_that_looks_back_is_also_given_with_its_full_history():
    """1 kW, but 5 kW once in December. As billed: 11 x 1 + 5 kW. With the year before it: 12 x 5 kW."""
    kwh = np.ones((2, 8760))
    kwh[:, -5] = 5
    new = price_list(FEE.format(10), POWER.format(0.3) + ", peak: {over: 12 months}", valid_from="2023-01-01")
    group = checked([price_list(FEE.format(10)), new], kwh, per_part=1).reviews[0].groups[0]
    assert (group.increase_pct, group.other_readings["year_repeated"]) == pytest.approx((4, 15))
    assert (group.verdict, group.reversed_by) == ("within", ("year_repeated",))


def test_after_a_merger_each_meter_has_its_own_operators_baseline():
    lists = [price_list(FEE.format(price), operator=name) for name, price in (("North", 20), ("South", 10))]
    lists.append(price_list(FEE.format(18), operator="Both", valid_from="2023-01-01", succeeds="[North, South]"))
    operators = {"home-0000": "north", "home-0001": "North", "home-0002": "South"}
    result = checked(lists, np.ones((3, 8760)), Contracts(columns={"operator": operators}))
    assert (result.verdict, result.reviews[0].groups[0].before) == ("within", pytest.approx(200))
    with pytest.raises(tariffs.InputError, match="which of the merged operators the meter home-0003"):
        checked(lists, np.ones((4, 8760)), Contracts(columns={"operator": operators}))


def test_each_meter_chooses_its_own_cheapest_product(tariffi, write, four_homes):
    """Flat: 87.60 a kW. Fixed: 200, and then 300."""
    two = "operator: A\nvalid_from: {}\ntaxes: none\ntimezone: UTC\nproducts:\n" + (
        "  flat: {{charges: {{e: {{type: energy, unit: c/kWh, price: 1}}}}}}\n"
        "  fixed: {{charges: {{f: {{type: fixed, unit: EUR/year, price: {}}}}}}}\n"
    )
    command = ("check", write("1.yaml", two.format("2022-01-01", 200)), write("2.yaml", two.format("2023-01-01", 300)))
    result = tariffi(*command, *four_homes[3:], "--assign", "cheapest", "--per-meter", "--format", "json").json
    assert list(increases(result).values()) == pytest.approx([0, 0, 0, 50])
    moved = tariffi(*command, *four_homes[3:], "--product", "flat", "--new-product", "fixed", "--format", "json").json
    assert increases(moved)["all"] == pytest.approx(100 * (300 / 175.2 - 1))
    assert "Pick one with --product" in tariffi(*command, *four_homes[3:]).err
    assert "Did you mean 'fixed'" in tariffi(*command, *four_homes[3:], "--product", "fxed").err


@pytest.mark.parametrize(
    ("start", "days", "first_day"),
    [("2020-06-01", 900, "2021-01-01"), ("2021-03-10", 420, "2021-05-01"), ("2021-03-10", 366, "2021-03-10")],
)
def test_a_meters_year_is_its_latest_whole_one(start, days, first_day):
    lists = [price_list(FEE.format(10)), price_list(FEE.format(11), valid_from="2023-01-01")]
    result = checked(lists, np.ones((1, 24 * days)), start=f"{start}T00:00Z")
    assert (str(*result.metering.first_days), result.reviews[0].groups[0].before) == (first_day, pytest.approx(120))


def test_meters_without_a_year_or_a_fee_are_left_out_with_the_reason():
    kwh = np.ones((3, 8760))
    kwh[1, 2000:], kwh[2] = np.nan, 0
    lists = [price_list(ENERGY.format(5)), price_list(ENERGY.format(6), valid_from="2023-01-01")]
    result = checked(lists, kwh, grouping=Grouping(per_meter=True))
    assert result.checked == ["home-0000"]
    assert [one.reason[:24] for one in result.metering.left_out] == [
        "It has no whole year. 77",
        "Its fee is zero or less,",
    ]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--group-by", "size"], "names a column of --consumers"),
        (["--per-meter", "--types", "t.yaml"], "grouped in two ways"),
        (["--from", "2018-01-01", "--to", "2018-06-01"], "exactly 12 months"),
        (["--from", "2019-01-01"], "No meter can be checked"),
        (["--types", "x"], "No meter is in the groups"),
        (["--route", "panel"], "are for type consumers"),
    ],
)
def test_flags_that_do_not_fit_are_refused(tariffi, four_homes, flags, words):
    done = tariffi(*four_homes, *flags)
    assert (done.code, words in done.err) == (2, True)
    assert "are for meters" in tariffi(*four_homes[:3], "--per-meter").err


class Copying(Runner):
    """Each part gets its own copy of the work, as on another machine."""

    def _results(self, function, items):
        return (pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(function))(item))) for item in items)


DEMANDING = (
    FEE.format(9),
    ENERGY.format(3) + ", period: day",
    "type: energy, unit: c/kWh, period: night, per: month, tiers: [{up_to: 100, price: 2}, {price: 1}]",
    POWER.format(2) + ", threshold: 3, peak: {highest: 2, weights: {night: 0.5}}",
    "type: percent, of: [c0, c3], price: -20, valid_until: 2018-03-20",
    "type: minimum_bill, unit: EUR/month, price: 20",
)


def test_the_fees_are_the_meters_bills_however_the_work_is_divided(homes_kwh):
    old = price_list(FEE.format(8), ENERGY.format(3), valid_from="2016-01-01")
    new = price_list(*DEMANDING, periods=DAY_AND_NIGHT)
    before, after = (tariffs.bill(one, tariffs.Loads(homes_kwh, START)).total.mean() for one in (old, new))
    for options in ({}, {"per_part": 7, "runner": Copying()}):
        group = checked([old, new], homes_kwh, **options).reviews[0].groups[0]
        assert (group.before, group.after, group.customers) == pytest.approx((before, after, 40))


def test_london_agrees_with_billing_each_home_under_both_lists(tariffi, write, reference, tmp_path):
    homes = pd.read_parquet(reference / "london/readings/part-00.parquet")
    homes[homes.meter_id.isin(homes.meter_id.unique()[:60])].to_parquet(tmp_path / "homes.parquet")
    head = {"timezone": "Europe/London", "taxes": "{vat_pct: 5}", "periods": DAY_AND_NIGHT}
    old = write("old.yaml", list_text(FEE.format(8), ENERGY.format(3), valid_from="2022-01-01", **head))
    new = write("new.yaml", list_text(*DEMANDING[:4], DEMANDING[5], valid_from="2023-01-01", **head))
    data = ("--meters", tmp_path / "homes.parquet", "--format", "json")
    review = tariffi("check", old, new, *data, "--per-meter").json["reviews"][0]
    bills = tariffi("bill", old, new, *data, "--from", "2013-01-01", "--to", "2014-01-01").json["bills"]
    totals = pd.DataFrame(bills).pivot(index="consumer", columns="price_list", values="total")
    by_home = 100 * (totals["new.yaml"] / totals["old.yaml"] - 1)
    assert len(by_home) > 50
    assert increases({"reviews": [review]}) == pytest.approx(by_home.to_dict(), abs=1e-6)
    assert review["total"]["increase_pct"] == pytest.approx(
        100 * (totals["new.yaml"].sum() / totals["old.yaml"].sum() - 1)
    )
