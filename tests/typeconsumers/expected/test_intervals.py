"""Intervals from a panel, and from tables alone."""

from dataclasses import replace

import numpy as np
import pytest

import regulator
import typeconsumers
from tests.helpers import build_models, codes, households, meter_data, price_list
from typeconsumers.expected import panels
from typeconsumers.models.exchange import import_tables

FEE = "type: fixed, unit: EUR/month, price: 10"
ENERGY = "type: energy, unit: c/kWh, price: {}"
POWER = "type: demand, unit: EUR/kW/month, price: {}"
PERIODS = "{day: {hours: 7-22}, night: {not: day}, evening: {hours: 16-19}}"
# Student's t for 100 members, widened for a skewness of 2, over the root of their number.
PER_SD = 1.9842 * (1 + 1.08 * 4 / 100) / 10


def checked(models, old, new):
    lists = [price_list(*old, periods=PERIODS), price_list(*new, periods=PERIODS, valid_from="2019-01-01")]
    return regulator.check(lists, models)


def increase_half_width(models, old, new):
    (group,) = checked(models, old, new).reviews[0].groups
    return group.increase_interval_pct and group.increase_interval_pct[1] - group.increase_pct


def bill_half_width(models, *charges):
    (interval,) = typeconsumers.expected_bills(price_list(*charges, periods=PERIODS), models).total_interval.values()
    return interval and (interval[1] - interval[0]) / 2


def with_members(models, members):
    types = {key: one.model_copy(update={"members": members}) for key, one in models.manifest.types.items()}
    return replace(models, manifest=models.manifest.model_copy(update={"types": types}))


@pytest.mark.parametrize(
    ("old", "new", "is_certain"),
    [
        ([FEE, ENERGY.format(3)], [FEE, ENERGY.format(4)], True),
        ([POWER.format(2) + ", peak: {period: evening}"], [POWER.format(3) + ", peak: {period: evening}"], True),
        ([FEE], [FEE, ENERGY.format(3) + ", period: night"], False),
        ([FEE], [FEE, POWER.format(3) + ", threshold: 15"], False),
    ],
    ids=["annual energy", "all prices in proportion", "night energy", "a threshold that no member reaches"],
)
def test_only_a_certain_increase_has_no_width(home_models, homes_kwh, old, new, is_certain):
    assert homes_kwh.max() < 15
    assert (increase_half_width(home_models, old, new) == 0) == is_certain


def test_a_price_that_all_pay_alike_leaves_the_width_as_it_is(home_models):
    unreached = POWER.format(3) + ", threshold: 15"
    widths = [bill_half_width(home_models, unreached, ENERGY.format(price)) for price in (3, 4.7, 11.3)]
    assert widths == pytest.approx([bill_half_width(home_models, unreached)] * 3, rel=1e-7)


def test_the_width_of_a_price_on_night_energy_is_that_of_the_panel_billed_as_meters(home_models, monkeypatch):
    monkeypatch.setattr(panels, "_VALUES_AT_A_TIME", 5 * 8760)
    # The same price, in rows by the day, is billed on the whole panel.
    night = "type: energy, unit: c/kWh, period: night"
    by_month, by_day = (
        bill_half_width(replace(home_models), f"{night}, {prices}")
        for prices in ("price: 3", "per: day, tiers: [{up_to: 5, price: 3}, {price: 3}]")
    )
    assert by_month == pytest.approx(by_day, rel=1e-9)
    assert by_month > 0.1


def test_the_panels_own_error_stays_however_many_members_there_are(home_models):
    everyone, old = with_members(home_models, 10**10), [FEE, POWER.format(2)]
    stored, unstored, near = (
        increase_half_width(everyone, old, [FEE, f"{POWER.format(2)}, peak: {peak}"])
        for peak in ("{over: year}", "{over: year, period: evening, highest: 2}", "{weights: {night: 0.999}}")
    )
    assert max(stored, near) < 0.01 < 0.1 < unstored


def test_a_quarter_hourly_rule_gets_the_spread_of_quarter_hours(rough_fits):
    """Every home has the same hours. Half of them draw each hour's energy in one quarter."""
    hours = households(1, seed=2)[0]
    quarters = np.array([np.kron(hours, shares) for shares in [[0.25] * 4, [1, 0, 0, 0]] * 5])
    models = build_models(None, data=meter_data(quarters, minutes=15))
    hourly, fine = (bill_half_width(models, f"{POWER.format(1)}, peak: {{interval: {n}min}}") for n in (60, 15))
    assert fine > 10 * hourly


@pytest.fixture
def tables(write, tmp_path):
    def imported(members="100", hour_sd=None, peak_sd=1):
        def sd(value):
            return "" if value is None else value

        write("own/about.csv", "key,value\ntimezone,UTC\nreference_year,2018\n")
        write("own/types.csv", f"type_consumer,annual_kwh,members\nK1,4380,{members}\n")
        hours = "".join(f"K1,{hour},0.5,{sd(hour_sd)}\n" for hour in range(1, 8761))
        write("own/profiles.csv", f"type_consumer,hour,mean,sd\n{hours}")
        peaks = "".join(f"K1,{month},{rank},{6 - rank},{sd(peak_sd)}\n" for month in range(13) for rank in (1, 2))
        write("own/peaks.csv", f"type_consumer,month,rank,mean,sd\n{peaks}")
        return import_tables(tmp_path / "own")

    return imported


def test_tables_give_intervals_as_if_all_their_rows_moved_together(tables):
    models = tables(hour_sd=0.2)
    for charges, sd in (
        ([FEE, ENERGY.format(10)], 0),
        ([POWER.format(2)], 12 * 2),
        ([POWER.format(2) + ", peak: {highest: 2}"], 12 * 2),
        ([POWER.format(2), "type: percent, price: -25, of: c0"], 12 * 1.5),
        # The positive half of a standard normal has the variance 1/2 - 1/(2 pi).
        ([POWER.format(2) + ", threshold: 5"], 12 * 2 * np.sqrt(0.5 - 0.5 / np.pi)),
        ([ENERGY.format(5) + ", period: day", ENERGY.format(2) + ", period: night"], 0.03 * 0.2 * 9 * 365),
    ):
        assert bill_half_width(models, *charges) == pytest.approx(PER_SD * sd, rel=0.005), charges


def test_on_tables_one_rule_cancels_between_the_lists_and_two_rules_add_up(tables):
    models, old = tables(), [FEE, POWER.format(2)]
    assert increase_half_width(models, old, [FEE, POWER.format(3)]) == pytest.approx(
        100 * PER_SD * 12 * (3 - 2 * 300 / 240) / 240, rel=1e-3
    )
    assert increase_half_width(models, old, [FEE, POWER.format(2.5) + ", peak: {highest: 2}"]) == pytest.approx(
        100 * PER_SD * 12 * (2.5 + 2 * 255 / 240) / 240, rel=1e-3
    )


@pytest.mark.parametrize(
    ("lacking", "charge"),
    [
        ({"members": ""}, POWER.format(2)),
        ({"peak_sd": None}, POWER.format(2)),
        ({}, ENERGY.format(2) + ", period: day"),
    ],
    ids=["members", "the peaks' sd", "the hours' sd"],
)
def test_tables_that_cannot_give_an_interval_say_so(tables, lacking, charge):
    models = tables(**lacking)
    result, bills = (
        checked(models, [FEE], [FEE, charge]),
        typeconsumers.expected_bills(price_list(charge, periods=PERIODS), models),
    )
    assert (result.reviews[0].groups[0].increase_interval_pct, bills.total_interval) == (None, {"K1": None})
    assert "no_interval" in codes(result) & codes(bills)
    assert increase_half_width(models, [FEE], [FEE, ENERGY.format(2)]) == 0
