"""What a clerk puts beside the cells that are read: in names, formats, titles and further columns."""

import pytest

import tariffs
from regulator.collection import parse_lists
from regulator.customers import read_customers
from regulator.pricebook.power_rules import power_rule
from regulator.pricebook.taxwords import tax_words
from regulator.pricebook.writing import price_workbook
from tariffs.values.spellings import parse_date_span, parse_months, parse_weekdays
from tests.helpers import from_text
from tests.regulator.pricebook.books import lines_of, workbook
from typeconsumers.models.modelfile import as_models

# Each sheet's first row is free for a title.
BOOK = {
    "L": [[], ["Verkonhaltija", "Voimassa alkaen", "Hinnat sisältävät"], ["Oy", "1.1.2025", "ei veroja"]],
    "T": [[], ["Tuote", "Tyyppikäyttäjät"], ["Yleis", "1"]],
    "H": [
        [],
        ["Tuote", "Maksun nimi", "Laji", "Hinta", "Yksikkö", "Sulake", "Huomautus"],
        ["Yleis", "Perus", "perusmaksu", 10, "€/kk"],
        [None, "Lisä", "perusmaksu", 20, "€/kk"],
    ],
}
TABLE = {
    "A": [
        [],
        ["Verkonhaltija", "Voimassa alkaen", "Tuote", "Laji", "Perusmaksu €/kk", "Siirtomaksu snt/kWh"],
        ["Oy", "1.1.2025", "Yleis", "yleis", 12.55, 2.51],
    ]
}


def read(sheets, **changes):
    return parse_lists(workbook(sheets, **changes), "p.xlsx")[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"H_B3": "Perus 3x25", "H_B4": "Perus 3x35"},
        {"H_B3": "Perus (25 A)", "H_B4": "perus (3 × 35 A)", "H_F2": None},
        {"H_B3": "3x25A Perus", "H_B4": "3x35A Perus", "H_F3": "3x25"},
    ],
)
def test_fuses_in_names_are_rows_of_one_charge(changes):
    one = read(BOOK, **changes)
    assert [lines_of(one, "Yleis", fuse=fuse) for fuse in ("3x25", "3x35")] == [{"Perus": 10}, {"Perus": 20}]


@pytest.mark.parametrize(
    ("changes", "cell", "words"),
    [
        ({"H_B3": "Kerrostalo 1x25", "H_B4": "Talo 3x25"}, "H!B3", "both be paid"),
        ({"H_B3": "Perus yli 3x25", "H_B4": "Perus yli 3x63"}, "H!B3", "both be paid"),
        ({"H_F3": "3x25", "H_B4": "Perus 3x35-3x63"}, "H!B4", "both be paid"),
        ({"H_D3": (120, '0.00" €/v"')}, "H!D3", "formatted in €/v"),
        ({"H_D3": (120, r"#,##0.00\ [$€-40B]\/\v;[Red]\-0.00")}, "H!D3", "formatted in €/v"),
        ({"H_D3": (10, '0.00" snt/kWh"')}, "H!D3", "formatted in snt/kWh"),
        ({"H_D3": (10, '0.00" kr"')}, "H!D3", "not a number"),
        ({"H_B1": "Hinnat sis. alv 25,5 %"}, "H!B1", "contradicts L!C3"),
        ({"L_A1": "Priser exkl. moms", "L_C3": "moms"}, "L!A1", "contradicts L!C3"),
        ({"H_G6": "Hinnat sisältävät sähköveron"}, "H!G6", "contradicts L!C3"),
        ({"H_A1": "ALV", "H_B1": (0.24, "0%"), "L_C3": "alv"}, "H!A1", "VAT is 25.5 %"),
        ({"L_C3": "alv 24 %"}, "L!C3", "VAT is 25.5 %"),
        ({"H_C1": "tehomaksu", "H_D1": "5 €/kW/kk"}, "H!C1", "above the headings"),
        ({"L_A1": "Oy", "L_B1": "1.1.2026", "L_C1": "alv"}, "L!A1", "above the headings"),
        ({"T_A1": "Yö", "T_B1": "6; 7"}, "T!A1", "above the headings"),
    ],
)
def test_a_workbook_refuses(changes, cell, words):
    with pytest.raises(tariffs.InputError, match=f"p.xlsx:{cell}: .*{words}"):
        read(BOOK, **changes)


def test_titles_and_formats_that_agree_change_nothing():
    titles = {"H_A1": "Hinnasto, alv 0 %", "H_G1": 2025, "L_A1": "Päivitetty", "L_B1": "1.2.2025", "L_C3": "ei alv"}
    formats = {"H_D3": (10, '0.00" €/kk"'), "H_D4": (20, r'_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-')}
    assert lines_of(read(BOOK, **titles, **formats), "Yleis") == {"Perus": 10, "Lisä": 20}


@pytest.mark.parametrize(
    ("changes", "basic"),
    [
        ({"A_A1": "Hinnat alv 0 %"}, 12.55),
        ({"A_A1": "Hinnat sis. alv 25,5 %"}, 10),
        ({"A_F2": "Siirtomaksu snt/kWh (alv 0 %)"}, 12.55),
        ({"A_G2": "Hinnat sisältävät", "A_G3": "ei alv"}, 12.55),
        ({"A_G2": "Perusmaksu €/kk (alv 0 %)", "A_G3": 10}, 10),
        ({"A_G2": "Asiakkaita", "A_G3": 900, "A_H2": "Sähkövero snt/kWh", "A_H3": 2.83}, 10),
    ],
)
def test_a_table_goes_by_its_words_on_vat(changes, basic):
    assert lines_of(read(TABLE, **changes), "yleis")["perusmaksu"] == pytest.approx(basic)


@pytest.mark.parametrize(
    ("changes", "cell", "words"),
    [
        ({"A_G2": "Tehomaksu €/kW", "A_G3": 5}, "A!G3", "goes under 'Tehomaksu €/kW/kk'"),
        ({"A_G2": "Mittaus", "A_G3": 5}, "A!G3", "may be a price"),
        ({"A_G2": "Muuta", "A_G3": "mittari 2 €/kk"}, "A!G3", "may be a price"),
        ({"A_E3": (150, '0" €/v"')}, "A!E3", "formatted in €/v"),
        ({"A_A1": "Oy", "A_E1": 11}, "A!A1", "above the headings"),
        ({"A_A1": "alv 0 % (suluissa alv 25,5 %)"}, "A!A1", "say clearly"),
        ({"A_A1": "sis. alv 24 %"}, "A!A1", "VAT is 25.5 %"),
        ({"A_A1": "alv 0 %", "A_G2": "Hinnat sisältävät", "A_G3": "alv"}, "A!A1", "contradicts"),
        ({"A_A1": "sis. alv", "A_E2": "Perusmaksu €/kk alv 0%"}, "A!E2", "contradicts"),
    ],
)
def test_what_an_import_warns_of_is_refused_elsewhere(tariffi, tmp_path, changes, cell, words):
    (path := tmp_path / "p.xlsx").write_bytes(workbook(TABLE, **changes))
    with pytest.raises(tariffs.InputError, match=f"p.xlsx:{cell}: .*{words}"):
        parse_lists(path.read_bytes(), "p.xlsx")
    outcome = tariffi("import", "table", path, "--out", tmp_path / "lists")
    assert (outcome.code, f"p.xlsx:{cell}" in outcome.out + outcome.err) == (0, True)


def test_a_title_in_csv():
    rows = (
        "Prices excl. VAT\n\noperator,valid_from,product,kind,fee_per,fee_eur,high_c_kwh\nA,1.1.2025,G,flat,month,9,4\n"
    )
    assert lines_of(parse_lists(rows.encode(), "p.csv")[0], "g") == pytest.approx({"basic": 9, "energy": 1488 * 0.04})


def test_a_heading_in_another_unit_is_named():
    with pytest.raises(tariffs.InputError, match=r"A!F2: .*Write 'Siirtomaksu snt/kWh'"):
        read(TABLE, A_F2="Siirtomaksu €/MWh")


def test_a_finnish_table_has_finnish_names():
    power = {"A_H2": "Tehomaksu €/kW/kk", "A_H3": 1.255, "A_I2": "Tehosääntö"}
    one = read(TABLE, A_D3="yö", A_G2="Yö snt/kWh", A_G3=1.255, A_I3="kuukauden suurin tuntiteho; yö 50 %", **power)
    lines = {"perusmaksu": 10, "päiväsiirto": 930 * 0.02, "yösiirto": 558 * 0.01, "tehomaksu": 2}
    assert (lines_of(one, "yleis"), list(one.periods)) == (pytest.approx(lines), ["päivä", "yö"])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Hinnat eivät sisällä arvonlisäveroa", {"vat": False}),
        ("Hintoihin lisätään alv 24 %", {"vat": False}),
        ("Hinnat alv. 0 %", {"vat": False}),
        ("Prices, VAT not included", {"vat": False}),
        ("Siirto + teho alv 24 %", {"vat": True}),
        ("Priserna inkluderar moms 25,5 % men inte elskatt", {"vat": True, "energy_tax": False}),
        ("sis. alv mutta sähkövero ei sisälly", {"vat": True, "energy_tax": False}),
        ("Verottomat hinnat", {"vat": False, "energy_tax": False}),
        ("sis. alv ja sähkövero lisätään", "unclear"),
        ("alv 24 % + sähkövero", "unclear"),
        ("Sähkövero 2,24 snt/kWh alv 0 %", "unclear"),
        ("Vattenfall, Kalvola, VAT no. FI123", None),
    ],
)
def test_words_on_taxes(text, said):
    words = tax_words(text)
    assert (words and (words.included if words.is_clear else "unclear")) == said


@pytest.mark.parametrize(
    ("text", "peak", "rest"),
    [
        ("Kuukauden kolmanneksi suurin tunti", {"over": "month", "highest": 3, "take": "lowest"}, {}),
        ("12 kuukauden suurin tuntiteho, vähintään 2,5 kW", {"over": "12 months"}, {"minimum": 2.5}),
        ("vuoden kahden suurimman tunnin keskiarvo", {"over": "year", "highest": 2, "take": "mean"}, {}),
        ("medelvärdet av månadens tre högsta timmar", {"over": "month", "highest": 3, "take": "mean"}, {}),
        ("månadens högsta timeffekt; över 8 kW", {"over": "month"}, {"threshold": 8}),
        ("edellisen vuoden suurin tunti", None, {}),
        ("kuukauden suurin tunti; arkisin", None, {}),
    ],
)
def test_power_rules(text, peak, rest):
    assert power_rule(text) == (peak and {"peak": peak} | rest)


def test_seasons_and_weekdays_in_words():
    assert {parse_months(text) for text in ("marras-maalis", "Marraskuu–maaliskuu", "nov-mars")} == {
        frozenset({11, 12, 1, 2, 3})
    }
    assert {parse_date_span(text) for text in ("1.11-31.3", "01.11. – 31.03", "1.11...31.3.")} == {(1101, 331)}
    for text in ("arkisin", "Vardagar", ["weekdays"]):
        with pytest.raises(ValueError, match="mon-fri or mon-sat"):
            parse_weekdays(text)


@pytest.mark.parametrize("head", ["Verkonhaltija;Tyyppikäyttäjä;Asiakkaita", "Nätinnehavare;Typanvändare;Antal kunder"])
def test_customer_counts_in_finnish_and_swedish(write, head):
    customers = read_customers(write("c.csv", f"{head}\nOy;1;1 000\nAb;1;5\n", "cp1252"), as_models(None))
    assert customers.counts == {("oy", "1"): 1000, ("ab", "1"): 5}


def test_each_above_and_names_with_fuses_come_back_as_they_were():
    one = from_text("""
        operator: Oy
        valid_from: 2025-01-01
        products:
          p:
            charges:
              a 3x25: {type: fixed, unit: EUR/month, price: 1}
              a 3x35: {type: fixed, unit: EUR/month, price: 2}
              d: {type: demand, peak: {one_per: day, highest: all, take: sum}, each_above: 1.5, unit: EUR/kW, price: 2}
    """)
    (back,) = parse_lists(price_workbook([one], "fi"), "p.xlsx")
    assert lines_of(back, "p") == pytest.approx({"a 3x25": 1, "a 3x35": 2, "d": 31 * 0.5 * 2})
