"""Any job's result in the one form that the page shows. The words, tables and charts are the reports' own."""

import base64
from collections.abc import Iterable, Sequence
from typing import Literal

from regulator.cap.results import CapCheck
from regulator.reports.cap.tables import CapTables
from regulator.reports.common.fonts import font_faces, font_files
from regulator.reports.common.language import Language
from regulator.reports.common.sections import Captioned, Outline, Section
from regulator.reports.common.table import Table
from regulator.web.messages import ListText, ProblemAt, ReviewView, Shape
from regulator.web.views import review_views
from tariffs.support.problems import Notice

_MOST_ROWS = 300


class Cell(Shape):
    text: str
    is_number: bool
    span: int = 1


class RowView(Shape):
    cells: list[Cell]
    style: str = ""


class Block(Shape):
    kind: Literal["text", "list", "table", "chart"]
    text: str = ""
    """A paragraph, or a caption."""
    items: list[str] = []
    head: list[Cell] = []
    rows: list[RowView] = []
    image: str = ""
    """A data: address."""
    description: str = ""
    """The chart in words."""


class SectionView(Shape):
    title: str
    blocks: list[Block]


class Download(Shape):
    key: str
    label: str


class Result(Shape):
    verdict: str = ""
    """within, exceeds or undecided; empty for a job that judges nothing."""
    headline: str
    text: str
    subject: str = ""
    problems: list[ProblemAt] = []
    """Faults that left a part of the input out."""
    doubts: list[str] = []
    simulated: str = ""
    """What rests on simulated models."""
    warnings: list[str] = []
    leading: list[SectionView] = []
    """Before the reviews."""
    reviews: list[ReviewView] = []
    sections: list[SectionView] = []
    downloads: list[Download] = []
    designed: ListText | None = None
    operators: list[str] = []
    """Those of a screening that can be checked alone."""


def section_view(section: Section, t: Language) -> SectionView:
    blocks = []
    for part in section.content:
        if isinstance(part, Table):
            blocks.append(_table(part, t))
            if len(part.rows) > _MOST_ROWS:
                blocks.append(Block(kind="text", text=t("web.more_rows", count=_MOST_ROWS)))
        elif isinstance(part, Captioned):
            blocks.append(_chart(part, t))
        elif part:
            blocks.append(Block(kind="text", text=part) if isinstance(part, str) else Block(kind="list", items=part))
    return SectionView(title=section.title, blocks=blocks)


def table_view(table: Table, t: Language) -> SectionView:
    return section_view(Section(table.title, [Table("", table.columns, table.rows)]), t)


def _table(table: Table, t: Language) -> Block:
    head = [Cell(text=column.title, is_number=column.decimals is not None) for column in table.columns]
    rows = [
        RowView(
            cells=[Cell(text=text, is_number=c.decimals is not None, span=n) for c, text, n in table.cells(row, t)],
            style=row.get("style") or "",
        )
        for row in table.rows[:_MOST_ROWS]
    ]
    return Block(kind="table", text=table.title, head=head, rows=rows)


def _chart(figure: Captioned, t: Language) -> Block:
    """As an image, in which no script can run. An image loads nothing, so it carries its font."""

    def data(media_type: str, content: bytes) -> str:
        return f"data:{media_type};base64,{base64.b64encode(content).decode()}"

    faces = font_faces(lambda weight: data("font/ttf", font_files()[weight].read_bytes()))
    svg = figure.chart.content.replace(b"</style>", f"{faces}</style>".encode(), 1)
    return Block(
        kind="chart", text=figure.caption, image=data("image/svg+xml", svg), description=figure.chart.in_words(t)
    )


def warnings_of(notices: Iterable[Notice], t: Language) -> list[str]:
    """That the models are simulated has a place of its own."""
    return list(dict.fromkeys(t.notice(item) for item in notices if item.code != "illustrative"))


def simulated_text(what: str, t: Language) -> str:
    return f"{t('report.illustrative')}. {what}" if what else ""


def outline_result(outline: Outline, notices: Sequence[Notice], t: Language) -> Result:
    headline, text = outline.answer or (outline.title, "")
    is_simulated = any(item.code == "illustrative" for item in notices)
    return Result(
        headline=headline,
        text=text,
        simulated=simulated_text(t("report.illustrative_text") if is_simulated else "", t),
        warnings=warnings_of(notices, t),
        sections=[section_view(section, t) for section in outline.sections],
    )


def check_result(result: CapCheck, t: Language) -> Result:
    """A verdict of within doesn't look clear while there are doubts."""
    tables = CapTables(result, t)
    words, deciding = tables.words, result.deciding
    notes = [words.summary(deciding), words.refund(), words.basis(), *words.other_readings()]
    return Result(
        verdict="undecided" if result.doubts and deciding.verdict == "within" else deciding.verdict,
        headline=words.headline(deciding),
        text=" ".join(filter(None, notes)),
        subject=result.operator,
        doubts=words.doubts(),
        simulated=simulated_text(words.illustrative(), t),
        warnings=warnings_of(result.notices, t),
        reviews=review_views(result, t),
    )
