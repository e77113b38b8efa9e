"""Type consumers' bills as a table, JSON or CSV, and what metered bills share with them."""

import sys
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from regulator.cli.common import bill_csv, output
from regulator.cli.common.bill_tables import itemised_table
from regulator.reports.common.csv_dialect import dialect
from regulator.reports.common.holidays_used import HolidaysUsed, holidays_on_models
from regulator.reports.common.language import Language
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined
from tariffs.support.problems import Notice, distinct

if TYPE_CHECKING:
    from typeconsumers.expected.expectation import ExpectedBills

Record = dict[str, Any]


def show_expected(
    price_lists: Sequence[PriceList],
    results: Sequence["ExpectedBills"],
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
        output.show_json(wholes[0] | {"bills": records} | remarks(notices, holidays))
    elif format == "csv":
        show_csv(records, bill_csv.contract_keys(price_lists, False), notices, monthly)
    else:
        named = [one | {"name": results[0].models.types[one["consumer"]].name(t.code)} for one in records]
        output.show_table(itemised_table(named, results[0].currency, len(results) > 1, t), t)
        for result in results:
            if result.not_offered:
                output.show(t("bill.not_offered", types=", ".join(result.not_offered)))
        output.show("".join(map(t.text, results[0].models.notices)))
    show_holidays(holidays, format, t)


def remarks(notices: Sequence[Notice], holidays: Sequence[HolidaysUsed]) -> Record:
    return {"warnings": [item.text for item in notices], "holidays": [one.to_dict() for one in holidays]}


def show_holidays(holidays: Sequence[HolidaysUsed], format: str, t: Language) -> None:
    for one in holidays if format != "json" else ():
        (output.show if format == "table" else output.say)(one.text(t))


def show_csv(records: Iterable[Record], more_keys: Sequence[str], notices: Sequence[Notice], monthly: bool) -> None:
    """The warnings are on the first row."""
    writer, rows = dialect().writer(sys.stdout), bill_csv.rows_of(records, more_keys, dialect())
    writer.writerow(bill_csv.header(more_keys, monthly))
    for *cells, _ in islice(rows, 1):
        writer.writerow([*cells, dialect().cell(joined(item.text for item in notices))])
    writer.writerows(rows)
