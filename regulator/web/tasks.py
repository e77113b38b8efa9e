"""Work that the page has ordered: waiting, running with its progress, or done."""

import secrets
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Literal

from regulator.reports.common.language import Language, phrases
from regulator.web.messages import ProblemAt, Problems, Shape
from regulator.web.orders import Work
from regulator.web.outcomes import File
from regulator.web.refusals import Wording
from regulator.web.results import Result
from regulator.web.uploads import KEPT_MINUTES, Uploads
from regulator.web.worker import Worker
from regulator.web.workspace import Workspace
from tariffs.support.problems import InputError, Problem

MOST_TASKS = 50
_ABANDONED_SECONDS = 180
"""A page asks after its task all the time, or once a minute in a hidden tab. One that doesn't has been closed."""


class TaskView(Shape):
    id: str
    state: Literal["working", "done", "refused"]
    step: str = ""
    done: int = 0
    total: int = 0
    """0 if the step's length is not known."""
    result: Result | None = None
    problems: list[ProblemAt] = []
    file_name: str = ""
    """If there is a file to fetch."""
    note: str = ""


@dataclass
class Task:
    work: Work
    id: str = field(default_factory=lambda: secrets.token_hex(16))
    step: tuple[str, int, int] = ("Waiting", 0, 0)
    answer: Result | File | Problems | None = None
    ended: threading.Event = field(default_factory=threading.Event)
    last_asked: float = field(default_factory=time.monotonic)

    def view(self) -> TaskView:
        self.last_asked = time.monotonic()
        if isinstance(answer := self.answer, Problems):
            return TaskView(id=self.id, state="refused", problems=answer.problems)
        if isinstance(answer, File):
            return TaskView(id=self.id, state="done", file_name=answer.name, note=answer.note)
        if answer:
            return TaskView(id=self.id, state="done", result=answer)
        (label, done, total), words = self.step, phrases(self.work.lang)
        step = words.get(f"web.step.{label.lower().replace(' ', '_')}", words["web.step.calculating"])
        return TaskView(id=self.id, state="working", step=step, done=done, total=total)


class Tasks:
    """One at a time, in the order given."""

    def __init__(self, workspace: Workspace, uploads: Uploads) -> None:
        self._workspace, self._uploads = workspace, uploads
        self._lock = threading.RLock()
        self._queue = ThreadPoolExecutor(1)
        self._tasks: dict[str, Task] = {}
        self._running: Task | None = None
        self._worker: Worker | None = None
        self._last_use = time.monotonic()

    def ready_worker(self) -> Worker:
        """It takes seconds to start, so the page has it started while the user is still choosing."""
        with self._lock:
            self._last_use = time.monotonic()
            if self._worker is None or not self._worker.is_alive:
                self._stop_worker()
                self._worker = Worker(self._workspace, self._uploads.folder)
            return self._worker

    def start(self, work: Work) -> Task:
        with self._lock:
            if len(self._tasks) >= MOST_TASKS:
                raise InputError(Language(work.lang)("web.too_busy"))
            task = Task(work)
            self._tasks[task.id] = task
        self._queue.submit(self._run, task)
        return task

    def get(self, key: str) -> Task | None:
        return self._tasks.get(key)

    def remove(self, key: str) -> None:
        """Stops it, if it is running."""
        with self._lock:
            if (task := self._tasks.pop(key, None)) and task is self._running:
                self._stop_worker()

    def remove_users_of(self, upload_id: str) -> None:
        with self._lock:
            for task in list(self._tasks.values()):
                if upload_id in task.work.order.upload_ids():
                    self.remove(task.id)

    def expire(self) -> None:
        """An idle worker is stopped too, with the results that it remembers."""
        with self._lock:
            for task in list(self._tasks.values()):
                if time.monotonic() - task.last_asked > _ABANDONED_SECONDS:
                    self.remove(task.id)
            if not self._tasks and time.monotonic() - self._last_use > 60 * KEPT_MINUTES:
                self._stop_worker()

    def close(self) -> None:
        with self._lock:
            self._tasks.clear()
            self._stop_worker()
        self._queue.shutdown()

    def _stop_worker(self) -> None:
        if self._worker:
            self._worker.stop()
        self._worker = None

    def _run(self, task: Task) -> None:
        def progress(label: str, done: int, total: int) -> None:
            task.step = (label, done, total)

        answer = None
        try:
            with self._lock:
                if task.id not in self._tasks:
                    return
                worker, self._running = self.ready_worker(), task
            progress("Starting", 0, 0)
            answer = worker.do(task.work, self._uploads.used(task.work.order.upload_ids()), progress)
        finally:
            with self._lock:
                self._running = None
            t = Language(task.work.lang)
            task.answer = answer or Problems(problems=Wording(t).problems([Problem(t("web.stopped"))]))
            task.ended.set()
