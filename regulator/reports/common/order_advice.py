"""A list's comparison with the order, as rows and as a table."""

import textwrap
from collections import Counter
from collections.abc import Sequence
from typing import Any

from regulator.advice.findings import Finding
from regulator.advice.order import Order
from regulator.reports.common.language import Language
from regulator.reports.common.table import ColumnMaker, Table
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import Recalled

_STYLES = {"differs": "alert", "not_applicable": "muted"}
_ADVICE_WIDTH = 58


def finding_row(finding: Finding, price_list: PriceList, order: Order) -> dict[str, Any]:
    path = [
        "products",
        *([finding.product] if finding.product else []),
        *(["charges", finding.charge] if finding.charge else []),
    ]
    return {
        "file": price_list.origin.file,
        "place": price_list.origin.place(tuple(path)),
        "product": finding.product,
        "charge": finding.charge,
        "rule": finding.rule,
        "finding": finding.outcome,
        "advice": finding.text,
        "source": order.source_of(finding.rule).url,
    }


def findings_table(findings: Sequence[Finding], price_list: PriceList, order: Order, t: Language) -> Table:
    rows = [
        {
            "product": one.product,
            "charge": one.charge,
            "rule": t(f"order.rule.{one.rule}"),
            "finding": t(f"order.{one.outcome}"),
            "advice": textwrap.fill(t.text(one.text), _ADVICE_WIDTH, break_on_hyphens=False),
            "style": _STYLES.get(one.outcome, ""),
        }
        for one in findings
    ]
    counts = Counter(one.outcome for one in findings)
    title = t(
        "order.title",
        name=price_list.origin.name,
        year=order.applies_from.year,
        differs=counts["differs"],
        unclear=counts["unclear"],
    )
    column = ColumnMaker(t, "validate")
    return Table(title, [column.text(key) for key in ("product", "charge", "rule", "finding", "advice")], rows)


def source_lines(order: Order, t: Language) -> list[str]:
    return [
        t("order.source", publisher=Recalled(one.publisher), date=one.date, url=one.url)
        for one in order.sources.values()
    ]
