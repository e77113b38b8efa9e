"""Against a real scheduler and two worker processes on loopback."""

import json
import socket
import subprocess
import sys
import time
from types import SimpleNamespace

import distributed
import pytest

import typeconsumers
from tests.helpers import list_text, meter_data, price_list
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import bill_meters
from typeconsumers.meters.reader import read_meters
from typeconsumers.parallel import dask_runner as cluster

CHARGES = ("type: energy, unit: c/kWh, price: 3", "type: demand, threshold: 2, unit: EUR/kW/month, price: 2")


@pytest.fixture
def store(homes_kwh, tmp_path):
    write_store(meter_data(homes_kwh, per_part=2), tmp_path / "store")
    return tmp_path / "store"


@pytest.fixture
def dask(tmp_path):
    def start(*arguments):
        command = [
            sys.executable,
            "-m",
            "dask",
            *arguments,
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
        return subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    processes = [start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")]
    processes += [
        start("worker", "--scheduler-file", "scheduler.json", "--nthreads", "1", "--no-nanny") for _ in range(2)
    ]
    try:
        for _ in range(600):
            if (tmp_path / "scheduler.json").exists() and (text := (tmp_path / "scheduler.json").read_text()).endswith(
                "}"
            ):
                break
            time.sleep(0.1)
        address = json.loads(text)["address"]
        with cluster.connected(address) as runner:
            runner.client.wait_for_workers(2, timeout=60)
        yield SimpleNamespace(address=address, workers=processes[1:])
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.usefixtures("rough_fits")
def test_a_cluster_gives_the_single_machine_results_also_when_a_worker_is_killed(
    tariffi, write, store, dask, tmp_path, monkeypatch
):
    bill = ("bill", write("l.yaml", list_text(*CHARGES)), "--meters", store, "--format", "json")
    local = tariffi(*bill).json
    assert tariffi(*bill, "--scheduler", dask.address).json == local
    as_csv = (*bill[:-1], "csv", "--monthly")
    assert tariffi(*as_csv, "--scheduler", dask.address).out == tariffi(*as_csv).out != ""
    later = write("later.yaml", list_text(*CHARGES, CHARGES[0], valid_from="2020-03-15"))
    check = ("check", bill[1], later, *bill[2:], "--per-meter")
    assert tariffi(*check, "--scheduler", dask.address).json == tariffi(*check).json
    build = (
        "models",
        "build",
        store,
        "--types",
        write("t.yaml", "timezone: UTC\ntypes: {home: {annual_kwh: 5000}}"),
        "--panel-size",
        0,
    )
    tariffi(*build, "--out", tmp_path / "here")
    tariffi(*build, "--out", tmp_path / "there", "--scheduler", dask.address)
    assert typeconsumers.load(tmp_path / "here").sha256 == typeconsumers.load(tmp_path / "there").sha256

    def billed_while_killing(worker):
        with cluster.connected(dask.address, lambda label, done, total: done == 3 and worker.kill()) as runner:
            (result,) = bill_meters([Job(price_list(*CHARGES))], read_meters(store), Terms(), runner)
        return [record["total"] for record in result.records()]

    assert billed_while_killing(dask.workers[0]) == [record["total"] for record in local["bills"]]
    assert dask.workers[0].wait(10)
    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 2)
    with pytest.raises(ValueError, match="has had no workers"):
        billed_while_killing(dask.workers[1])


def test_a_lost_connection_is_told_apart_from_a_fault_in_the_work():
    loopback = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=1, processes=False, **loopback) as local,
        cluster.connected(local.scheduler_address) as runner,
    ):
        with pytest.raises(ZeroDivisionError):
            list(runner.map(lambda number: 1 / number, [0], "Dividing"))
        runner.client.close()
        with pytest.raises(ValueError, match="connection to the scheduler was lost"):
            list(runner.map(abs, [1], "Counting"))


def test_an_unreachable_scheduler(tariffi, store, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        outcome = tariffi("meters", "inspect", store, "--scheduler", f"tcp://127.0.0.1:{reserved.getsockname()[1]}")
    assert (outcome.code, outcome.out) == (2, "")
    assert "The scheduler cannot be reached" in outcome.err
