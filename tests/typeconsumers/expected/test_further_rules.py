"""The further rules on a type consumer, against the mean of its simulated members' own bills."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import tariffs
from tariffs.billing.given import Given
from tariffs.metered.price_series import series_from_pandas
from tests.helpers import START, build_models, codes, definitions, from_text, list_text, price_list
from typeconsumers import expected_bills
from typeconsumers.models.modelfile import load, save

SUBSCRIPTION = (
    "type: contract, of: kw, unit: EUR/kW/month, price: 1",
    "type: demand, threshold: kw, unit: EUR/kW/month, price: 3",
)
SPOT = {"spot": pd.Series(5 + 4 * np.sin(np.arange(8760) * np.pi / 12), pd.date_range(START, periods=8760, freq="h"))}


def expected(models, *charges, parameters=None, **options):
    return expected_bills(price_list(*charges, parameters=parameters), models, **options)


@pytest.mark.parametrize(
    ("charges", "tolerance"),
    [
        (["type: demand, unit: EUR/kW, price: 1, peak: {one_per: day, highest: all, take: sum}"], 0.05),
        (["type: demand, unit: EUR/kW/month, price: 1, peak: {highest: 3, take: sum}"], 0.02),
        (["type: demand, unit: EUR/kW/month, price: 1, round_up_to: 2"], 0.03),
        (["type: overrun, sum: root_of_squares, threshold: 2, unit: EUR/kW, price: 1"], 0.03),
        (["type: overrun, sum: time, threshold: 2, unit: EUR/h, price: 1"], 0.03),
        (["type: energy, series: spot, share_pct: 5, unit: c/kWh"], 0.005),
        (["type: demand, unit: EUR/kW/month, price: 5", "type: maximum_bill, unit: c/kWh, price: 6"], 0.03),
        (["type: demand, unit: EUR/kW/month, price: 5", "type: maximum_bill, unit: c/kWh, per: month, price: 6"], 0.03),
        (["type: energy, unit: c/kWh, by_utilisation: [{below: 700, price: 5}, {price: 4}]"], 0.03),
    ],
    ids=["daily", "summed", "blocks", "squares", "time", "series", "ceiling", "monthly ceiling", "utilisation"],
)
def test_near_the_members_mean(home_models, homes_kwh, charges, tolerance):
    own = tariffs.bill(price_list(*charges), tariffs.Loads(homes_kwh, START), series=SPOT).total.mean()
    bills = expected(home_models, *charges, given=Given(series=series_from_pandas(SPOT)))
    low, high = bills.total_interval["home"]
    assert bills.total["home"] == pytest.approx(own, rel=tolerance)
    assert low < own < high


def test_without_a_figure_each_member_has_its_cheapest(home_models, homes_kwh):
    prices = price_list(*SUBSCRIPTION, parameters="kw")
    own = tariffs.bill(prices, tariffs.Loads(homes_kwh, START), parameters={"kw": "cheapest"})
    bills = expected_bills(prices, home_models)
    (record,) = bills.to_dict()["bills"]
    assert record["total"] == pytest.approx(own.total.mean(), rel=0.03)
    assert record["parameters"]["kw"] == pytest.approx(own.parameters[0].values.mean(), rel=0.03)
    assert (record["parameter_sources"], codes(bills)) == ({"kw": "cheapest"}, {"cheapest_level"})
    one_for_all = [expected_bills(prices, home_models, given=Given({"kw": kw})).total["home"] for kw in (4, 5, 6, 7)]
    assert record["total"] < 0.95 * min(one_for_all)


def with_parameters(models, figures):
    (definition,) = definitions(f"{{home: {{annual_kwh: 5000, parameters: {figures}}}}}").types.values()
    record = models.manifest.types["home"].model_copy(update={"definition": definition})
    return replace(models, manifest=models.manifest.model_copy(update={"types": {"home": record}}))


@pytest.mark.parametrize(("given", "kw", "source"), [({}, 5, "type"), ({"kw": 7}, 7, "given")])
def test_a_figure_from_the_definition_or_given(home_models, homes_kwh, given, kw, source):
    bills = expected(with_parameters(home_models, "{kw: 5}"), *SUBSCRIPTION, parameters="kw", given=Given(given))
    (record,) = bills.to_dict()["bills"]
    own = tariffs.bill(
        price_list(*SUBSCRIPTION, parameters="kw"), tariffs.Loads(homes_kwh, START), parameters={"kw": kw}
    )
    assert (record["parameters"], record["parameter_sources"]) == ({"kw": kw}, {"kw": source})
    assert (record["lines"][0]["quantity"], record["lines"][0]["amount"]) == pytest.approx((12 * kw, 12 * kw))
    assert record["total"] == pytest.approx(own.total.mean(), rel=0.02)


def test_a_definitions_figures_go_to_tables_and_back(home_models, tariffi, tmp_path):
    save(with_parameters(home_models, "{kw: 5.5, plant_kva: 10}"), tmp_path / "a.tariffi")
    assert tariffi("models", "export", tmp_path / "a.tariffi", "--out", tmp_path / "tables").code == 0
    assert tariffi("models", "import", tmp_path / "tables", "--out", tmp_path / "b.tariffi").code == 0
    assert load(tmp_path / "b.tariffi").types["home"].definition.parameters == {"kw": 5.5, "plant_kva": 10}


def test_kva_on_a_model_without_reactive_power_is_its_kw(home_models):
    kva, kw = (
        expected(home_models, f"type: demand, threshold: 3, unit: EUR/{unit}/month, price: 1") for unit in ("kVA", "kW")
    )
    assert (kva.total, codes(kva)) == (pytest.approx(kw.total, rel=1e-3), {"kva_as_kw"})


@pytest.mark.parametrize("charge", SUBSCRIPTION)
def test_a_figure_that_a_type_lacks_is_said_and_wins_no_choice(home_models, charge):
    parameters = "kw"
    bills = expected(home_models, charge, parameters=parameters)
    assert (bills.bills["home"].lines[0].method, codes(bills)) == ("not_priced", {"unknown_level"})
    other = "  plain:\n    charges: {fee: {type: fixed, unit: EUR/year, price: 900}}\n"
    chosen = expected_bills(from_text(list_text(charge, parameters=parameters) + other), home_models, assign="cheapest")
    assert (chosen.total["home"], codes(chosen)) == (pytest.approx(900), {"not_compared"})


def test_a_series_must_be_given_and_cover_a_year(home_models):
    charge = "type: energy, series: spot, unit: c/kWh"
    with pytest.raises(tariffs.InputError, match="--series spot=FILE"):
        expected(home_models, charge)
    with pytest.raises(tariffs.InputError, match="a whole year"):
        expected(home_models, charge, given=Given(series=series_from_pandas({"spot": SPOT["spot"][:5000]})))


def test_netting_is_said_not_to_show(home_models):
    assert codes(expected_bills(price_list("type: energy, unit: c/kWh, price: 1", netting="15min"), home_models)) == {
        "models_not_netted"
    }


def test_a_build_for_a_list_stores_its_sums(homes_kwh, rough_fits):
    prices = price_list(
        "type: overrun, sum: root_of_squares, threshold: 4, unit: EUR/kW, price: 1",
        "type: demand, unit: EUR/kW, price: 1, peak: {one_per: day, highest: all, take: sum}",
    )
    lines = expected_bills(prices, build_models(homes_kwh[:10], sources={"price_lists": [prices]})).bills["home"].lines
    own = tariffs.bill(prices, tariffs.Loads(homes_kwh[:10], START)).lines
    assert [(line.method, line.amount[0]) for line in lines] == [
        ("mean", pytest.approx(one.amount.mean(), rel=1e-3)) for one in own
    ]
