"""Meters that are billed together get what each would get alone."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from tariffs.support.problems import InputError
from tariffs.values.fuses import Fuse
from tests.helpers import ReadyPart, meter_data, price_list
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import bill_meters
from typeconsumers.meters.reader import MeterData, read_meters

ENERGY = "type: energy, unit: c/kWh, price: 3"
CHARGES = {
    "energy": ENERGY,
    "history": "type: demand, peak: {over: 2 months}, unit: EUR/kW/month, price: 2",
    "short peaks": "type: demand, peak: {interval: 15min}, unit: EUR/kW/month, price: 2",
    "reactive": "type: reactive, unit: EUR/kvar/month, price: 3",
}


@pytest.fixture(scope="module")
def part(tmp_path_factory):
    """Six days of 30 meters that start late, end early, have gaps of any length, or are estimated or coarse."""
    rng = np.random.default_rng(0)
    kwh, kvarh = rng.gamma(2, 0.4, (2, 30, 288)).round(3)
    kvarh[1::3, 20:200] = np.nan
    block = meter_data(kwh, "2018-01-29T00:00Z", 30, kvarh=kvarh).parts[0].block
    meters = []
    for row, meter in enumerate(block.meters):
        first, end = rng.choice([0, 0, 0, 100, 150]), rng.choice([288, 288, 288, 235])
        kwh[row, (gap := rng.integers(first + 1, end - 41)) : gap + rng.choice([0, 1, 9, 10, 28, 40])] = np.nan
        kwh[row, :first] = kwh[row, end:] = np.nan
        span = {"first_minute": block.start_minute + 30 * int(first), "end_minute": block.start_minute + 30 * int(end)}
        odd = {7: {"findings": {"operator_estimates": 500}}, 8: {"coarse": ((*span.values(), 60),)}}.get(row % 10, {})
        meters.append(replace(meter, missing=int(np.isnan(kwh[row, first:end]).sum()), **span, **odd))
    write_store(MeterData([ReadyPart(replace(block, meters=meters))]), folder := tmp_path_factory.mktemp("store"))
    return ReadyPart(read_meters(folder).parts[0].load().blocks[0])


def outcomes(charge, parts, terms):
    try:
        (result,) = bill_meters([Job(price_list(ENERGY, charge))], MeterData(parts), terms)
    except InputError as error:
        return str(error), {}
    numbers = {(one["consumer"], key): one[key] for one in result.records() for key in ("total", "estimated_kwh")}
    return result.left_out, numbers


@pytest.mark.parametrize("charge", CHARGES)
@pytest.mark.parametrize("days", [(None, None), (date(2018, 2, 1), date(2018, 2, 3))], ids=["own", "two days"])
def test_a_block_gives_what_its_meters_give_one_by_one(part, charge, days):
    before = part.block.channels["kwh"].copy()
    terms = Terms(Fuse.parse("3x25"), {"home-0003": Fuse.parse("3x35")}, *days)
    left_out, numbers = outcomes(CHARGES[charge], [part], terms)
    np.testing.assert_equal(part.block.channels["kwh"], before)
    singles = list(map(ReadyPart, part.block.singles()))
    assert outcomes(CHARGES[charge], singles, terms) == (left_out, pytest.approx(numbers))
    assert left_out
    assert bool(numbers) == (charge != "short peaks")


def test_a_stored_blocks_own_gaps_serve_a_bill_of_all_of_it(tmp_path):
    kwh = np.tile([1.0, 2, 3, 2], (3, 12))
    kwh[0, 1], kwh[2, 5], kwh[2, 6] = np.nan, np.nan, np.nan
    write_store(meter_data(kwh), tmp_path)
    for result in bill_meters([Job(price_list(ENERGY))] * 2, read_meters(tmp_path), Terms()):
        (group,) = result.groups
        assert group.estimated_kwh == pytest.approx([2, 0, 4 / 3 + 5 / 3])
        assert group.bills.energy_kwh == pytest.approx([96, 96, 94])
