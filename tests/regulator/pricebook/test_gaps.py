"""Cells that lack the price or the date that they seem to have."""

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
