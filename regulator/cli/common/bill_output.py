"""Bills as a table, JSON or CSV. Metered bills stream, since there may be millions."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import lru_cache
from itertools import chain, islice
from typing import Any

from regulator.cli.common import output
from regulator.cli.common.bill_tables import MOST_ITEMISED, itemised_table, summary_table
from regulator.reports.common.csv_dialect import dialect
from regulator.reports.common.holidays_used import HolidaysUsed, holidays_on_models, holidays_used
from regulator.reports.common.language import Language
from tariffs.billing.compiling import clock_of
from tariffs.billing.given import parameters_of
from tariffs.calendars.windows import DAY
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined
from tariffs.support.problems import Notice, distinct
from typeconsumers.expected.expectation import ExpectedBills
from typeconsumers.meters.meter_bills import MeterBills

Record = dict[str, Any]
_BILL_KEYS = ("price_list", "consumer", "product")
_LINE_KEYS = (*_BILL_KEYS, "charge", "type", "quantity", "unit", "amount", "method")


def show_expected(
    price_lists: Sequence[PriceList],
    results: Sequence[ExpectedBills],
    format: str,
    monthly: bool,
    t: Language,
    of_flags: Sequence[Notice] = (),
) -> None:
    wholes = [result.to_dict(monthly) for result in results]
    notices = distinct([*of_flags, *(item for result in results for item in result.notices)])
    holidays = holidays_on_models(price_lists, results[0].models)
    records = [
        bill | {"price_list": one.origin.name}
        for one, whole in zip(price_lists, wholes, strict=True)
        for bill in whole["bills"]
    ]
    output.warn(notices)
    if format == "json":
        output.show_json(wholes[0] | {"bills": records} | _remarks(notices, holidays))
    elif format == "csv":
        _show_csv(records, _contract_keys(price_lists, False), notices, monthly)
    else:
        named = [one | {"name": results[0].models.types[one["consumer"]].name(t.code)} for one in records]
        output.show_table(itemised_table(named, results[0].currency, len(results) > 1, t), t)
        for result in results:
            if result.not_offered:
                output.show(t("bill.not_offered", types=", ".join(result.not_offered)))
        output.show("".join(map(t.text, results[0].models.notices)))
    _show_holidays(holidays, format, t)


def show_metered(results: Sequence[MeterBills], format: str, t: Language, of_flags: Sequence[Notice] = ()) -> None:
    notices = distinct([*of_flags, *(item for result in results for item in result.notices)])
    price_lists = [one for result in results for one in result.job.price_lists]
    holidays = holidays_used(price_lists, *_billed_days(results))
    currency = results[0].price_list.currency
    records = chain.from_iterable(result.records() for result in results)
    output.warn(notices)
    if format == "json":
        left_out = [vars(one) | {"price_list": result.job.name} for result in results for one in result.left_out]
        _stream_json({"currency": currency, "left_out": left_out} | _remarks(notices, holidays), records)
    elif format == "csv":
        _show_csv(
            records,
            ("from", "to", "estimated_kwh", "estimated_pct", *_contract_keys(price_lists, results[0].job.cheapest)),
            notices,
            results[0].monthly,
        )
    elif sum(map(len, results)) <= MOST_ITEMISED:
        output.show_table(itemised_table(list(records), currency, len(results) > 1, t), t)
    else:
        for result in results:
            output.show(result.job.name)
            output.show_table(summary_table(result, t), t)
    _show_holidays(holidays, format, t)


def _billed_days(results: Sequence[MeterBills]) -> tuple[date, date]:
    groups, clock = [group for result in results for group in result.groups], clock_of(results[0].price_list)
    first, last = min(group.start_minute for group in groups), max(group.end_minute for group in groups) - 1
    return clock.day_of(first), clock.day_of(last) + DAY


def _remarks(notices: Sequence[Notice], holidays: Sequence[HolidaysUsed]) -> Record:
    return {"warnings": [item.text for item in notices], "holidays": [one.to_dict() for one in holidays]}


def _show_holidays(holidays: Sequence[HolidaysUsed], format: str, t: Language) -> None:
    for one in holidays if format != "json" else ():
        (output.show if format == "table" else output.say)(one.text(t))


def _contract_keys(price_lists: Sequence[PriceList], cheapest: bool) -> list[str]:
    """Columns that only some bills need, after those that every bill has."""
    figures = [key for name in parameters_of(price_lists) for key in (f"parameter:{name}", f"source:{name}")]
    return figures + (["next_product", "next_total"] if cheapest else [])


def _flat(record: Record) -> Record:
    """Where a chain's cheapest level changes, the last one."""
    named = (("parameter", "parameters"), ("source", "parameter_sources"))
    return record | {
        f"{part}:{name.partition(' ')[0]}": value for part, key in named for name, value in record.get(key, {}).items()
    }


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
        flat = _flat(record) if "parameters" in record else record
        tail = ["" if flat.get(key) is None else str(cell(flat[key])) for key in bill_keys]
        for line in record["lines"]:
            for part in line.get("months", [line]):
                numbers = (cell(part["quantity"]), line["unit"], cell(part["amount"]), line["method"])
                months = [text(part.get(key)) for key in month_keys]
                writer.writerow([*head, text(line["charge"]), line["type"], *numbers, *months, *tail, text(warnings)])
                warnings = ""
