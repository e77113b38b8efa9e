import io
import shutil
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import tariffs
from regulator.collection import parse_lists, read_lists
from regulator.pricebook import layout
from regulator.pricebook.keys import keys_of
from regulator.pricebook.writing import price_workbook
from tariffs import library
from tariffs.charges.registry import KINDS
from tariffs.pricelist.cells import is_same_list
from tests.helpers import from_text, price_list

AWKWARD = """
    # A remark on the source.
    operator: "=SUM(A1)"
    valid_from: 1.1.2018
    succeeds: ["A; B", "[C]"]
    omitted: ["one; two", "-"]
    source: "two\\nlines"
    prices_include: [energy_tax, vat]
    netting: 15min
    holidays: {add: [05-02, 2018-06-01]}
    periods:
      "a, b": {days: [mon, wed-fri], months: [1, 11-12], hours: [1-2, 3-4]}
      "x: y": [{not: "a, b"}, {holidays: only}]
    products:
      "007":
        type_consumers: ["6.7", 1-5, "1 2"]
        parameters: [kw]
        charges:
          "-": {type: fixed, unit: EUR/month, by_fuse: {3x25: "1,5"}}
          other: {type: fixed, unit: EUR/month, by_fuse: {3x35: 2}}
          energy: {type: energy, unit: c/kWh, price: 7.1234567890123456}
          agreed: {type: contract, of: kw, unit: €/kW, kk, price: 1, vat_free: on}
          over: {type: overrun, sum: time, interval: 15min, threshold: kw, unit: EUR/h, price: 2}
          spot: {type: export, per: 30 min, unit: c/kWh, tiers: [{up_to: 1, price: 0}, {price: 1}]}
          power: {type: demand, peak: {weights: {"x: y": 0.5}, period: "a, b"}, unit: EUR/kW/month, price: 1}
          plain: {type: demand, peak: {}, ratchet: {share_pct: 5, peak: {highest: 2}}, unit: EUR/kW/month, price: 1}
          off: {type: percent, of: ["-"], price: -5, cap_exempt: surplus}  # A second remark.
"""


def totals(one):
    """Of every product, on seeded readings in all channels."""
    kwh, kvarh, fed_in = np.random.default_rng(1).gamma(2, 2, (3, 96 * 35))
    loads = tariffs.Loads(kwh, f"{one.valid_from.year + 1}-03-10T00:00Z", "15min", kvarh=kvarh, export_kwh=fed_in / 3)
    found = {}
    for key in one.products:
        try:
            found[key] = tariffs.bill(one, loads, key, fuse="3x25").total[0]
        except tariffs.InputError as error:
            # Such as a contract's figure that is not given.
            found[key] = error.problems[0].cause
    return found


def assert_same(price_lists, read_back):
    by_identity = {one.identity: one for one in read_back}
    assert len(by_identity) == len(price_lists)
    for one in price_lists:
        assert is_same_list(one, by_identity[one.identity]), one.origin.name


@pytest.fixture(scope="module")
def examples():
    """Those that share an operator and a day can't share a workbook, so each has its file's name as its operator."""
    paths = [*library.paths(), Path(__file__).parents[2] / "formats" / "1" / "price-list.yaml"]
    texts = {path.stem: path.read_text(encoding="utf-8") for path in paths}
    return [from_text(text.replace("\noperator: ", f"\noperator: {stem} #")) for stem, text in texts.items()]


@pytest.fixture(scope="module")
def filled(examples):
    return price_workbook(examples, "fi")


def test_the_examples_go_to_a_workbook_and_back_with_the_same_bills(examples, filled, tariffi, write, tmp_path):
    assert tariffi("import", "table", write("all.xlsx", filled), "--out", tmp_path / "back").code == 0
    back = {one.identity: one for one in read_lists([tmp_path / "back"])}
    assert_same(examples, back.values())
    bills = [totals(one) for one in examples]
    assert bills == [totals(back[one.identity]) for one in examples]
    assert sum(isinstance(total, float) for own in bills for total in own.values()) > 20


def test_the_real_lists_do_too(reference):
    real = read_lists([reference / "finland/lists"])
    back = {one.identity: one for one in parse_lists(price_workbook(real, "sv"), "p.xlsx")}
    assert_same(real, back.values())
    assert [totals(one) for one in real] == [totals(back[one.identity]) for one in real]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_it_survives_libreoffice(examples, filled, write, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    saving = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved", write("all.xlsx", filled)]
    subprocess.run(["soffice", profile, *saving], check=True, capture_output=True, timeout=300)
    saved = (tmp_path / "saved" / "all.xlsx").read_bytes()
    assert saved != filled
    assert_same(examples, parse_lists(saved, "all.xlsx"))


def test_awkward_names_and_rare_keys_survive_as_text():
    awkward = from_text(AWKWARD)
    content = price_workbook([awkward], "sv")
    (back,) = parse_lists(content, "p.xlsx")
    assert_same([awkward], [back])
    assert back.origin.tree.note == "A remark on the source. A second remark."
    sheets = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    assert {cell.data_type for sheet in sheets for row in sheet for cell in row} <= {"s", "n", "d"}


def test_a_list_that_would_change_is_refused():
    one = price_list("type: fixed, unit: EUR/month, price: 1")
    with pytest.raises(tariffs.InputError, match="would not read back"):
        price_workbook([one.model_copy(update={"source": "set in code"})])
    with pytest.raises(tariffs.InputError, match="same operator and day"):
        price_workbook([one, one.model_copy()])


@pytest.mark.parametrize("lang", layout.LANGUAGES)
def test_the_empty_workbook_takes_its_own_example_and_choices(lang):
    book, guide = openpyxl.load_workbook(io.BytesIO(price_workbook([], lang))), layout.guide(lang)
    _, lists, products, prices, _ = book
    offered = {str(rule.sqref).partition(":")[0]: rule.formula1 for rule in prices.data_validations.dataValidation}
    assert (len(offered["E3"].split(",")), products.title in offered["C3"]) == (len(KINDS), True)
    (types,) = (one for one in products.column_dimensions.values() if one.min <= 4 <= one.max)
    assert (products["D2"].value, types.number_format) == (layout.columns_of("products")[3].title(lang), "@")
    lists["A3"], lists["B3"], lists["C3"] = "A", "1.1.2025", layout.in_language(layout.words("included")["none"], lang)
    places = [column.name for column in layout.columns_of("prices")]
    for line, row in enumerate(guide["example_rows"], 3):
        for name, text in zip(guide["example_columns"], row, strict=True):
            prices.cell(line, places.index(name) + 1, text or None)
    products["C3"], products["C4"] = dict.fromkeys(row[0] for row in guide["example_rows"])
    book.save(stream := io.BytesIO())
    (typed,) = parse_lists(stream.getvalue(), "p.xlsx")
    # A Sunday and a Monday in January at 10 kW: 15 hours of winter day.
    loads = tariffs.Loads(np.full(48, 10.0), "2025-01-04T22:00Z", kvarh=np.full(48, 2.6))
    expected = 150 * 0.0245 + 330 * 0.0125 + (62 + 10 * 3.5 + 1 * 3.5) * 2 / 31
    assert tariffs.bill(typed, loads, products["C4"].value).net[0] == pytest.approx(expected)


def test_every_column_has_its_words_and_a_key_of_the_language():
    assert set(KINDS) <= set(layout.words("types"))
    for sheet in layout.SHEETS:
        for column in layout.columns_of(sheet):
            assert not column.key or column.key in keys_of(sheet)
            for lang in layout.LANGUAGES:
                # Excel's limits for a cell's note.
                assert 0 < len(column.note[lang]) <= 255
                assert layout.column_headed(sheet, column.title(lang)) == column
            for choice, entry in layout.words(column.choices).items() if column.choices else ():
                assert {layout.meaning(column.choices, word) for word in entry} == {choice}
                assert not any("," in word for word in entry[:3])
