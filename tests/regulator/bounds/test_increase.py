"""Bounds worked by hand. Type 4 has 5,000 kWh and 17.25 kW; type 13 has 1 GWh and no fuse."""

import subprocess
import sys
from dataclasses import dataclass, fields, replace
from datetime import date
from random import Random

import pytest

from regulator.bounds import Bounds, increase_bounds
from tariffs.billing.compiling import Tariff
from tariffs.calendars.windows import Window
from tariffs.charges.compiled import Measured
from tariffs.quantities.base import Rate
from tariffs.quantities.peaks import Peak
from tests.regulator.bounds import trials
from tests.regulator.bounds.trials import DAY, TAXES, compared, demand, energy, fixed, listed, pair, rows
from typeconsumers.models.definitions import TypeDefinition

BASIC = {"basic": fixed(10)}
REACTIVE = {"type": "reactive", "unit": "EUR/kvar/month", "price": 1}
EXPORT = {"type": "export", "unit": "c/kWh", "price": -1}
FLOOR = {"type": "minimum_bill", "unit": "EUR/month"}
YEARLY = {"over": "year"}
ABOVE_1000 = energy(tiers=rows([1000], [0, 1]))


def ratios(comparison):
    bounds = increase_bounds(comparison)
    return tuple(None if pct is None else 1 + pct / 100 for pct in (bounds.min_pct, bounds.max_pct))


def exactly(*expected):
    return tuple(None if one is None else pytest.approx(one, rel=1e-12) for one in expected)


def tiered(first, second, **more):
    return energy(tiers=rows([100], [first, second]), per="month", **more)


@pytest.mark.parametrize(
    ("old", "new", "key", "lowest", "highest"),
    [
        ({"e": energy(2)}, {"e": energy(2), "n": energy(1, period="night")}, "4", 1, 270 / 220),
        # January and February have 43 weekdays: 64.5 hours at 17.25 kW.
        ({}, {"r": energy(10, period="rush")}, "4", 1, 1 + 111.2625 / 120),
        ({}, {"p": demand(1, threshold=8)}, "4", 1, 1 + 9.25 / 10),
        ({"p": demand(1, threshold=8)}, {"p": demand(1, threshold=5)}, "4", 1, 13 / 10),
        ({}, {"p": demand(1, peak=YEARLY)}, "4", 1 + 5000 / 8760 / 10, 1 + 17.25 / 10),
        ({}, {"p": demand(1, minimum=3)}, "4", 1.3, 1 + 17.25 / 10),
        # Without a fuse the energy limits the peaks: all in one hour, or evenly through the longest months.
        ({}, {"p": demand(1)}, "13", 1 + 1e6 / 745 / 120, 1 + 1e6 / 120),
        (
            {"p": demand(bands=rows([5], [10, 20]), unit="EUR/month")},
            {"p": demand(bands=rows([4], [10, 20]), unit="EUR/month")},
            "4",
            1,
            30 / 20,
        ),
        ({"p": demand(1, peak={"period": "night"})}, {"q": demand(2, peak={"period": "dark"})}, "4", 1, 44.5 / 27.25),
        ({"e": energy(2)}, {"e": tiered(2, 4)}, "4", (120 + 24 + 152) / 220, (120 + 2 + 196) / 220),
        ({"e": energy(2)}, {"e": energy(steps=rows([5000], [3, 9]))}, "4", 270 / 220, 270 / 220),
        (
            {"d": energy(2, period="day"), "n": energy(2, period="night")},
            {"d": energy(2, period="day"), "n": energy(tiers=rows([1000], [1, 3]), period="night")},
            "4",
            210 / 220,
            250 / 220,
        ),
        ({}, {"d": {"type": "percent", "price": -50, "of": ["basic"], "valid_until": "2019-03-31"}}, "4", 0.875, 0.875),
        ({}, {"e": ABOVE_1000, "n": ABOVE_1000 | {"period": "night"}}, "4", 160 / 120, 200 / 120),
        ({}, {"e": ABOVE_1000, "n": energy(1, period="night")}, "4", 160 / 120, 210 / 120),
        # One day has 25 hours.
        ({}, {"p": demand(1, peak=YEARLY | {"interval": "24h"})}, "4", 1 + 500 / 8760, 1 + 1.725 * 25 / 24),
        ({}, {"q": REACTIVE}, "4", 1, 1 + 17.25 / 10),
        ({}, {"q": REACTIVE | {"peak": {"floor": 2}}}, "4", 1, 1 + 17.25 / 10),
        ({}, {"q": REACTIVE}, "13", 1, None),
        ({"q": REACTIVE}, {"q": REACTIVE | {"price": 1.5}}, "13", 1, 1.5),
        ({}, {"x": EXPORT}, "4", 1 - 17.25 * 87.6 / 120, 1),
        ({}, {"x": EXPORT}, "13", None, 1),
        # Feeding in can take the fee before down to zero, where any rise is infinite.
        ({"x": EXPORT}, {"x": EXPORT, "more": fixed(1)}, "4", 1.1, None),
        ({"e": energy(2)}, {"e": energy(2), "m": FLOOR | {"price": 9}}, "4", 1, 1),
        ({"e": energy(2)}, {"e": energy(2), "m": FLOOR | {"price": 15}}, "4", 1, 280 / 220),
    ],
)
def test_bounds_by_hand(old, new, key, lowest, highest):
    assert ratios(pair(BASIC | old, BASIC | new, key=key)) == exactly(lowest, highest)


def test_a_fee_before_that_can_be_zero_has_an_upper_bound_only_if_the_fee_after_is_zero_too():
    old = {"e": energy(2, period="day")}
    assert ratios(pair(old, {"e": energy(3, period="day")})) == exactly(1.5, 1.5)
    assert ratios(pair(old, {"e": energy(3)})) == exactly(1.5, None)
    assert ratios(pair({"basic": fixed(-1)}, BASIC)) == (None, None)


def test_taxes_dampen_the_increase():
    assert ratios(pair(BASIC, {"basic": fixed(11)}, rates=TAXES)) == exactly(*[(132 + 112.65) / (120 + 112.65)] * 2)


def test_a_shared_month_is_split_by_time_for_fees_and_by_the_load_for_energy():
    def staged(old, new):
        return ratios(compared(listed("2018-01-01", BASIC | old), listed("2019-12-22", BASIC | new)))

    assert staged({}, {"more": fixed(31)}) == exactly(130 / 120, 130 / 120)
    assert staged({"e": energy(2)}, {"e": energy(3)}) == exactly(1, 1 + 240 * 0.1725 / 220)
    assert staged({"e": tiered(0, 2)}, {"e": tiered(0, 2)}) == (1, 1)
    # All in December, and paid at the later list's price.
    assert staged({"e": tiered(0, 2)}, {"e": tiered(0, 3)}) == exactly(1, (120 + 147) / (120 + 98))


def test_rows_that_start_in_mid_month_may_count_the_whole_months_energy_or_only_their_own():
    falling = {"e": energy(bands=rows([1], [1000, 0]), unit="EUR/year")}
    dated = {"e": falling["e"] | {"valid_from": "2019-12-01"}}
    assert ratios(pair(BASIC | falling, BASIC | dated)) == exactly(1, 1 + 1000 / 12 / 120)


def test_a_free_share_of_part_of_a_month_is_not_the_whole_months():
    whole = {"type": "reactive", "unit": "EUR/kvarh", "price": 1, "free_share_pct": 50}
    assert ratios(pair(BASIC | {"q": whole}, BASIC | {"q": whole | {"valid_from": "2019-12-22"}}))[1] > 1


@pytest.mark.parametrize("seed", range(24))
def test_one_factor_on_every_price_is_both_bounds(seed):
    rng = Random(seed)
    key, factor = rng.choice(["4", "9", "12", "13"]), rng.choice([1.08, 1.15, 0.9])
    products = [trials.random_product(rng, trials.supply(key).energy_kwh) for _ in range(rng.choice([1, 1, 2]))]
    raised = [trials.repriced(one, lambda: factor) for one in products]
    day = rng.choice([DAY, date(2019, 3, 17)])
    comparison = compared(listed("2017-01-01", *products), listed(day, *raised), key=key, day=day)
    assert ratios(comparison) == exactly(factor, factor)


@pytest.mark.parametrize("seed", range(12))
def test_unchanged_charges_add_nothing(seed):
    rng = Random(seed)
    key = rng.choice(["4", "13"])
    old = trials.random_product(rng, trials.supply(key).energy_kwh)
    old |= {name: one | {"of": ["energy", "c0"]} for name, one in old.items() if one["type"] == "minimum_bill"}

    def bounds(new):
        comparison = pair(old, new, key=key, rates=TAXES)
        return increase_bounds(replace(comparison, before=Window.on(date(2018, 12, 31)), after=Window.on(DAY)))

    assert bounds(old) == Bounds(0, 0)
    assert bounds(old | {"ended": fixed(-1, valid_until="2019-01-01"), "new": fixed(1)}) == Bounds(0, 0)
    assert bounds(old | {"more": fixed(1)}).min_pct >= 0
    assert bounds(old | {"less": fixed(-1)}).max_pct <= 0


def test_the_cheapest_product_depends_on_the_load():
    flat, timed = BASIC | {"e": energy(3)}, BASIC | {"d": energy(5, period="day"), "n": energy(1, period="night")}
    comparison = compared(listed("2018-01-01", flat, timed), listed(DAY, flat))
    assert ratios(comparison) == exactly(1, 270 / 170)
    comparison = compared(listed("2018-01-01", flat), listed(DAY, flat, timed))
    assert ratios(comparison) == exactly(170 / 270, 1)


def test_the_cheapest_product_of_a_year_may_be_the_dearer_in_a_part_of_it():
    flat = BASIC | {"e": energy(3)}
    comparison = compared(listed("2018-01-01", flat), listed("2019-12-01", flat, {"e": energy(4)}))
    assert ratios(comparison) == exactly(260 / 270, 310 / 270)


def test_peaks_on_two_clocks_differ_at_the_ends_of_months():
    charges = BASIC | {"p": demand(1)}
    lowest, highest = ratios(compared(listed("2018-01-01", charges), listed(DAY, charges, clock="standard")))
    assert lowest < 1 < highest


def test_a_mean_of_peaks_is_lowest_with_all_energy_where_it_weighs_least():
    peak = YEARLY | {"one_per": "month", "highest": 12, "weights": {"january": 0.01}}
    new = listed(DAY, BASIC | {"p": demand(1, peak=peak)}, periods={"january": {"months": [1]}})
    reached_kw = 0.01 * 1e6 / 744 / 12
    lowest, _ = ratios(compared(listed("2018-01-01", BASIC), new, key="13"))
    assert 0.99 * reached_kw < 10 * (lowest - 1) <= reached_kw


def test_each_predecessors_customers_have_loads_of_their_own():
    new = listed(DAY, BASIC | {"e": energy(2)})
    olds = [listed("2018-01-01", BASIC | {"e": energy(2, period=period)}) for period in ("day", "night")]
    strands = [(weight, trials.timeline_of(old, new)) for weight, old in zip((0.25, 0.75), olds, strict=True)]
    assert ratios(replace(compared(olds[0], new), strands=strands)) == exactly(1, 220 / 120)
    strands[0] = (0.25, trials.timeline_of(listed("2018-01-01", {"basic": fixed(20)}), new))
    assert ratios(replace(compared(olds[0], new), strands=strands)) == exactly(220 / 225, 220 / 150)


def test_energy_that_cannot_pass_the_fuse_has_no_bounds():
    manifest = trials.models().manifest
    record = manifest.types["4"].model_copy(update={"definition": TypeDefinition(annual_kwh=5000, fuse="1x2")})
    models = replace(trials.models(), manifest=manifest.model_copy(update={"types": {"4": record}}))
    assert increase_bounds(pair(BASIC, {"basic": fixed(11)}, on=models)) == Bounds(None, None)


@dataclass(frozen=True)
class NewPeak(Peak):
    pass


def test_a_new_kind_of_quantity_has_no_bounds_unless_it_is_unchanged():
    def with_new_kind(old, new):
        comparison = pair(old, new)
        for offers in comparison.strands[0][1].offers:
            (pricing,) = offers.pricings["4"]
            charges = [replace(c, quantity=NewPeak()) if c.name == "p" else c for c in pricing.tariff.charges]
            offers.pricings["4"] = [replace(pricing, tariff=replace(pricing.tariff, charges=tuple(charges)))]
        return ratios(comparison)

    assert with_new_kind(BASIC, BASIC | {"p": demand(1)}) == (None, None)
    assert with_new_kind(BASIC | {"p": demand(1)}, BASIC | {"p": demand(1), "more": fixed(1)}) == (1, None)


def test_bounds_import_no_slow_library():
    code = "import sys, regulator.bounds; sys.exit(bool({'pandas', 'scipy.optimize'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_bounds_know_every_field_of_a_compiled_charge():
    """A new one could change amounts unseen, and make a bound wrong. Teach terms.py about it, then add it here."""
    known = {"name", "kind", "quantity_unit", "validity", "quantity", "rate", "scale", "time_unit", "billed"}
    known |= {"price_list", "product", "charges", "figures", "is_apparent", "vat_free", "vat_free_weight"}
    assert {field.name for compiled in (Tariff, Measured, Rate) for field in fields(compiled)} == known
