"""The bound on savings, against arithmetic, a linear programme and the bills of actual moves."""

from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog

import tariffs
from tests.helpers import DAY_AND_NIGHT, price_list
from typeconsumers.studies.decomposition import Decomposition, saving_bound
from typeconsumers.studies.decomposition.categories import load_categories
from typeconsumers.studies.decomposition.results import Learning
from typeconsumers.studies.decomposition.totals import Total

START, START_MINUTE = "2026-01-05T00:00Z", 29_459_520
EVENING_KW = np.where(np.arange(24) == 18, 12.0, 0)
DEMAND = "type: demand, unit: EUR/kW/month, price: 31"


def composed(movable_kw, fixed_kw, step_minutes=60):
    kw = np.zeros((7, len(movable_kw)))
    kw[0], kw[5] = movable_kw, fixed_kw
    total = Total(START_MINUTE, step_minutes, kw.sum(axis=0), kw.sum(axis=0) / 2)
    learning = Learning("constant", None, 0, True, np.zeros(7))
    return Decomposition(total, load_categories(), kw, kw / 2, kw[0], 1, learning, "UTC", True, ())


@pytest.mark.parametrize(
    ("charges", "most"),
    [
        (["type: energy, unit: c/kWh, price: 5"], 0),
        ([f"type: energy, period: {p}, unit: c/kWh, price: {c}" for p, c in (("day", 5), ("night", 2))], 12 * 0.03),
        # A day is a 31st of the month, so a kW is a euro; 12 kWh spread over the day leave 0.5 kW.
        ([DEMAND], 11.5),
        ([DEMAND + ", threshold: 10"], 3),
        ([DEMAND + ", peak: {period: day}"], 12),
        ([DEMAND, "type: percent, of: c0, price: 10"], 11.5 * 1.1),
    ],
)
def test_bounds_by_hand(charges, most):
    bound = saving_bound(composed(EVENING_KW, 1), price_list(*charges, periods=DAY_AND_NIGHT))
    assert bound.most_saving == pytest.approx(most, abs=1e-9)


def test_the_bound_on_a_peak_is_the_optimum_of_a_linear_programme():
    movable, fixed = np.random.default_rng(0).gamma(4, 1, (2, 96))
    hourly = np.kron(np.eye(24), np.full(4, 0.25))
    best = linprog(
        np.r_[np.zeros(96), 1], np.c_[hourly, -np.ones(24)], -hourly @ fixed, [np.r_[np.ones(96), 0]], [movable.sum()]
    )
    bound = saving_bound(composed(movable, fixed, 15), price_list(DEMAND))
    assert bound.most_saving == pytest.approx((hourly @ (movable + fixed)).max() - best.fun)


@pytest.mark.parametrize(
    "path", sorted(Path(tariffs.__file__).with_name("library").glob("*.yaml")), ids=lambda p: p.stem
)
def test_no_move_saves_more_than_the_bound(path):
    rng, prices = np.random.default_rng(1), tariffs.load(path)
    movable, fixed = rng.gamma(1, 4, (2, 3 * 96)) * [[1], [0.5]]
    result = composed(movable, fixed, 15)
    local = result.to_pandas().index.tz_convert(prices.timezone)
    day = np.unique(local.date, return_inverse=True)[1]
    # From nearly even to everything in one step.
    weights = np.exp(rng.normal(size=(300, len(day))) * np.geomspace(0.01, 60, 300)[:, None])
    moved = weights / (weights @ (day[:, None] == day)) * np.bincount(day, movable)[day]
    kwh = (np.vstack([movable, moved]) + fixed) / 4
    for product, typed in prices.products.items():
        if typed.parameters:
            with pytest.raises(tariffs.InputError, match="a study doesn't take"):
                saving_bound(result, prices, product, fuse="3x25")
            continue
        bound = saving_bound(result, prices, product, fuse="3x25")
        net = tariffs.bill(prices, tariffs.Loads(kwh, START, "15min", kvarh=kwh / 2), product, fuse="3x25").net
        assert bound.bill == pytest.approx(net[0])
        assert max(net[0] - net.min(), bound.levelled_saving) <= bound.most_saving + 1e-9
