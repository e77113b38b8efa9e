"""The tables and sentences of a design."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from regulator.cap.results import CapCheck
from regulator.prices import prices_of
from regulator.reports.common.language import Language
from regulator.reports.common.table import ColumnMaker, Row, Table
from tariffs.pricelist.schema import PriceList

if TYPE_CHECKING:
    from regulator.design.fitting import Design


def price_rows(designed: "Design") -> list[dict[str, Any]]:
    return [
        {
            "price": old.label,
            "unit": str(old.definition.unit),
            "draft": old.value,
            "designed": new.value,
            "change_pct": 100 * (new.value / old.value - 1) if old.value else None,
        }
        for old, new in zip(prices_of(designed.draft), prices_of(designed.price_list), strict=True)
    ]


def prices_table(designed: "Design", t: Language) -> Table:
    column = ColumnMaker(t, "design")
    columns = [
        column.text("price"),
        column.text("unit"),
        column.number("draft", decimals=2),
        column.number("designed", decimals=2),
        column.number("change_pct", decimals=2, signed=True),
    ]
    rows = [
        row | {f"{key}_text": t.plain(row[key], 2) for key in ("draft", "designed")} for row in price_rows(designed)
    ]
    return Table("", columns, rows)


def revenue_text(designed: "Design", t: Language) -> str:
    if designed.revenue is None or designed.target_revenue is None:
        return ""
    revenue, target = t.number(designed.revenue), t.number(designed.target_revenue)
    return t("design.revenue", revenue=revenue, currency=designed.result.currency, target=target)


def step_rows(steps: Sequence[PriceList], result: CapCheck) -> list[dict[str, Any]]:
    reviews = {review.date: review for review in result.reviews}
    return [
        {
            "file": step.origin.name,
            "date": str(step.valid_from),
            "cap_pct": reviews[step.valid_from].cap_pct,
            "type_consumer": reviews[step.valid_from].highest.type_consumer,
            "increase_pct": reviews[step.valid_from].highest.increase_pct,
        }
        for step in steps
    ]


def steps_table(rows: Sequence[Row], t: Language) -> Table:
    column = ColumnMaker(t, "design")
    columns = [
        column.text("file"),
        column.number("cap_pct", decimals=1),
        column.number("increase_pct", decimals=2, signed=True),
        column.text("type_consumer"),
    ]
    return Table("", columns, rows)
