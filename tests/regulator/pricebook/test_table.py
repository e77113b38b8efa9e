import csv
from datetime import date

import numpy as np
import pytest

import tariffs
from regulator.collection import parse_lists
from tests.regulator.pricebook.books import workbook

SHEET = """Operator;Valid from;Product;Kind;Fee per;Fee apartment EUR;Fee 3x25 EUR;High c/kWh;Low c/kWh;Power EUR/kW/month;Power rule;Note
Ääni Oy;1.1.2018;Yleis;flat;month;6,20;12,40;3,10;;;;
Ääni Oy;1.1.2018;Yö;day_night;year;;148,80;4,96;2,48;1,24;third-highest hour of the month, kind of;
Toinen;1.1.2018;Yö;day_night;year;;148,80;4,96;2,48;1,24;"third-highest hour of the month; night counted at 80 %";ask for a discount
Kolmas;;Yleis;flat;month;;1;1;;;;
"""
JANUARY = tariffs.Loads(np.ones(744), "2017-12-31T22:00Z")


def test_a_finnish_sheet(tariffi, write, tmp_path):
    result = tariffi(
        "import", "table", write("prices.csv", SHEET, "cp1252"), "--out", tmp_path, "--format", "json"
    ).json
    first, second = (tariffs.load(row["file"]) for row in result["lists"])
    assert tariffs.bill(first, JANUARY, "yleis", fuse="3x25").net == pytest.approx([10 + 744 * 0.025])
    assert tariffs.bill(first, JANUARY, "yleis-apartment").net == pytest.approx([5 + 744 * 0.025])
    assert first.products["yleis-apartment"].type_consumers == ("2", "3")
    assert tariffs.bill(second, JANUARY, fuse="3x25").net == pytest.approx([10 + 465 * 0.04 + 279 * 0.02 + 1])
    assert ["not understood" in result["skipped"][0], "--valid-from" in result["skipped"][1]] == [True, True]
    assert "ask for a discount" in second.omitted[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("flat", "flot", "'flat'"), ("3,10", "3,1o", "not a number"), ("3,10;", "3,10;2", "one energy price")],
)
def test_a_bad_cell_is_refused_with_its_line(tariffi, write, tmp_path, old, new, words):
    outcome = tariffi("import", "table", write("prices.csv", SHEET.replace(old, new, 1)), "--out", tmp_path)
    assert outcome.code == 2
    assert "prices.csv:2:" in outcome.err
    assert words in outcome.err


@pytest.mark.parametrize(
    "bad", ["A;1.1.2025;Bad;flot;month;9;4", "A;1.1.2025;Bad;flat;month;9;4o", "A;soon;Bad;flat;month;9;4"]
)
def test_a_bad_row_loses_no_other(tariffi, write, tmp_path, bad):
    head = "operator;valid_from;product;kind;fee_per;fee_eur;high_c_kwh"
    rows = [head, "A;1.1.2025;Good;flat;month;9;4", bad, "B;1.1.2025;Good;flat;month;8;3"]
    outcome = tariffi("import", "table", write("p.csv", "\n".join(rows)), "--out", tmp_path, "--prices-include", "none")
    lists = [tariffs.load(tmp_path / f"{operator}-2025-01-01.yaml") for operator in "ab"]
    assert (outcome.code, "p.csv:3: Not imported" in outcome.err) == (2, True)
    assert [listed.omitted for listed in lists] == [("The broken row on line 3 of p.csv.",), ()]
    assert [tariffs.bill(listed, JANUARY).net[0] for listed in lists] == pytest.approx([9 + 29.76, 8 + 22.32])


def test_the_35_real_products(tariffi, reference, tmp_path):
    source = reference / "finland/household-prices-2026.csv"
    result = tariffi("import", "table", source, "--out", tmp_path, "--format", "json").json
    lists = {row["operator"]: tariffs.load(row["file"]) for row in result["lists"]}
    rows = list(csv.DictReader(source.read_text(encoding="utf-8").splitlines()))
    assert (len(rows), result["skipped"]) == (35, [])
    for row in rows:
        name = row["product"] + ("" if row["fee_3x25_eur"] else ", apartment")
        key = next(key for key, product in lists[row["dso"]].products.items() if product.name == name)
        basic = tariffs.bill(lists[row["dso"]], JANUARY, key, fuse="3x25").lines[0].amount[0]
        assert basic * 1.255 * (12 if row["fee_per"] == "year" else 1) == pytest.approx(
            float(row["fee_3x25_eur"] or row["fee_apartment_eur"])
        )


FINNISH = [
    ["Verkonhaltija", "Voimassa alkaen", "Tuote", "Laji", "Maksujakso", "Perusmaksu 3×25 A", "Päivä snt/kWh", "Yö snt/kWh", "Tyyppikäyttäjät"],
    ["Järvi\nOy", "1.1.2018 0:00", "Yleis", "Yleissiirto", "kk", "12,40 €", "3,100", None, "1,4"],
]  # fmt: skip
SWEDISH = [
    ["Nätinnehavare", "Gäller från", "Produkt", "Typ", "Grundavgift €/år", "Dag cent/kWh", "Natt cent/kWh", "Typanvändare"],
    ["Järvi Oy", date(2018, 1, 1), "Natt", "natt", (148.8, '0.00 "€"'), 4.96, "2,48 c/kWh", "6-7"],
]  # fmt: skip


def test_sheets_as_finnish_and_swedish_excel_write_them():
    (one,) = parse_lists(workbook({"A": FINNISH, "B": SWEDISH}), "p.xlsx")
    assert tariffs.bill(one, JANUARY, "yleis", fuse="3x25").net == pytest.approx([10 + 744 * 0.025])
    assert tariffs.bill(one, JANUARY, "natt").net == pytest.approx([10 + 465 * 0.04 + 279 * 0.02])
    assert [product.type_consumers for product in one.products.values()] == [("1", "4"), ("6", "7")]
    assert "taken to include VAT" in one.notices[0].text
    assert one.origin.place(("products", "yleis", "charges", "basic", "by_fuse", "3x25")) == "p.xlsx:A!F2"
    assert one.origin.place(("products", "natt", "charges", "yösiirto", "price")) == "p.xlsx:B!G2"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"A_I2": 6.7}, "semicolons"),
        ({"A_G2": 3.1, "A_F2": "1,227"}, "decimals or thousands"),
        ({"A_G2": "0,031 €"}, "its unit is snt/kWh"),
        ({"A_F2": "148 €/v"}, "its unit is €/kk"),
        ({"A_E2": "viikko"}, "not the time"),
        ({"A_J1": "Hinnat sisältävät", "A_J2": "kyllä"}, "which taxes"),
        ({"A_D2": "yö", "A_H2": 2, "A_J1": "Päiväaika", "A_J2": "7-25"}, "past 24:00"),
    ],
)
def test_a_fault_in_a_sheet_names_its_cell(changes, words):
    with pytest.raises(tariffs.InputError, match=f"p.xlsx:{list(changes)[-1].replace('_', '!')}: .*{words}"):
        parse_lists(workbook({"A": FINNISH}, **changes), "p.xlsx")


def test_a_named_type_that_no_fee_fits_is_not_dropped_in_silence():
    (one,) = parse_lists(workbook({"A": FINNISH}, A_I2="4; 10"), "p.xlsx")
    assert one.products["yleis"].type_consumers == ("4",)
    assert one.notices[0].text.startswith("p.xlsx:A!I2: type 10")


def test_an_import_speaks_the_language_and_writes_the_same(tariffi, write, tmp_path):
    table = write("p.csv", SHEET + "Neljäs;1.1.2018;Yleis;flot;month;;1;1;;;;")
    tariffi("import", "table", table, "--out", tmp_path / "en")
    outcome = tariffi("import", "table", table, "--out", tmp_path / "fi", "--lang", "fi")
    assert "Voimassa alkaen" in outcome.out
    assert "1.1.2018" in outcome.out
    assert "Ei tuotu: p.csv:5: Kolmas Yleis: siltä puuttuu" in outcome.err
    assert "Tuonti jäi vajaaksi: 2 hinnastoa" in outcome.err
    english, finnish = ({one.name: one.read_bytes() for one in (tmp_path / code).iterdir()} for code in ("en", "fi"))
    assert english == finnish


def test_a_product_that_lacks_something_is_not_said_to_be_left_out(tariffi, write):
    head = "operator;product;kind;fee_per;fee_apartment_eur;high_c_kwh;note"
    table = write("p.csv", f"{head}\nA;Yleis;flat;month;9;4;seen 2026-01-31")
    said = tariffi("validate", table, "--lang", "fi").err
    assert "tuote ”Yleis” on mukana, mutta ilman tätä tietoa: alkamispäivä" in said
