"""Bills as a table, JSON or CSV. Metered bills stream, since there may be millions."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import Any

from regulator.cli.common import output
from regulator.cli.common.bill_tables import MOST_ITEMISED, itemised_table, summary_table
from regulator.reports.common.csv_dialect import dialect
from regulator.reports.common.language import Language
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined
from tariffs.support.problems import Notice, distinct
from typeconsumers.expected.expectation import ExpectedBills
from typeconsumers.meters.meter_bills import MeterBills

Record = dict[str, Any]
_BILL_KEYS = ("price_list", "consumer", "product")
_LINE_KEYS = (*_BILL_KEYS, "charge", "type", "quantity", "unit", "amount", "method")


def show_expected(
    price_lists: Sequence[PriceList], results: Sequence[ExpectedBills], format: str, monthly: bool, t: Language
) -> None:
    wholes = [result.to_dict(monthly) for result in results]
    notices = distinct(n for result in results for n in result.notices)
    records = [
        bill | {"price_list": one.origin.name}
        for one, whole in zip(price_lists, wholes, strict=True)
        for bill in whole["bills"]
    ]
    output.warn(notices)
    if format == "json":
        output.show_json(wholes[0] | {"bills": records, "warnings": [item.text for item in notices]})
    elif format == "csv":
        _show_csv(records, (), notices, monthly)
    else:
        named = [one | {"name": results[0].models.types[one["consumer"]].name(t.code)} for one in records]
        output.show_table(itemised_table(named, results[0].currency, len(results) > 1, t), t)
        for result in results:
            if result.not_offered:
                output.show(t("bill.not_offered", types=", ".join(result.not_offered)))
        output.show("".join(map(t.text, results[0].models.notices)))


def show_metered(results: Sequence[MeterBills], format: str, t: Language) -> None:
    notices = distinct(item for result in results for item in result.notices)
    currency = results[0].price_list.currency
    records = chain.from_iterable(result.records() for result in results)
    output.warn(notices)
    if format == "json":
        left_out = [
            vars(one) | {"price_list": result.price_list.origin.name} for result in results for one in result.left_out
        ]
        _stream_json({"currency": currency, "left_out": left_out, "warnings": [item.text for item in notices]}, records)
    elif format == "csv":
        _show_csv(records, ("from", "to", "estimated_kwh", "estimated_pct"), notices, results[0].monthly)
    elif sum(map(len, results)) <= MOST_ITEMISED:
        output.show_table(itemised_table(list(records), currency, len(results) > 1, t), t)
    else:
        for result in results:
            output.show(result.price_list.origin.name)
            output.show_table(summary_table(result, t), t)


def _stream_json(head: Record, bills: Iterator[Record]) -> None:
    sys.stdout.write(json.dumps(head).removesuffix("}") + ', "bills": [')
    separator = "\n"
    while chunk := list(islice(bills, 1000)):
        sys.stdout.write(separator + ",\n".join(map(json.dumps, chunk)))
        separator = ",\n"
    sys.stdout.write("\n]}\n")


def _show_csv(records: Iterable[Record], more_keys: Sequence[str], notices: Sequence[Notice], monthly: bool) -> None:
    """A row per line, or per line and month; the bill's sums repeat on each. The warnings are on the first row."""

    writer = dialect().writer(sys.stdout)
    warnings: str = joined(item.text for item in notices)
    bill_keys = ("net", "taxes", "total", *more_keys)
    cell = dialect().cell
    text = lru_cache(maxsize=1024)(cell)
    month_keys = ["month"] if monthly else []
    writer.writerow([*_LINE_KEYS, *month_keys, *bill_keys, "warnings"])
    for record in records:
        head = [text(record[key]) for key in _BILL_KEYS]
        tail = [str(cell(record[key])) for key in bill_keys]
        for line in record["lines"]:
            for part in line.get("months", [line]):
                numbers = (cell(part["quantity"]), line["unit"], cell(part["amount"]), line["method"])
                months = [text(part.get(key)) for key in month_keys]
                writer.writerow([*head, text(line["charge"]), line["type"], *numbers, *months, *tail, text(warnings)])
                warnings = ""
