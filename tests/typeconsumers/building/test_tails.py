import numpy as np
import pytest

from typeconsumers.building.lanes import from_lanes
from typeconsumers.building.tails import _pull, _Window, _Years, match_tails

MONTHS = np.arange("2018-01-01", "2019-01-01", dtype="M8[D]").astype("M8[M]").astype(int) % 12
HOURS = np.array([22, 23, 0])


def window(counted, is_monthly, parts, one_per_day):
    return _Window(
        HOURS, counted & (np.arange(12)[:, None] == MONTHS) if is_monthly else counted[None], parts, one_per_day
    )


@pytest.mark.parametrize("parts", [1, 2, 4])
@pytest.mark.parametrize("one_per_day", [False, True])
@pytest.mark.parametrize("is_monthly", [False, True])
def test_peaks_are_those_of_a_plain_sort(is_monthly, one_per_day, parts):
    cube = (np.random.default_rng(0).random((18, 365, 96)) ** 8).astype(np.float32)
    cube[0], cube[1], cube[2] = 0, 1, cube[2] / 10_000
    counted = np.arange(365) % 7 < 2
    chosen = window(counted, is_monthly, parts, one_per_day)
    values, places = (one.T for one in _Years(cube).peaks(chosen))
    intervals = cube.reshape(18, 365, 24, -1, parts)[:, :, HOURS].sum(axis=4).reshape(18, 365, -1)
    for own, days in zip(np.split(values, len(chosen.days), axis=1), chosen.days, strict=True):
        falling = -np.sort(-(intervals[:, days].max(axis=2) if one_per_day else intervals[:, days].reshape(18, -1)))
        assert np.allclose(own, falling[:, : 8 if is_monthly else 12], rtol=2e-4, atol=0)
    there = sum(np.take_along_axis(cube.reshape(18, -1), places + part, axis=1) for part in range(parts))
    assert np.allclose(there, values)
    assert all(len(set(own)) == len(own) for own in places)


@pytest.mark.parametrize(("target", "quarters"), [(4, [0.75, 0.75, 0.75, 3.75]), (24, [2.125, 2.125, 2.125, 7.625])])
def test_a_pull_lowers_in_proportion_and_spreads_half_of_a_rise(target, quarters):
    """Half-way from 8 to 4 is 6. Three quarters of half the way to 24 is 14: 3 evenly, and 11 in proportion."""
    cube = np.zeros((5, 365, 96), np.float32)
    cube[:, 40, :4] = 1, 1, 1, 5
    years = _Years(cube)
    _pull(years, np.full((1, 5), target, np.float32), window(np.arange(365) == 40, False, 4, False), 5, 0.5)
    assert from_lanes(years.readings, 5)[:, 40, :4] == pytest.approx(np.tile(quarters, (5, 1)))


def test_a_low_panel_gets_the_members_peaks_even_with_a_month_of_holidays(monkeypatch):
    monkeypatch.setattr("typeconsumers.building.tails._STEPS", 150)
    monkeypatch.setattr("typeconsumers.building.tails._BATCH_MEMBERS", 10)
    rng = np.random.default_rng(0)
    members, panel = (rng.gamma(2, scale, (20, 365, 24)).astype(np.float32) for scale in (1, 0.8))
    match_tails(panel, members, MONTHS, np.where(MONTHS == 6, 2, np.maximum(np.arange(365) % 7 - 4, 0)), 5, rng)
    assert panel.max(axis=(1, 2)).mean() == pytest.approx(members.max(axis=(1, 2)).mean(), rel=0.03)
