"""Does the work that the page orders. It runs in the worker's process."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from functools import cache

from regulator.reports.common import csv_dialect
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.web.inputs import Inputs
from regulator.web.job_check import run_check
from regulator.web.job_design import run_design
from regulator.web.job_impact import run_impact
from regulator.web.job_stats import run_stats
from regulator.web.messages import Problems
from regulator.web.orders import Work
from regulator.web.outcomes import File, Outcome
from regulator.web.results import Result
from regulator.web.uploads import Upload
from regulator.web.workspace import Workspace
from tariffs.support.problems import InputError
from typeconsumers.parallel.runner import Progress, Runner

_JOBS: dict[str, Callable[[Inputs], Outcome]] = {
    "check": run_check,
    "design": run_design,
    "impact": run_impact,
    "stats": run_stats,
}
_KEPT_OUTCOMES = 4


class Jobs:
    """Keeps the latest outcomes, so that a download or another language needs no second calculation."""

    def __init__(self, workspace: Workspace, progress: Progress) -> None:
        self._workspace, self._progress = workspace, progress
        self._outcomes: dict[str, Outcome] = {}

    def do(self, work: Work, uploads: Mapping[str, Upload]) -> Result | File | Problems:
        inputs = Inputs(self._workspace, work.order, uploads, Language(work.lang), Runner(self._progress))
        try:
            outcome = self._outcome(inputs)
            self._progress("Writing", 0, 0)
            return _file(outcome, work, inputs.t) if work.download else _result(outcome, inputs)
        except InputError as error:
            return Problems(problems=inputs.wording.refusal(error))

    def _outcome(self, inputs: Inputs) -> Outcome:
        """An upload never changes, so the order says everything that the outcome depends on."""
        if not inputs.uploads.keys() >= set(inputs.order.upload_ids()):
            raise InputError(inputs.t("web.expired"))
        key = inputs.order.model_dump_json()
        if (outcome := self._outcomes.pop(key, None)) is None:
            self._progress("Calculating", 0, 0)
            made = _JOBS[inputs.order.job](inputs)
            outcome = replace(made, recipe=cache(made.recipe))
        self._outcomes = dict([*self._outcomes.items(), (key, outcome)][-_KEPT_OUTCOMES:])
        return outcome


def _result(outcome: Outcome, inputs: Inputs) -> Result:
    shown, wording = outcome.view(inputs.t), inputs.wording
    shown.downloads = outcome.downloads(inputs.t)
    shown.problems = wording.problems(outcome.problems)
    shown.warnings, shown.doubts = (
        list(map(wording, [*outcome.notices, *shown.warnings])),
        list(map(wording, shown.doubts)),
    )
    return shown


def _file(outcome: Outcome, work: Work, t: Language) -> File:
    if work.download not in outcome.offers:
        raise InputError(t("web.bad_value", value=work.download[:60]))
    filing = Filing(work.case_number, work.authority, work.officer, outcome.recipe())
    with csv_dialect.for_excel(work.lang) if work.excel else nullcontext():
        return outcome.offers[work.download].make(t, filing)
