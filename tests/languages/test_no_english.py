"""Bad lists, slips and checks full of warnings, with no English left in what is said."""

import random
import re

import numpy as np
import pytest

from regulator.reports.common.language import Language
from tariffs import library
from tariffs.pricelist.loading import parse
from tariffs.support.problems import InputError
from tests.helpers import list_text, long_frame
from tests.languages.english import english_in, page_text, workbook_text

FEE, ENERGY = "type: fixed, unit: EUR/month, price: {}", "type: energy, unit: c/kWh, price: {}"
TYPOS = ("", "x", "-1", "99999", "1,234", "[]", "[1, 1]", "{}", "{x: 1}", "2018-02-30", "25-26", "kW", "'", "*x", ": :")
in_both = pytest.mark.parametrize("code", ["fi", "sv"])


def without_choices(problem, t):
    """The keys and values to choose from are typed in English."""
    return re.sub(r"(Vaihtoehdot|Välj bland|Tarkoititko|Menade du|jokin näistä|en av dessa)\b.*", "", t.text(problem))


def test_the_search_for_english_finds_a_sentence_a_fragment_and_a_word():
    assert english_in("Virhe: Remove it.", "fi") == ["it", "remove"]
    assert english_in("Rad 3 (at 12.00): --max-missing, valid_from, list.yaml", "sv") == ["at"]
    assert english_in("”winter” on tyhjä", "fi") == ["winter"]
    assert english_in("”winter” on tyhjä", "fi", typed="winter: {}") == []


def test_typos_anywhere_in_the_example_lists():
    rng, templates = random.Random(1), set()
    texts = [path.read_text(encoding="utf-8") for path in library.paths()]
    for text in texts:
        values = list(re.finditer(r"(?m)^(?! *#).*?\w: ([^\s{\[][^,}\n]*)|, \w+: ([^,}\n]+)", text))
        for value in rng.sample(values, min(len(values), 12)):
            start, end = value.span(value.lastindex)
            try:
                found = parse((text[:start] + rng.choice(TYPOS) + text[end:]).encode(), "a.yaml").notices
            except InputError as error:
                found = error.problems
            for t in (Language("fi"), Language("sv")):
                said = [without_choices(item, t) for item in found]
                assert [one for one in said if english_in(one, t.code, text)] == []
            templates |= {re.sub(r"^.*?: (?=[A-Z'])|'.*?'|[\d.]+", "", str(item)) for item in found}
    assert len(templates) > 25


@pytest.fixture
def said(tariffi, tmp_path, blank_pages):
    """All that a command prints, and writes in its report and workbook."""

    def run(*arguments):
        html, xlsx = tmp_path / "r.html", tmp_path / "r.xlsx"
        done = tariffi(*arguments, "--html", html, "--xlsx", xlsx)
        texts = done.out, done.err, page_text(html.read_text(encoding="utf-8")), workbook_text(xlsx.read_bytes())
        return [re.sub(r"--\w+ \w+", "", text.replace(str(tmp_path), "")) for text in texts]

    return run


@pytest.fixture
def slipped(write):
    """A tenfold price, hours without a price, a misdated name, a false exemption and a remark of an import."""
    periods = '{arki: {hours: "07:00-22:00", days: ma-pe}, ikina: {not: aina}, aina: {days: ma-su}}'
    head = {"operator": "Verkko", "periods": periods, "omitted": "[Tiers that follow one with no end.]"}
    old = list_text(FEE.format(10), ENERGY.format(3), valid_from="2016-06-01", **head)
    charges = FEE.format(100), ENERGY.format("3, period: arki"), FEE.format("1, cap_exempt: surplus")
    new = list_text(*charges, valid_from="2017-01-01", **head)
    return [write("verkko/a.yaml", old), write("verkko/b-2019.yaml", new)], old + new


@in_both
def test_a_check_with_doubts_and_warnings(said, slipped, code):
    lists, typed = slipped
    out, err, page, book = said("check", *lists, "--types", "1,4", "--lang", code)
    assert [english_in(text, code, typed) for text in (out, err, page, book)] == [[]] * 4
    assert len(err.splitlines()) > 8
    assert {"fi": "00:00-24:00 la-su", "sv": "00:00-24:00 lör-sön"}[code] in page


@in_both
def test_a_screening_with_lists_that_are_refused(said, slipped, write, code):
    lists, typed = slipped
    write("verkko/c.yaml", list_text("type: energy, unit: c/kW, price: x", operator="Muu"))
    for name in "de":
        write(f"verkko/{name}.yaml", list_text(FEE.format(1), operator="Kolmas"))
    texts = said("check", lists[0].parent, "--all", "--types", "4", "--lang", code)
    assert [english_in(text, code, typed) for text in texts] == [[]] * 4
    assert all("c.yaml:8" in text and "e.yaml:2" in text for text in texts[1:])


@in_both
def test_a_check_on_meters_with_faults(said, slipped, tmp_path, code):
    lists, typed = slipped
    kwh = np.ones((3, 8760))
    kwh[0, [5, 900]], kwh[1, 100:4000], kwh[2, 7], kwh[2, 20:50] = (-1, 1e6), np.nan, 60, np.nan
    long_frame(kwh).to_parquet(tmp_path / "d.parquet")
    texts = said("check", *lists, "--meters", tmp_path / "d.parquet", "--per-meter", "--fuse", "3x25", "--lang", code)
    assert [english_in(text, code, typed) for text in texts] == [[]] * 4
    assert all("1 000 000 kWh" in text.replace("\u00a0", " ") and "--max-missing" in text for text in texts[1:])


@in_both
def test_bills_and_a_design_that_cannot_be_met(tariffi, slipped, tmp_path, code):
    (old, new), typed = slipped
    billed = tariffi("bill", new, "--lang", code)
    refused = tariffi(
        "design", old, "--draft", new, "--lock", "c0", "--types", "4", "--out", tmp_path / "x.yaml", "--lang", code
    )
    assert (billed.code, refused.code) == (0, 2)
    assert english_in(billed.out + billed.err + refused.err, code, typed) == []
    assert {"fi": "Kesämökki", "sv": "Sommarstuga"}[code] in billed.out
