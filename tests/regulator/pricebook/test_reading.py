import pickle
from datetime import date, datetime
from pathlib import Path

import pytest

from regulator.collection import parse_collection, parse_lists
from regulator.doubts.survey import survey
from tariffs import InputError
from tariffs.taxes import finnish_taxes
from tests.regulator.pricebook.books import SHEETS, TEHO_LINES, lines_of, workbook

SAMPLE = Path(__file__).parents[2] / "formats" / "workbook-1" / "hinnat.xlsx"


def read(*arguments, **changes):
    return parse_lists(workbook(*arguments, **changes), "p.xlsx")


@pytest.mark.parametrize("content", [workbook, SAMPLE.read_bytes], ids=["typed", "format 1"])
def test_what_a_finnish_clerk_types(content):
    old, new = parse_lists(content(), "p.xlsx")
    assert [one.origin.name for one in (old, new)] == ["p.xlsx@2024-01-01", "p.xlsx@2025-01-01"]
    assert lines_of(new, "Teho") == pytest.approx(TEHO_LINES)
    assert lines_of(new, "Yleis", fuse="3x35") == pytest.approx({"perus": 20, "siirtomaksu": 1488 * 0.03})
    assert lines_of(old, "Yleis", fuse="3x25") == pytest.approx({"perusmaksu": 10, "siirtomaksu": 1488 * 0.03})
    assert [(one.type_consumers, one.voltage) for one in old.products.values()] == [
        (("1", "2", "3", "5"), None),
        (("6", "7"), "low"),
    ]
    assert (list(old.periods), set(new.periods)) == ([], {"päivä", "yö", "talvipäivä", "muu"})


@pytest.mark.parametrize(
    ("change", "value", "cell", "words"),
    [
        ("Tuotteet_D3", 6.7, "", "semicolons"),
        ("Tuotteet_D3", "5; 6.7", "", "semicolons"),
        ("Tuotteet_D3", datetime(2025, 7, 6), "", "Excel has turned"),
        ("Tuotteet_D3", "7-6", "", "not a range"),
        ("Tuotteet_E3", "pienjänite!x", "", "Did you mean 'pienjännite'"),
        ("Tuotteet_C3", "Yleis", "", "on row 2 too"),
        ("Hinnastot_C3", None, "", "which taxes"),
        ("Hinnastot_C3", "kyllä", "", "which taxes"),
        ("Hinnastot_B3", 45658, "", "Format the cell as a date"),
        ("Hinnastot_B3", "1.1.2024", "", "on row 2 too"),
        ("Hinnat_H3", datetime(2025, 7, 4), "", "decimal mark"),
        ("Hinnat_H3", (0.03, '0.00 "€"'), "", "its unit is snt/kWh"),
        ("Hinnat_H3", (0.03, "0%"), "", "its unit is snt/kWh"),
        ("Hinnat_H2", "120 €/v", "", "its unit is €/kk"),
        ("Hinnat_H3", "3,1o", "", "not a number"),
        ("Hinnat_H3", "3,765", "", "decimals or thousands"),
        ("Hinnat_H3", None, "", "The cell is empty"),
        ("Hinnat_H3", "=H2/2", "", "formula has no result"),
        ("Hinnat_K14", "#REF!", "", "formula has no result"),
        ("Hinnat_I3", "€/kk", "", "doesn't fit"),
        ("Hinnat_I7", "€/v", "", "contradicts Hinnat!I6"),
        ("Hinnat_G7", "3x25", "", "on row 6 too"),
        ("Hinnat_D7", "perus 35", "", "would both be paid"),
        ("Hinnat_G3", "3x25", "", "doesn't apply"),
        ("Hinnat_F10", "talvi", "", "not defined"),
        ("Hinnat_F13", "öy", "", "not defined"),
        ("Hinnat_L11", None, "", "Choose a scale"),
        ("Hinnat_M12", 900, "", "Nothing prices what is above"),
        ("Hinnat_E3", None, "Hinnat!G3", "has none"),
        ("Hinnat_E5", "perusmaksu", "Hinnat!H5", "has a price on row 4"),
        ("Hinnat_C9", "Tehoo", "", "Did you mean 'Teho'"),
        ("Hinnat_A6", "Jarvi Oy", "", "Did you mean 'Järvi Oy'"),
        ("Hinnat_B6", "1.2.2025", "", "no such list"),
        ("Hinnat_B2", None, "", "which list"),
        ("Hinnat_K1", "Ilmaisosus", "", "Did you mean 'Ilmaisosuus, %'"),
        ("Hinnat_K1", "Hinta", "", "Two columns"),
        ("Hinnat_Q5", 7, "", "no heading"),
        ("Aikajaksot_B2", datetime(2025, 7, 22), "", "Excel has turned"),
        ("Aikajaksot_C4", "ma-lu", "", "not a weekday"),
    ],
)
def test_a_fault_names_its_cell(change, value, cell, words):
    with pytest.raises(InputError) as refusal:
        read(**{change: value})
    place = f"p.xlsx:{cell or change.replace('_', '!')}: "
    assert any(str(one).startswith(place) and words in str(one) for one in refusal.value.problems), refusal.value


def test_a_doubt_names_its_cell_and_its_list():
    old, new = read(Hinnat_H8=376.5)
    doubts = [doubt for doubt in survey([old, new], finnish_taxes()) if "Hinnat!H8" in doubt.notice.text]
    assert [doubt.price_list for doubt in doubts] == [new]
    assert doubts[0].notice.text.startswith("p.xlsx@2025-01-01:Hinnat!H8: ")
    assert pickle.loads(pickle.dumps(new)).origin.place(("valid_from",)) == "p.xlsx@2025-01-01:Hinnastot!B3"


def test_any_key_of_the_language_may_head_a_column():
    new = read(Hinnat_P1="peak.floor", Hinnat_P13=5, Hinnastot_D1="holidays.add", Hinnastot_D3="[05-02, 12-27]")[1]
    assert lines_of(new, "Teho")["tehomaksu yö"] == pytest.approx(5 * 2)
    assert new.holidays.add == (502, 1227)


def test_a_row_for_one_list_goes_before_a_row_for_all():
    own = {"Tuotteet_A4": "järvi oy", "Tuotteet_B4": date(2025, 1, 1), "Tuotteet_C4": "Teho", "Tuotteet_D4": 7}
    assert [one.products["Teho"].type_consumers for one in read(**own)] == [("6", "7"), ("7",)]


def test_a_merged_cell_holds_for_all_its_rows():
    new = read(merged=[("Hinnat", "F13:F14")])[1]
    assert new.products["Teho"].charges["loistehomaksu yö"].peak.period == "yö"


def test_sheets_are_told_by_their_headings():
    heading, *rows = SHEETS["Hinnat"]
    sheets = {name: rows for name, rows in SHEETS.items() if name != "Hinnat"}
    sheets |= {"2024": [["Vanhat hinnat"], [], heading, *rows[:4]], "2025": [heading, *rows[4:]], "Muistio": [["x"]]}
    old, new = read(sheets, Tuotteet_F1="Huomautus", Tuotteet_G1="Kommentti", Tuotteet_G2="tarkistettu")
    assert lines_of(new, "Teho") == pytest.approx(TEHO_LINES)
    assert [item.code for item in old.notices if "Muistio" in item.text] == ["unread_sheets"]


def test_a_later_format_is_refused():
    with pytest.raises(InputError, match="format 1, not 2"):
        read(Ohje_A1="Tariffin hintatyökirja, muoto 2")


OTHER_OPERATOR = {
    **{"Hinnastot_A4": "Mäki", "Hinnastot_B4": "1.1.2025", "Hinnastot_C4": "alv"},
    **{"Hinnat_A16": "Mäki", "Hinnat_C16": "Yleis", "Hinnat_E16": "perusmaksu", "Hinnat_H16": "5 €/kk"},
}


@pytest.mark.parametrize(
    ("change", "sound"),
    [
        ({}, {"Järvi Oy", "Mäki"}),
        ({"Hinnat_H16": "x"}, {"Järvi Oy"}),
        ({"Hinnat_A15": "Jarvi"}, set()),
        ({"Hinnastot_B4": "soon"}, {"Järvi Oy"}),
        ({"Hinnastot_B4": "soon", "Hinnat_A9": "Jarvi"}, set()),
    ],
)
def test_a_fault_costs_only_the_lists_that_it_may_belong_to(change, sound):
    collection = parse_collection([("p.xlsx", workbook(**OTHER_OPERATOR | change))])
    assert set(collection.by_operator) == sound
    assert {"Järvi Oy", "Mäki"} - sound <= set(collection.faults)


def test_a_list_is_chosen_by_operator_and_date():
    content = workbook(**OTHER_OPERATOR)
    names = ["p.xlsx@järvi-oy@2024-01-01", "p.xlsx@järvi-oy@2025-01-01", "p.xlsx@mäki@2025-01-01"]
    for choice, chosen in (("p.xlsx@Järvi Oy", names[:2]), ("p.xlsx@1.1.2025", names[1:]), (names[2], names[2:])):
        assert [one.origin.name for one in parse_lists(content, choice)] == chosen
    with pytest.raises(InputError, match=names[2]):
        parse_lists(content, "p.xlsx@2023-01-01")
