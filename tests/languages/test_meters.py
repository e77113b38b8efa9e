"""Meter files and stores that are refused, and counts of one, in Finnish and Swedish."""

import re
from collections import Counter

import pytest

from regulator.reports.common.language import Language
from tariffs.support.problems import InputError
from tests.languages.english import english_in
from typeconsumers.meters.findings import FindingTally
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import read_meters

in_both = pytest.mark.parametrize("code", ["fi", "sv"])
TIME = "2024-09-01T{:02}:00Z"


def table(header, row):
    return "\n".join([header, *(row.format(TIME.format(hour)) for hour in range(3))])


REFUSED = [
    (table("aika,mittari,laatu,lämpötila,osoite,kulutus", "{},A1,OK,5,Katu,1.5"), {}),
    (table("aika,2023,2024", "{},1.5,2.5"), {"unit": "kWh"}),
    (table("aika,suunta,kWh", "{},ylös,1.5"), {}),
    (table("aika,kulutus kWh" + ",x" * 40, "{},1.5" + ",y" * 40), {"export_code": "E"}),
    (table("aika,määrä" + ",x" * 40, "{},1.5" + ",y" * 40), {}),
    (table("aika,kWh", "{},1.5") + "\n2024-13-45T00:00Z,2", {}),
    (table("aika,kWh", "{},1.5"), {"layout": "daily"}),
    (table("aika,kWh", "{},1.5"), {"interval": "45"}),
    ("aika,kWh\n01/02/2024 00:00,1\n01/02/2024 01:00,1", {"timezone": "UTC"}),
]


def refusal(write, text, flags):
    with pytest.raises(InputError) as raised:
        read_meters(write("a.csv", text), ReadOptions(**flags))
    return raised.value.problems[0]


def test_refusals_of_tables_have_no_english(write):
    problems = [refusal(write, *case) for case in REFUSED]
    for t in (Language("fi"), Language("sv")):
        said = [re.sub(r"--[\w-]+( wide)?", "", f"{t.text(one.cause)} {t.text(one.remedy)}") for one in problems]
        assert [english_in(one, t.code) for one in said] == [[]] * len(REFUSED)


def test_a_refusal_lists_the_roles_of_columns_in_each_language(write):
    remedy = refusal(write, *REFUSED[0]).remedy
    roles = {code: re.findall(r"\n  \d\. \w+: (.*)", Language(code).text(remedy)) for code in ("en", "fi", "sv")}
    assert roles["en"] == ["time", "meter id", "quality", "a temperature, not used", "text, not used", "IN DOUBT"]
    assert roles["fi"][2:] == ["laatutieto", "lämpötila, ei käytetä", "tekstiä, ei käytetä", "EPÄSELVÄ"]
    assert roles["sv"][:2] == ["tid", "mätarens beteckning"]


@in_both
def test_the_meters_commands_warn_and_refuse_in_the_language_but_json_stays_english(tariffi, write, tmp_path, code):
    data, store = write("a.csv", table("aika,kWh", "{},1.5") + f"\n{TIME.format(3)},-1"), tmp_path / "s"
    imported = tariffi("meters", "import", data, "--out", store, "--format", "json", "--lang", code)
    assert "1 negative reading was treated as missing" in imported.out
    assert {"fi": "1 negatiivinen lukema katsottiin", "sv": "1 negativt mätvärde behandlades"}[code] in imported.err
    removed = tariffi("meters", "remove", store, "--meter", "x", "--lang", code)
    assert {"fi": "ei ole mittaria ”x”", "sv": "har ingen mätare ”x”"}[code] in removed.err
    next((store / "blocks").iterdir()).write_bytes(b"x")
    inspected = tariffi("meters", "inspect", store, "--lang", code)
    assert {"fi": "vioittunut: sen tarkistussumma", "sv": "skadat: kontrollsumman"}[code] in inspected.err


@pytest.mark.parametrize(
    ("count", "english", "finnish"),
    [(1, "1 reading was given", "1 lukema oli"), (2, "2 readings were given", "2 lukemaa oli")],
)
def test_a_finding_agrees_with_its_count(count, english, finnish):
    (found,) = FindingTally(Counter(duplicates=count), Counter(duplicates=1), {"duplicates": ["A"]}).notices()
    assert found.text.startswith(f"A: {english}")
    assert Language("fi").text(found).startswith(f"A: {finnish}")
    assert dict(found.values)["count"] == count
