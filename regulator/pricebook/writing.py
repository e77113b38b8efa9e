"""Writes the price workbook, empty or filled."""

import io
from collections.abc import Sequence
from datetime import date, datetime
from functools import cache
from itertools import groupby
from typing import Any

import xlsxwriter

from regulator.pricebook.files import read_book
from regulator.pricebook.keys import keys_of
from regulator.pricebook.layout import SHEETS, VERSION, Column, columns_of, guide, in_language, words
from regulator.pricebook.records import Record, records_of
from regulator.pricebook.rows import label_of
from tariffs.pricelist.cells import column_letters, is_same_list
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError

_FIRST_ROW = 2
"""From 0, under the bands and the headings."""
_SPARE_ROWS = 2000
_MOST_NOTE_CHARACTERS = 255
_MOST_TITLE_CHARACTERS = 32
_PAGE_CHARACTERS = 215
_NAVY, _PALE, _LINE = "#12355B", "#EEF2F6", "#9AA7B4"
_MAIN_BANDS = ("list", "product", "price", "period")
# The columns whose drop-downs offer what another sheet has.
_SOURCES = {"operator": "lists", "product": "products", "period": "periods"}


def price_workbook(price_lists: Sequence[PriceList] = (), lang: str = "en") -> bytes:
    """With no lists, it has only the usual periods. A filled one is read back, and must give the same lists."""
    _require_distinct(price_lists)
    lists = [records_of(price_list, lang) for price_list in price_lists]
    records = {sheet: [record for one in lists for record in one[sheet]] for sheet in SHEETS}
    if not price_lists:
        records["periods"] = guide(lang)["periods"]
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as workbook:
        # A fixed time, so that the same lists give the same file and checksum.
        workbook.set_properties({"title": guide(lang)["title"], "created": datetime(2000, 1, 1)})
        writer = _Writer(workbook, lang, {sheet: len(own) + _SPARE_ROWS for sheet, own in records.items()})
        writer.add_guide()
        for sheet in SHEETS:
            writer.add_sheet(sheet, records[sheet])
    if price_lists:
        _require_same(price_lists, stream.getvalue())
    return stream.getvalue()


def _require_distinct(price_lists: Sequence[PriceList]) -> None:
    seen: dict[tuple[str, date], PriceList] = {}
    for one in price_lists:
        if (other := seen.setdefault(one.identity, one)) is not one:
            cause = message("This list has the same operator and day as {other}.", other=other.origin.name)
            raise InputError([one.origin.problem(("valid_from",), cause, message("Put them in two workbooks."))])


def _require_same(price_lists: Sequence[PriceList], content: bytes) -> None:
    book = read_book(content, "prices.xlsx")
    drafts = {(draft.operator.casefold(), draft.day): draft for draft in book.drafts}
    for one in price_lists:
        try:
            is_same = one.identity in drafts and is_same_list(one, drafts[one.identity].checked(content, ""))
        except InputError:
            is_same = False
        if not is_same:
            cause = message("This list would not read back from a workbook as it is.")
            raise InputError(cause, message("Keep it as YAML."), one.origin.file)


class _Writer:
    def __init__(self, workbook: Any, lang: str, row_counts: dict[str, int]) -> None:
        self._workbook, self._lang, self._row_counts = workbook, lang, row_counts
        self._style = cache(lambda **properties: workbook.add_format({"valign": "top"} | properties))

    def _word(self, group: str, key: str) -> str:
        return in_language(words(group)[key], self._lang)

    def add_guide(self) -> None:
        text, sheet = guide(self._lang), self._workbook.add_worksheet(self._word("sheets", "guide"))
        sheet.hide_gridlines(2)
        sheet.set_column(0, 7, 17)
        sheet.set_column(1, 1, 22)
        sheet.write_string(0, 0, f"{self._word('marks', 'mark')} {VERSION}", self._style(bold=True, font_size=15))
        line = 2
        for title, paragraph in text["steps"]:
            sheet.write_string(line, 0, title, self._style(bold=True, font_color=_NAVY, text_wrap=True))
            sheet.merge_range(line, 1, line, 7, paragraph, self._style(text_wrap=True))
            sheet.set_row(line, 15 * (1 + len(paragraph) // 115) + 6)
            line += 1
        sheet.write_string(line + 1, 0, text["example"], self._style(bold=True, font_color=_NAVY))
        columns = {column.name: column for column in columns_of("prices")}
        for place, name in enumerate(text["example_columns"]):
            sheet.write_string(line + 2, place, columns[name].title(self._lang), self._heading_style(is_main=True))
            for number, row in enumerate(text["example_rows"], line + 3):
                look = self._style(bottom=4, bottom_color=_LINE)
                sheet.write_string(number, place, label_of(columns[name], row[place], self._lang), look)
        self._set_page(sheet, 1)

    def add_sheet(self, role: str, records: Sequence[Record]) -> None:
        sheet, columns = self._workbook.add_worksheet(self._word("sheets", role)), _columns(role, records)
        bands = [column.band for column in columns]
        bands = [next(filter(None, reversed(bands[: place + 1]))) for place in range(len(bands))]
        for band, own in groupby(range(len(columns)), bands.__getitem__):
            for index, place in enumerate(own):
                look = self._style(bold=True, font_color=_NAVY, bg_color=_PALE, left=0 if index else 1)
                sheet.write(0, place, None if index else self._word("bands", band), look)
        for place, column in enumerate(columns):
            longest = max((len(text) for one in records if isinstance(text := one.get(column.name), str)), default=0)
            sheet.set_column(place, place, max(int(column.width), min(longest + 2, 40)), self._cell_style(column))
            sheet.write_string(1, place, column.title(self._lang), self._heading_style(bands[place] in _MAIN_BANDS))
            last_row = _FIRST_ROW + self._row_counts[role]
            sheet.data_validation(_FIRST_ROW, place, last_row, place, self._validation(role, column))
            sheet.data_validation(1, place, 1, place, {"validate": "any"} | self._note(role, column))
        self._fill(sheet, columns, records, is_ruled=role == "prices")
        sheet.set_row(1, 32)
        naming_columns = {"lists": 2, "prices": 4}.get(role, 3)
        sheet.freeze_panes(_FIRST_ROW, naming_columns)
        sheet.repeat_columns(0, naming_columns - 1)
        sheet.repeat_rows(0, 1)
        sheet.ignore_errors({"number_stored_as_text": f"A1:{column_letters(len(columns))}{last_row}"})
        self._set_page(sheet, 1 + sum(int(column.width) for column in columns) // _PAGE_CHARACTERS)

    def _fill(self, sheet: Any, columns: Sequence[Column], records: Sequence[Record], is_ruled: bool) -> None:
        """A line goes above each product's prices, and above each list's rows on the other sheets."""
        groups = [(one.get("operator"), one.get("valid_from"), is_ruled and one["product"]) for one in records]
        for index, record in enumerate(records):
            rule = {"top": 1, "top_color": _LINE} if index and groups[index] != groups[index - 1] else {}
            for place, column in enumerate(columns):
                at, value = (_FIRST_ROW + index, place), record.get(column.name)
                if isinstance(value, float):
                    # With fixed decimals, a price that Excel takes for a date would pass as that day's number.
                    sheet.write_number(*at, value, self._cell_style(column, num_format="General", **rule))
                elif isinstance(value, date):
                    sheet.write_datetime(*at, value, self._cell_style(column, **rule))
                elif value:
                    sheet.write_string(*at, value, self._cell_style(column, **rule))
                elif rule:
                    sheet.write_blank(*at, None, self._cell_style(column, **rule))

    def _cell_style(self, column: Column, **more: Any) -> Any:
        """As text, `6,7` doesn't become a decimal number, nor `7-22` a date."""
        day_form = "d.m.yyyy" if self._lang == "fi" else "yyyy-mm-dd"
        forms: dict[str, dict[str, Any]] = {
            "number": {"indent": 1, "align": "right"},
            "date": {"num_format": day_form, "align": "left"},
        }
        return self._style(**forms.get(column.kind, {"num_format": "@", "align": "left"}) | more)

    def _heading_style(self, is_main: bool) -> Any:
        return self._style(bold=True, font_color="#FFFFFF", bg_color=_NAVY if is_main else "#56697D", text_wrap=True)

    def _note(self, role: str, column: Column) -> dict[str, str]:
        note = column.note.get(self._lang) or guide(self._lang)["further"]
        if not column.note and self._lang == "en":
            note = f"{keys_of(role)[column.key].description} {note}".strip()
        title = column.title(self._lang)[:_MOST_TITLE_CHARACTERS]
        return {"input_title": title, "input_message": note[:_MOST_NOTE_CHARACTERS]}

    def _validation(self, role: str, column: Column) -> dict[str, Any]:
        """A drop-down refuses nothing: other spellings are read too, and a fault is explained when the file is read."""
        source: str | list[str] = self._choices(role, column)
        if (other := _SOURCES.get(column.name, role)) != role:
            letter = column_letters([one.name for one in columns_of(other)].index(column.name))
            last = _FIRST_ROW + self._row_counts[other]
            source = f"='{self._word('sheets', other)}'!${letter}${_FIRST_ROW + 1}:${letter}${last}"
        rule = {"validate": "list", "source": source, "show_error": False} if source else {"validate": "any"}
        return rule | self._note(role, column)

    def _choices(self, role: str, column: Column) -> list[str]:
        if column.kind == "unit":
            return [self._word("units", key) for key in words("units")]
        if column.kind == "fuse":
            return ["1x25", "1x35", *(f"3x{amperes}" for amperes in (25, 35, 50, 63, 80, 100, 125, 160, 200))]
        allowed = keys_of(role)[column.key].choices if column.key and column.kind == "plain" else ()
        worded = [key for key in words(column.choices) if key in allowed or not allowed] if column.choices else []
        # Of the kinds of charge, even one that has no word yet. Elsewhere such a choice is only a synonym.
        offered = dict.fromkeys([*worded, *(allowed if column.name == "type" or not worded else ())])
        return [label_of(column, choice, self._lang) for choice in offered]

    def _set_page(self, sheet: Any, pages_wide: int) -> None:
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(pages_wide, 0)


def _columns(role: str, records: Sequence[Record]) -> list[Column]:
    """The layout's, and before its last one a column for each other key that some row has."""
    *own, note = columns_of(role)
    names = {column.name for column in (*own, note)}
    further = dict.fromkeys(key for record in records for key in record if key not in names)
    return [*own, *(Column(key, key, band="further", width=str(max(14, len(key) + 3))) for key in further), note]
