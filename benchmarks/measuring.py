"""Timing, and printing results as Markdown."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path


def best_seconds(work: Callable[[], object], runs: int = 5) -> float:
    """The fastest of some runs after one to warm up, since a shared machine only ever adds time."""
    work()
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return min(seconds)


@dataclass(frozen=True)
class Process:
    seconds: float
    peak_gb: float


# Linux would count the benchmark's own memory towards a child that it started directly. While a command has workers,
# their memory and its own are added up twice a second, with each shared page counted once.
_LAUNCHER = """import os, resource, subprocess, sys, threading, time
command, sums_kb = subprocess.Popen(sys.argv[1:]), []
def field(pid, file, name):
    try:
        return next(int(line.split()[1]) for line in open(f"/proc/{pid}/{file}") if line.startswith(name))
    except (OSError, StopIteration):
        return 0
def watch():
    while not time.sleep(0.5):
        pids = filter(str.isdigit, os.listdir("/proc"))
        if workers := [pid for pid in pids if field(pid, "status", "PPid:") == command.pid]:
            sums_kb.append(sum(field(pid, "smaps_rollup", "Pss:") for pid in (command.pid, *workers)))
threading.Thread(target=watch, daemon=True).start()
code = command.wait()
print(max([resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, *sums_kb]), file=sys.stderr)
sys.exit(code)"""


def run_tariffi(*arguments: object, out: Path | None = None, runs: int = 1) -> Process:
    return run_python("-m", "regulator", *arguments, out=out, runs=runs, highest_code=1)


def run_python(*arguments: object, out: Path | None = None, runs: int = 1, highest_code: int = 0) -> Process:
    """The whole process, from start to exit."""
    command = [sys.executable, "-S", "-c", _LAUNCHER, sys.executable, *map(str, arguments)]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    results = []
    for _ in range(runs):
        start = time.perf_counter()
        with Path(out or os.devnull).open("wb") as stream:
            done = subprocess.run(
                command, stdout=stream, stderr=subprocess.PIPE, text=True, env=environment, check=False
            )
        if done.returncode > highest_code:
            raise RuntimeError(done.stderr)
        results.append(Process(time.perf_counter() - start, int(done.stderr.split()[-1]) * 1024 / 1e9))
    return min(results, key=lambda result: result.seconds)


def fastest_in_turns(processes: Sequence[Callable[[], Process]], runs: int = 3) -> list[Process]:
    """Taking turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[run() for run in processes] for _ in range(runs)]
    return [min(results, key=lambda result: result.seconds) for results in zip(*rounds, strict=True)]


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def reference_folder() -> Path:
    if not os.environ.get("TARIFFI_REFERENCE_DATA"):
        sys.exit("Set TARIFFI_REFERENCE_DATA to the folder of public data sets.")
    return Path(os.environ["TARIFFI_REFERENCE_DATA"])


def run_named(benchmarks: dict[str, Callable[[], None]], only_if_named: Sequence[str] = ()) -> None:
    """Those named on the command line, or else all the others than `only_if_named`."""
    if unknown := set(sys.argv[1:]) - set(benchmarks):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(benchmarks)}.")
    for name in sys.argv[1:] or [name for name in benchmarks if name not in only_if_named]:
        benchmarks[name]()
