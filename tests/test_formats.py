"""What a release stored must open in every later one. The samples are simulated, and never edited."""

from pathlib import Path

import numpy as np
import pytest

import tariffs
from tariffs.yamlio.documents import read_document
from tests.helpers import START, list_text, read_all
from typeconsumers.meters.operator_estimates import mostly_estimated
from typeconsumers.models.definitions import TypeDefinitions

FIRST = Path(__file__).parent / "formats" / "1"
SECOND = FIRST.with_name("2")


def test_a_price_list_of_format_1_bills_every_kind_of_charge():
    one = np.ones(8760)
    loads = tariffs.Loads(one, START, kvarh=one / 2, export_kwh=one / 10)
    bills = tariffs.bill(tariffs.load(FIRST / "price-list.yaml"), loads, fuse="3x25")
    expected = {
        "basic": 12 * 10,
        "day": 4380 * 0.04,
        "night": 365 * (10 * 0.01 + 2 * 0.02),
        "band": 20,
        "power": (3 - 1) * 7,
        "ratchet": 1 + 11 * 2,
        "reactive": 12 * (0.5 - 0.2) * 10,
        "export": -876 * 0.01,
        "discount": -6 * 1,
        "floor": 12 * 1,
    }
    assert {line.charge: line.amount[0] for line in bills.lines} == pytest.approx(expected)
    assert bills.total[0] == pytest.approx((sum(expected.values()) + 8760 * 0.02) * 1.25)


def test_a_types_file_of_format_1():
    flat = read_document(TypeDefinitions, FIRST / "types.yaml").types["flat"]
    assert (flat.name_fi, flat.annual_kwh, str(flat.fuse)) == ("Tasainen", 8760, "3x25")
    assert (flat.tax_class, flat.tolerance_pct, flat.match) == (2, 10, {"activity": ("test",)})


@pytest.mark.parametrize(
    ("charge", "amount", "from_panel"),
    [
        ("type: energy, period: day, unit: c/kWh, price: 1", 365 * 12 * 1.5 * 0.01, False),
        ("type: demand, threshold: 1, unit: EUR/kW/month, price: 1", 12 * 0.5, False),
        ("type: demand, peak: {period: day, highest: 7}, unit: EUR/kW/month, price: 1", 12 * 1.5, True),
    ],
)
def test_a_model_file_of_format_1(tariffi, write, charge, amount, from_panel):
    """Its members draw 1.5 kW from 06 to 18, and 0.5 kW otherwise."""
    price_list = write("list.yaml", list_text(charge, periods="{day: {hours: 6-18}}"))
    (bill,) = tariffi("bill", price_list, "--models", FIRST / "models.tariffi", "--format", "json").json["bills"]
    assert bill["net"] == pytest.approx(amount, rel=1e-5)
    assert (bill["lines"][0]["method"] == "panel") == from_panel


@pytest.mark.parametrize(
    ("peak", "power_kw", "method"),
    [
        ("{}", 1.5, "mean"),
        ("{interval: 30min}", 2, "mean"),
        ("{interval: 15min}", 3, "mean"),
        ("{interval: 15min, period: night, highest: 7}", 1, "adjusted_panel"),
    ],
)
def test_a_model_file_of_format_2(tariffi, write, peak, power_kw, method):
    """As in format 1, but each hour's quarters take 1/2, 1/6, 1/6 and 1/6 of its energy."""
    charge = f"type: demand, peak: {peak}, unit: EUR/kW/month, price: 1"
    price_list = write("list.yaml", list_text(charge, periods="{night: {hours: 18-6}}"))
    (bill,) = tariffi("bill", price_list, "--models", SECOND / "models.tariffi", "--format", "json").json["bills"]
    assert (bill["net"], bill["lines"][0]["method"]) == (pytest.approx(12 * power_kw, rel=1e-4), method)


def test_law_and_tax_files_of_format_1(tariffi, write):
    lists = [
        write(f"{year}.yaml", list_text(f"type: fixed, unit: EUR/year, price: {fee}", valid_from=year, taxes="FI"))
        for year, fee in (("2018-01-01", 100), ("2019-01-01", 110))
    ]
    files = ("--law", FIRST / "law.yaml", "--taxes", FIRST / "taxes.yaml", "--models", FIRST / "models.tariffi")
    (review,) = tariffi("check", *lists, *files, "--format", "json").json["reviews"]
    assert review["cap_pct"] == 12
    assert review["groups"][0]["before"] == pytest.approx((100 + 8760 * 0.01) * 1.2)


def test_a_meter_store_of_format_1(tariffi):
    meters = tariffi("meters", "inspect", FIRST / "store", "--format", "json").json["meters"]
    assert {one["meter_id"]: (one["interval_minutes"], one["readings"], one["missing"]) for one in meters} == {
        "hourly": (60, 47, 1),
        "quarter-hourly": (15, 96, 0),
    }
    blocks = read_all(FIRST / "store")[0]
    hourly = {name: values[0, 6:] for name, values in blocks["hourly"].channels.items()}
    assert hourly["kwh"] == pytest.approx(np.arange(6, 48) / 10)
    assert (set(hourly["kvarh"]), set(hourly["export_kwh"])) == ({0.25}, {0.125})
    assert blocks["quarter-hourly"].channels["kwh"].sum() == pytest.approx(32)


@pytest.mark.parametrize(
    ("first", "end", "is_refused"), [(0, 48, False), (24, 48, False), (30, 42, True), (41, 44, False)]
)
def test_a_meter_store_of_format_2_knows_its_estimates(first, end, is_refused):
    """Of its 48 hours, those from 30 to 42 are marked."""
    block = read_all(SECOND / "store-with-estimates")[0]["marked"]
    assert block.channels["kwh"].tolist() == [[1.25] * 48]
    assert bool(mostly_estimated(block, 0, *(block.start_minute + 60 * hour for hour in (first, end)))) == is_refused


def test_model_tables_of_format_1(tariffi, write, tmp_path):
    assert tariffi("models", "import", FIRST / "tables", "--out", tmp_path / "own.tariffi").code == 0
    charges = ("type: energy, period: day, unit: c/kWh, price: 1", "type: demand, unit: EUR/kW/month, price: 1")
    price_list = write("list.yaml", list_text(*charges, periods="{day: {hours: 6-18}}"))
    (bill,) = tariffi("bill", price_list, "--models", tmp_path / "own.tariffi", "--format", "json").json["bills"]
    assert [line["amount"] for line in bill["lines"]] == pytest.approx([365 * 12 * 1.5 * 0.01, 12 * 1.5])
