"""Metered bills are written a group at a time, and come out as if they were written one by one."""

import csv
import errno
import io
import tempfile
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from regulator.cli.common import bill_csv
from regulator.reports.common.csv_dialect import Dialect
from tariffs.billing.bills import Parameter, RunnerUp
from tests.helpers import list_text, meter_data, price_list
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import bill_meters
from typeconsumers.meters.reader import read_meters
from typeconsumers.meters.store import bulk
from typeconsumers.parallel import processes
from typeconsumers.parallel.runner import Runner

CHARGES = (
    "type: fixed, unit: EUR/month, price: 10",
    "type: energy, unit: c/kWh, price: 3",
    "type: reactive, unit: EUR/kvar/month, price: 3",
)
KWH = np.random.default_rng(0).gamma(2, 0.4, (40, 72)).round(3)
TWO_MONTHS = "2018-01-30T00:00Z"


@pytest.mark.parametrize("monthly", [False, True])
@pytest.mark.parametrize("odd_id", ["plain-1", "=1+1", " -2", 'a,"b"', "mökki\n2", "two\nlines", "a\rb", ""])
def test_arrow_spells_rows_as_python_does(monthly, odd_id):
    (result,) = bill_meters([Job(price_list(*CHARGES))], meter_data(KWH, TWO_MONTHS), Terms(monthly=monthly))
    (group,) = result.groups
    edges = [
        0,
        -0.0,
        12,
        -3,
        1e-4,
        9.9e-5,
        1e-7,
        999_999_999,
        1e9,
        123456789.125,
        1e15,
        1e16,
        0.1 + 0.2,
        np.nan,
        np.inf,
    ]
    spread = np.random.default_rng(0).normal(size=25) * 10.0 ** np.arange(-10, 15)
    bills = replace(group.bills, consumers=(*group.bills.consumers[1:], odd_id), product="@yö, päivä")
    figure = Parameter("kw", np.r_[edges[:14], 0, spread], np.array(["given", "cheapest"] * 20))
    bills = replace(bills, parameters=(figure,), runner_up=RunnerUp(np.array(["a", "=b,c"] * 20), KWH[:, 0]))
    group = replace(group, bills=bills, estimated_kwh=np.r_[edges, spread])
    keys = ["parameter:kw", "source:kw", "parameter:other", "next_product", "next_total"] if odd_id else []
    rows = bill_csv.rows_of(group.records("+ä.yaml", monthly), (*bill_csv.METERED_KEYS, *keys), Dialect())
    assert bill_csv.group_rows("+ä.yaml", group, monthly, keys, Dialect()).decode() == bill_csv.as_text(rows, Dialect())


@pytest.fixture
def command(write, tmp_path):
    """Two lists, and a store of three parts. Meter 1 lacks an hour that would be 2 kWh, and meter 2 most of them."""
    kwh = KWH.copy()
    kwh[1, 4:7], kwh[2, 1:60] = (1, np.nan, 3), np.nan
    write_store(meter_data(kwh, TWO_MONTHS, per_part=16), tmp_path / "store")
    lists = [write(f"{price}.yaml", list_text(f"type: energy, unit: c/kWh, price: {price}")) for price in (3, 5)]
    return "bill", *lists, "--meters", tmp_path / "store"


def test_every_format_has_each_lists_bills_in_turn(tariffi, command):
    energies = KWH.sum(axis=1)
    energies[1] += 6 - KWH[1, 4:7].sum()
    keys = [(f"{price}.yaml", f"home-{row:04}") for price in (3, 5) for row in range(40) if row != 2]
    totals = pytest.approx(np.outer([0.03, 0.05], np.delete(energies, 2)).ravel())
    whole = tariffi(*command, "--format", "json").json
    plain = list(csv.DictReader(io.StringIO(tariffi(*command, "--format", "csv").out)))
    for_excel = tariffi(*command, "--format", "csv", "--excel", "--lang", "fi").out
    assert for_excel.count("\ufeff") == 1
    for rows in (whole["bills"], plain, list(csv.DictReader(io.StringIO(for_excel[1:]), delimiter=";"))):
        assert [(row["price_list"].strip('="'), row["consumer"].strip('="')) for row in rows] == keys
        assert [float(str(row["total"]).replace(",", ".")) for row in rows] == totals
    assert [row["warnings"] for row in plain] == [" ".join(whole["warnings"]), *[""] * 77]
    assert [(bill["consumer"], bill["estimated_kwh"]) for bill in whole["bills"] if bill["estimated_pct"]] == [
        ("home-0001", 2)
    ] * 2
    table = tariffi(*command).out
    assert (table.count("home-"), table.count("9 more"), table.count("All 39 meters")) == (60, 2, 2)
    assert f"{0.05 * np.delete(energies, 2).sum():.2f}" in table


@pytest.fixture
def as_if_large(monkeypatch):
    """The first two parts are loaded as one, and the parts go to two processes."""
    monkeypatch.setattr(bulk, "LEAST_PARTS", 0)
    monkeypatch.setattr(bulk, "MOST_BYTES", 6500)
    monkeypatch.setattr(processes, "LEAST_PARTS", 0)
    monkeypatch.setattr("typeconsumers.parallel.runner.Runner", partial(Runner, workers=2))


def test_a_large_store_is_billed_alike_in_bulk_and_in_processes(tariffi, command, request, tmp_path):
    with_threads = tariffi(*command, "--format", "csv")
    request.getfixturevalue("as_if_large")
    data = read_meters(tmp_path / "store")
    assert [len(part.load().blocks[0].meters) for part in bulk.in_bulk(data.parts)] == [32, 8]
    assert isinstance(data.command_runner(Runner(workers=2)), processes.ProcessRunner)
    assert tariffi(*command, "--format", "csv") == with_threads
    block = tmp_path / "store" / "blocks" / data.parts[1].entries[0].file
    block.write_bytes(block.read_bytes()[::-1])
    outcome = tariffi(*command, "--format", "csv")
    assert (outcome.code, outcome.out, f"{block.name}: This block of 16" in outcome.err) == (2, "", True)


def test_a_run_that_fails_prints_no_bills(tariffi, command, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile.SpooledTemporaryFile, "write", full)
    outcome = tariffi(*command, "--format", "csv")
    assert (outcome.code, outcome.out, "No space left" in outcome.err) == (2, "", True)
