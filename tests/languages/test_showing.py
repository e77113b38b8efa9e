"""A message in another language."""

import pickle
from datetime import date

import numpy as np
import pytest

import tariffs
from regulator.reports.common.language import Language
from tariffs import library
from tariffs.support.messages import Recalled, joined, message
from tariffs.support.problems import InputError, Problem, notice, some_of, suggest
from tests.helpers import list_text, price_list

FI, SV = Language("fi"), Language("sv")
UNKNOWN_KEY = "Unknown key '{key}'. {remedy}"


def shown(t, item):
    return t.text(item).replace("\u00a0", " ")


def test_a_refusal_keeps_its_parts_through_errors_and_pickling():
    cause = message(UNKNOWN_KEY, key="{prise}", remedy=suggest("prise", ["price"]))
    error = InputError(str(ValueError(cause)), message("Remove it."), "a.yaml", 1200)
    for one in (error, pickle.loads(pickle.dumps(error)), error.problems[0]):
        assert shown(FI, one) == "a.yaml:1200: Tuntematon avain ”{prise}”. Tarkoititko ”price”? Poista se."
        assert shown(Language(), one) == "a.yaml:1200: Unknown key '{prise}'. Did you mean 'price'? Remove it."


def test_a_fault_from_inside_a_validator_is_translated_with_its_keys():
    with pytest.raises(InputError) as refused:
        price_list("type: demand, unit: EUR/kW/month, steps: [{up_to: 1, price: 1}, {prise: 2}], threshold: -1.5")
    assert {shown(SV, problem.cause) for problem in refused.value.problems} == {
        "products.main.charges.c0.steps.rad 2.prise: Okänd nyckel ”prise”. Menade du ”price”?",
        "products.main.charges.c0.threshold: -1,5 är negativt. Skriv noll eller mer.",
    }


@pytest.mark.parametrize("t", [FI, SV], ids=["fi", "sv"])
def test_numbers_and_dates_take_finlands_forms_and_keep_their_digits(t):
    values = {"a": 1234567.891, "b": np.float32(0.5), "year": 2024, "many": 12000, "day": date(2024, 9, 1)}
    figures = message("{a:,.2f}; {b:g}; {year}; {many:,}; {day}; {typed}", typed="4.07", **values)
    assert shown(t, figures) == "1 234 567,89; 0,5; 2024; 12 000; 1.9.2024; 4.07"


def test_a_notice_has_its_code_and_english_text_and_a_translation():
    found = notice("vat", "{place}: VAT of {pct:g} % is unlikely. Check the rate.", place="a.yaml:3", pct=2.55)
    assert (found.code, found.text) == ("vat", "a.yaml:3: VAT of 2.55 % is unlikely. Check the rate.")
    assert SV.text(found) == "a.yaml:3: en moms på 2,55\u00a0% är osannolik. Kontrollera skattesatsen."


def test_users_own_text_stays_even_if_it_reads_like_ours():
    assert FI.text(Problem("The file is empty.")) == "The file is empty."
    assert FI.text(some_of(["Remove it.", "1.5"])) == "Remove it., 1.5"
    assert (
        FI.text(joined(["The file is empty.", message("The file is empty.")]))
        == "The file is empty. Tiedosto on tyhjä."
    )


@pytest.mark.parametrize(
    ("stored", "finnish"),
    [
        ("Tiers that follow one with no end.", "Lohkot, jotka seuraavat ylärajatonta lohkoa."),
        ("VAT, which was given only from 2025-04-01.", "Arvonlisävero, joka annettiin vasta 1.4.2025 alkaen."),
        (
            "The end of the last tier at 2.5; its price continues above that.",
            "Viimeisen lohkon yläraja 2,5; sen hinta jatkuu rajan yläpuolella.",
        ),
        (
            "The tariff for hytte: the file doesn't define the method X.",
            "Ryhmien hytte tariffi: tiedosto ei määrittele menetelmää X.",
        ),
        ("Yö: the note 'sat and sun'", "Yö: huomautus ”sat and sun”"),
        ("Cabins and boats", None),
        ("The end of the last tier at noon; its price continues above that.", None),
        ("VAT, which was given only from 2025-13-45.", None),
    ],
)
def test_what_an_import_left_out_is_recognised_in_the_lists_file(stored, finnish):
    (found,) = price_list("type: energy, unit: c/kWh, price: 3", omitted=f'["{stored}"]').notices
    assert shown(FI, found) == f"list.yaml:5: hinnastosta on jätetty pois: {finnish or stored}"
    assert Language().text(Recalled(stored)) == stored


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (
            ["--pdf", "a.yaml", "--lang", "sv"],
            "Fel: a.yaml: --pdf skriver en PDF-fil, men detta är namnet på en prislista",
        ),
        (["a.yaml", "--cap", "x", "--lang=fi"], "Virhe: Valitsimen '--cap' arvo ei kelpaa: ”x” ei ole luku."),
        (["a.yaml", "--lang", "fi", "--xyzzy"], "Virhe: Valitsinta --xyzzy ei ole."),
        (["a.yaml", "--format", "x", "--lang", "sv"], "'x' är inget av dessa: 'table', 'json', 'csv'."),
        (["--lang", "sv"], "Fel: Argumentet 'LIST LIST...' saknas."),
        (["a.yaml", "--lang", "de"], "Error: Invalid value for '--lang'"),
    ],
)
def test_a_wrong_command_line(tariffi, arguments, said):
    done = tariffi("check", *arguments)
    assert (done.code, said in done.err) == (2, True), done.err


def test_the_environment_gives_the_default_language(tariffi, monkeypatch):
    monkeypatch.setenv("TARIFFI_LANG", "fi")
    assert tariffi("validate", "none.yaml").err.startswith("Virhe: none.yaml: Tiedostoa ei ole.")
    assert "Verkonhaltija" in tariffi("validate", library.DEMO[0]).out
    assert tariffi("validate", "none.yaml", "--lang", "en").err.startswith("Error: none.yaml: There is no such file.")


def test_json_stays_english_while_the_terminal_is_told_in_swedish(tariffi, write):
    path = write("a.yaml", list_text("type: energy, unit: EUR/kWh, price: 3.5"))
    done = tariffi("validate", path, "--format", "json", "--lang", "sv")
    assert done.json["warnings"] == [item.text for item in tariffs.load(path).notices]
    assert "'c0' costs 3.5 EUR/kWh" in done.json["warnings"][0]
    assert "Varning: a.yaml:8: ”c0” kostar 3,5 €/kWh." in done.err
