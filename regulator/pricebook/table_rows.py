"""The rows of a table that has a row for each product."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date

from regulator.pricebook.drafts import problem_at
from regulator.pricebook.grids import Grid, Numeric
from regulator.pricebook.layout import folded, in_language, meaning, words
from regulator.pricebook.rows import headless
from regulator.pricebook.table_columns import UNITS, Columns, fuse_of, is_price, may_be_price, table_columns
from regulator.pricebook.titles import Statement, statement_in
from regulator.pricebook.values import (
    EMPTY,
    day_in,
    included_taxes,
    one_line,
    require_agreement,
    require_number,
    split_price,
    type_ids,
)
from tariffs.pricelist.cells import Cell
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem, suggest
from tariffs.values.fuses import Fuse
from tariffs.values.spellings import parse_date
from typeconsumers.meters.tabular import numbers

# Remarks that mean the same as a column, or that confirm a default.
_REMARKS: dict[str, dict[str, str]] = {
    r"tariff clock stays on (winter|standard) time": {"clock": "standard"},
    r"winter weekday is mon-fri": {"winter_days": "mon-fri"},
    r"holidays excluded( \(.*\))?": {"winter_holidays": "exclude"},
    r"weekday holidays count as winter weekdays": {"winter_holidays": "include"},
    r"(flats|apartments) only": {},
}
# What statistical programs write in an empty cell, and people for a price that they didn't find.
_UNKNOWN = ("nan", "null", "na", "n/a")


@dataclass
class TableRow:
    grid: Grid
    line: int
    columns: Columns
    text: dict[str, str]
    """By the column's English key. Empty cells are left out."""
    numbers: dict[str, float] = field(default_factory=dict)
    fuse_fees: dict[Fuse, float] = field(default_factory=dict)
    types: list[str] = field(default_factory=list)
    day: date | None = None
    unread: list[str] = field(default_factory=list)
    objections: list[Problem] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)

    def __getitem__(self, key: str) -> str:
        return self.text.get(key, "")

    def cell(self, key: str) -> Cell:
        """The product's, if the table lacks the column."""
        column, heading = self.columns.places.get(key) or (self.columns.places["product"][0], "")
        return Cell(self.line, self.grid.sheet, column, heading)

    def refusal(self, key: str, cause: str, remedy: str = "") -> InputError:
        return InputError([problem_at(self.grid.file, self.cell(key), cause, remedy)])

    @contextmanager
    def reading(self, key: str) -> Iterator[str]:
        try:
            yield self[key]
        except numbers.UnclearNumberError as error:
            raise self.refusal(key, error.cause, error.remedy) from None
        except ValueError as error:
            raise self.refusal(key, str(error)) from None


def table_rows(grid: Grid, decimal_mark: str | None) -> Iterator[tuple[TableRow, Problem | None]]:
    """Each row, with the reason if it is broken."""
    top = grid.heading_line
    headings = grid.rows[top]
    columns = table_columns(grid)
    places = columns.places
    known = {place for place, _ in places.values()}
    body = {line: cells for line, cells in grid.rows.items() if line > top and cells != headings}
    rows = []
    for line, cells in body.items():
        texts = {key: cells[place] for key, (place, _) in places.items() if place < len(cells)}
        rows.append(TableRow(grid, line, columns, {key: text for key, text in texts.items() if text not in EMPTY}))
    decimal_mark = decimal_mark or _decimal_mark(grid, rows)
    for row in rows:
        try:
            for place, text in enumerate(body[row.line]):
                if text and place not in known:
                    _note_unread(row, place, "".join(headings[place : place + 1]), text)
            _read(row, columns.times, decimal_mark)
            yield row, None
        except InputError as error:
            yield row, error.problems[0]


def _note_unread(row: TableRow, place: int, heading: str, text: str) -> None:
    if not heading:
        raise InputError([headless(row.grid, row.line, place)])
    row.unread.append(f"{folded(heading).replace(' ', '_')} = {text}")
    if place in row.columns.repeats or not may_be_price(heading, text):
        return
    cause = message("'{text}' may be a price, but its column is not understood, so no fee has it.", text=text[:60])
    if meaning("table_power_prices", folded(heading).partition(" ")[0]):
        titles = {"title": row.columns.title("power_eur_kw_month"), "rule": row.columns.title("power_rule")}
        remedy = message("A monthly power fee goes under '{title}', and its rule under '{rule}'.", **titles)
    else:
        remedy = message("Add it to another price, or use a price workbook. If it is no price, remove the column.")
    cell = Cell(row.line, row.grid.sheet, place, " ".join(heading.split())[:60])
    row.objections.append(problem_at(row.grid.file, cell, cause, remedy))


def _decimal_mark(grid: Grid, rows: list[TableRow]) -> str | None:
    prices = (text for row in rows for key, text in row.text.items() if is_price(key))
    typed = [split_price(text, "EUR")[0] for text in prices if not isinstance(text, Numeric)]
    # A workbook has no separator to go by, so a lone 1,227 may be either.
    if grid.is_xlsx and not any(re.search(r"[.,](\d\d?|\d{4,})$", text) for text in typed):
        return None
    return numbers.decimal_mark([typed], grid.separator)


def _read(row: TableRow, times_in_headings: set[str], decimal_mark: str | None) -> None:
    row.text |= {key: text.number for key, text in row.text.items() if isinstance(text, Numeric) and not is_price(key)}
    row.text |= {key: one_line(row[key]) for key in ("operator", "product")}
    if not row["operator"] or not row["product"]:
        cause = message("The row has no operator or no product.")
        remedy = message("Fill them in on every row, and remove rows of totals or remarks.")
        raise row.refusal("product" if row["operator"] else "operator", cause, remedy)
    if not (kind := meaning("table_kinds", row["kind"])):
        cause = message("'{kind}' is not a kind of product.", kind=row["kind"][:60])
        kinds = [in_language(entry, row.columns.lang) for entry in words("table_kinds").values()]
        raise row.refusal("kind", cause, suggest(row["kind"], kinds))
    row.text["kind"] = kind
    _read_fee_per(row, times_in_headings)
    for key in filter(is_price, row.text):
        if row[key].lower() not in _UNKNOWN:
            row.numbers[key] = _price(row, key, decimal_mark)
    row.fuse_fees = {fuse: row.numbers[key] for key in row.numbers if (fuse := fuse_of(key))}
    _refuse_unknown_prices(row)
    _require_prices(row)
    with row.reading("type_consumers") as text:
        row.types = type_ids(text)
    with row.reading("prices_include") as text:
        row.statements += statement_in(text, row.cell("prices_include"))
        row.text |= {"prices_include": " ".join(included_taxes(text)) or "none"} if text else {}
    for key, group in (("clock", "clocks"), ("winter_holidays", "holidays")):
        row.text[key] = meaning(group, row[key]) or row[key]
    _apply_remarks(row)
    with row.reading("valid_from") as text:
        row.day = day_in(text) if text else None


def _read_fee_per(row: TableRow, times_in_headings: set[str]) -> None:
    typed = [meaning("times", re.sub(r"(?i)^(€|eur)?\s*/", "", row["fee_per"]))] if row["fee_per"] else []
    if None in (times := {*typed, *times_in_headings}) or not times:
        cause = message("'{text}' is not the time of a basic fee.", text=row["fee_per"][:60])
        raise row.refusal("fee_per", cause, message("Under fee_per, write month, year or day."))
    if len(times) > 1:
        raise row.refusal("fee_per", message("The basic fees are for different times."), message("Make them agree."))
    row.text["fee_per"] = str(times.pop())


def _price(row: TableRow, key: str, decimal_mark: str | None) -> float:
    with row.reading(key) as text:
        require_number(text)
        number, unit = (text.number, text.partition(" ")[2]) if isinstance(text, Numeric) else split_price(text, "EUR")
        try:
            require_agreement(unit, _unit_of(row, key), "EUR")
        except ValueError as error:
            if not isinstance(text, Numeric):
                raise
            row.objections += row.refusal(key, str(error)).problems
        if not numbers.is_plausible_number(number):
            raise ValueError(_no_price(text))
        return numbers.parse_cell(number, decimal_mark)


def _no_price(text: str) -> str:
    template = "'{text}' is not a number. Type the price. An empty cell would mean that the product has no such price."
    return message(template, text=text[:60])


def _refuse_unknown_prices(row: TableRow) -> None:
    """Where the price may well not exist, an import only warns. A flat product can have no second price."""
    for key in filter(is_price, row.text):
        if key in row.numbers or (key == "low_c_kwh" and row["kind"] == "flat"):
            continue
        refusal, fuse = row.refusal(key, _no_price(row[key])), fuse_of(key)
        takes_larger_fee = fuse and fuse.phases == 3 and fuse.smallest_fitting(row.fuse_fees)
        if takes_larger_fee or key.endswith("_c_kwh") or (key == "power_eur_kw_month" and row["power_rule"]):
            raise refusal
        row.objections += refusal.problems


def _unit_of(row: TableRow, key: str) -> str:
    unit = UNITS.get(key, f"EUR/{row['fee_per']}")
    return next((in_language(entry, row.columns.lang) for entry in words("units").values() if unit in entry), unit)


def _require_prices(row: TableRow) -> None:
    is_flat, kind = row["kind"] == "flat", in_language(words("table_kinds")[row["kind"]], row.columns.lang)
    if "high_c_kwh" not in row.numbers or ("low_c_kwh" in row.numbers) == is_flat:
        cause = (
            message("A flat product has one energy price.")
            if is_flat
            else message("A {kind} product has two energy prices.", kind=kind)
        )
        key = "low_c_kwh" if "high_c_kwh" in row.numbers else "high_c_kwh"
        high, low = map(row.columns.title, ("high_c_kwh", "low_c_kwh"))
        raise row.refusal(key, cause, message("Check '{high}' and '{low}'.", high=high, low=low))
    if not any(key.startswith("fee_") for key in row.numbers):
        remedy = message("Fill in a column such as fee_3x25_eur; write 0 for none.")
        raise row.refusal("product", message("The row has no basic fee."), remedy)


def _apply_remarks(row: TableRow) -> None:
    for remark in filter(None, (part.strip() for part in row["note"].split(";"))):
        said = next((columns for pattern, columns in _REMARKS.items() if re.fullmatch(pattern, remark.lower())), None)
        if fee := re.fullmatch(r"([13]x[1-9]\d{0,3}) ?a? fee (\d+(?:\.\d+)?)", remark.lower()):
            row.fuse_fees.setdefault(Fuse.parse(fee[1]), float(fee[2]))
        elif said is None:
            row.unread.append(message("the note '{remark}'", remark=remark))
        else:
            row.text |= {name: value for name, value in said.items() if not row[name]}


def day_seen(row: TableRow) -> date | None:
    """For a row with no date, the one in a note such as 'seen 2026-01-31'."""
    if not (seen := re.search(r"seen (\d{4}-\d\d-\d\d)", row["note"])):
        return None
    others = [part for part in row.unread if not re.search("seen|start date", part)]
    template = "the start date, which is unknown; {day} is when the prices were seen"
    row.unread = [message(template, day=seen[1]), *others]
    with row.reading("note"):
        return parse_date(seen[1])
