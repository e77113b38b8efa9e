"""Bills as CSV: a row per line, or per line and month, with the bill's sums repeated on each.

Metered bills in plain CSV may be millions, so a group's rows are filled in together.
"""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from regulator.cli.common.text_template import ESCAPED, Piece, filled_in
from regulator.reports.common.csv_dialect import Dialect, inert
from tariffs.billing.bills import NOT_PRICED
from tariffs.billing.given import parameters_of
from tariffs.calendars.clock import utc_text
from tariffs.pricelist.schema import PriceList

if TYPE_CHECKING:
    from typeconsumers.meters.billed import BilledGroup


METERED_KEYS = ("from", "to", "estimated_kwh", "estimated_pct")
_BILL_KEYS = ("price_list", "consumer", "product")
_SUM_KEYS = ("net", "taxes", "total")
_PLAIN_IDS = re.compile(r"(?:\w[\w ./:-]*\n)*")


def contract_keys(price_lists: Sequence[PriceList], cheapest: bool) -> list[str]:
    """Columns that only some bills need, after those that every bill has."""
    figures = [key for name in parameters_of(price_lists) for key in (f"parameter:{name}", f"source:{name}")]
    return figures + (["next_product", "next_total"] if cheapest else [])


def _cells(record: dict[str, Any], keys: Sequence[str], spelling: Dialect) -> list[str]:
    """Where a chain's cheapest level changes, the last one."""
    named = (("parameter", "parameters"), ("source", "parameter_sources"))
    flat = record | {
        f"{part}:{name.partition(' ')[0]}": value for part, key in named for name, value in record.get(key, {}).items()
    }
    return ["" if flat.get(key) is None else str(spelling.cell(flat[key])) for key in keys]


def header(more_keys: Sequence[str], monthly: bool) -> list[str]:
    line_keys = ("charge", "type", "quantity", "unit", "amount", "method", *["month"] * monthly)
    return [*_BILL_KEYS, *line_keys, *_SUM_KEYS, *more_keys, "warnings"]


def rows_of(records: Iterable[dict[str, Any]], more_keys: Sequence[str], spelling: Dialect) -> Iterator[list[Any]]:
    """Each row's last cell, which is for warnings, is empty."""
    cell = spelling.cell
    text = lru_cache(maxsize=1024)(cell)
    for record in records:
        head = [text(record[key]) for key in _BILL_KEYS]
        tail = _cells(record, (*_SUM_KEYS, *more_keys), spelling)
        for line in record["lines"]:
            for part in line.get("months", [line]):
                numbers = (cell(part["quantity"]), line["unit"], cell(part["amount"]), line["method"])
                months = [text(part["month"])] if "month" in part else []
                yield [*head, text(line["charge"]), line["type"], *numbers, *months, *tail, ""]


def as_text(rows: Iterable[Sequence[Any]], spelling: Dialect) -> str:
    """Without what the dialect starts a file with."""
    writer = spelling.writer(stream := io.StringIO())
    start = stream.tell()
    writer.writerows(rows)
    return stream.getvalue()[start:]


def group_rows(name: str, group: "BilledGroup", monthly: bool, of_contract: Sequence[str], spelling: Dialect) -> bytes:
    """What `rows_of` gives, in UTF-8. `of_contract` are the `contract_keys`."""
    if not spelling.is_plain:
        rows = rows_of(group.records(name, monthly), (*METERED_KEYS, *of_contract), spelling)
        return as_text(rows, spelling).encode(errors=ESCAPED)
    bills = group.bills
    net, taxes = bills.net, bills.taxes
    sums: list[Piece] = [
        net,
        ",",
        taxes,
        ",",
        net + taxes,
        f",{utc_text(group.start_minute)},{utc_text(group.end_minute)},",
    ]
    sums += [group.estimated_kwh, ",", group.estimated_pct, ","]
    if of_contract:
        contracts = (_cells(bills.contract(row), of_contract, spelling) for row in range(len(net)))
        sums.append([as_text([[*cells, ""]], spelling)[:-1] for cells in contracts])
    ids = _id_cells(bills.consumers)
    template: list[Piece] = []
    for line in bills.lines:
        head: list[Piece] = [f"{_cell(name)},", ids, f",{_cell(bills.product)},{_cell(line.charge)},{line.kind},"]
        months = zip(line.monthly_quantity.T, line.monthly_amount.T, (f"{m}," for m in bills.months), strict=True)
        for quantity, amount, month in months if monthly else [(line.quantity, line.amount, "")]:
            template += [*head, quantity if monthly or line.method != NOT_PRICED else ""]
            template += [f",{_cell(line.unit)},", amount, f",{line.method},{month}", *sums, "\n"]
    return filled_in(template, len(ids))


@lru_cache(1024)
def _cell(text: str) -> str:
    return as_text([[inert(text), ""]], Dialect()).removesuffix(",\n")


def _id_cells(ids: Sequence[str]) -> list[str]:
    lines = "\n".join(ids) + "\n"
    return list(ids) if lines.count("\n") == len(ids) and _PLAIN_IDS.fullmatch(lines) else list(map(_cell, ids))
