"""Simple products of many operators from a table: a price list for each operator and date."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from regulator.pricebook.drafts import Book, Draft
from regulator.pricebook.grids import Grid
from regulator.pricebook.power_rules import power_rule, weighs_nights
from regulator.pricebook.table_columns import is_price, table_columns
from regulator.pricebook.table_products import (
    PRICE_COLUMNS,
    Offer,
    assign_types,
    charge_name,
    keys_and_fees,
    offers_of,
    period_name,
)
from regulator.pricebook.table_rows import TableRow, day_seen, table_rows
from regulator.pricebook.table_taxes import taxes_included
from regulator.pricebook.titles import rows_above
from regulator.pricebook.values import parts_of
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem, notice
from tariffs.yamlio import tree
from tariffs.yamlio.writing import as_yaml, one_line

_PERIOD_COLUMNS = {
    ("day", "hours"): "day_hours",
    ("winter-day", "dates"): "winter_dates",
    ("winter-day", "days"): "winter_days",
    ("winter-day", "hours"): "day_hours",
    ("winter-day", "holidays"): "winter_holidays",
}


@dataclass(frozen=True)
class TableOptions:
    """For what a table doesn't say itself."""

    prices_include: list[str] | None = None
    valid_from: date | None = None
    decimal_mark: str | None = None


def read_table(grids: Sequence[Grid], options: TableOptions) -> Book:
    """The sheets are one table. A broken row is a fault, and the lists of its operator say that it is missing."""
    book = Book()
    lists: dict[tuple[str, date], list[TableRow]] = defaultdict(list)
    broken: list[TableRow] = []
    for row, problem in (one for grid in grids for one in table_rows(grid, options.decimal_mark)):
        try:
            if problem:
                raise InputError([problem])
            if (day := row.day or options.valid_from or day_seen(row)) is None:
                remedy = message("Fill it in, or import the table with --valid-from.")
                book.skipped.append(_skipped(row, "valid_from", message("it has no valid_from."), remedy))
            elif "power_eur_kw_month" in row.numbers and power_rule(row["power_rule"]) is None:
                cause = message("the power rule '{rule}' is not understood.", rule=row["power_rule"])
                remedy = message("Write it like 'highest hour of the month', or use a price workbook.")
                book.skipped.append(_skipped(row, "power_rule", cause, remedy))
            else:
                _require_agreement(row, lists.get((row["operator"], day), ()))
                lists[row["operator"], day].append(row)
        except InputError as error:
            book.faults.append((row["operator"] or None, error.problems[0]))
            broken.append(row)
    strays = [problem for grid in grids for problem in _rows_above(grid)]
    for (operator, day), rows in lists.items():
        # Without its product, a type consumer may be given another one.
        missing = [row for row in broken if row["operator"] in (operator, "")]
        book.drafts.append(_draft(day, rows, missing, options))
        book.drafts[-1].objections += strays
    if not lists:
        book.faults += [(None, problem) for problem in strays]
    return book


def _rows_above(grid: Grid) -> Iterator[Problem]:
    places = [place for key, (place, _) in table_columns(grid).places.items() if is_price(key)]
    return rows_above(grid, {}, places)


def _skipped(row: TableRow, key: str, cause: str, remedy: str) -> tuple[str, Problem]:
    text = message("{operator} {product}: {cause}", operator=row["operator"], product=row["product"], cause=cause)
    return row["operator"], Problem(text, remedy, row.grid.file, row.cell(key))


def _require_agreement(row: TableRow, others: Sequence[TableRow]) -> None:
    """With the earlier rows of its list."""
    for other in others:
        if {key for key, _, _ in keys_and_fees(row)} & {key for key, _, _ in keys_and_fees(other)}:
            cause = message(
                "{operator} has '{product}' twice on one day.", operator=row["operator"], product=row["product"]
            )
            raise row.refusal("product", cause, message("Remove or rename one."))
        for key in ("prices_include", "clock", *_PERIOD_COLUMNS.values()):
            if row[key] and other[key] and row[key] != other[key]:
                cause = message("The rows of one price list differ in {key}.", key=row.columns.title(key))
                raise row.refusal(key, cause, message("Make them agree."))


def _giving(rows: Sequence[TableRow], key: str) -> TableRow:
    """The row that has a setting of the whole list."""
    return next((row for row in rows if row[key]), rows[0])


def _draft(day: date, rows: Sequence[TableRow], missing: Sequence[TableRow], options: TableOptions) -> Draft:
    draft = Draft(rows[0].grid.file, rows[0]["operator"], day)
    file, lang = Path(draft.file).name, rows[0].columns.lang
    offers = [offer for row in rows for offer in offers_of(row, lang)]
    assign_types(offers, draft)
    draft.objections += [problem for row in rows for problem in row.objections]
    included = taxes_included(draft, rows, options.prices_include)
    draft.document = {
        "operator": draft.operator,
        "valid_from": day,
        "clock": _giving(rows, "clock")["clock"] or None,
        "prices_include": included,
        "source": _giving(rows, "source")["source"] or None,
        "omitted": [
            *(one_line(f"{row['product']}: {part}", 400) for row in rows for part in row.unread),
            *(message("The broken row on line {line} of {file}.", line=row.line, file=file) for row in missing),
        ],
        "periods": _periods(rows, draft, lang),
        "products": {one.key: {name: value for name, value in one.product.items() if value} for one in offers},
    }
    draft.root = tree.parse(as_yaml(draft.document), file).root
    draft.comments += ["Type consumers that the sheet doesn't assign have the kind of product that is usual for them."]
    _mark_cells(draft, rows, offers, lang)
    if "periods" in draft.root:
        text = (
            "{file}: unless a row says otherwise, day is 07-22, "
            "and winter is 1.11.-31.3. Mon-Sat 07-22, holidays included."
        )
        draft.assumed.append(notice("assumed", text, file=file))
    if not any(row.types for row in rows):
        text = (
            "{file}: where no row of a list names type consumers, "
            "types 1 to 10 have the kind of product that is usual for them."
        )
        draft.assumed.append(notice("assumed", text, file=file))
    return draft


def _periods(rows: Sequence[TableRow], draft: Draft, lang: str) -> dict[str, Any]:
    def given(key: str, default: str) -> str | list[str]:
        row = _giving(rows, key)
        try:
            parts = parts_of(row[key])
        except ValueError as error:
            draft.refuse(row.cell(key), str(error))
            return default
        return parts if len(parts) > 1 else row[key] or default

    day_hours = given("day_hours", "07:00-22:00")
    periods: dict[str, Any] = {}
    if any(row["kind"] == "day_night" or weighs_nights(row["power_rule"]) for row in rows):
        periods |= {"day": {"hours": day_hours}, "night": {"not": period_name("day", lang)}}
    if any(row["kind"] == "seasonal" for row in rows):
        winter = {
            "dates": given("winter_dates", "11-01..03-31"),
            "days": given("winter_days", "mon-sat"),
            "hours": day_hours,
            "holidays": given("winter_holidays", "include"),
        }
        periods |= {"winter-day": winter, "other-time": {"not": period_name("winter-day", lang)}}
    return {period_name(key, lang): rule for key, rule in periods.items()}


def _mark_cells(draft: Draft, rows: Sequence[TableRow], offers: Sequence[Offer], lang: str) -> None:
    for key in ("operator", "valid_from", "clock", "prices_include", "source"):
        draft.mark((key,), _giving(rows, key).cell(key))
    draft.mark(("omitted",), next((row for row in rows if row.unread), rows[0]).cell("note"))
    for (period, part), key in _PERIOD_COLUMNS.items():
        draft.mark(("periods", period_name(period, lang), part), _giving(rows, key).cell(key))
    for offer in offers:
        row, at = offer.row, ("products", offer.key)
        draft.mark(at, row.cell("product"))
        draft.mark((*at, "type_consumers"), row.cell("type_consumers"))
        for fuse in () if offer.is_for_apartments else row.fuse_fees:
            key = f"fee_{fuse}_eur"
            draft.mark(
                (*at, "charges", charge_name("basic", lang), "by_fuse", str(fuse)),
                row.cell(key if row[key] else "note"),
            )
        columns = {period or "energy": key for period, key in PRICE_COLUMNS[row["kind"]].items()}
        columns |= {
            "basic": "fee_apartment_eur" if offer.is_for_apartments else "fee_eur",
            "power": "power_eur_kw_month",
        }
        for charge, key in columns.items():
            draft.mark((*at, "charges", charge_name(charge, lang)), row.cell(key))
        draft.mark((*at, "charges", charge_name("power", lang), "peak"), row.cell("power_rule"))
