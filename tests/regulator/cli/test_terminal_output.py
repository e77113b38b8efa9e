import csv
import io
import sys

import pytest

from regulator.cli.common import output
from regulator.reports.common.table import Column, Table
from tariffs.support.problems import notice

COLUMNS = [Column("name", "Name"), Column("eur", "€", 2, signed=True)]


def warning_cells(capsys, rows, count):
    notices = [notice("test", f"Warning {number:04} is about {'x' * 77}.") for number in range(count)]
    output.show_csv([{"row": number} for number in range(rows)], notices)
    found = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert [int(row["row"]) for row in found] == list(range(rows))
    return [row["warnings"] for row in found], " ".join(item.text for item in notices)


@pytest.mark.parametrize(("rows", "count"), [(14, 0), (14, 150), (1500, 19), (0, 500)])
def test_few_warnings_are_on_every_row(capsys, rows, count):
    cells, text = warning_cells(capsys, rows, count)
    assert cells == [text] * rows


@pytest.mark.parametrize(("rows", "count", "filled"), [(300, 100, 1), (14, 500, 3), (2, 500, 2)])
def test_many_warnings_stand_once_and_other_rows_point_to_them(capsys, rows, count, filled):
    cells, text = warning_cells(capsys, rows, count)
    assert " ".join(cells[:filled]) == text
    assert max(map(len, cells)) < 32_767
    assert cells[filled:] == ["The warnings are at the top of this column."] * (rows - filled)


def test_a_table_is_aligned_by_what_the_terminal_shows(capsys):
    rows = [{"name": "電力", "eur": 1234.5}, {"name": "two\n[b]\x1b", "eur": -1.0, "style": "alert"}]
    output.show_table(Table("", COLUMNS, rows))
    assert capsys.readouterr().out.splitlines() == [
        "Name          €",
        "───────────────",
        "電力  +1,234.50",
        "two       -1.00",
        "[b]?           ",
    ]


def test_a_long_text_is_folded_and_none_of_it_is_lost(capsys):
    output.show_table(Table("", COLUMNS, [{"name": "x" * 450, "eur": 1.0}]))
    lines = capsys.readouterr().out.splitlines()[2:]
    assert [line.count("x") for line in lines] == [200, 200, 50]


def test_a_terminal_gets_alerts_in_red(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    output.show_table(
        Table("", COLUMNS, [{"name": "over", "eur": 1.0, "style": "alert"}, {"name": "fine", "eur": 0.0}])
    )
    assert capsys.readouterr().out.splitlines()[2:] == ["\x1b[1;31mover  +1.00\x1b[0m", "fine   0.00"]
