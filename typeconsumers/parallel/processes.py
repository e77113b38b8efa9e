"""Runs the same part functions in processes of this machine.

Billing a stored part is many short calls, so threads would spend their time handing Python's lock to one another.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import dataclass
from typing import Any

from tariffs.support.threads import Item, Result, results_of
from typeconsumers.parallel.runner import Runner

LEAST_PARTS = 128
"""Fewer don't repay the start of the processes."""
_MOST_PROCESSES = 4
"""Each has its own copy of the program, and of any consumer table."""

_function: Callable[[Any], Any]
"""In a worker: what it was started for."""


def in_processes(runner: Runner, parts: int) -> Runner:
    """The runner for this many parts that are cheap to send. Only for commands: a new process runs a script again."""
    if type(runner) is not Runner or runner.workers < 2 or parts < LEAST_PARTS:
        return runner
    return ProcessRunner(runner.progress, min(runner.workers, _MOST_PROCESSES))


@dataclass(frozen=True)
class ProcessRunner(Runner):
    def _results(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        context = multiprocessing.get_context(_start_method())
        pool = ProcessPoolExecutor(self.workers, context, initializer=_start, initargs=(function,))
        try:
            yield from results_of(pool, _run, items, 2 * self.workers)
        except BrokenExecutor:
            raise ChildProcessError("a worker process ended, perhaps for lack of memory") from None


def _start_method() -> str:
    """A copy of this process needs no imports, but is safe only on Linux, and if no other thread may hold a lock."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _start(function: Callable[[Any], Any]) -> None:
    global _function
    _function = function
    # Ctrl+C reaches every process, and the command then stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_command, daemon=True).start()


def _end_with_the_command() -> None:
    """One that is killed cannot stop them."""
    if command := multiprocessing.parent_process():
        command.join()
        os._exit(1)


def _run(item: Any) -> Any:
    return _function(item)
