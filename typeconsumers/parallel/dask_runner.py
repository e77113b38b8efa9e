"""Runs the same part functions on a Dask cluster."""

import logging
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import distributed

from tariffs.support.messages import as_clause
from tariffs.support.problems import InputError
from tariffs.support.threads import Item, Result
from tariffs.version import VERSION
from typeconsumers.parallel.runner import Progress, Runner

CONNECT_SECONDS = 10
PATIENCE_SECONDS = 30


@dataclass(frozen=True)
class _Job:
    """Sent once and kept by the scheduler, so that it outlives any worker."""

    function: Callable[[Any], Any]
    version: str


def _run(job: _Job, wrapped_item: Callable[[], Any]) -> Any:
    if job.version != VERSION:
        raise InputError(
            f"A worker has Tariffi {VERSION}, and this machine {job.version}.", "Install the same version everywhere."
        )
    return job.function(wrapped_item())


class _Opaque:
    """Keeps Dask from searching a large argument for tasks."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __call__(self) -> Any:
        return self.value


def _opened(wrapped: _Opaque) -> _Job:
    return wrapped()


@dataclass(frozen=True, kw_only=True)
class ClusterRunner(Runner):
    client: Any
    address: str

    def _results(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        try:
            job = self.client.submit(_opened, _Opaque(_Job(function, VERSION)), pure=False)
            ahead = 4 * max(1, sum(self.client.nthreads().values()))
            waiting: deque[Any] = deque()
            for item in items:
                waiting.append(self.client.submit(_run, job, _Opaque(item), pure=False))
                if len(waiting) > ahead:
                    yield self._result(waiting.popleft())
            while waiting:
                yield self._result(waiting.popleft())
        except distributed.KilledWorker:
            raise self._failure("Workers keep dying on the same block.", "Give them more memory.") from None
        except Exception as error:
            # What a closed client raises depends on Dask's version; older ones raise a bare Exception.
            if self.client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise self._failure(
                f"The connection to the scheduler was lost: {as_clause(error)}.", "Start it, and run again."
            ) from None

    def _result(self, future: Any) -> Any:
        """Dask would wait for ever on a cluster that has lost all its workers."""
        last_seen = time.monotonic()
        while True:
            try:
                return future.result(timeout=1)
            except TimeoutError:
                if self.client.status == "running" and self.client.nthreads():
                    last_seen = time.monotonic()
                elif time.monotonic() - last_seen > PATIENCE_SECONDS:
                    cause = f"The cluster has had no workers for {PATIENCE_SECONDS} seconds."
                    raise self._failure(cause, "Start some with 'dask worker ADDRESS'.") from None

    def _failure(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, f"{remedy} Nothing was changed.", self.address)


@contextmanager
def connected(address: str, progress: Progress | None = None) -> Iterator[Runner]:
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        remedy = "Start one with 'dask scheduler', check the address, or leave --scheduler out."
        raise InputError(f"The scheduler cannot be reached: {as_clause(error)}.", remedy, address) from None
    with client:
        yield ClusterRunner(progress, client=client, address=address)
