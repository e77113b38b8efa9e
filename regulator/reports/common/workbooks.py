"""Workbooks with real numbers in their cells, and text that stays text."""

import io
import math
import re
from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache
from typing import Any

import xlsxwriter

from regulator.reports.common.table import Column, Table
from tariffs.support.messages import message
from tariffs.support.problems import InputError

MAX_SHEET_ROWS = 1_048_000
_STYLES: dict[str, dict[str, Any]] = {
    "alert": {"font_color": "#A3231B", "bg_color": "#FBEDEB"},
    "muted": {"font_color": "#66707A"},
    "heading": {"bold": True, "bg_color": "#EEF2F6"},
    "total": {"bold": True},
}


def workbook_bytes(tables: Sequence[Table], notes: Sequence[str] = ()) -> bytes:
    """A sheet for each table. The notes stand above the table on the first sheet; the first of them is its title."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as workbook:
        style = cache(lambda **properties: workbook.add_format(properties))
        for number, table in enumerate(tables):
            if len(table.rows) > MAX_SHEET_ROWS:
                cause = message("'{name}' has more rows than a workbook holds.", name=table.title)
                raise InputError(cause, message("Use the CSV output."))
            _fill(
                workbook.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", table.title)[:31]),
                table,
                () if number else notes,
                style,
            )
    return stream.getvalue()


def _fill(sheet: Any, table: Table, notes: Sequence[str], style: Any) -> None:
    for line, note in enumerate(notes):
        sheet.write_string(line, 0, note, style(bold=True, font_size=13) if line == 0 else None)
    top = len(notes) + bool(notes)
    header = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#12355B", "text_wrap": True, "valign": "top"}
    for place, column in enumerate(table.columns):
        is_text = column.decimals is None
        # Spreadsheets would show the soft hyphens that let a title break in print.
        title = column.title.replace("\u00ad", "")
        sheet.write_string(top, place, title, style(**header, align="left" if is_text else "right"))
        longest = max((len(str(row.get(column.key) or "")) for row in table.rows[:500]), default=0) if is_text else 11
        sheet.set_column(place, place, min(70, 2 + max(longest, *map(len, title.split() or [""]))))
        looks = {name: style(**_STYLES.get(name, {}), **_number_format(column)) for name in ("", *_STYLES)}
        for number, row in enumerate(table.rows, top + 1):
            value = row.get(column.key)
            look = looks[row.get("style") or ""]
            if isinstance(value, date):
                sheet.write_datetime(
                    number,
                    place,
                    value,
                    style(**_STYLES.get(row.get("style") or "", {}), num_format="yyyy-mm-dd", align="left"),
                )
            elif isinstance(value, str | bool):
                sheet.write_string(number, place, str(value), look)
            elif value is None or not math.isfinite(value):
                sheet.write_blank(number, place, None, look)
            else:
                sheet.write_number(number, place, value, look)
    sheet.set_row(top, 32)
    if top < 8:
        sheet.freeze_panes(top + 1, 0)
    sheet.autofilter(top, 0, top + len(table.rows), len(table.columns) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _number_format(column: Column) -> dict[str, Any]:
    if column.decimals is None:
        return {"indent": 1}
    return {"num_format": "#,##0" + ("." + "0" * column.decimals if column.decimals else "")}


def plain_workbook_bytes(tables: Mapping[str, Mapping[str, Sequence[Any]]]) -> bytes:
    """Large tables given as columns, with no formatting but the header's."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(
        stream, {"constant_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as workbook:
        bold = workbook.add_format({"bold": True})
        for name, table in tables.items():
            if len(next(iter(table.values()))) > MAX_SHEET_ROWS:
                cause = message("'{name}' has more rows than a workbook holds.", name=name)
                raise InputError(cause, message("Name a folder, to get CSV files."))
            sheet = workbook.add_worksheet(name)
            sheet.add_write_handler(str, lambda sheet, *cell: sheet.write_string(*cell))
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(table) - 1, 16)
            sheet.write_row(0, 0, list(table), bold)
            for number, row in enumerate(zip(*table.values(), strict=True), 1):
                sheet.write_row(number, 0, row)
    return stream.getvalue()
