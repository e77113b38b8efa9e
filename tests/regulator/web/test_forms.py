"""Between a list's YAML and the forms."""

import re

import pytest

from regulator.reports.common.catalogue import translations
from regulator.reports.common.language import TEMPLATES, Language, phrases
from regulator.web.form_numbers import drop_units, parse_price
from regulator.web.form_schema import list_form
from regulator.web.form_text import node_of, nodes_in, problems_at_nodes, text_of
from regulator.web.refusals import PAGE_REMEDIES, Wording
from regulator.web.uploads import offered_suffixes
from tariffs import library
from tariffs.charges.registry import KINDS
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.yamlio import tree

TEXT = library.DEMO[1].read_text(encoding="utf-8")


def at(node, *path):
    for step in path:
        node = node.children[step] if isinstance(step, int) else next(one for one in node.children if one.key == step)
    return node


def read(text):
    parsed = tree.parse(text, "list.yaml")
    assert not parsed.problems
    return parsed.root


def forms_in(form):
    yield form
    for inner in (form.item, *form.variants.values(), *(field.form for field in form.fields)):
        yield from forms_in(inner) if inner else ()


def test_every_key_and_kind_of_charge_has_a_field():
    forms = list(forms_in(list_form()))
    assert "unknown" not in {form.kind for form in forms}
    (charges,) = (form.variants for form in forms if form.kind == "union")
    assert {name: {"type", *(field.key for field in form.fields)} for name, form in charges.items()} == {
        name: {field.alias or key for key, field in kind.model_fields.items()} for name, kind in KINDS.items()
    }


@pytest.mark.parametrize("path", library.paths(), ids=lambda path: path.stem)
def test_a_list_comes_back_from_the_forms_the_same(path):
    text = path.read_text(encoding="utf-8")
    assert read(text_of(nodes_in(text, path.name))) == read(text)


def test_a_changed_value_keeps_the_comments_and_the_layout():
    root = nodes_in(TEXT, "list.yaml")
    at(root, "products", "general", "charges", "energy", "price").text = "3,5"
    assert text_of(root, TEXT) == TEXT.replace("price: 3.45}", "price: '3,5'}")


def test_an_unknown_key_outlasts_a_change_of_shape():
    base = TEXT.replace("    max_fuse: 3x63\n", "    colour: {hue: [red, 007]}\n", 1)
    root = nodes_in(base, "list.yaml")
    del at(root, "products").children[1:]
    written = text_of(root, base)
    assert read(written)["products"] == {"general": read(base)["products"]["general"]}
    assert written.startswith("# An invented operator's new prices")


@pytest.mark.parametrize("value", ["null", "NO", "7:00", "4,07", "a: b", "# c", "*x", "!!z", "=", "[", "1}\nb: 2", "'"])
def test_what_is_typed_stays_text(value):
    document = {value: value, "row": [value, value]}
    assert read(text_of(node_of(document))) == document
    root = nodes_in(TEXT, "list.yaml")
    at(root, "source").text = value
    assert read(text_of(root, TEXT)) == read(TEXT) | {"source": value}


@pytest.mark.parametrize("fault", ["a: 1\na: 2\n", "a: {price: 4,07}\n"])
def test_the_forms_refuse_what_they_would_lose(fault):
    with pytest.raises(InputError):
        nodes_in(fault, "list.yaml")


@pytest.mark.parametrize(("lang", "empty", "start"), [("en", "Fill this in.", "'x' is not"), ("fi", "Täytä tämä.", "")])
def test_each_fault_comes_to_its_own_field(lang, empty, start):
    root = nodes_in(TEXT.replace("price: 1.50}", "tiers: [{up_to: 5, price: 1}, {price: 2}]}"), "list.yaml")
    charges = at(root, "products", "general", "charges")
    blank, wrong, twice = (
        at(charges, "energy", "price"),
        at(charges, "power", "tiers", 0, "price"),
        at(charges, "basic", "by_fuse", 1),
    )
    blank.text, wrong.text, twice.key = "", "x", "1x25"
    found = {one.node: one.text for one in problems_at_nodes(root, Language(lang))}
    assert set(found) == {blank.id, wrong.id, twice.id}
    assert found[blank.id] == empty
    assert found[wrong.id].startswith(start)
    assert "tiers" not in found[wrong.id]


def test_the_scripts_have_their_phrases_and_write_no_markup():
    scripts = "".join(path.read_text(encoding="utf-8") for path in TEMPLATES.glob("page*.js"))
    used = {f"web.{key}" for key in re.findall(r'\bsay\("([\w.]+)"', scripts)} - {"web.weekdays"}
    assert len(used) > 80
    assert [used - set(phrases(code)) for code in ("en", "fi", "sv")] == [set()] * 3
    assert re.findall(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write|\beval\(", scripts) == []


@pytest.mark.parametrize(
    ("unit", "key", "typed", "read_as"),
    [
        ("€/kk", "price", "12,50 €", "12,50"),
        ("€/kk", "price", "12,50 €/v", None),
        ("snt/kWh", "price", "4,2 c/kWh", "4,2"),
        ("snt/kWh", "price", "0,04 €", None),
        ("€/kW/kk", "threshold", "8 kW", "8"),
        ("€/MW/kk", "threshold", "8 MW", "8 MW"),
        ("€/kvar/kk", "free_share_pct", "16 %", "16"),
    ],
)
def test_a_number_may_have_its_own_unit_and_no_other(unit, key, typed, read_as):
    root = node_of({"unit": unit, key: typed})
    faults = drop_units(root)
    assert (at(root, key).text, list(faults)) == ((read_as, []) if read_as else (typed, [at(root, key).id]))


def test_a_unit_with_a_comma_in_braces_is_one_field(flat_list):
    text = flat_list(2025, 10, 4) + "      power: {type: demand, unit: €/kW, kk, price: 2}\n"
    root = nodes_in(text, "list.yaml")
    power = at(root, "products", "general", "charges", "power")
    assert {one.key: one.text for one in power.children} == {"type": "demand", "unit": "€/kW, kk", "price": "2"}
    assert text_of(root, text) == text
    at(power, "unit").text = "€/kW/v"
    assert read(text_of(root, text))["products"]["general"]["charges"]["power"] == {
        "type": "demand",
        "unit": "€/kW/v",
        "price": "2",
    }


@pytest.mark.parametrize("lang", ["en", "fi", "sv"])
def test_no_remedy_names_a_command(lang):
    naming = [one for one in translations("fi") if re.search("'tariffi (template|check|examples|meters inspect)", one)]
    assert set(PAGE_REMEDIES) <= set(translations("fi"))
    assert len(naming) > 5
    shown = [Wording(Language(lang))(message(one, columns="A")) for one in naming]
    assert [text for text in shown if "tariffi " in text] == []


def test_a_fault_names_no_folder_of_the_server(tmp_path):
    (shown,) = Wording(Language()).refusal(InputError("No rate.", "", tmp_path / "taxes.yaml", 3))
    assert shown.place == "taxes.yaml:3"


def test_xls_is_not_offered_for_price_lists():
    assert [".xls" in offered_suffixes(kind) for kind in ("lists", "meters")] == [False, True]


def test_a_revenue_may_have_its_currency():
    assert parse_price("1 200 000 €", "EUR/year", "EUR") == 1_200_000
    for other in ("100 €/kk", "100 k€", "1,2 M€"):
        with pytest.raises(ValueError, match="unit"):
            parse_price(other, "EUR/year", "EUR")


def test_numbers_get_a_decimal_comma_and_dates_keep_their_points():
    fields = [field for form in forms_in(list_form()) for field in form.fields]
    with_comma = {field.key for field in fields if (field.form.item or field.form).may_be_number}
    assert with_comma >= {"price", "by_fuse", "threshold", "up_to", "each_above"}
    assert not with_comma & {"valid_from", "dates", "hours", "add", "type_consumers", "parameters"}
