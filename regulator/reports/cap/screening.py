"""A screening of many operators: its table, its workbook and its document."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from regulator.cap.groups import worst
from regulator.cap.screening import Screened
from regulator.collection import Collection
from regulator.reports.cap.wording import CapWording
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.table import ColumnMaker, Row, Table, money
from tariffs.support.problems import Notice, notice
from typeconsumers.models.model import Models

if TYPE_CHECKING:
    from regulator.reports.common.rendering import Report

_STYLES = {"exceeds": "alert", "error": "alert", "undecided": "alert", "no_increase": "muted"}


class Screening:
    def __init__(self, screened: Sequence[Screened], collection: Collection, models: Models, t: Language) -> None:
        self.screened, self.models, self.t = screened, models, t
        self.table = screening_table(screened, t)
        self.verdicts = [one.result.verdict for one in screened if one.result]
        self.problems = [problem for one in screened for problem in one.problems]
        self.doubts = [doubt for one in screened if one.result for doubt in one.result.doubts]
        self.near_names = list(collection.near_names())
        self.notices = [*_model_notices(models), *self.near_names]

    @property
    def headline(self) -> str:
        t, doubts = self.t, len(self.doubts)
        phrase = "screen.headline_one" if len(self.verdicts) == 1 else "screen.headline"
        headline = t(phrase, over=self.verdicts.count("exceeds"), operators=len(self.verdicts))
        if doubts:
            headline += ". " + t("check.doubted_once" if doubts == 1 else "check.doubted", count=doubts)
        return headline

    @property
    def doubt_texts(self) -> list[str]:
        return list(map(self.t.notice, self.doubts))

    @property
    def warning_texts(self) -> list[str]:
        """Each once, after the operators that it is about."""
        operators: dict[str, list[str]] = defaultdict(list)
        for one in self.screened:
            for item in one.notices:
                operators[self.t.notice(item)].append(one.operator)
        return [f"{', '.join(names)}: {text}" for text, names in operators.items()]

    def to_dict(self) -> dict[str, Any]:
        """The JSON output."""
        is_decided = "exceeds" in self.verdicts or (self.verdicts and not self.problems)
        return {
            "verdict": worst(self.verdicts) if is_decided else None,
            "operators": [one.row() for one in self.screened],
            "doubts": [item.text for item in self.doubts],
            "warnings": [item.text for item in self.notices],
        }

    def workbook(self, filing: Filing | None = None) -> bytes:
        from regulator.reports.common.workbooks import workbook_bytes

        t, table = self.t, self.table
        with_notes = replace(table, columns=[*table.columns, ColumnMaker(t).text("notes")])
        notes = [table.title, *(filing.notes(t) if filing else ()), self.headline, *self.doubt_texts]
        return workbook_bytes([with_notes], [*notes, *map(t.notice, self.notices)])

    def report(self, filing: Filing | None = None) -> "Report":
        from regulator.reports.common.sections import Section, sectioned_report

        t = self.t
        # Empty columns would take room from the operators' names, and so would counts of what the page lists below.
        columns = [one for one in self.table.columns if any(one.show(row, t) for row in self.table.rows)]
        columns = [one for one in columns if one.key != "warning_count"]
        sections = [Section("", [replace(self.table, title="", columns=columns)])]
        if self.doubts:
            sections.append(Section(t("check.doubts"), [self.doubt_texts]))
        if warnings := self.warning_texts:
            sections.append(Section(t("screen.warnings"), [warnings]))
        if self.problems:
            sections.append(Section(t("screen.faults"), [list(map(t.text, self.problems))]))
        return sectioned_report(
            self.table.title,
            t("screen.subject", operators=len(self.screened), lists=sum(one.lists for one in self.screened)),
            sections,
            t,
            answer=(self.headline, t("screen.text")),
            notices=self.notices,
            models=self.models,
            what_is_simulated=t("screen.illustrative"),
            filing=filing,
            result=self.to_dict(),
        )


def _model_notices(models: Models) -> list[Notice]:
    text = (
        "The type consumers are illustrative: they come from a simulated population. "
        "The amounts rest on them, and so do the verdicts whose basis is the model; a decision must not."
    )
    narrowed = notice("illustrative", text)
    return [narrowed if item.code == "illustrative" else item for item in models.notices]


def screening_table(screened: Sequence[Screened], t: Language) -> Table:
    column = ColumnMaker(t)
    columns = [
        column.text("operator"),
        column.text("verdict"),
        column.text("basis"),
        column.count("lists"),
        column.text("date"),
        column.number("cap_pct", decimals=1),
        column.text("type"),
        column.number("increase_pct", decimals=2, signed=True),
        column.count("groups_checked"),
        column.count("groups_over"),
        column.count("doubt_count"),
        column.count("warning_count"),
    ]
    if results := [one.result for one in screened if one.result and one.result.refund]:
        columns.append(ColumnMaker(t, currency=money(results[0].currency)).number("refund", decimals=0))
    return Table(t("screen.title"), columns, [_row(one, t) for one in screened])


def _row(screened: Screened, t: Language) -> Row:
    row = screened.row() | {"verdict": t.word("verdict", screened.verdict), "style": _STYLES.get(screened.verdict, "")}
    row["notes"] = " ".join(map(t.text, [*screened.problems, *screened.notices]))
    if not screened.result:
        return row
    review = screened.result.deciding
    return row | {
        "date": review.date,
        "basis": t.word("basis", screened.result.basis),
        "type": review.highest.type_consumer,
        "increase_pct_text": CapWording(screened.result, t).increase(review.highest),
        "verdict": t.word("verdict", screened.verdict if review.rises else "no_rise"),
        "doubt_count": len(screened.result.doubts) or None,
        "warning_count": len(screened.notices) or None,
    }
