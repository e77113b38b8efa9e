"""Cells that lack the price or the date that they seem to have."""

from datetime import date

import pytest

import tariffs
from regulator.collection import parse_lists
from tests.regulator.pricebook.books import workbook

HEADINGS = ["operator", "valid_from", "product", "kind", "fee_per", "fee_1x25_eur", "fee_3x25_eur", "fee_3x35_eur"]
HEADINGS += ["fee_3x63_eur", "high_c_kwh", "low_c_kwh", "power_eur_kw_month", "power_rule"]
TABLE = {"T": [HEADINGS, ["A", "1.1.2025", "General", "flat", "month", None, 10, 20, 40, 4]]}


def warnings_of(**cells):
    (price_list,) = parse_lists(workbook(TABLE, **cells), "t.xlsx")
    return [item.text for item in price_list.notices if item.code == "larger_fuse_fee"]


@pytest.mark.parametrize("text", ["n/a", "NaN", "NA", "null", "..", "1o"])
@pytest.mark.parametrize("cell", ["F2", "G2", "I2", "J2", "L2"])
def test_text_under_a_price_is_refused_at_its_cell(cell, text):
    with pytest.raises(tariffs.InputError, match=rf"t.xlsx:T!{cell}: .*is not a number\. Type the price\."):
        warnings_of(**{f"T_{cell}": text})


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        ({"T_F2": "NA"}, 0),
        ({"T_L2": "NA"}, 0),
        ({"T_G2": "NA"}, 2),
        ({"T_L2": "NA", "T_M2": "highest hour of the month"}, 2),
    ],
)
def test_an_import_only_warns_of_a_price_that_may_not_exist(tariffi, tmp_path, cells, code):
    (path := tmp_path / "t.xlsx").write_bytes(workbook(TABLE, **cells))
    outcome = tariffi("import", "table", path, "--out", tmp_path)
    assert (outcome.code, (tmp_path / "a-2025-01-01.yaml").exists()) == (code, not code)
    assert "'NA' is not a number" in outcome.err


@pytest.mark.parametrize(
    ("cells", "place", "words"),
    [
        ({"T_G2": None}, "G2", "for 3x25, so the fee for 3x35 is used for type consumer 1, 2, 3, 4, 5, 6, 7."),
        ({"T_G2": "-", "T_F2": 5}, "G2", "for 3x25, so the fee for 3x35 is used for type consumer 1, 3, 4, 5, 6, 7."),
        ({"T_H2": None}, "H2", "for 3x35, so the fee for 3x63 is used for type consumer 8, 9."),
    ],
)
def test_paying_a_larger_fuses_fee_is_warned_of(cells, place, words):
    (text,) = warnings_of(**cells)
    assert text.startswith(f"t.xlsx:T!{place}: A 'General' has no basic fee {words}")


@pytest.mark.parametrize(
    "cells", [{}, {"T_I2": None}, {"T_K2": "NA"}, {"T_G2": None, "T_N1": "type_consumers", "T_N2": "8-10"}]
)
def test_usual_gaps_are_not(cells):
    assert warnings_of(**cells) == []


@pytest.mark.parametrize(
    ("sheet", "cell", "more"),
    [
        ("Hinnastot", "B3", {}),
        ("Tuotteet", "B2", {}),
        ("Hinnat", "B6", {}),
        ("Hinnat", "P2", {"Hinnat_P1": "Maksu päättyy"}),
        ("Aikajaksot", "F2", {"Aikajaksot_F1": "Voimassa alkaen"}),
        ("Hinnastot", "D2", {"Hinnastot_D1": "holidays.add"}),
        ("T", "B2", {"sheets": TABLE}),
    ],
)
def test_a_year_in_a_date_cell_is_refused(sheet, cell, more):
    with pytest.raises(tariffs.InputError, match=f"{sheet}!{cell}: .*1905-07-17 is the number 2025 shown as a date"):
        parse_lists(workbook(**more, **{f"{sheet}_{cell}": (2025, "d.m.yyyy")}), "t.xlsx")


@pytest.mark.parametrize(("shown", "number"), [("17.7.1905", 2025), ("25.1.1900", 25), ("20.9.1927", 10125)])
def test_so_is_the_date_that_excel_then_saves_in_csv(shown, number):
    text = f"operator;valid_from;product;kind;fee_per;fee_eur;high_c_kwh\nA;{shown};General;flat;month;9;4"
    with pytest.raises(tariffs.InputError, match=f"t.csv:2: .* is the number {number} shown"):
        parse_lists(text.encode(), "t.csv")


def test_a_list_that_is_really_so_old_still_goes_into_a_workbook(tariffi, write, tmp_path):
    product = "{main: {charges: {energy: {type: energy, unit: c/kWh, price: 4}}}}"
    old = write("old.yaml", f"operator: A\nvalid_from: 1950-01-01\ntaxes: none\nproducts: {product}")
    assert tariffi("template", old, "--out", tmp_path / "t.xlsx").code == 0
    assert parse_lists((tmp_path / "t.xlsx").read_bytes(), "t.xlsx")[0].valid_from == date(1950, 1, 1)
