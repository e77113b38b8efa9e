"""The widths of a table's columns on paper. WeasyPrint would find them by laying out every cell three times."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from regulator.reports.common.fonts import width_em
from regulator.reports.common.language import Language
from regulator.reports.common.table import Column, Table

# These agree with report.css.
PAGE_WIDTH_PT = 170 * 72 / 25.4
FONT_PT = 8.2
_PADDING_EM = 0.9
_INDENT_EM = 0.8
_SLACK_EM = 0.15
_SMALLEST_FONT_PT = 6.0
# A word longer than this is broken, and a text longer than this wraps sooner than it squeezes the others.
_LONGEST_WORD_EM, _LONGEST_LINE_EM = 13.0, 40.0
_ON_ONE_LINE = ("verdict", "at_15", "basis", "quantity", "old_unit", "new_unit", "sha256")
_CHECKSUM_SCALE = 0.88
_UNIT = re.compile(r" (?=[€%]$)")


@dataclass(frozen=True)
class Cell:
    column: Column
    text: str
    span: int
    classes: str


@dataclass(frozen=True)
class Layout:
    heads: list[Cell]
    rows: list[tuple[str, list[Cell]]]
    """Each with its style."""
    shares_pct: list[float]
    font_pt: float | None
    """Smaller than usual, if that is the only way to fit the page."""


def lay_out(table: Table, t: Language) -> Layout:
    classes = {column.key: " ".join(_classes(table, place)) for place, column in enumerate(table.columns)}
    heads = [Cell(column, _UNIT.sub("\u00a0", column.title), 1, classes[column.key]) for column in table.columns]
    rows = [
        (row.get("style") or "", [Cell(*cell, classes[cell[0].key]) for cell in table.cells(row, t)])
        for row in table.rows
    ]
    texts: dict[str, set[tuple[str, bool]]] = {column.key: set() for column in table.columns}
    for style, cells in rows:
        for cell in (cell for cell in cells if cell.span == 1):
            texts[cell.column.key].add((cell.text, style in ("heading", "total", "alert")))
    needs = [_needs_em(head, texts[head.column.key]) for head in heads]
    least_em = sum(need[0] for need in needs)
    font_pt = max(_SMALLEST_FONT_PT, min(FONT_PT, PAGE_WIDTH_PT / least_em))
    widths = _shared_out(PAGE_WIDTH_PT / font_pt, list(zip(*needs, strict=True)))
    return Layout(heads, rows, [100 * one / sum(widths) for one in widths], font_pt if font_pt < FONT_PT else None)


def _is_flush_right(column: Column) -> bool:
    return column.decimals is not None or column.key == "quantity"


def _classes(table: Table, place: int) -> Iterator[str]:
    column = table.columns[place]
    if re.fullmatch(r"[a-z]\w*", column.key, re.ASCII):
        yield column.key
    if _is_flush_right(column):
        yield "number"
    elif place and _is_flush_right(table.columns[place - 1]) and not column.key.endswith("_unit"):
        yield "indented"


def _needs_em(head: Cell, texts: set[tuple[str, bool]]) -> list[float]:
    """With every line broken; with the title on two lines; with the cells unbroken too; and with nothing broken."""
    column = head.column
    scale = _CHECKSUM_SCALE if column.key == "sha256" else 1
    whole = scale * max((width_em(text, is_bold) for text, is_bold in texts), default=0)
    if column.decimals is not None or column.key in _ON_ONE_LINE:
        least = whole
    else:
        least = min(_LONGEST_WORD_EM, max((_longest_word_em(*one) for one in texts), default=0))
    least = max(least, min(_LONGEST_WORD_EM, _longest_word_em(head.text, True)))
    titled = max(least, _on_two_lines_em(head.text))
    body = max(titled, min(whole, _LONGEST_LINE_EM))
    unbroken = max(body, min(width_em(head.text, True), _LONGEST_LINE_EM))
    around = _PADDING_EM + _SLACK_EM + (_INDENT_EM if "indented" in head.classes else 0)
    return [width + around for width in (least, titled, body, unbroken)]


def _longest_word_em(text: str, is_bold: bool) -> float:
    return max(width_em(word, is_bold) for word in text.replace("\u00ad", "- ").split(" "))


def _on_two_lines_em(title: str) -> float:
    breaks = [match.start() for match in re.finditer("[ \u00ad]", title)] or [len(title)]
    widest = (max(width_em(title[:at] + "-", True), width_em(title[at + 1 :], True)) for at in breaks)
    return min(_LONGEST_WORD_EM, *widest)


def _shared_out(room_em: float, steps: list[tuple[float, ...]]) -> list[float]:
    """From the widest step that fits, as far towards the next as there is room for."""
    for narrow, wide in pairwise(steps):
        if sum(narrow) <= room_em < sum(wide):
            share = (room_em - sum(narrow)) / (sum(wide) - sum(narrow))
            return [low + share * (high - low) for low, high in zip(narrow, wide, strict=True)]
    return list(steps[0] if room_em < sum(steps[0]) else steps[-1])
