"""What a model says of its extremes must not change when they are shared out differently among five members."""

import numpy as np
import pytest

from tariffs.quantities.peaks import Peak
from typeconsumers.building.groups import blurred, from_groups, rows_for_a_group, shares_by_groups, with_shared_ends
from typeconsumers.models.fingerprints import fingerprint


def test_five_members_may_take_more_than_five_years():
    assert (rows_for_a_group([1] * 9), rows_for_a_group([1, 3, 1, 2, 1, 1])) == (5, 8)


def test_values_slope_through_the_means_of_groups():
    values = np.array([1, 2, 3, 4, 5, 6, 7, 8, 9, 35.0])[::-1, None]
    assert blurred(values, 5).ravel() == pytest.approx([1.8, 2.4, 3, 3.6, 4.2, 9, 11, 13, 15, 17])
    assert set(blurred(np.full((13, 1), 0.1), 5).ravel()) == {0.1}


@pytest.mark.parametrize(("rows", "size"), [(5, 5), (9, 9), (23, 23), (100, 36), (50, 36), (400, 7), (12, 1)])
def test_no_value_tells_the_five_highest_or_lowest_apart(rows, size):
    rising = np.sort(np.random.default_rng(0).lognormal(size=(1, rows)))
    values = from_groups(rising, size, 5)
    assert values.mean() == pytest.approx(rising.mean())
    assert (np.diff(values) >= 0).all()
    for end in (slice(5), slice(-5, None)):
        evened = rising.copy()
        evened[0, end] = evened[0, end].mean()
        assert from_groups(evened, size, 5) == pytest.approx(values)


def test_a_pools_ends_are_shared_by_five_members_however_many_values_one_has():
    pool = np.tile(np.arange(10.0, 22), (1, 6, 1))
    pool[0, :, -1] = 100
    values = with_shared_ends([pool[..., :4], pool[..., 4:]], 5)
    assert set(values.ravel()) == {12, 15, 16, (17 + 18 + 19 + 20 + 100) / 5}


def test_peak_times_are_even_over_five_members_or_more():
    rng = np.random.default_rng(0)
    rows, columns = rng.integers(0, 26, 60), np.r_[3, rng.integers(16, 21, 59)]
    counts = 60 * shares_by_groups(rows, columns, (26, 24), 5)
    sums = [counts[counts == level].sum() for level in np.unique(counts)]
    assert (len(sums) > 3, min(sums) > 4.999, sum(sums)) == (True, True, pytest.approx(60))


def test_a_built_model_has_no_members_own_extreme(home_models, homes_kwh):
    home = home_models.type("home")
    peaks = np.sort(homes_kwh.max(axis=1))
    top, next_five = peaks[-5:].mean(), peaks[-10:-5].mean()
    for table in (home.stored(fingerprint(Peak(over="year"), home.manifest.calendar())), home.peaks().ranks):
        assert table.columns["quantile_1"][0] == pytest.approx(top + 0.4 * (top - next_five), rel=2e-3)
    evenings = homes_kwh[:, [24 * day + 18 for day in range(57, 88) if day % 7 < 5]]
    shared = evenings[evenings >= np.sort(evenings.max(axis=1))[-5]].mean()
    assert home.profile().columns["quantile_1"][24 * 72 + 18] == pytest.approx(shared, rel=0.01)
    days = homes_kwh[:, :744].reshape(40, 31, 24).sum(axis=2)
    (daily,) = (key for key, rule in home.record.stored.items() if rule.rule == "kwh per day")
    shared = days[days >= np.sort(days.max(axis=1))[-5]].mean()
    assert home.stored(daily).columns["quantile_1"][0] == pytest.approx(shared)
    assert home.peak_timing_pct.min() > 0
