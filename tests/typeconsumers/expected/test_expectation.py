"""The right answer for a type consumer is the mean of its members' own bills."""

import numpy as np
import pytest

import tariffs
import typeconsumers
from benchmarks.random_lists import random_list
from tariffs import library
from tests.helpers import (
    DAY_AND_NIGHT,
    HOURS,
    START,
    build_models,
    codes,
    definitions,
    from_text,
    households,
    meter_data,
    price_list,
)
from typeconsumers.distributions.fits import FITS

POWER = "type: demand, unit: EUR/kW/month, price: 2"
PERIODS = {"periods": "{day: {hours: 7-22}, night: {not: day}, evening: {hours: 16-19, days: mon-fri}}"}


def line(listed, models, **options):
    return typeconsumers.expected_bills(listed, models, **options).to_dict()["bills"][0]["lines"][-1]


def members_mean(listed, kwh, **channels):
    return tariffs.bill(listed, tariffs.Loads(kwh, START, **channels)).lines[-1].amount.mean()


@pytest.mark.parametrize(
    ("charge", "method", "tolerance"),
    [
        ("type: fixed, unit: EUR/day, price: 1", "mean", 1e-12),
        ("type: energy, unit: c/kWh, price: 3", "mean", 1e-12),
        ("type: energy, unit: c/kWh, tiers: [{up_to: 1000, price: 3}, {price: 1}]", "mean", 1e-12),
        ("type: energy, period: night, unit: c/kWh, price: 3", "mean", 0.002),
        (POWER, "mean", 1e-9),
        (f"{POWER}, peak: {{highest: 3, take: lowest, weights: {{night: 0.8}}}}", "mean", 1e-9),
        (f"{POWER}, threshold: 3", "fit", 0.01),
        ("type: demand, unit: EUR/month, peak: {over: year}, bands: [{up_to: 4, price: 9}, {price: 14}]", "fit", 0.02),
        ("type: energy, per: hour, unit: c/kWh, steps: [{up_to: 1, price: 3}, {price: 5}]", "fit", 0.01),
        ("type: energy, per: day, unit: c/kWh, tiers: [{up_to: 14, price: 3}, {price: 5}]", "fit", 0.005),
        ("type: energy, per: month, unit: c/kWh, tiers: [{up_to: 400, price: 3}, {price: 5}]", "fit", 0.005),
        (f"{POWER}, peak: {{period: evening}}", "adjusted_panel", 0.03),
        (f"{POWER}, ratchet: {{share_pct: 90}}", "adjusted_panel", 0.02),
        (
            "type: energy, per: month, rows_per: kW, unit: c/kWh, tiers: [{up_to: 60, price: 5}, {price: 2}]",
            "adjusted_panel",
            0.01,
        ),
        (
            "type: energy, per: month, rows_per: kW/day, ratchet: {share_pct: 90}, unit: c/kWh, "
            "tiers: [{up_to: 2, price: 5}, {price: 2}]",
            "adjusted_panel",
            0.02,
        ),
    ],
)
def test_each_route_against_the_members(home_models, homes_kwh, charge, method, tolerance):
    listed = price_list(charge, **PERIODS)
    expected = line(listed, home_models)
    assert expected["method"] in (FITS if method == "fit" else [method])
    # The model's year repeats, so the members' own bills are taken from their second.
    twice = (
        tariffs.bill(listed, tariffs.Loads(np.tile(homes_kwh, 2), START))
        .lines[0]
        .monthly_amount[:, 12:]
        .sum(axis=1)
        .mean()
    )
    assert expected["amount"] == pytest.approx(
        twice if "ratchet" in charge else members_mean(listed, homes_kwh), rel=tolerance
    )


def test_charges_that_depend_on_other_charges(home_models, homes_kwh):
    for last, tolerance in (
        ("type: minimum_bill, unit: EUR/month, price: 9", 0.05),
        ("type: percent, price: -20, of: c0", 1e-9),
    ):
        listed = price_list(POWER, last)
        assert line(listed, home_models)["amount"] == pytest.approx(members_mean(listed, homes_kwh), rel=tolerance)


def test_unseen_random_lists_on_simulated_homes(home_models, homes_kwh):
    errors = []
    for seed in range(20):
        listed = random_list(seed, 5000, 3.5, "UTC")
        errors.append(
            abs(
                typeconsumers.expected_bills(listed, home_models).total["home"]
                / tariffs.bill(listed, tariffs.Loads(homes_kwh, START)).net.mean()
                - 1
            )
        )
    assert np.mean(errors) < 0.005
    assert max(errors) < 0.025


@pytest.mark.parametrize("fit", FITS)
def test_the_fit_can_be_chosen(home_models, homes_kwh, fit):
    listed = price_list(f"{POWER}, threshold: 2")
    expected = line(listed, home_models, distribution=fit)
    assert (expected["method"], expected["amount"]) == (fit, pytest.approx(members_mean(listed, homes_kwh), rel=0.05))


def test_a_set_with_no_spread_gives_the_metered_amount():
    """Twelve identical meters whose every day is alike, with peaks exactly on the edges."""
    kwh = np.tile(np.where(HOURS % 24 == 18, 3.0, 0.5), (12, 1))
    models = build_models(kwh, definitions(f"{{home: {{annual_kwh: {kwh[0].sum()}}}}}"))
    rows = "[{%s: 3, price: 4}, {price: 9}]"
    charges = [f"type: demand, unit: EUR/month, bands: {rows % edge}" for edge in ("up_to", "below")]
    charges += [f"type: energy, per: hour, unit: c/kWh, steps: {rows % edge}" for edge in ("up_to", "below")]
    charges += [f"{POWER}, threshold: 1.2", f"{POWER}, peak: {{period: evening, highest: 4}}, threshold: 1"]
    for charge in charges:
        listed = price_list(charge, **PERIODS)
        for fit in FITS:
            assert line(listed, models, distribution=fit)["amount"] == pytest.approx(
                members_mean(listed, kwh), rel=1e-6
            ), (charge, fit)


def test_the_papers_routes_say_so(home_models, homes_kwh):
    for peak, tolerance, method in (
        ("{}", 0.02, "paper_histogram"),
        ("{highest: 4}", 0.05, "paper_normal"),
        ("{one_per: month, highest: 12, over: year}", 0.05, "paper_normal"),
    ):
        listed = price_list(f"{POWER}, threshold: 2, peak: {peak}")
        result = typeconsumers.expected_bills(listed, home_models, route="paper", distribution="histogram")
        assert (result.bills["home"].lines[0].method, "paper_route" in codes(result)) == (method, True)
        assert result.total["home"] == pytest.approx(members_mean(listed, homes_kwh), rel=tolerance)


def test_the_mean_profile_alone_understates_peaks(home_models, homes_kwh):
    assert line(price_list(POWER), home_models, route="mean_profile")["amount"] < 0.5 * members_mean(
        price_list(POWER), homes_kwh
    )


def test_without_a_panel_unstored_rules_take_the_papers_route_and_stored_ones_are_exact(homes_kwh):
    evening, night = (price_list(f"{POWER}, peak: {{period: {name}}}", **PERIODS) for name in ("evening", "night"))
    models = build_models(homes_kwh, sources={"price_lists": [evening]}, panel_size=0)
    renamed = price_list(
        f"{POWER}, peak: {{period: other}}",
        periods="{other: [{hours: 16-17, days: mon-fri}, {hours: 17-19, days: mon-fri}]}",
    )
    assert line(renamed, models)["amount"] == pytest.approx(members_mean(evening, homes_kwh))
    assert line(night, models)["method"] == "paper_mean"
    with pytest.raises(tariffs.InputError, match="needs a panel"):
        line(price_list(POWER, "type: minimum_bill, unit: EUR/month, price: 9"), models)


def test_finer_peaks_than_the_readings_are_refused(home_models):
    with pytest.raises(tariffs.InputError, match="15-minute"):
        line(price_list(f"{POWER}, peak: {{interval: 15min}}"), home_models)


@pytest.mark.usefixtures("rough_mixtures")
def test_reactive_and_export_channels():
    kwh, rng = households(20, seed=4), np.random.default_rng(4)
    channels = {
        "kvarh": kwh * rng.uniform(0.2, 0.7, (20, 1)) - 0.1,
        "export_kwh": np.tile(0.3 * (HOURS % 24 == 12), (20, 1)),
    }
    models = build_models(
        kwh, definitions("{plant: {annual_kwh: 5000, fuse: 3x160}}"), data=meter_data(kwh, **channels)
    )
    for charge, method, tolerance in (
        ("type: reactive, free_share_pct: 16, unit: EUR/kvar/month, price: 1", "mean", 1e-9),
        ("type: reactive, free_share_pct: 25, unit: EUR/kvar/month, price: 1", "adjusted_panel", 0.06),
        ("type: reactive, direction: both, unit: c/kvarh, price: 1", "mean", 0.005),
        ("type: export, unit: c/kWh, price: -3", "mean", 0.005),
    ):
        expected = line(price_list(charge), models)
        assert (expected["method"], expected["amount"]) == (
            method,
            pytest.approx(members_mean(price_list(charge), kwh, **channels), rel=tolerance),
        )


# No bundled type is at high voltage or feeds in, and a cheapest subscription is found on the panel.
BEYOND_THE_BUNDLE = ("helen-110kv", "solar-household", "oresundskraft")


@pytest.mark.parametrize(
    "path", [one for one in library.paths() if one.stem not in BEYOND_THE_BUNDLE], ids=lambda path: path.stem
)
def test_the_bundled_models_store_every_library_rule_and_say_that_they_are_illustrative(path):
    result = typeconsumers.expected_bills(tariffs.load(path))
    assert {line.method for bill in result.bills.values() for line in bill.lines} <= {"mean", *FITS}
    assert "illustrative" in codes(result)


def test_the_bundled_fourteen():
    models = typeconsumers.load()
    assert [consumer.profile().mean.sum() / 1000 for consumer in models.types.values()] == pytest.approx(
        [1, 1.5, 2.5, 5, 10, 16, 19, 34, 42, 50, 180, 600, 1000, 6000]
    )
    assert [key for key, consumer in models.types.items() if "kvarh" in consumer.record.channels] == [
        "11",
        "12",
        "13",
        "14",
    ]
    worked = typeconsumers.expected_bills(
        price_list("type: fixed, unit: EUR/year, price: 561.2", taxes="FI", timezone=None)
    )
    assert worked.total["6"] == pytest.approx(1142.88, abs=0.005)
    assert worked.to_pandas().loc["6", "taxes"] == pytest.approx(581.68, abs=0.005)
    unseen = price_list(
        f"{POWER}, peak: {{interval: 15min, period: night, highest: 2}}", periods=DAY_AND_NIGHT, timezone=None
    )
    assert line(unseen, models)["method"] == "adjusted_panel"


def test_assigning_products():
    listed = from_text("""
        operator: Test
        valid_from: 2018-01-01
        taxes: none
        products:
          flats: {type_consumers: [2], only_for: [2, 3], charges: {basic: {type: fixed, unit: EUR/year, price: 10}}}
          small: {type_consumers: [1, 99], charges: {basic: {type: fixed, unit: EUR/year, by_fuse: {3x25: 20}}}}
          large: {min_fuse: 3x80, charges: {basic: {type: fixed, unit: EUR/year, price: 15}}}
    """)
    by_list = typeconsumers.expected_bills(listed)
    assert (by_list.total, len(by_list.not_offered), "unknown_types" in codes(by_list)) == (
        pytest.approx({"1": 20, "2": 10}),
        12,
        True,
    )
    cheapest = typeconsumers.expected_bills(listed, assign="cheapest")
    assert [cheapest.total.get(key) for key in ("1", "3", "9", "11", "14")] == pytest.approx([20, 10, None, 15, 15])
