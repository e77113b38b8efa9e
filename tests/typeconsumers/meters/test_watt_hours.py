"""Packed readings against numpy on the same readings as floats."""

import numpy as np
import pytest

import tariffs
from tariffs.metered.reductions import PLAIN
from tariffs.support.problems import InputError
from tests.helpers import START, price_list
from typeconsumers.meters.cleaning.gaps import estimates_for, fill_gaps
from typeconsumers.meters.watt_hours import WattHours, highest_of

STARTS = np.array([0, 744, 1416])
HOURS = np.arange(1500) % 24


def readings(seed, most_kwh=3, gaps=True):
    rng = np.random.default_rng(seed)
    kwh = rng.uniform(0, most_kwh, (7, 1500)).round(3)
    odd = [65.535, 65.536, 250, 1 / 3, *[np.nan] * 4 * gaps]
    kwh.ravel()[rng.integers(0, 5 * 1500, 300)] = rng.choice(odd, 300)
    kwh[0, 0], kwh[2, -1], kwh[3, 744] = 1 / 7, 99, 300
    return kwh


@pytest.mark.parametrize(
    "key",
    [
        np.s_[:],
        np.s_[2:5],
        np.s_[::-1],
        np.s_[:, 700:745],
        np.s_[1:, 1400:9000],
        np.s_[:, 9:9],
        np.s_[:, ::2],
        np.s_[3, 744],
        np.s_[-5],
        [0, 3],
        [1, 2, 6],
        (np.arange(3000) % 7 - 1, np.arange(3000) % 1500),
    ],
    ids=lambda key: repr(key)[:40],
)
def test_indexing(key):
    kwh = readings(0)
    packed = WattHours.stacked([WattHours.of(kwh[:2]), WattHours.of(kwh[2:6]), WattHours.of(kwh[6:])])
    np.testing.assert_array_equal(np.asarray(packed[key]), kwh[key], strict=True)


@pytest.mark.parametrize("most_kwh", [3, 65], ids=["homes", "too large for float32"])
@pytest.mark.parametrize(
    "shares",
    [[], [HOURS < 7], [HOURS < 7, HOURS >= 7], [HOURS < 7, HOURS >= 6], [(HOURS < 7) / 3, 1 - (HOURS < 7) / 3]],
    ids=["none", "one", "covering", "overlapping", "fractions"],
)
def test_survey(most_kwh, shares):
    kwh, shares = readings(1, most_kwh, gaps=False), [share.astype(float) for share in shares]
    (sums, highest), expected = WattHours.of(kwh).survey(STARTS, shares), PLAIN.survey(kwh, STARTS, shares)
    np.testing.assert_allclose(sums, expected[0], rtol=1e-13)
    np.testing.assert_array_equal(highest, expected[1])


def test_gaps_get_the_same_estimates():
    kwh = readings(2)
    kwh[5, 100:400], kwh[6, 5:] = np.nan, np.nan
    packed = WattHours.of(kwh)
    np.testing.assert_array_equal(highest_of(packed), np.nanmax(kwh, axis=1))
    with estimates_for("kwh", packed, 60).lent_to(packed) as filled:
        np.testing.assert_array_equal(np.asarray(filled), fill_gaps("kwh", kwh, 60))
    np.testing.assert_array_equal(np.asarray(packed), kwh)


@pytest.mark.parametrize("bad", [np.nan, -1, np.inf])
def test_a_bad_value_is_not_billed(bad):
    kwh = readings(3, gaps=False)
    kwh[4, 800] = bad
    with pytest.raises(InputError, match="Consumer 4 has kwh"):
        tariffs.bill(price_list("type: energy, unit: c/kWh, price: 3"), tariffs.Loads(WattHours.of(kwh), START))


@pytest.mark.parametrize(
    "charge",
    [
        "type: export, unit: c/kWh, price: 3",
        "type: energy, unit: c/kWh, price: 3, valid_from: 2018-02-10",
        "type: energy, per: hour, unit: c/kWh, tiers: [{up_to: 2, price: 1}, {price: 5}]",
        "type: demand, unit: EUR/kW/month, price: 3",
        "type: demand, unit: EUR/kVA/month, price: 3",
        "type: demand, peak: {highest: 3, over: 12 months}, unit: EUR/kW/month, price: 3",
        "type: reactive, direction: export, per: month, unit: c/kvarh, price: 3",
        "type: reactive, direction: both, free_share_pct: 16, unit: EUR/kvar/month, price: 3",
    ],
)
@pytest.mark.parametrize("netting", ["none", "60min"])
def test_bills(charge, netting):
    channels = {"kwh": readings(4, gaps=False), "export_kwh": readings(5, gaps=False), "kvarh": readings(6, 9, False)}
    channels["kvarh"][:, ::50] *= -1
    channels["export_kvarh"] = readings(7, gaps=False)
    plain, packed = (
        tariffs.bill(price_list(charge, netting=netting), tariffs.Loads(start=START, **own), first_day="2018-01-20")
        for own in (channels, {name: WattHours.of(values) for name, values in channels.items()})
    )
    assert plain.net.min() > 0
    np.testing.assert_allclose([packed.net, packed.energy_kwh], [plain.net, plain.energy_kwh], rtol=1e-12)


def test_a_monthly_bill_unpacks_nothing(monkeypatch):
    monkeypatch.delattr(WattHours, "_kwh")
    charges = ("type: fixed, unit: EUR/month, price: 0", "type: energy, unit: c/kWh, price: 3")
    prices = price_list(*charges, "type: demand, unit: EUR/kW/month, price: 2")
    bills = tariffs.bill(prices, tariffs.Loads(WattHours.of(np.full((1, 744), 1.5)), START))
    assert bills.net == pytest.approx([744 * 1.5 * 0.03 + 1.5 * 2])
