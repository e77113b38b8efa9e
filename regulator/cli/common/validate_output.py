"""What `validate` prints."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from regulator.advice.comparing import compare
from regulator.advice.order import Order
from regulator.cli.common import output
from regulator.doubts.doubt import Doubt
from regulator.reports.common.holidays_used import HolidaysUsed, holidays_used
from regulator.reports.common.language import Language
from regulator.reports.common.order_advice import finding_row, findings_table, source_lines
from regulator.reports.common.table import ColumnMaker, Row, Table
from tariffs.calendars.windows import months_later
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined, message
from tariffs.support.problems import Notice


def _holidays(price_list: PriceList) -> list[HolidaysUsed]:
    """Those of its first 12 months."""
    return holidays_used([price_list], price_list.valid_from, months_later(price_list.valid_from, 12))


def _row(price_list: PriceList) -> dict[str, Any]:
    return {
        "file": price_list.origin.file,
        "operator": price_list.operator,
        "valid_from": str(price_list.valid_from),
        "products": len(price_list.products),
        "status": "valid",
    }


@dataclass(frozen=True)
class Validation:
    price_lists: Sequence[PriceList]
    doubts: Sequence[Doubt]
    order: Order | None
    """What to compare the lists with, if anything."""
    t: Language

    @cached_property
    def _notices(self) -> list[Notice]:
        return [item for one in self.price_lists for item in one.notices]

    def show(self, format: str) -> None:
        output.warn(self._notices, self.t)
        if format == "json":
            output.show_json(self._whole())
        elif format == "csv":
            output.show_csv(list(self._csv_rows()), self._notices)
        else:
            output.show_table(self._table(), self.t)
        for doubt in self.doubts:
            (output.show if format == "table" else output.say)(message("Doubt: {text}", text=doubt.notice))
        if format == "table":
            self._show_more()
        elif self.order:
            output.say(self.order.caution)

    def _own_doubts(self, price_list: PriceList) -> list[Notice]:
        return [doubt.notice for doubt in self.doubts if doubt.is_about(price_list)]

    def _finding_rows(self, price_list: PriceList, order: Order) -> list[dict[str, Any]]:
        return [finding_row(finding, price_list, order) for finding in compare(price_list, order)]

    def _whole(self) -> dict[str, Any]:
        whole: dict[str, Any] = {
            "lists": [_row(one) for one in self.price_lists],
            "warnings": [item.text for item in self._notices],
            "doubts": [doubt.notice.text for doubt in self.doubts],
            "holidays": [used.to_dict() for one in self.price_lists for used in _holidays(one)],
        }
        if order := self.order:
            findings = [row for one in self.price_lists for row in self._finding_rows(one, order)]
            whole["rules"] = {"order": order.summary(), "findings": findings}
        return whole

    def _csv_rows(self) -> Iterator[Row]:
        """A row for each list, or for each finding. The caution is on every one, so that no filter drops it."""
        for one in self.price_lists:
            row = _row(one) | {
                "doubts": joined(item.text for item in self._own_doubts(one)),
                "holidays": " ".join(day.isoformat() for used in _holidays(one) for day in used.days),
            }
            if order := self.order:
                yield from (row | found | {"caution": order.caution} for found in self._finding_rows(one, order))
            else:
                yield row

    def _table(self) -> Table:
        rows = []
        for one in self.price_lists:
            status = "doubtful" if self._own_doubts(one) else "valid"
            style = "alert" if status == "doubtful" else ""
            rows.append(_row(one) | {"status": self.t(f"validate.{status}"), "style": style})
        column = ColumnMaker(self.t, "validate")
        return Table("", [column.text(key) for key in _row(self.price_lists[0])], rows)

    def _show_more(self) -> None:
        for used in (used for one in self.price_lists for used in _holidays(one)):
            output.show(used.text(self.t))
        if order := self.order:
            tables = (findings_table(compare(one, order), one, order, self.t) for one in self.price_lists)
            output.show_titled(tables, self.t)
            output.show()
            for line in (order.caution, *source_lines(order, self.t)):
                output.show(line)
