"""A table in the terminal. Rich's own would take longer to import and lay out than the prices take to work out."""

import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len

from regulator.cli.common.terminal import printable
from regulator.reports.common.table import Column

_GAP = "  "
_WIDEST_CELL = 200

Cell = list[str]
"""Its lines."""


def print_grid(columns: Sequence[Column], rows: Sequence[Sequence[str]], styles: Sequence[str]) -> None:
    """With a Rich style for each row. In a narrow window whole lines wrap, which is better than numbers cut short."""
    head, body = [_cell(column.title) for column in columns], [[_cell(text) for text in row] for row in rows]
    widths = [max(cell_len(line) for cell in cells for line in cell) for cells in zip(head, *body, strict=True)]
    rule = "─" * len(_GAP.join(" " * width for width in widths))
    lines = [(line, "bold") for line in _lines(head, columns, widths)] + [(rule, "")]
    lines += [(line, style) for row, style in zip(body, styles, strict=True) for line in _lines(row, columns, widths)]
    if sys.stdout and sys.stdout.isatty():
        _print_styled(lines)
    else:
        print(*(line for line, _ in lines), sep="\n")


def _cell(text: str) -> Cell:
    cell = []
    for line in printable(text).split("\n"):
        cell += [line] if len(line) <= _WIDEST_CELL else textwrap.wrap(line, _WIDEST_CELL) or [""]
    return cell


def _lines(row: Sequence[Cell], columns: Sequence[Column], widths: Sequence[int]) -> Iterator[str]:
    for texts in zip_longest(*row, fillvalue=""):
        yield _GAP.join(map(_padded, texts, columns, widths))


def _padded(text: str, column: Column, width: int) -> str:
    spaces = " " * (width - cell_len(text))
    return text + spaces if column.decimals is None else spaces + text


def _print_styled(lines: Sequence[tuple[str, str]]) -> None:
    from rich.console import Console

    console = Console()
    for line, style in lines:
        console.out(line, style=style, highlight=False)
