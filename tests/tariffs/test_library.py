"""The library's lists with further rules, against amounts worked from their printed prices."""

import numpy as np
import pytest

import tariffs
import typeconsumers
from tariffs import library


def billed(name, start, kwh, interval="60min", parameters=None, fuse=None, **channels):
    loads = tariffs.Loads(kwh, start, interval, **channels)
    bills = tariffs.bill(tariffs.load(library.FOLDER / f"{name}.yaml"), loads, parameters=parameters, fuse=fuse)
    return {line.charge: line.amount[0] for line in bills.lines}


def test_a_june_at_110_kv():
    # 10 MW, of which 1.6 Mvar drawn and 0.4 fed in are free. Sixty hours draw 2.6 Mvar, and 51 feed in 2.4.
    kvarh = np.r_[np.full(60, 2600.0), np.full(51, -2400), np.zeros(609)]
    amounts = billed("helen-110kv", "2017-06-01T00:00+03:00", np.full(720, 10_000), kvarh=kvarh)
    assert list(amounts.values()) == pytest.approx([950, 9500, 0, 7200 * 3.46, 333, 2 * 333, 10 * 5, 2 * 5])


@pytest.mark.parametrize(("plant_kva", "production"), [(8, 0.05 * 7.2), (20, 0.07 * 7.2)])
def test_a_solar_june(plant_kva, production):
    drawn, fed_in = np.tile([[0.5, 0.1], [0.25, 0.6]], 1440)
    amounts = billed(
        "solar-household", "2025-06-01T00:00+03:00", drawn, "15min", {"plant_kva": plant_kva}, export_kwh=fed_in
    )
    assert sum(amounts.values()) == pytest.approx(15 + 360 * 0.035 + production)


def test_ellevios_power_fee_ends_with_may_2026():
    amounts = billed("ellevio", "2026-05-01T00:00+02:00", np.ones(61 * 24), fuse="3x25")
    assert amounts["power"] == pytest.approx(81.25 / 1.25)


def test_large_types_subscribe_to_their_years_peak():
    bills = typeconsumers.expected_bills(tariffs.load(library.FOLDER / "oresundskraft.yaml")).bills
    assert list(bills) == ["11", "12", "13", "14"]
    for bill in bills.values():
        assert [line.amount[0] for line in bill.lines] == pytest.approx(
            [537 * bill.parameters[0].values[0], 0], abs=1e-6
        )
