import openpyxl
import pytest

from tariffs import InputError
from typeconsumers.meters.tabular.sheets import read_sheet


def test_a_row_without_an_id_is_refused_with_its_line(write):
    with pytest.raises(InputError, match=":3: The row has no meter id"):
        read_sheet(write("c.csv", "meter_id,fuse\nA,3x25\n,3x35\n")).meter_ids()


def test_an_amount_may_be_zero(write):
    assert read_sheet(write("c.csv", "meter_id,kwh\nA,0\nB,2.5\n")).amounts("kwh").tolist() == [0, 2.5]


@pytest.mark.parametrize(("cell", "fault"), [("", "missing"), ("-0.5", "negative")])
def test_an_empty_or_negative_amount_is_refused_with_its_line(write, cell, fault):
    with pytest.raises(InputError, match=f":3: The value of 'kwh' is {fault}"):
        read_sheet(write("c.csv", f"meter_id,kwh\nA,1\nB,{cell}\n")).amounts("kwh")


@pytest.mark.parametrize(("has_flag", "remedy"), [(False, "as a file of its own"), (True, "pick it with --sheet")])
def test_the_sheet_flag_is_advised_only_where_it_applies(tmp_path, has_flag, remedy):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet()):
        sheet.append(["type", "customers"])
        sheet.append([1, 100])
    book.save(tmp_path / "n.xlsx")
    with pytest.raises(InputError, match=remedy):
        read_sheet(tmp_path / "n.xlsx", has_sheet_flag=has_flag)
