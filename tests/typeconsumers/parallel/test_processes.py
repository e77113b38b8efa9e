import os
import subprocess
import sys

import pytest

from typeconsumers.parallel import processes
from typeconsumers.parallel.runner import Runner

KILLS_ITSELF = """
import os, time
from typeconsumers.parallel.processes import ProcessRunner
for _ in ProcessRunner(workers=2).map(time.sleep, [0, 60, 60], "Sleeping"):
    print("started", flush=True)
    os._exit(9)
"""


def test_few_parts_one_core_and_other_runners_stay_as_they_are():
    own = type("Cluster", (Runner,), {})(workers=2)
    for runner, parts in ((Runner(workers=2), 10), (Runner(workers=1), 1000), (own, 1000)):
        assert processes.in_processes(runner, parts) is runner
    assert processes.in_processes(Runner(workers=64), 1000) == processes.ProcessRunner(workers=4)


def test_a_worker_that_dies_is_a_failure_with_a_cause(monkeypatch):
    monkeypatch.setattr(processes, "_start_method", lambda: "spawn")
    with pytest.raises(ChildProcessError, match="lack of memory"):
        list(processes.ProcessRunner(workers=1).map(os._exit, [1], "Dying"))


def test_workers_end_with_a_killed_command():
    """They hold its standard output open for as long as they live."""
    done = subprocess.run([sys.executable, "-c", KILLS_ITSELF], capture_output=True, timeout=30, check=False)
    assert (done.returncode, done.stdout.strip()) == (9, b"started")
