"""Statistics say what they doubt and what they leave out."""

import re
from datetime import date

import openpyxl
import pytest

import typeconsumers
from regulator.collection import parse_collection
from regulator.customers import read_customers
from regulator.reports.common.language import Language
from regulator.reports.statistics.report import stats_outline
from regulator.reports.statistics.tables import StatsTables
from regulator.statistics.compiling import compile_statistics
from tariffs import InputError
from tariffs.taxes import finnish_taxes
from tests.helpers import list_text
from tests.regulator.web.test_jobs import Page, typed

pytestmark = pytest.mark.usefixtures("blank_pages")
EN = Language()


def listed(operator, c_kwh, types="[4, 5]", valid_from="2023-01-01", **head):
    """Types 4 and 5 use 5,000 and 10,000 kWh, so the fee adds 2 and 1 c/kWh."""
    prices = ("type: fixed, unit: EUR/year, price: 100", f"type: energy, unit: c/kWh, price: {c_kwh}")
    text = list_text(*prices, operator=operator, valid_from=valid_from, taxes="FI", timezone=None, **head)
    return text.replace("    charges:", f"    name: Yleissiirto\n    type_consumers: {types}\n    charges:")


@pytest.fixture
def compiled(write):
    def compile_(*texts, counts=None):
        models = typeconsumers.load()
        collection = parse_collection((f"{number}.yaml", text.encode()) for number, text in enumerate(texts))
        customers = counts and read_customers(write("n.csv", counts), models)
        return compile_statistics(collection, models, finnish_taxes(), customers)

    return compile_


def said(notices):
    return {one.code: dict(one.values) for one in notices if one.code != "illustrative"}


def test_a_slip_is_doubted_in_every_output(tariffi, write, tmp_path):
    texts = listed("A", 0.04), listed("B", 4)
    lists = [write(f"{number}.yaml", text) for number, text in enumerate(texts)]
    (doubt,) = tariffi("validate", *lists, "--format", "json").json["doubts"]
    assert "0.04" in doubt
    flags = ("--out", tmp_path, "--report", "none")
    assert tariffi("stats", *lists, *flags, "--format", "json").json["doubts"] == [doubt]
    assert doubt in tariffi("stats", *lists, *flags, "--format", "csv").out
    assert tariffi("stats", lists[1], *flags, "--strict").code == 0
    strict = tariffi("stats", *lists, "--out", tmp_path, "--report", "html", "--strict")
    assert (strict.code, f"Doubt: {doubt}" in strict.out, "--strict" in strict.err) == (2, True, True)

    first, *_, prices, remarks = openpyxl.load_workbook(tmp_path / "statistics.xlsx").worksheets
    assert first["A2"].value == "There is a doubt about the price lists. See the sheet 'Doubts and warnings'."
    assert [row[0] for row in remarks.values] == ["Kind", "Doubt", "Warning", "Warning"]
    assert (remarks["B2"].value, prices["D2"].value) == (doubt, "Yleissiirto")

    for_reader, for_maker = (tmp_path / "statistics.html").read_text("utf-8").split("Notes for the compiler</h2>")
    assert re.search('class="headline".*There is a doubt about the price lists', for_reader)
    assert ("0.yaml:" in for_reader, "0.yaml:" in for_maker, "A type needs" in for_maker) == (False, True, True)
    assert Page(tmp_path).do({"job": "stats", "lists": typed(*texts)}).doubts == [doubt]


def test_a_dropped_type_is_doubted_without_a_flag_that_stats_lacks(compiled):
    lists = (listed("A", 4, "[1, 2, 3, 4, 6, 7]", f"{year}-01-01") for year in (2022, 2023))
    (doubt,) = compiled(*lists).doubts
    assert (dict(doubt.values)["types"], "--types" in doubt.text) == ("5", False)


def test_two_spellings_are_doubted_and_a_succeeded_operator_ends(compiled):
    old = listed("Koski", 3, valid_from="2022-01-01")
    assert said(compiled(old, listed("Koski Oy", 4)).doubts) == {"near_names": {"name": "Koski", "other": "Koski Oy"}}
    stats = compiled(old, listed("Koski Oy", 4, succeeds="[koski, Koski Oy]"))
    means = [(one.day, one.operators, one.prices.net_c_kwh) for one in stats.national if one.type_consumer == "4"]
    assert means == [(date(2022, 1, 1), 1, pytest.approx(5)), (date(2023, 1, 1), 1, pytest.approx(6))]
    assert not stats.doubts


def test_types_without_a_price_are_named(compiled):
    stats = compiled(listed("A", 3, "[1, 2, 3, 4, 6, 7, 8, 9]"), listed("B", 4, "[1, 2, 3, 4, 6, 7]"))
    assert said(stats.notices) == {
        "types_unpriced": {"types": "5, 10, 11, 12, 13, 14"},
        "types_partly_priced": {"types": "8, 9", "names": "B"},
    }
    assert "no price in the lists: 5, 10, 11, 12, 13, 14." in StatsTables(stats, EN).notes()[-1]


def test_only_operators_with_weight_are_counted_beside_a_mean(compiled):
    lists = listed("Järvi", 3), listed("Åbo", 4), listed("Koski", 8)
    stats = compiled(*lists, counts="operator,customers\nJärvi Oy,50\nÅbo,30\nKoski,10")
    house = stats.national[0]
    assert (house.operators, house.prices.net_c_kwh) == (2, pytest.approx(2 + (3 * 4 + 8) / 4))
    assert said(stats.notices)["unmatched_operator"] == {"file": "n.csv", "name": "Järvi Oy", "near": "Järvi"}
    assert re.search("Among the 3 operators.*The mean is of the 2 ", stats_outline(stats, EN).answer[1])
    assert StatsTables(stats, EN).ranges().rows[0]["operators"] == 3
    with pytest.raises(InputError, match="Did you mean 'Järvi'"):
        compiled(lists[0], counts="operator,customers\nJärvi Oy,50")


def test_counts_by_type_alone_weigh_the_types_and_not_the_operators(compiled):
    """Type 4 costs 6 c/kWh on average, and type 5, which only A prices, 4."""
    lists = listed("A", 3, "[3, 4, 5]"), listed("B", 5, "[3, 4]")
    stats = compiled(*lists, counts="type,customers\n4,20\n5,10")
    assert [one.prices.net_c_kwh for one in stats.bands] == pytest.approx([(20 * 300 + 10 * 400) / 2000])
    assert (said(stats.notices)["no_count"]["types"], "uncounted" in said(stats.notices)) == ("3", False)
    notes = StatsTables(stats, EN).notes()
    assert (notes[1], notes[-1][-11:]) == ("Every operator has the same weight in the means.", "no mean: 3.")
    with pytest.raises(InputError, match="no customers of these types"):
        compiled(*lists, counts="type,customers\n1,20")
