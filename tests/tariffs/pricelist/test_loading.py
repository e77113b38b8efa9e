import json
from datetime import date

import jsonschema
import pytest
import yaml

import tariffs
from tariffs import library
from tariffs.pricelist.loading import json_schema
from tariffs.values.fuses import Fuse
from tests.helpers import DAY_AND_NIGHT, codes, from_text, list_text, price_list

ENERGY = "type: energy, unit: c/kWh, price: 3"


def problems(text):
    with pytest.raises(tariffs.InputError) as refused:
        from_text(text)
    return refused.value.problems


def test_what_people_type_is_read_as_they_mean_it():
    loaded = from_text("""
        operator: 007
        valid_from: 1.9.2024
        holidays: NO
        periods:
          night: {hours: 22-7}
          morning: {hours: 7:00–9:30, days: Ma-Pe, dates: 1.11.-31.3.}
        products:
          main:
            type_consumers: 1
            charges:
              basic: {type: fixed, unit: €/kk, by_fuse: {3x25 A: 1, 3×35: 1 200.5}}
              energy:
                type: energy
                unit: snt/kWh
                price: 4,07
    """)
    charges, (morning,) = loaded.products["main"].charges, loaded.periods["morning"]
    assert (loaded.operator, loaded.valid_from, loaded.holidays.country) == ("007", date(2024, 9, 1), "NO")
    assert loaded.periods["night"][0].hours == ((1320, 420),)
    assert (morning.hours, morning.days, morning.dates) == (((420, 570),), {0, 1, 2, 3, 4}, ((1101, 331),))
    assert charges["basic"].by_fuse == {Fuse(3, 25): 1, Fuse(3, 35): 1200.5}
    assert (charges["energy"].price, charges["energy"].unit.factor) == (4.07, 0.01)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_way_of_saving(write, encoding, line_end):
    text = list_text("type: fixed, unit: €/month, price: 5", operator="Sähkö Oy").replace("\n", line_end)
    assert tariffs.load(write("list.yaml", text, encoding)).operator == "Sähkö Oy"


def test_all_faults_come_at_once_with_line_and_fix():
    found = problems("""\
        operator: Test
        valid_from: 01/09/2024
        periods:
          day: {hours: 7-22}
          a: {not: b}
          b: {not: a}
        products:
          main:
            charges:
              one: {type: energy, unit: c/kWh, prise: 3}
              two: {type: energy, unit: EUR/month, price: 3, period: dya}
              two: {type: fixed, unit: EUR/month, price: 3}
              three:
                type: demand
                unit: EUR/kW/month
                tiers:
                  - {up_to: 5, price: 1}
                  - {up_to: 2, price: 2}
                  - {price: 3}
              four: {type: energy, unit: c/kWh, price: 4,07}
    """)
    expected = [
        (2, "2024-09-01"),
        (5, "circular"),
        (10, "Did you mean 'price'?"),
        (11, "like c/kWh"),
        (11, "Did you mean 'day'?"),
    ]
    expected += [(12, "also on line 11"), (18, "Sort the rows"), (20, "Write 4.07")]
    assert len(found) == len(expected)
    for problem, (line, words) in zip(found, expected, strict=True):
        assert (problem.file, problem.line) == ("list.yaml", line)
        assert words in str(problem)


@pytest.mark.parametrize(
    ("charge", "head", "words"),
    [
        ("type: energy, unit: c/kWh, price: '1,234'", {}, "decimals or thousands"),
        ("type: energy, unit: c/kWh, price: .nan", {}, "not a number"),
        ("type: energy, unit: c/kWh, price: 1e99", {}, "too large"),
        ("type: energy, unit: c/kWh, price: ", {}, "empty"),
        ("type: energy, unit: c/kWh", {}, "no price"),
        ("type: energy, unit: c/kWh, price: 1, tiers: [{price: 2}]", {}, "Keep one"),
        ("type: energy, unit: NOK/kWh, price: 1", {}, "not the list's currency"),
        ("type: energy, unit: c/kWh, steps: [{up_to: 1, price: 2}]", {}, "Nothing prices what is above 1"),
        ("type: enrgy, unit: c/kWh, price: 1", {}, "Did you mean 'energy'?"),
        ("unit: c/kWh, price: 1", {}, "'type' is missing"),
        ("type: demand, unit: EUR/kW, price: 1", {}, "EUR/kW/month"),
        ("type: demand, unit: EUR/kW/month, bands: [{price: 1}]", {}, "doesn't fit bands"),
        ("type: demand, unit: EUR/kW/month, price: 1, peak: {highest: 0}", {}, "from 1 to 10000"),
        (
            "type: demand, unit: EUR/kW/month, price: 1, peak: {weights: {night: 80}}",
            {"periods": DAY_AND_NIGHT},
            "write 0.8",
        ),
        ("type: fixed, unit: EUR/month, by_fuse: {3x25: 1, 3×25 A: 2}", {}, "listed twice"),
        ("type: fixed, unit: EUR/month, price: -1, cap_exempt: surplux", {}, "not a ground for exemption"),
        ("type: fixed, unit: EUR/month, price: 1, valid_until: 2017-12-31", {}, "before the list begins"),
        ("type: percent, price: 5, of: c0", {}, "circle"),
        ("type: percent, price: 5, of: other", {}, "no charge 'other'"),
        (ENERGY, {"format": 2}, "Upgrade Tariffi"),
        (ENERGY, {"valid_from": "2019-02-30"}, "no such day"),
        (ENERGY, {"timezone": "Europe/Helsnki"}, "Europe/Helsinki"),
        (ENERGY, {"holidays": "XX"}, "No holidays are known"),
        (ENERGY, {"holidays": "{remove: [Christmas Evee]}"}, "Christmas Eve"),
        (ENERGY, {"periods": "{a: {hours: 7:00}}"}, "a start and an end"),
        (ENERGY, {"periods": "{a: {hours: 7:00-21:59}}"}, "Write 22:00"),
        (ENERGY, {"periods": "{a: {months: [13]}}"}, "not a month"),
        (ENERGY, {"taxes": "{vat_pct: 0.24}"}, "write 24"),
        (ENERGY, {"taxes": None, "currency": "NOK"}, "taxes: none"),
        (ENERGY, {"prices_include": "[vat]"}, "no rate for it"),
        (ENERGY, {"operator": "!!python/object:os.system x"}, "not allowed"),
    ],
)
def test_refusals(charge, head, words):
    (problem,) = problems(list_text(charge, **head))
    assert words in str(problem)
    assert problem.line


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("a,b\n1,2\n", "key: value"),
        ("operator: x\nproducts:\n\tmain: 1\n", ":3: The line is indented with a tab"),
        ("a: 1\n---\na: 2\n", "second document"),
        ("a: " + "[" * 100_000, "nesting"),
        ("a: &a [*a]", "alias"),
        ("a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 30)), "aliases"),
    ],
    ids=lambda value: value[:12],
)
def test_files_that_are_no_list(text, words):
    assert words in str(problems(text)[0])


def test_large_missing_and_binary_files(write, tmp_path):
    for path, words in [
        (write("big.yaml", "#" * 2_000_001), "2 MB"),
        (tmp_path / "no.yaml", "no such file"),
        (tmp_path, "folder"),
        (write("x.yaml", b"PK\x03\x04\x00\x81\x00"), "not"),
    ]:
        with pytest.raises(tariffs.InputError, match=words):
            tariffs.load(path)


def test_anchors_and_merges_work():
    loaded = from_text("""
        operator: Test
        valid_from: 2018-01-01
        products:
          a: {charges: {energy: &energy {type: energy, unit: c/kWh, price: 3}}}
          b: {charges: {energy: {<<: *energy, price: 4}}}
    """)
    assert [product.charges["energy"].price for product in loaded.products.values()] == [3, 4]


def test_warnings_name_the_hours():
    periods = "{day: {hours: 7-22, days: mon-fri}, night: {hours: 21-6}}"
    unpriced, twice = price_list(f"{ENERGY}, period: day", f"{ENERGY}, period: night", periods=periods).notices
    assert "06:00-07:00 mon-fri" in unpriced.text
    assert "06:00-21:00 sat-sun" in unpriced.text
    assert "twice for 21:00-22:00 mon-fri" in twice.text


def test_likely_slips_are_warned_of():
    assert codes(price_list("type: energy, unit: EUR/kWh, price: 4.07")) == {"high_price"}
    assert codes(price_list("type: energy, unit: EUR/MWh, tiers: [{up_to: 5, price: 9}, {price: 8}]")) == {"row_unit"}
    assert codes(price_list(ENERGY, periods="{a: {months: 1, dates: 06-01..06-30}}")) == {"empty_period"}


@pytest.mark.parametrize("path", library.paths(), ids=lambda path: path.stem)
def test_library_lists_are_clean_cited_and_fit_the_json_schema(path):
    loaded = tariffs.load(path)
    assert loaded.source
    assert {item.code for item in loaded.notices} <= {"omitted"}
    assert "invented" in loaded.source.lower() or "How sure" in path.read_text(encoding="utf-8")
    # Editors read YAML 1.2, where dates and NO are text.
    document = yaml.safe_load(path.read_text(encoding="utf-8").replace("holidays: NO", "holidays: 'NO'"))
    jsonschema.validate(json.loads(json.dumps(document, default=str)), json_schema())


def test_json_schema_catches_a_misspelt_key():
    document = yaml.safe_load(list_text("type: energy, unit: c/kWh, prise: 3", valid_from="'2018-01-01'"))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document, json_schema())


def test_a_negative_price_prices_its_hours():
    charges = (
        "type: energy, period: day, unit: c/kWh, price: 3",
        "type: energy, period: night, unit: c/kWh, price: -1",
    )
    assert price_list(*charges, periods=DAY_AND_NIGHT).notices == ()
