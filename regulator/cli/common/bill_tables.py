"""Bills as tables for the terminal."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from regulator.reports.common.language import Language
from regulator.reports.common.table import Column, ColumnMaker, Row, Table
from tariffs.billing.bills import NOT_PRICED
from tariffs.billing.given import parameters_of
from typeconsumers.meters.billed import BillSummary

MOST_ITEMISED = 30
Record = Mapping[str, Any]


def itemised_table(records: Sequence[Record], currency: str, name_lists: bool, t: Language) -> Table:
    rows: list[Row] = []
    for record in records:
        consumer = " ".join(dict.fromkeys((record["consumer"], record.get("name", record["consumer"]))))
        first = {"price_list": record["price_list"], "product": record["product"], "consumer": consumer}
        for line in record["lines"]:
            rows.append(first | _line_row(line, t))
            first = {}
        rows.append({"charge": t("bill.tax_row"), "amount": record["taxes"]})
        note = _total_note(record, t)
        rows.append({"charge": t("bill.total_row"), "amount": record["total"], "method": note, "style": "total"})
        rows += _contract_rows(record, t)
    column = ColumnMaker(t, "bill", currency=currency)
    columns = [
        *map(column.text, ["price_list"] * name_lists + ["consumer", "product", "charge"]),
        column.number("quantity", decimals=2),
        column.text("unit"),
        column.number("amount", decimals=2),
        column.text("method"),
    ]
    return Table("", columns, rows)


def _contract_rows(record: Record, t: Language) -> list[Row]:
    sources = record.get("parameter_sources", {})
    rows: list[Row] = [
        {"charge": name, "quantity": value, "method": t(f"bill.source_{sources[name]}")}
        for name, value in record.get("parameters", {}).items()
    ]
    if "next_product" in record:
        rows.append(
            {"product": record["next_product"], "amount": record["next_total"], "method": t("bill.next_cheapest")}
        )
    return rows


def _line_row(line: Record, t: Language) -> dict[str, Any]:
    # The English table has the names that JSON has.
    words = {} if t.code == "en" else {key: t.word(key, line[key]) for key in ("unit", "method")}
    unpriced = {"amount": None, "method": t("method.not_priced")} if line["method"] == NOT_PRICED else {}
    return {**line, **words, **unpriced}


def _total_note(record: Record, t: Language) -> str:
    if interval := record.get("total_interval"):
        return t("bill.interval", half=t.number((interval[1] - interval[0]) / 2))
    if "from" not in record:
        return ""
    span = t("bill.span", first=f"{record['from'][:16]}Z", end=f"{record['to'][:16]}Z")
    if not record["estimated_pct"]:
        return span
    kwh = t.number(record["estimated_kwh"], 1, grouped=False)
    return t("bill.estimated", span=span, pct=float(f"{record['estimated_pct']:.2g}"), kwh=kwh)


def summary_table(result: BillSummary, records: Iterable[Record], t: Language) -> Table:
    """A row for each of the first meters, and the sums of all."""
    decimals = {"energy_kwh": 1, "net": 2, "taxes": 2, "total": 2}
    column = ColumnMaker(t, "bill", currency=result.job.price_list.currency)
    numbers = [column.number(key, decimals=count) for key, count in (decimals | {"estimated_pct": 2}).items()]
    names = parameters_of(result.job.price_lists)
    numbers += [Column(f"parameter:{name}", name, decimals=2) for name in names]
    rows: list[Row] = [
        dict(record) | {f"parameter:{name}": value for name, value in record.get("parameters", {}).items()}
        for record in islice(records, MOST_ITEMISED)
    ]
    if result.meters > len(rows):
        rows.append({"consumer": t("bill.more", count=t.number(result.meters - len(rows), 0))})
    total = {**result.sums, "consumer": t("bill.all_meters", count=t.number(result.meters, 0)), "style": "total"}
    return Table("", [column.text("consumer"), column.text("product"), *numbers], [*rows, total])
