"""A spreadsheet's sheets as rows of text.

Readings need only a cell's value. A price needs its format too: Excel keeps `16 %` as 0.16, and `0,04 €` as 0.04.
"""

import io
import re
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any

from regulator.pricebook.layout import count_headings
from tariffs.pricelist.cells import Cell
from tariffs.support.files import tidy
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular.formats import Rows, cell_text, open_tables, widest_row
from typeconsumers.meters.tabular.table import damaged

MAX_UNPACKED_BYTES = 100_000_000
MAX_CELLS = 2_000_000
HEAD_ROWS = 30
# The groups are what is shown as it stands. The rest are colours, padding and the number itself.
_FORMAT_PART = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(?i:general|e[-+])|;|([^\W\d]|[€£/ ])'
)


class Numeric(str):
    """A cell that Excel keeps as a number. Its point says nothing of the decimal mark in cells of text."""

    @property
    def number(self) -> "Numeric":
        """Without what its format adds."""
        return Numeric(self.partition(" ")[0])


@dataclass(frozen=True)
class Grid:
    file: str
    sheet: str
    """Empty for CSV."""
    rows: dict[int, list[str]]
    """By number. Empty rows are left out."""
    separator: str | None = None
    is_xlsx: bool = False
    faults: list[Problem] = field(default_factory=list)
    """Cells that show no value. They matter only if the sheet has prices."""

    @property
    def heading_line(self) -> int:
        head = dict(islice(self.rows.items(), HEAD_ROWS))
        return list(head)[_heading_index(list(head.values()))]


def _heading_index(rows: Rows) -> int:
    counts = [count_headings(row) for row in rows[:HEAD_ROWS]]
    return counts.index(max(counts)) if any(counts) else widest_row(rows) or 0


def read_grids(content: bytes, file: str, most_rows: int | None = None) -> list[Grid]:
    """The sheets that have anything in them. `most_rows` is for a glance at a file that may be long."""
    grids = _xlsx_grids(content, file, most_rows) if content.startswith(b"PK") else _other_grids(content, file)
    return [grid for grid in grids if grid.rows]


def _other_grids(content: bytes, file: str) -> list[Grid]:
    """CSV and .xls, by the reader of meter data, which opens paths."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "prices")).write_bytes(content)
        try:
            grids = []
            for table in open_tables(path, ReadOptions(), _heading_index):
                rows = dict(enumerate([*table.preamble, table.names], 1))
                for batch in table.batches():
                    cells = zip(*(column.to_pylist() for column in batch.columns), strict=True)
                    rows |= zip(batch.lines.tolist(), map(list, cells), strict=True)
                tidied = {line: [tidy(cell_text(cell)) for cell in rows[line]] for line in sorted(rows)}
                filled = {line: row for line, row in tidied.items() if any(row)}
                grids.append(Grid(file, table.sheet or "", filled, table.separator))
        except InputError as error:
            raise InputError(replace(problem, file=file) for problem in error.problems) from None
    return grids


def _xlsx_grids(content: bytes, file: str, most_rows: int | None) -> list[Grid]:
    import openpyxl

    def opened(data_only: bool) -> Any:
        return closing(openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only))

    with damaged(file, message("a workbook")), warnings.catch_warnings():
        _check_archive(content, file)
        # openpyxl warns of styles that it doesn't know, which don't touch the values.
        warnings.simplefilter("ignore", UserWarning)
        with opened(data_only=True) as book:
            return [_sheet_grid(sheet, file, most_rows) for sheet in book.worksheets]


def _check_archive(content: bytes, file: str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            raise InputError(message("This is an OpenDocument file."), message("Save it as .xlsx."), file)
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise _too_large(file)


def _too_large(file: str) -> InputError:
    cause = message("The workbook is too large for one of prices.")
    return InputError(cause, message("Check that it is the right file, or split it."), file)


def _sheet_grid(sheet: Any, file: str, most_rows: int | None) -> Grid:
    grid, cell_count = Grid(file, sheet.title, {}, is_xlsx=True), 0
    markup = b""
    if most_rows is None:
        # In its quick mode, openpyxl tells neither of merged cells nor of formulas that lack a value.
        with sheet._get_source() as stream:
            markup = stream.read()
    uncomputed = set(re.findall(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>', markup))
    # Some programs state a wrong size, which would cut rows off unnoticed.
    sheet.reset_dimensions()
    for line, cells in enumerate(sheet.iter_rows(max_row=most_rows), 1):
        if (cell_count := cell_count + len(cells) + 1) > MAX_CELLS:
            raise _too_large(file)
        if any(texts := [_shown(cell) for cell in cells]):
            grid.rows[line] = texts
        for column, cell in enumerate(cells):
            if cell.data_type == "e" or (uncomputed and getattr(cell, "coordinate", "").encode() in uncomputed):
                cause = message("The cell's formula has no result.")
                remedy = message("Correct it and save the workbook in Excel, or type the value.")
                grid.faults.append(Problem(cause, remedy, file, Cell(line, grid.sheet, column)))
    _spread_merged(grid, (span.decode() for span in re.findall(rb'<mergeCell ref="(\w+:\w+)"', markup)))
    return grid


def _shown(cell: Any) -> str:
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return tidy(cell_text(cell.value))
    # A quoted % is only a label, and doesn't scale the value.
    is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
    number = cell_text(float(f"{cell.value * (100 if is_percent else 1):.15g}"))
    return Numeric(f"{number} {'%' if is_percent else _label(cell.number_format)}".strip())


@lru_cache(maxsize=256)
def _label(number_format: str) -> str:
    """The words that a format shows beside a positive number, such as €/kk."""
    shown = ""
    for part in _FORMAT_PART.finditer(number_format):
        if part[0] == ";":
            break
        shown += "".join(filter(None, part.groups()))
    label = " ".join(shown.split()).strip("-+. ")
    # Excel's built-in currency format is stored with a dollar, and shown in the computer's own currency.
    return label if re.search(r"[^\W\d]|[€£%]", label) and label not in ("kpl", "st", "pcs") else ""


def _spread_merged(grid: Grid, spans: Iterator[str]) -> None:
    """A merged cell's value holds for every row and column that it covers."""
    from openpyxl.utils import range_boundaries

    width = max(map(len, grid.rows.values()), default=0)
    for left, top, right, bottom in map(range_boundaries, spans):
        value = next(iter(grid.rows.get(top, [])[left - 1 : left]), "")
        for line in range(top, min(bottom, next(reversed(grid.rows))) + 1) if value else ():
            if row := grid.rows.get(line):
                row += [""] * (width - len(row))
                row[left - 1 : right] = [value] * len(row[left - 1 : right])
