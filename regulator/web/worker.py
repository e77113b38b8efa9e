"""The process that does long work. Being a process, it can be stopped at any moment, in compiled code too."""

import gc
import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
import traceback
from collections.abc import Mapping
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from regulator.cap.law import Law
from regulator.reports.common.language import Language
from regulator.web.messages import Problems
from regulator.web.orders import Work
from regulator.web.refusals import Wording
from regulator.web.uploads import Upload
from regulator.web.workspace import Workspace
from tariffs.support.problems import Problem
from tariffs.taxes import TaxTable
from typeconsumers.models import modelfile
from typeconsumers.parallel.runner import Progress


class Worker:
    """Its scratch files lie in `folder`, and go when it stops."""

    def __init__(self, workspace: Workspace, folder: Path) -> None:
        # Forking a server that has threads is unsafe, and Windows can't.
        context = multiprocessing.get_context("spawn")
        self._scratch = tempfile.mkdtemp(prefix="scratch-", dir=folder)
        self._pipe, other_end = context.Pipe()
        models_file = None if workspace.models.is_bundled else workspace.models.file
        arguments = (other_end, self._scratch, models_file, workspace.law, workspace.taxes)
        self._process: BaseProcess = context.Process(target=_serve, args=arguments, daemon=True)
        self._process.start()
        other_end.close()

    def do(self, work: Work, uploads: Mapping[str, Upload], progress: Progress) -> Any:
        """None if the process ended first."""
        try:
            self._pipe.send((work, uploads))
            while isinstance(answer := self._pipe.recv(), tuple):
                progress(*answer)
        except (EOFError, OSError):
            return None
        return answer

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        shutil.rmtree(self._scratch, ignore_errors=True)


def _serve(pipe: Any, scratch: str, models_file: str | None, law: Law, taxes: TaxTable) -> None:
    # Ctrl+C reaches the server too, which stops this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_server, args=[scratch], daemon=True).start()
    tempfile.tempdir = scratch
    gc.set_threshold(100_000)
    from regulator.web.jobs import Jobs

    jobs = Jobs(Workspace(modelfile.load(models_file), law, taxes, []), lambda *step: pipe.send(step))
    while True:
        try:
            work, uploads = pipe.recv()
        except EOFError:
            return
        try:
            pipe.send(jobs.do(work, uploads))
        except Exception as error:
            traceback.print_exc()
            t = Language(work.lang)
            fault = Problem(t("web.fault", error=f"{type(error).__name__}: {error}"[:300]))
            pipe.send(Problems(problems=Wording(t, uploads).problems([fault])))


def _end_with_the_server(scratch: str) -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(0)
