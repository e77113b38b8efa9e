"""Tables of customer counts as people lay them out."""

import openpyxl
import pytest

import typeconsumers
from regulator.customers import read_customers
from regulator.reports.common.language import Language
from tariffs import InputError

HEAD = "Verkonhaltija;Tyyppikäyttäjä;Asiakkaita\n"
COUNTS = {("järvi", "1"): 100, ("järvi", "5"): 200, ("åbo", "1"): 900, ("åbo", "5"): 50}


@pytest.fixture
def read(write):
    return lambda text: read_customers(write("n.csv", text), typeconsumers.load())


@pytest.mark.parametrize(
    "rows",
    [
        "Järvi;1;100\n;5;200\nÅbo;1;900\n;5;50",
        "Järvi;1;100\nÅbo;;900\nJärvi;5;200\nÅbo; ;50",
        "Järvi;1 Kesämökki;100\n;5. energiatehokas sähkölämmitystalo;200\nÅbo;Summer cabin;900\n;5,0;50",
    ],
)
def test_an_empty_cell_is_as_the_one_above_and_a_type_may_have_its_name(read, rows):
    assert read(HEAD + rows).counts == COUNTS


def test_merged_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in (HEAD.strip().split(";"), ("Järvi", 1, 100), (None, 5, 200), ("Åbo", 1, 900), (None, 5, 50)):
        book.active.append(row)
    for span in ("A2:A3", "A4:A5"):
        book.active.merge_cells(span)
    book.save(tmp_path / "n.xlsx")
    assert read_customers(tmp_path / "n.xlsx", typeconsumers.load()).counts == COUNTS


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (HEAD + ";1;100\nÅbo;1;900", ":2: The cell under 'verkonhaltija' is empty"),
        (HEAD + "Järvi;;100\nÅbo;1;900", ":2: The cell under 'tyyppikäyttäjä' is empty"),
        (HEAD + "Järvi;1;100\nÅbo;1;900\n;;1000", ":4: The row doesn't say whose"),
        ("operator;customers\nJärvi;100\n;100", ":3: The row doesn't say whose"),
        (HEAD + "Järvi;5 Kesämökki;100", ":2: There is no type consumer '5 Kesämökki'"),
    ],
)
def test_a_cell_that_cannot_be_known_is_refused(read, text, refusal):
    with pytest.raises(InputError, match=refusal):
        read(text)


def test_rows_of_no_operator_are_named_with_the_near_name(read):
    counts = read("dso;count\nHelen Sähköverkko Oy;1\nÅbo Net;2\nKOSKI;3\nKoskin;4\nYhteensä;10")
    assert [dict(one.values) for one in counts.unmatched(["Helen", "Åbo Nät", "Koski"])] == [
        {"file": "n.csv", "name": "Helen Sähköverkko Oy", "near": "Helen"},
        {"file": "n.csv", "name": "Åbo Net", "near": "Åbo Nät"},
        {"file": "n.csv", "operators": "Koskin, Yhteensä"},
    ]


@pytest.mark.parametrize(
    ("lang", "headings"),
    [
        ("en", ("Operator", "Type consumer", "Customers")),
        ("fi", ("Verkonhaltija", "Tyyppikäyttäjä", "Asiakkaita")),
        ("sv", ("Nätinnehavare", "Typanvändare", "Kunder")),
    ],
)
def test_the_pages_hint_names_headings_that_are_read(read, lang, headings):
    assert all(heading in Language(lang)("web.help.customers") for heading in headings)
    assert read(";".join(headings) + "\nÅbo;1;9").counts == {("åbo", "1"): 9}
