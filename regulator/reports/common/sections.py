"""Reports that are a plain run of headings, text, charts and tables."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Attachment, Report, render
from regulator.reports.common.table import Table
from tariffs.pricelist.schema import PriceList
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
) -> Report:
    """`answer` is a headline and a sentence for the top of page one."""
    outline = Outline(title, answer, sections)
    if warnings := [t.notice(item) for item in notices if item.code != "illustrative"]:
        sections = [*sections, Section(t("report.warnings"), [warnings])]
    return Report(
        render(
            "sections.html",
            t,
            filing or Filing(),
            heading=title,
            about=subject,
            answer=answer,
            sections=sections,
            models=models,
            what_is_simulated=what_is_simulated,
        ),
        attachments,
        outline,
    )


def list_attachments(price_lists: Sequence[PriceList], result: dict[str, Any], t: Language) -> list[Attachment]:
    """The lists byte for byte, and the result as JSON."""
    names = Counter([*(one.origin.name for one in price_lists), "result.json"])
    attachments = [
        Attachment(
            f"{number}-{one.origin.name}" if names[one.origin.name] > 1 else one.origin.name,
            one.origin.content,
            t("check.input_list", date=one.valid_from),
        )
        for number, one in enumerate(price_lists, 1)
    ]
    return [
        *attachments,
        Attachment(
            "result.json", json.dumps(result, indent=1, ensure_ascii=False).encode(), t("check.result_file"), "Data"
        ),
    ]
