"""A screening as a document and as a workbook."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from regulator.cap.screening import Screened
from regulator.collection import Collection
from regulator.reports.cap.screening import screening_table
from regulator.reports.common.language import Language
from regulator.reports.common.table import ColumnMaker
from tariffs.support.problems import Notice, notice
from typeconsumers.models.model import Models

if TYPE_CHECKING:
    from regulator.reports.common.rendering import Report


class ScreeningReport:
    def __init__(self, screened: Sequence[Screened], collection: Collection, models: Models, t: Language) -> None:
        self._models, self._t = models, t
        self.table = screening_table(screened, t)
        self.verdicts = [one.result.verdict for one in screened if one.result]
        self.problems = [problem for one in screened for problem in one.problems]
        self.doubts = [doubt for one in screened if one.result for doubt in one.result.doubts]
        self.near_names = list(collection.near_names())
        self.notices = [*_model_notices(models), *self.near_names]

    @property
    def headline(self) -> str:
        t, count = self._t, len(self.doubts)
        headline = t("screen.headline", over=self.verdicts.count("exceeds"), operators=len(self.verdicts))
        if count:
            headline += ". " + t("check.doubted_once" if count == 1 else "check.doubted", count=count)
        return headline

    def workbook(self) -> bytes:
        from regulator.reports.common.workbooks import workbook_bytes

        t, table = self._t, self.table
        with_notes = replace(table, columns=[*table.columns, ColumnMaker(t).text("notes")])
        return workbook_bytes([with_notes], [table.title, self.headline, *map(t.notice, [*self.doubts, *self.notices])])

    def report(self, subject: str) -> "Report":
        from regulator.reports.common.sections import Section, sectioned_report

        t = self._t
        sections = [Section("", [replace(self.table, title="")])]
        if self.doubts:
            sections.append(Section(t("check.doubts"), [list(map(t.notice, self.doubts))]))
        if self.problems:
            sections.append(Section(t("screen.faults"), [list(map(str, self.problems))]))
        return sectioned_report(
            self.table.title,
            subject,
            sections,
            t,
            answer=(self.headline, t("screen.text")),
            notices=self.notices,
            models=self._models,
            what_is_simulated=t("screen.illustrative"),
        )


def _model_notices(models: Models) -> list[Notice]:
    text = (
        "The type consumers are illustrative: they come from a simulated population. "
        "The amounts rest on them, and so do the verdicts whose basis is the model; a decision must not."
    )
    narrowed = notice("illustrative", text, variant="screening")
    return [narrowed if item.code == "illustrative" else item for item in models.notices]
