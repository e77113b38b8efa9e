import hashlib
import io
import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText

import regulator
import tariffs
from regulator.pricebook.writing import price_workbook
from regulator.reports.cap.report import cap_report
from regulator.reports.common.language import Language
from regulator.reports.common.record import Record
from regulator.reports.verifying.results import differences
from tests.helpers import list_text, long_frame

FORMATS = Path(__file__).parents[2] / "formats"
MODELS = "--models", "flat.tariffi"
_made = {}


@pytest.fixture
def report(tariffi, small_case, write):
    """Made once. Every option differs from its default, and a file's name raises a doubt."""
    if not _made:
        Path("2023.yaml").rename("prices-2024.yaml")
        write("n.csv", "type_consumer,customers\nflat,1000\n")
        flags = "--cap", "20", "--assign", "cheapest", "--distribution", "normal", "--customers", "n.csv"
        case = "--case-number", '1/26 "a" </style>', "--officer", "Käsittelijä 7"
        assert tariffi("check", "2022.yaml", "prices-2024.yaml", *MODELS, *flags, *case, "--pdf", "r.pdf").code == 1
        # Without its tags, it is edited much faster.
        reader = PdfReader("r.pdf")
        del reader.root_object["/StructTreeRoot"]
        PdfWriter(clone_from=reader).write("r.pdf")
        _made["pdf"] = Path("r.pdf").read_bytes()
    for path in (*Path().glob("*.yaml"), *Path().glob("*.csv")):
        path.unlink()
    return write("r.pdf", _made["pdf"])


def edit(path, change):
    """`change` gets the writer and the attachments by name, and may alter both."""
    writer = PdfWriter(clone_from=io.BytesIO(path.read_bytes()))
    files = {name: contents[0] for name, contents in PdfReader(path).attachments.items()}
    del writer.root_object["/Names"]["/EmbeddedFiles"]
    change(writer, files)
    for name, content in files.items():
        writer.add_attachment(name, content)
    writer.write(path)


def in_file(name, old, new):
    def change(_, files):
        assert old in files[name]
        files[name] = files[name].replace(old, new, 1)

    return change


def in_recipe(change):
    def changed(_, files):
        change(recipe := json.loads(files["recipe.json"]))
        files["recipe.json"] = json.dumps(recipe).encode()

    return changed


def other_list_and_checksum(writer, files):
    old = hashlib.sha256(files["2022.yaml"]).hexdigest().encode()
    in_file("2022.yaml", b"price: 3}", b"price: 3.5}")(writer, files)
    for name in ("recipe.json", "result.json"):
        in_file(name, old, hashlib.sha256(files["2022.yaml"]).hexdigest().encode())(writer, files)


def other_figure(writer, _):
    """The fee before, 362.80, becomes 368.20 on page one. In the font, the glyph of 0 is number 0x43f."""
    page = writer.pages[0]
    contents = page.get_contents()
    three, six, two, eight = (f"<{0x43F + digit:04x}>".encode() for digit in (3, 6, 2, 8))
    pattern = rb"(%s-?\d+%s-?\d+)%s(-?\d+<\w+>-?\d+)%s" % (three, six, two, eight)
    data, count = re.subn(pattern, rb"\g<1>%s\g<2>%s" % (eight, two), contents.get_data())
    assert count == 1
    contents.set_data(data)
    page.replace_contents(contents)


def white_box(writer, _):
    contents = writer.pages[0].get_contents()
    contents.set_data(contents.get_data() + b"\n1 1 1 rg 0 400 600 330 re f")
    writer.pages[0].replace_contents(contents)


def test_a_report_agrees_from_its_attachments_and_its_models(tariffi, report):
    Path("flat.tariffi").rename("m")
    found = tariffi("verify", report, "--models", "m", "--format", "json").json
    assert (found["outcome"], len(found["confirmed"]), found["differences"]) == ("agrees", 3, [])
    assert {"--cap=20.0", "--assign=cheapest", "--distribution=normal"} <= set(found["command"].split())
    assert "name says otherwise" in json.loads(PdfReader(report).attachments["result.json"][0])["doubts"][0]


def test_it_says_what_it_needs_and_knows_it_by_checksum(tariffi, report):
    sha256 = hashlib.sha256(Path("flat.tariffi").read_bytes()).hexdigest()
    lacking, wrong = tariffi("verify", report), tariffi("verify", report, "--models", FORMATS / "1/models.tariffi")
    assert (lacking.code, wrong.code) == (2, 2)
    assert f"flat.tariffi. Give it with --models. Its SHA-256 is {sha256}" in lacking.out
    assert "is not the report's input" in wrong.out


@pytest.mark.parametrize(
    ("change", "code", "said"),
    [
        (in_file("2022.yaml", b"price: 3}", b"price: 3.5}"), 1, "2022.yaml has been altered"),
        (in_file("n.csv", b"1000", b"100"), 1, "n.csv has been altered"),
        (other_list_and_checksum, 1, "groups[flat].before: attached 362.8, recomputed 406.6"),
        (in_file("result.json", b'"exceeds"', b'"within"'), 1, "verdict: attached within, recomputed exceeds"),
        (other_figure, 1, "368.20"),
        (lambda writer, _: writer.remove_page(len(writer.pages) - 1), 1, "Page 1 has"),
        (lambda _, files: files.update({"more.yaml": b""}), 1, "added: more.yaml"),
        (lambda _, files: files.pop("result.json"), 1, "result.json has been removed"),
        (in_recipe(lambda recipe: recipe["options"].update(cap=30)), 1, "cap_pct: attached 20, recomputed 30"),
        (in_recipe(lambda recipe: recipe.update(officer="Other")), 1, "Käsittelijä 7"),
        (in_recipe(lambda recipe: recipe.update(officer="Other", tariffi_version="9")), 2, "version that made it"),
        (lambda writer, _: writer.add_annotation(0, FreeText(text="1", rect=(0, 0, 9, 9))), 2, "could hide figures"),
        (white_box, 2, "drawn on or rewritten since the report was made, which could hide figures: 1."),
        (lambda writer, _: setattr(writer.pages[1].cropbox, "top", 300), 2, "resized, which could hide figures: 2."),
        (lambda writer, _: setattr(writer, "metadata", None), 2, "drawn on or rewritten"),
        (lambda _, files: files.pop("recipe.json"), 2, "no recipe.json"),
        (lambda _, files: files.clear(), 2, "no attachments"),
        (in_recipe(lambda recipe: recipe.update(format=2)), 2, "newer format 2"),
        (in_recipe(lambda recipe: recipe.pop("inputs")), 2, "recipe.json is damaged"),
        (in_file("result.json", b"{", b'{"verdict": "within",'), 2, "result.json is damaged"),
        (in_recipe(lambda recipe: recipe["options"].update(assign="x")), 2, "'--assign'"),
    ],
)
def test_a_changed_report_never_agrees(tariffi, report, change, code, said):
    edit(report, change)
    outcome = tariffi("verify", report, *MODELS)
    assert said in outcome.out + outcome.err
    assert outcome.code == code


@pytest.mark.parametrize(
    "option", [{"xlsx": "x.xlsx"}, {"law": "x.yaml"}, {"types": "x.yaml"}, {"scheduler": "x"}, {"series": ["a=x.csv"]}]
)
def test_a_recipe_cannot_name_a_file_or_a_cluster(tariffi, report, option):
    edit(report, in_recipe(lambda recipe: recipe["options"].update(option)))
    outcome = tariffi("verify", report, *MODELS)
    assert (outcome.code, f"cannot have --{next(iter(option))}" in outcome.out) == (2, True)


def test_the_names_of_attachments_never_become_paths(tariffi, report, tmp_path):
    name = str(tmp_path / "2022.yaml")

    def renamed(writer, files):
        files[name] = files.pop("2022.yaml")
        in_recipe(lambda recipe: recipe["inputs"][0].update(file=name, attachment=name))(writer, files)

    edit(report, renamed)
    assert tariffi("verify", report, *MODELS).code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["flat.tariffi", "r.pdf"]


@pytest.mark.parametrize("content", [b"", b"operator: x", b"%PDF-1.7\n1 0 obj"])
def test_what_is_no_pdf(tariffi, write, content):
    outcome = tariffi("verify", write("r.pdf", content))
    assert (outcome.code, "not a PDF" in outcome.err) == (2, True)


def test_a_check_on_meters_needs_its_readings_and_its_tables(tariffi, small_case, write):
    write("t.csv", "meter_id,kind\nhome-0000,a\nhome-0001,b\n")
    write("c.csv", "meter_id,cluster\nhome-0000,1\nhome-0001,1\n")
    write("types.yaml", "cluster_table: c.csv\ntypes: {small: {annual_kwh: 8760, match: {kind: a}}}\n")
    Path("data").mkdir()
    long_frame(np.ones((2, 8760)) * [[1], [2]]).to_parquet("data/m.parquet")
    tables = "--consumers", "t.csv", "--types", "types.yaml"
    flags = "--meters", "data", "--from", "1.1.2018", "--cap", "0", "--pdf", "data/r.pdf"
    assert tariffi("check", *small_case[:2], *tables, *flags).code == 1
    assert "t.csv" not in PdfReader("data/r.pdf").attachments
    assert set(re.findall(r"with --(\w+)", tariffi("verify", "data/r.pdf").out)) == {
        "meters",
        "consumers",
        "types",
        "clusters",
    }
    shutil.move("data", "moved")
    verify = "verify", "moved/r.pdf", "--meters", "moved", "--clusters", "c.csv", *tables
    assert tariffi(*verify).code == 0
    write("moved/more.csv", "")
    assert tariffi(*verify).code == 2


def test_given_figures_and_series_are_shown_attached_and_used_again(tariffi, small_case, write):
    """250 kW at 2 and then 3 a year, and half of a series of 10 c/kWh on 8,760 kWh."""
    for year, price in ((2022, 2), (2023, 3)):
        contract = f"type: contract, of: kw, unit: EUR/kW/year, price: {price}"
        spot = "type: energy, series: spot, share_pct: 50, unit: c/kWh, price: 0"
        write(f"{year}.yaml", list_text(contract, spot, parameters="kw", valid_from=f"{year}-01-01"))
    times = long_frame(np.ones((1, 8760))).timestamp
    write("spot.csv", "timestamp,price\n" + "".join(f"{time.isoformat()},10\n" for time in times))
    given = "--set", "kw=250", "--series", "spot=spot.csv"
    stats = tariffi("stats", *small_case, *given, "--out", "out", "--report", "none", "--format", "json")
    assert [one["annual_fee"] for one in stats.json["national"]] == pytest.approx([500 + 438, 750 + 438])
    assert tariffi("check", *small_case, *given, "--pdf", "r.pdf").code == 1
    assert "contract: kw=250. Price series: spot (spot.csv)." in PdfReader("r.pdf").pages[0].extract_text()
    Path("spot.csv").unlink()
    assert tariffi("verify", "r.pdf", *MODELS).code == 0
    edit(Path("r.pdf"), in_recipe(lambda recipe: recipe["options"].update(set=["kw=100"])))
    assert "attached 938, recomputed 638" in tariffi("verify", "r.pdf", *MODELS).out


def test_a_screening_of_a_folder_with_a_workbook_like_names_and_a_bad_file(tariffi, small_case, write):
    write("all/book.xlsx", price_workbook(list(map(tariffs.load, small_case[:2])), "fi"))
    write("all/bad.yaml", "products: [")
    for year in (2022, 2023):
        text = list_text(f"type: fixed, unit: EUR/year, price: {year}", operator="B", valid_from=f"{year}-01-01")
        write(f"all/{year}/b.yaml", text)
    assert tariffi("check", "--all", "all", *MODELS, "--lang", "sv", "--pdf", "r.pdf").code == 2
    shutil.rmtree("all")
    assert tariffi("verify", "r.pdf", *MODELS).code == 0


def test_a_report_made_in_python_from_some_of_a_workbook_and_other_taxes(tariffi, small_case, write):
    write("2024.yaml", list_text("type: fixed, unit: EUR/year, price: 900", valid_from="2024-01-01"))
    write("book.xlsx", price_workbook([tariffs.load(f"{year}.yaml") for year in (2022, 2023, 2024)], "en"))
    lists = ["book.xlsx@2022-01-01", "book.xlsx@2023-01-01"]
    result = regulator.check(lists, "flat.tariffi", cap_pct=30, taxes=FORMATS / "1/taxes.yaml")
    write("r.pdf", cap_report(result, Language("fi")).pdf())
    assert sorted(PdfReader("r.pdf").attachments) == [
        *("book.xlsx", "price-cap.yaml", "recipe.json", "result.json", "taxes.yaml")
    ]
    outcome = tariffi("verify", "r.pdf", *MODELS)
    assert (outcome.code, "taxes.yaml, which differs" in outcome.out) == (0, True)


def test_a_report_of_the_first_release_is_verified_in_part(tariffi, tmp_path):
    report, models = Path(shutil.copy(FORMATS / "1/report.pdf", tmp_path)), ("--models", FORMATS / "1/models.tariffi")
    assert "Give it with --models" in tariffi("verify", report).out
    outcome = tariffi("verify", report, *models)
    assert (outcome.code, "are the recomputed ones" in outcome.out, "Differences" in outcome.out) == (2, True, False)
    edit(report, other_figure)
    assert "lacks the row of flat: 362.80 450.40 +24.15 Exceeds" in tariffi("verify", report, *models).out
    edit(report, in_file("result.json", b'"before": 362.', b'"before": 363.'))
    outcome = tariffi("verify", report, *models)
    assert (outcome.code, "attached 363.8, recomputed 362.8" in outcome.out) == (1, True)


def test_a_recipe_of_format_1():
    record = Record.model_validate_json((FORMATS / "1/recipe.json").read_bytes())
    assert (record.command, record.flags()[0], record.filing().case_number) == ("check", "--cap=20.0", "1/2026")


def test_values_may_differ_by_rounding_and_a_later_version_may_add_keys():
    def unequal(attached, recomputed, may_add=False):
        return [one.where for one in differences(attached, recomputed, may_add)]

    assert unequal({"a": [1000.0, 1000.0]}, {"a": [1000.0001, 1000.01]}) == ["a[2]"]
    assert unequal({"a": 1, "b": None, "c": []}, {"a": True, "b": 0, "c": [1]}) == ["a", "b", "c"]
    assert (unequal({}, {"a": 1}), unequal({}, {"a": 1}, True), unequal({"a": 1}, {}, True)) == (["a"], [], ["a"])
