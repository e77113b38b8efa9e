import csv
import io
import json

import pytest

from regulator.advice.comparing import compare
from regulator.advice.order import order_2029
from tariffs import library
from tariffs.charges.registry import KINDS
from tariffs.pricelist.loading import parse

BASIC = "type: fixed, unit: EUR/month, price: 10"
ENERGY = "type: energy, unit: c/kWh, price: 3"
POWER = "type: demand, unit: EUR/kW/month"
ORDERED = f"{POWER}, price: 2, threshold: 8"
PERIODS = "periods: {day: {hours: 7-22}, winter: {months: [1, 2, 12]}}"


def product(*more, keys="", parts=(BASIC, ENERGY)):
    charges = ", ".join(f"c{number}: {{{charge}}}" for number, charge in enumerate([*parts, *more]))
    return f"{{{keys}{', ' if keys else ''}charges: {{{charges}}}}}"


def text_of(head=PERIODS, **products):
    rows = "".join(f"  {key}: {value}\n" for key, value in products.items())
    return f"operator: Test\nvalid_from: 2027-01-01\n{head}\nproducts:\n{rows}"


def findings(head=PERIODS, **products):
    return compare(parse(text_of(head, **products).encode(), "list.yaml"), order_2029())


def outcomes(rule, *more, **options):
    return [one.outcome for one in findings(main=product(*more, **options)) if one.rule == rule]


def test_a_list_as_the_order_has_it_agrees_throughout():
    found = findings(general=product(), power=product(ORDERED))
    assert [(one.product, one.charge, one.rule) for one in found] == [
        ("general", None, "parts"),
        ("power", None, "parts"),
        ("power", "c2", "power"),
        ("power", "c2", "household_threshold"),
        (None, None, "household_choice"),
    ]
    assert {one.outcome for one in found} == {"agrees"}


@pytest.mark.parametrize(
    ("charge", "expected"),
    [
        ("type: energy, unit: c/kWh, price: 1, period: day, per: hour", "agrees"),
        ("type: fixed, unit: EUR/year, by_fuse: {3x25: 1, 3x35: 2}", "agrees"),
        ("type: minimum_bill, unit: EUR/month, price: 0", "agrees"),
        ("type: minimum_bill, unit: EUR/month, price: 20", "differs"),
        ("type: percent, price: 5, of: c0", "differs"),
        ("type: energy, unit: EUR/day, per: hour, bands: [{up_to: 5, price: 0}, {price: 1}]", "differs"),
        ("type: energy, unit: c/kWh, tiers: [{up_to: 5000, price: 1}, {price: 2}]", "unclear"),
        ("type: energy, unit: c/kWh, price: 1, period: day, stacks: true", "agrees"),
        ("type: maximum_bill, unit: EUR/month, price: 90", "differs"),
        ("type: overrun, threshold: 8, sum: time, unit: EUR/hour, price: 5", "differs"),
        ("type: energy, series: spot, share_pct: 5, unit: c/kWh, price: 0", "unclear"),
        ("type: percent, price: -5, of: c0", "unclear"),
        ("type: reactive, unit: EUR/kvar/month, price: 3", "unclear"),
        ("type: export, unit: c/kWh, price: 0.07", "unclear"),
    ],
)
def test_parts(charge, expected):
    assert outcomes("parts", charge) == [expected]


def test_a_missing_part_differs_but_not_in_a_product_for_production():
    assert outcomes("parts", parts=[ENERGY]) == outcomes("parts", parts=[BASIC]) == ["differs"]
    assert outcomes("parts", parts=[BASIC, "type: export, unit: c/kWh, price: 0.07"]) == ["unclear"]


@pytest.mark.parametrize(
    ("until", "expected"), [("2028-12-31", ["agrees", "not_applicable"]), ("2029-01-01", ["differs"])]
)
def test_a_charge_that_ends_before_the_order_does_not_count(until, expected):
    assert outcomes("parts", f"type: minimum_bill, unit: EUR/month, price: 20, valid_until: {until}") == expected


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ("peak: {interval: 15min}", "'peak.interval'"),
        ("peak: {over: 12 months}", "'peak.over'"),
        ("peak: {period: day}", "'peak.period'"),
        ("peak: {floor: 2}", "'peak.floor'"),
        ("peak: {highest: 3, take: lowest, weights: {day: 0.8}}", "'peak.weights', 'peak.highest', 'peak.take'"),
        ("minimum: 40", "'minimum'"),
        ("round_up_to: 5", "'round_up_to'"),
    ],
)
def test_each_departure_from_the_highest_hour_is_named(keys, named):
    (found,) = [one for one in findings(main=product(f"{ORDERED}, {keys}")) if one.rule == "power"]
    assert found.outcome == "differs"
    assert found.text.endswith(f"by {named}.")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (
            "price: 2, minimum: 0, peak: {interval: 1h, over: month, one_per: day, take: lowest, weights: {day: 1}}",
            "agrees",
        ),
        ("tiers: [{up_to: 8, price: 0}, {price: 2}]", "agrees"),
        ("tiers: [{up_to: 8, price: 1}, {price: 2}]", "unclear"),
        ("price: 2, peak: {period: winter}", "unclear"),
        ("by_utilisation: [{below: 2500, price: 1}, {price: 9}]", "unclear"),
    ],
)
def test_other_forms_of_the_highest_hour(keys, expected):
    assert outcomes("power", f"{POWER}, {keys}") == [expected]


@pytest.mark.parametrize(
    ("charge", "keys", "expected"),
    [
        ("price: 2", "", ["differs"]),
        ("price: 2, threshold: 5", "type_consumers: [7, 9]", ["differs"]),
        ("price: 2, threshold: 10", "", ["unclear"]),
        ("price: 2, threshold: 8, minimum: 9", "", ["differs"]),
        ("tiers: [{up_to: 8, price: 0}, {price: 2}]", "", ["agrees"]),
        ("steps: [{up_to: 8, price: 0}, {price: 2}]", "", ["differs"]),
        ("price: 2", "min_fuse: 3x63", ["differs"]),
        ("price: 2", "min_fuse: 3x80", []),
        ("price: 2", "voltage: medium", []),
        ("price: 2", "only_for: [10, 11]", []),
        ("price: 2", "type_consumers: [11, 12]", ["unclear"]),
        ("price: 2", "type_consumers: [villa]", ["differs"]),
        ("price: 0", "", []),
    ],
)
def test_the_households_threshold(charge, keys, expected):
    assert outcomes("household_threshold", f"{POWER}, {charge}", keys=keys) == expected


@pytest.mark.parametrize(
    ("keys", "expected", "words"),
    [
        ("max_fuse: 3x63", "agrees", "'general'"),
        ("max_fuse: 3x35", "differs", "fuses 3x50, 3x63."),
        ("only_for: [1, 2, 3, 4, 5]", "differs", "type consumers 6, 7;"),
        ("type_consumers: [8]", "differs", "this list has none"),
        ("min_fuse: 3x80", "differs", "this list has none"),
    ],
)
def test_the_households_choice(keys, expected, words):
    found = findings(general=product(keys=keys), power=product(ORDERED))[-1]
    assert found.outcome == expected
    assert words in found.text


def test_apparent_power_is_not_the_orders():
    assert outcomes("power", "type: demand, unit: EUR/kVA/month, price: 2") == ["differs"]


def test_a_subscription_is_an_extra_part_and_a_power_charge():
    subscribed = "type: contract, of: agreed_kw, unit: EUR/kW/year, price: 30"
    found = findings(
        main=product(subscribed, f"{POWER}, price: 9, threshold: agreed_kw", keys="parameters: [agreed_kw]")
    )
    assert [(one.charge, one.rule, one.outcome) for one in found] == [
        ("c2", "parts", "differs"),
        ("c3", "power", "unclear"),
        ("c3", "household_threshold", "differs"),
        (None, "household_choice", "differs"),
    ]


def test_lists_that_the_order_is_not_about():
    assert outcomes("household_choice", ORDERED, keys="voltage: medium") == ["not_applicable"]
    (found,) = findings("timezone: Europe/Brussels\ntaxes: none", main=product(ORDERED))
    assert found.outcome == "not_applicable"


def test_helens_third_highest_hour_differs_and_the_harmonised_fee_does_not():
    lists = {one.origin.name: one for one in library.price_lists()}
    power = {name: [f.outcome for f in compare(one, order_2029()) if f.rule == "power"] for name, one in lists.items()}
    assert (set(power["helen.yaml"]), power["finland-harmonised.yaml"]) == ({"differs"}, ["agrees"])


def test_the_order_names_only_real_types_keys_and_sources():
    order = order_2029()
    for kind, keys in (order.parts.required | order.parts.optional).items():
        assert set(keys) <= set(KINDS[kind].model_fields)
    assert set(order.parts.not_reported) <= set(KINDS)
    assert {part.source for _, part in order if hasattr(part, "source")} == set(order.sources)


@pytest.mark.parametrize("form", ["table", "json", "csv"])
def test_the_command_gives_advice_and_says_how_the_order_is_known(tariffi, write, form):
    path = write("list.yaml", text_of(power=product(f"{POWER}, price: 2")))
    done = tariffi("validate", path, "--rules", "--strict", "--format", form)
    assert done.code == 0
    assert "at second hand" in done.out
    assert "mtvuutiset.fi" in done.out
    if form == "table":
        assert "Differences: 2. Unclear points: 0." in done.out.replace("\n", " ")
    else:
        rows = json.loads(done.out)["rules"]["findings"] if form == "json" else csv.DictReader(io.StringIO(done.out))
        assert [(row["place"], row["rule"]) for row in rows if row["finding"] == "differs"] == [
            ("list.yaml:5", "household_threshold"),
            ("list.yaml:4", "household_choice"),
        ]
    assert "second hand" not in tariffi("validate", path, "--format", form).out
