import csv
import hashlib
import io

import pytest

import regulator
from regulator.collection import parse_lists, read_lists
from regulator.pricebook.writing import price_workbook
from regulator.reports.common.csv_dialect import Digits, for_excel
from regulator.reports.common.table import csv_bytes
from tariffs.support.messages import message
from tests.regulator.pricebook.books import workbook
from tests.regulator.pricebook.test_reading import OTHER_OPERATOR
from typeconsumers.meters.tabular.sheets import read_sheet

TABLE = """operator,valid_from,product,kind,fee_per,fee_eur,high_c_kwh,type_consumers,prices_include
A,2025-01-01,G,flat,month,10,4,4,none
A,2026-01-01,G,flat,month,20,4,4,none
"""
READINGS = "meter_id,timestamp,kwh\n" + "".join(f"007,2025-01-01T{hour:02}:00+02:00,1.5\n" for hour in range(24))


@pytest.fixture(scope="module")
def filled():
    return price_workbook(parse_lists(TABLE.encode(), "table.csv"))


@pytest.fixture
def book(filled, write):
    """The table as a price workbook."""
    write("table.csv", TABLE)
    return write("in/p.xlsx", filled)


def test_template_writes_the_same_file_for_the_same_lists(book, tariffi, tmp_path):
    assert tariffi("template", tmp_path / "table.csv", "--out", tmp_path / "again.xlsx").code == 0
    assert (tmp_path / "again.xlsx").read_bytes() == book.read_bytes()


def test_a_check_of_a_workbook_or_a_table(book, tariffi, tmp_path):
    """Type 4 has 5,000 kWh, and pays 2.253 c/kWh of electricity tax."""
    done = tariffi("check", book, "--format", "json", "--excel")
    assert (done.code, "--excel has no effect" in done.err) == (1, True)
    result = done.json
    (group,) = result["reviews"][-1]["groups"]
    assert group["after"] - group["before"] == pytest.approx(120 * 1.255)
    assert {(one["file"], one["sha256"]) for one in result["price_lists"]} == {
        (f"p.xlsx@{year}-01-01", hashlib.sha256(book.read_bytes()).hexdigest()) for year in (2025, 2026)
    }
    assert regulator.check(tmp_path / "table.csv", uncertainty=False).deciding.groups[0].after == group["after"]


def test_design_and_impact_take_their_lists_from_one_workbook(book, tariffi, tmp_path):
    out = tmp_path / "new.xlsx"
    refused = tariffi("design", book, "--draft", book, "--out", out)
    assert (refused.code, "p.xlsx@2026-01-01" in refused.err) == (2, True)
    designed = tariffi("design", book, "--draft", f"{book}@1.1.2026", "--out", out, "--format", "json").json
    (written,) = read_lists([out])
    assert [charge.price for charge in written.products["g"].charges.values()] == [
        row["designed"] for row in designed["prices"]
    ]
    assert 7.9 < designed["reviews"][-1]["groups"][0]["increase_pct"] <= 8
    assert tariffi("impact", book, "--format", "json").code == 0
    assert "Choose by name" in tariffi("impact", book, out).err


def test_unrelated_operators_are_not_checked_as_one(tariffi, write):
    refused = tariffi("check", write("p.xlsx", workbook(**OTHER_OPERATOR)))
    assert (refused.code, "p.xlsx@järvi-oy, p.xlsx@mäki" in refused.err) == (2, True)


def test_tables_beside_meters_are_told_by_their_content(book, tariffi, write, tmp_path):
    first, second = write("a.csv", READINGS), write("b.csv", READINGS.replace("007", "008"))
    done = tariffi("bill", f"{book}@2025-01-01", "--meters", first, second, tmp_path / "table.csv", "--format", "json")
    assert [(one["price_list"][:9], one["consumer"]) for one in done.json["bills"][::2]] == [
        ("p.xlsx@20", "007"),
        ("table.csv", "007"),
        ("table.csv", "007"),
    ]
    assert done.json["bills"][1]["net"] == pytest.approx(10 / 31 + 36 * 0.04)


def test_a_folder_gives_each_list_once_and_passes_over_other_tables(book, tariffi, write):
    write("in/readings.csv", READINGS)
    assert [one.origin.name for one in read_lists([book.parent])] == ["p.xlsx@2025-01-01", "p.xlsx@2026-01-01"]
    tariffi("import", "table", book, "--out", book.parent)
    (book.parent / "a-2026-01-01.yaml").unlink()
    old = book.with_name("a-2025-01-01.yaml")
    old.write_text(old.read_text(encoding="utf-8").replace("price: 10", "price: 11"), encoding="utf-8")
    edited, new = read_lists([book.parent])
    assert (edited.products["g"].charges["basic"].price, new.origin.name) == (11, "p.xlsx@2026-01-01")
    assert [item.code for item in edited.notices] == ["imported"]
    write("in/broken.xlsx", book.read_bytes()[:500])
    assert "broken.xlsx" in tariffi("validate", book.parent).err


def test_a_table_that_needed_flags_does_not_spoil_the_folder_of_its_lists(tariffi, write, tmp_path):
    table = write("table.csv", TABLE.replace("2025-01-01", ""))
    assert "table.csv:2: " in tariffi("validate", table).err
    tariffi("import", "table", table, "--out", tmp_path, "--valid-from", "2025-01-01")
    assert [item.code for one in read_lists([tmp_path]) for item in one.notices] == ["imported"] * 2


@pytest.mark.parametrize("source", ["in", "in/p.xlsx@2025-01-01"])
def test_no_output_replaces_a_workbook_that_is_read(book, tariffi, tmp_path, source):
    refused = tariffi("template", tmp_path / source, "--out", book)
    assert (refused.code, "would replace" in refused.err) == (2, True)


def test_bills_for_finnish_excel(book, tariffi, write):
    bill = ("bill", f"{book}@2025-01-01", "--meters", write("a.csv", READINGS), "--format", "csv", "--lang", "fi")
    for_excel_text, plain_text = tariffi(*bill, "--excel").out, tariffi(*bill).out
    row = list(csv.DictReader(io.StringIO(for_excel_text), delimiter=";"))[1]
    plain = list(csv.DictReader(io.StringIO(plain_text)))[1]
    assert (row["\ufeffprice_list"], row["consumer"], row["quantity"]) == ("p.xlsx@2025-01-01", '="007"', "36,0")
    assert (plain["consumer"], plain["quantity"], plain["total"]) == ("007", "36.0", row["total"].replace(",", "."))


def test_csv_for_excel_keeps_text_as_text_and_reads_back(write):
    ids = ["643007000000000001", "007", "6.7", "1-5", "1E5", "2024-01", "MAR1", "12", "a;b", "=1+1", "ä"]
    rows = [{"meter_id": one, "kwh": -1.5, "text": Digits("0.25"), "note": message("None is defined.")} for one in ids]
    with for_excel("sv"):
        content = csv_bytes(rows)
    lines = content.decode().splitlines()
    assert lines[0] == "\ufeffmeter_id;kwh;text;note"
    assert all(line.startswith('"=""') for line in lines[1:8])
    assert lines[8:11] == [f"{one};-1,5;0,25;Ingen är definierad." for one in ("12", '"a;b"', "'=1+1")]
    assert read_sheet(write("back.csv", content)).text("meter_id") == ids
    assert csv_bytes(rows[:1]) == b"meter_id,kwh,text,note\n643007000000000001,-1.5,0.25,None is defined.\n"
