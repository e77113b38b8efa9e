"""Reports that are a plain run of headings, text, charts and tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import TYPE_CHECKING, Any

from regulator.reports.common.attachments import Attachment
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.record import recorded_attachments
from regulator.reports.common.rendering import Report, render
from regulator.reports.common.table import Table
from tariffs.support.problems import Notice

if TYPE_CHECKING:
    from regulator.reports.common.charts import Chart
    from typeconsumers.models.model import Models

_MOST_ROWS = 60


@dataclass(frozen=True)
class Captioned:
    caption: str
    chart: "Chart"


@dataclass(frozen=True)
class Section:
    """Its content is in order: a string is a paragraph, and a list of strings is bulleted."""

    title: str
    content: Sequence[str | list[str] | Table | Captioned]
    new_page: bool = False

    @property
    def is_text(self) -> bool:
        return all(isinstance(item, str | list) for item in self.content)


@dataclass(frozen=True)
class Outline:
    """A report's content without its layout, and without the warnings."""

    title: str
    answer: tuple[str, str] | None
    sections: Sequence[Section]


def first_rows(table: Table, t: Language) -> list[str | Table]:
    """A table with a row for each meter, cut short with a remark if it is too long for a document."""
    if len(table.rows) <= _MOST_ROWS:
        return [table]
    return [t("profiles.more_rows", count=_MOST_ROWS), replace(table, rows=table.rows[:_MOST_ROWS])]


def sectioned_report(
    title: str,
    subject: str,
    sections: Sequence[Section],
    t: Language,
    *,
    answer: tuple[str, str] | None = None,
    notices: Iterable[Notice] = (),
    models: "Models | None" = None,
    attachments: Sequence[Attachment] = (),
    what_is_simulated: str | None = None,
    filing: Filing | None = None,
    result: dict[str, Any] | None = None,
) -> Report:
    """`answer` is a headline and a sentence for the top of page one.

    `result` is the JSON of a report that can be recomputed. It is attached, with the filing's recipe and inputs.
    """
    outline = Outline(title, answer, sections)
    if warnings := [t.notice(item) for item in notices if item.code != "illustrative"]:
        sections = [*sections, Section(t("report.warnings"), [warnings])]
    filing = filing or Filing()
    markup = render(
        "sections.html",
        t,
        filing,
        title,
        subject,
        answer=answer,
        sections=sections,
        closing=len(list(takewhile(lambda section: section.is_text, reversed(sections)))),
        models=models,
        is_illustrative=bool(models and models.illustrative),
        what_is_simulated=what_is_simulated,
    )
    if result is not None and (filing.recipe or not attachments):
        attachments = recorded_attachments(filing, result, markup, t)
    return Report(markup, attachments, outline)
