"""A charge without VAT, in every place that adds taxes. The amounts are for 5,000 kWh, 25 % VAT and no energy tax."""

import numpy as np
import pytest

import regulator
import tariffs
import typeconsumers
from regulator.impact.panels import on_panels
from tariffs.taxes import finnish_taxes
from tests.helpers import START, from_text, list_text, long_frame, price_list

VAT = "{vat_pct: 25}"
ENERGY = "type: energy, unit: c/kWh, price: 4"
OLD = price_list(ENERGY, "type: fixed, unit: EUR/year, price: 50, vat_free: true", taxes=VAT)
NEW = price_list(ENERGY, "type: fixed, unit: EUR/year, price: 80, vat_free: true", taxes=VAT, valid_from="2019-01-01")


def test_bills(home_models):
    assert tariffs.bill(OLD, tariffs.Loads(np.full(8760, 5000 / 8760), START)).total == pytest.approx([300])
    assert typeconsumers.expected_bills(OLD, home_models).total["home"] == pytest.approx(300)


def test_its_printed_price_has_no_vat_to_take_out(home_models):
    printed = price_list(
        ENERGY, "type: fixed, unit: EUR/year, price: 50, vat_free: true", taxes=VAT, prices_include="vat"
    )
    assert typeconsumers.expected_bills(printed, home_models).total["home"] == pytest.approx(250)


def test_the_check_its_bounds_and_its_shares(home_models):
    (group,) = regulator.check([OLD, NEW], home_models).reviews[0].groups
    assert (group.before, group.after) == pytest.approx((300, 330))
    assert (group.bounds.min_pct, group.bounds.max_pct) == pytest.approx((10, 10))
    assert [change.points for change in group.changes] == pytest.approx([0, 10])


def test_vat_that_becomes_due_is_an_increase(home_models):
    taxed = price_list(ENERGY, "type: fixed, unit: EUR/year, price: 50", taxes=VAT, valid_from="2019-01-01")
    (group,) = regulator.check([OLD, taxed], home_models).reviews[0].groups
    assert (group.after, group.bounds.max_pct) == pytest.approx((312.5, 100 * 12.5 / 300))


def test_the_impact_on_a_panel(home_models):
    impact = on_panels(OLD, NEW, home_models, finnish_taxes(), 8, "listed", None)
    assert (impact.before.mean(), impact.after.mean()) == pytest.approx((300, 330))


def test_the_check_and_the_impact_on_meters(tariffi, write):
    lists = [write(f"{n}.yaml", one.origin.content) for n, one in enumerate((OLD, NEW))]
    meters = write("meters.csv", long_frame(np.full((1, 8760), 5000 / 8760)).to_csv(index=False))
    (group,) = tariffi("check", *lists, "--meters", meters, "--format", "json").json["reviews"][0]["groups"]
    assert (group["before"], group["after"]) == pytest.approx((300, 330))
    (group, *_) = tariffi("impact", *lists, "--meters", meters, "--format", "json").json["groups"]
    assert (group["before"], group["after"]) == pytest.approx((300, 330))


def test_the_cheapest_product_is_so_with_its_taxes(home_models):
    other = "  free:\n    charges: {fee: {type: fixed, unit: EUR/year, price: 240, vat_free: true}}\n"
    prices = from_text(list_text(ENERGY, taxes=VAT) + other)
    assert typeconsumers.expected_bills(prices, home_models, assign="cheapest").total["home"] == pytest.approx(240)
