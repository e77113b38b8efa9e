import csv
import hashlib
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from regulator.reports.cap.wording import increase_text
from regulator.reports.common.language import Language, phrases
from tariffs import library
from tests.helpers import list_text

ROOT = Path(__file__).parents[3]


def text_of(page):
    return " ".join(page.extract_text().split())


def test_the_demo_pdf(tariffi, tmp_path):
    first_page = [
        "ylittää 15 %:n korotuskaton 2",
        "26 a §",
        "247,42",
        "Keskijännite, kolme vuoroa",
        "Havainnollistavat",
    ]
    later = ["palautettava ylitys", "Hinnat rinnakkain", "Gaussin", "eivätkä Energiaviraston"]
    outcome = tariffi("demo", "--out", tmp_path, "--lang", "fi", "--format", "json")
    pdf = PdfReader(tmp_path / "report.pdf")
    pages = [text_of(page) for page in pdf.pages]
    assert (outcome.code, outcome.json["verdict"]) == (0, "exceeds")
    assert [words for words in first_page if words not in pages[0]] == []
    assert [words for words in later if words not in " ".join(pages[1:])] == []
    assert all(first_page[-1] in page for page in pages)
    assert hashlib.sha256(library.DEMO[0].read_bytes()).hexdigest() in pages[-1].replace(" ", "")
    assert pdf.attachments["example-2019.yaml"] == [(tmp_path / "example-2019.yaml").read_bytes()]
    assert json.loads(pdf.attachments["result.json"][0]) == outcome.json
    assert re.search(rb'pdfaid:part(="|>)3', pdf.root_object["/Metadata"].get_data())
    assert len({entry.idnum for entry in pdf.root_object["/AF"]}) == len(pdf.root_object["/AF"]) == 6
    assert tariffi("verify", tmp_path / "report.pdf").code == 0


def test_the_demo_keeps_edited_lists(tariffi, write, tmp_path, monkeypatch):
    monkeypatch.setattr("regulator.cli.common.output.save_report", lambda *_: None)
    edited = write("example-2019.yaml", "# mine")
    assert "Kept" in tariffi("demo", "--out", tmp_path).err
    assert edited.read_text() == "# mine"


def test_exit_codes_and_every_format_agree(tariffi, tmp_path):
    assert tariffi("check", *library.DEMO, "--cap", "25,5").code == 0
    whole = tariffi(
        "check", *library.DEMO, "--format", "json", "--xlsx", tmp_path / "r.xlsx", "--html", tmp_path / "r.html"
    )
    printed = list(csv.DictReader(io.StringIO(tariffi("check", *library.DEMO, "--format", "csv").out)))
    increases = [group["increase_pct"] for group in whole.json["reviews"][0]["groups"]]
    rows = list(openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[0].values)
    html, terminal = (tmp_path / "r.html").read_text(encoding="utf-8"), tariffi("check", *library.DEMO).out
    assert whole.code == 1
    assert all(words in html for words in ("cap for 2 of 14", "section 26 a", "247.42", "not the Energy Authority"))
    assert [float(row["increase_pct"]) for row in printed] == increases
    assert [row[6] for row in rows[-14:]] == pytest.approx(increases)
    assert all(f"+{increase:.2f}" in html and f"+{increase:.2f}" in terminal for increase in increases)
    assert all("llustrative" in output for output in (whole.out, printed[0]["warnings"], str(rows), html, terminal))


def test_users_text_stays_text_and_warnings_reach_every_output(tariffi, write, tmp_path):
    operator, charge = "=1+1 <img src=file:///etc/passwd> [bold]$x_$", "=SUM(A1) <b>"
    lists = [
        write(
            f"{year}.yaml",
            list_text(
                f"type: fixed, unit: EUR/month, price: {year - 1900}",
                "type: reactive, unit: EUR/kvar/month, price: 1",
                operator=f"'{operator}'",
                valid_from=f"{year}-01-01",
            ).replace("c1:", f"'{charge}':"),
        )
        for year in (2018, 2023)
    ]
    outcome = tariffi(
        "check",
        *lists,
        "--types",
        "1,14",
        "--pdf",
        tmp_path / "r.pdf",
        "--html",
        tmp_path / "r.html",
        "--xlsx",
        tmp_path / "r.xlsx",
    )
    html, pdf = (
        (tmp_path / "r.html").read_text(encoding="utf-8"),
        " ".join(map(text_of, PdfReader(tmp_path / "r.pdf").pages)),
    )
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "r.xlsx") for row in sheet.iter_rows() for cell in row]
    assert operator in outcome.out
    assert operator in pdf
    assert "<b>" not in html
    assert not re.search(r'<img src=(?!"data:)|https?://|<script', html)
    assert {cell.data_type for cell in cells if cell.value == charge} == {"s"}
    assert all("is not priced" in output for output in (outcome.err, html, pdf, str([cell.value for cell in cells])))
    assert "Under the 15 % rule" in pdf
    assert f"'{charge}" in [
        row["charge"] for row in csv.DictReader(io.StringIO(tariffi("bill", lists[0], "--format", "csv").out))
    ]


def test_bad_input_writes_nothing_and_no_output_replaces_an_input(tariffi, write, tmp_path):
    bad = write("bad.yaml", list_text("type: energy, unit: c/kWh, prise: 3"))
    outcome = tariffi("check", library.DEMO[0], bad, "--pdf", tmp_path / "r.pdf")
    assert (outcome.code, outcome.out, list(tmp_path.iterdir())) == (2, "", [bad])
    assert "bad.yaml:8:" in outcome.err
    assert "would replace" in tariffi("check", library.DEMO[0], bad, "--html", bad).err
    assert tariffi("check", *library.DEMO, "--xlsx", bad / "r.xlsx").code == 2
    assert tariffi("check", *library.DEMO, "--cap", "nan").code == 2
    assert [tariffi("validate", path).code for path in (library.DEMO[0], bad)] == [0, 2]


def test_a_fault_of_the_program_is_exit_3_without_a_traceback(tariffi, monkeypatch):
    monkeypatch.delenv("TARIFFI_DEBUG", raising=False)
    monkeypatch.setattr("regulator.cap.checking.TypeCheck", None)
    outcome = tariffi("check", *library.DEMO)
    assert (outcome.code, "Traceback" in outcome.err) == (3, False)


@pytest.mark.parametrize(
    ("increase", "shown"),
    [(15.0, "+15.00"), (15.0004, "+15.0004"), (14.9996, "+15.00"), (-0.001, "0.00"), (-2, "−2.00")],
)
def test_an_excess_never_looks_equal_to_the_cap(increase, shown):
    assert increase_text(increase, 15, Language()) == shown


def test_the_languages_have_the_same_phrases():
    english, finnish, swedish = (
        {key for key in phrases(code) if not key.startswith("web.")} for code in ("en", "fi", "sv")
    )
    assert english == finnish == swedish


def test_tables_and_the_checks_report_need_no_matplotlib():
    paths = [*(ROOT / "regulator/reports").rglob("tables.py"), ROOT / "regulator/reports/cap/report.py"]
    modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths]
    script = f"import sys, {', '.join(modules)}; print('matplotlib' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "False"


def test_a_check_names_the_holidays_and_the_time_zone_data_that_it_used(tariffi, small_case):
    text = Path("2023.yaml").read_text().replace("price: 4}", "price: 4, period: work}")
    Path("2023.yaml").write_text(text + "holidays: FI\nperiods: {work: {days: Mon-Fri, holidays: exclude}}\n")
    tariffi("check", *small_case, "--html", "r.html")
    html = " ".join(Path("r.html").read_text(encoding="utf-8").split())
    assert "6 Dec Independence Day" in html
    assert re.search(r"IANA tz \S+ \(", html)
