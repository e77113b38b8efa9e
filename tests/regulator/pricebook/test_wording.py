"""Messages about a workbook name its headings, and those about YAML its keys."""

import json
import pickle
import re

import pytest

import tariffs
from regulator.collection import parse_lists
from regulator.pricebook.layout import LANGUAGES, SHEETS, columns_of, rewordings
from regulator.pricebook.wording import sheet_template
from regulator.reports.common.catalogue import catalogue_files, entries_of
from regulator.reports.common.language import Language
from regulator.web.refusals import Wording
from tariffs.support.messages import joined, message
from tariffs.support.problems import Problem, SheetPlace
from tests.languages.sentences import placeholders
from tests.regulator.pricebook.books import workbook

ENTRIES = {entry["en"]: entry for path in catalogue_files() for entry in entries_of(path)}
STRAY_PEAK = {"Hinnat_P1": "Huippujen määrä", "Hinnat_P3": 3}


def refusal_of(**cells):
    with pytest.raises(tariffs.InputError) as caught:
        parse_lists(workbook(**cells), "t.xlsx")
    return caught.value


@pytest.mark.parametrize(
    ("code", "cells", "words"),
    [
        ("en", STRAY_PEAK, "Empty the cell, or choose 'Type: power fee'."),
        ("fi", STRAY_PEAK, "Tyhjennä solu tai valitse ”Laji: tehomaksu”."),
        ("sv", STRAY_PEAK, "Töm cellen eller välj ”Typ: effektavgift”."),
        ("fi", {"Hinnat_H2": "17,9O"}, "Kirjoita esimerkiksi 4,07 "),
        ("sv", {"Hinnat_H2": "n/a"}, "Skriv till exempel 4,07,"),
        ("en", {"Hinnat_H2": "n/a"}, "Write it like 4.07,"),
        ("fi", {"Hinnat_F3": "hours"}, "Aikajaksoa ”hours” ei ole määritelty kohdassa ”Aikajaksot”."),
    ],
)
def test_a_refusal_has_the_workbooks_words_in_the_terminal_and_on_the_page(code, cells, words):
    error = pickle.loads(pickle.dumps(refusal_of(**cells)))
    assert words in Language(code).text(error)
    assert words in Wording(Language(code)).refusal(error)[0].text


def test_yaml_keeps_its_keys_beside_a_workbook():
    cell = refusal_of(**STRAY_PEAK).problems[0]
    both = joined([cell, Problem(cell.cause, file="a.yaml", line=3)], "\n")
    assert ["'type: demand'" in line for line in Language().text(both).splitlines()] == [False, True]
    doubt = "{place}: the list's currency differs from {other}. Check 'currency'."
    assert "'currency'" in Language().text(message(doubt, place="a.yaml:3", other=SheetPlace("t.xlsx")))


def test_a_warning_has_them_too_but_not_in_json(tariffi, tmp_path):
    path = tmp_path / "t.xlsx"
    path.write_bytes(workbook(Aikajaksot_E5="päivä", Aikajaksot_B4="6-22"))
    assert "”Muiden lisäksi: kyllä”" in tariffi("validate", path, "--lang", "fi").err
    assert "'stacks: true'" in json.dumps(tariffi("validate", path, "--format", "json").json)


def test_an_unknown_type_consumer_is_named_at_its_cell(tariffi, tmp_path):
    (path := tmp_path / "t.xlsx").write_bytes(workbook(Tuotteet_D2=None, Tuotteet_D3="K1"))
    said = tariffi("bill", f"{path}@2024-01-01", "--lang", "fi").err
    assert "Tuotteet!D3: Tuntematon tyyppikäyttäjä: ”K1”." in said
    assert "kohdassa ”Tyyppikäyttäjät”" in said


def test_the_page_names_its_own_choice():
    remedy = message("List them under each product's 'type_consumers', or use --assign cheapest.")
    assert Wording(Language("fi"))(remedy).endswith("anna ”Maksettava tuote: Edullisin”.")


def test_every_rewording_is_of_a_message_and_has_its_placeholders():
    assert set(rewordings()) <= set(ENTRIES)
    for english, own in rewordings().items():
        used = {*own.get("terms", ()), *(name for code in LANGUAGES for name in placeholders(own.get(code, "")))}
        assert used <= placeholders(english)


@pytest.mark.parametrize("code", LANGUAGES)
def test_no_message_about_lists_is_left_with_a_key_that_has_a_column(code):
    keys = {column.path[-1] for sheet in SHEETS for column in columns_of(sheet) if "_" in column.key}
    files = [path for path in catalogue_files() if path.stem.partition("-")[2] in ("lists", "doubts", "checks")]
    shown = [sheet_template(entry["en"], entry[code], code) for path in files for entry in entries_of(path)]
    assert [text for text in shown if keys & set(re.findall(r"(?<![{\w])\w+", text))] == []


def test_a_doubt_has_them_too(tariffi, tmp_path):
    same_prices = {"Hinnat_H6": 10, "Hinnat_H8": 3, "Hinnat_H7": 20}
    (path := tmp_path / "t.xlsx").write_bytes(workbook(**same_prices))
    outcome = tariffi("validate", path, "--lang", "fi")
    assert "verot (alv)" in outcome.out + outcome.err
    assert "”Hinnat sisältävät”" in outcome.out + outcome.err


def test_a_type_consumer_misspelt_in_one_list_is_named(tariffi, tmp_path):
    later = {"Tuotteet_B4": "1.1.2025", "Tuotteet_C4": "Yleis", "Tuotteet_D4": "1-3; S"}
    (path := tmp_path / "t.xlsx").write_bytes(workbook(**later))
    assert "Tuotteet!D4: There is no type consumer 'S'. No product here" in tariffi("check", path).err
