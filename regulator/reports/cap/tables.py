"""The tables of a cap check."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from regulator.cap.groups import ORIGINAL_CAP_PCT, ChargeChange, GroupResult
from regulator.cap.results import CapCheck, Review
from regulator.reports.cap.prices import PriceTables
from regulator.reports.cap.wording import CapWording, increase_text
from regulator.reports.common.language import Language
from regulator.reports.common.table import Column, ColumnMaker, Row, Table, money
from tariffs.billing.bills import NOT_PRICED
from typeconsumers.distributions.fits import FITS


def method_text(method: str, t: Language) -> str:
    return " + ".join(t.word("method", name) for name in method.split("+"))


def _starred(text: str, is_in_doubt: bool) -> str:
    return f"{text} *" if is_in_doubt else text


def _room(group: GroupResult) -> dict[str, float | None]:
    row = {"allowed": group.allowed, "after": group.after, "customers": group.customers}
    if group.verdict == "exceeds":
        # Charges without VAT bear their share of a refund.
        excess_net = group.excess * (1 - group.fee_after.vat / group.after)
        return row | {"excess": group.excess, "excess_net": excess_net, "refund": group.refund}
    if group.verdict == "within" and group.rises:
        return row | {"room": group.room, "room_points": group.cap_pct - group.increase_pct}
    return row


class CapTables:
    def __init__(self, result: CapCheck, t: Language) -> None:
        self.result = result
        self.t = t
        self.words = CapWording(result, t)
        self.price_tables = PriceTables(result.taxes, t)
        self._column = ColumnMaker(t, currency=money(result.currency))

    @property
    def _group_column(self) -> Column:
        title = (
            "column.consumer" if self.words.is_per_meter else "column.group" if self.result.metering else "column.type"
        )
        return Column("type", self.t(title))

    def _start(self, review: Review, group: GroupResult) -> dict[str, Any]:
        return {
            "date": review.date,
            "operator": review.operator,
            "type": group.type_consumer,
            "name": self.words.name(group),
            "increase": group.increase_pct,
            "increase_text": self.words.increase(group),
            "style": "" if group.verdict == "within" else "alert",
        }

    def verdicts(self, review: Review, with_bounds: bool = False) -> Table:
        t = self.t
        by_key = {group.type_consumer: group for group in review.groups}
        rows = []
        for key in by_key if self.words.is_per_meter else self.result.group_facts:
            facts = self.result.group_facts[key]
            row = {"type": key, "name": self.words.name(key), "mwh": facts.annual_kwh / 1000}
            row["meters"] = facts.members
            if (group := by_key.get(key)) is None:
                reason = t(
                    "verdict.left_out"
                    if key in self.result.left_out
                    else "verdict.no_meters"
                    if self.result.metering
                    else "verdict.not_offered"
                )
                rows.append(
                    row | {"date": review.date, "operator": review.operator, "verdict": reason, "style": "muted"}
                )
                continue
            rows.append(
                row
                | self._start(review, group)
                | {
                    "before": group.before,
                    "after": group.after,
                    "verdict": _starred(
                        t.word("verdict", group.verdict if group.rises else "no_rise"), group.is_in_doubt
                    ),
                    "basis": self.words.group_basis(group),
                    "bounds": self.words.bounds(group),
                    "at_15": t.word("verdict", group.verdict_at_15_pct),
                }
            )
        column = self._column
        columns = [
            self._group_column,
            column.text("name"),
            column.number("mwh", decimals=1),
            column.number("before", decimals=2),
            column.number("after", decimals=2),
            column.number("increase", decimals=2, signed=True),
            column.text("verdict"),
            column.text("basis"),
        ]
        if self.result.metering and not self.words.is_per_meter:
            columns.insert(2, column.count("meters"))
        if with_bounds and self.result.basis != "meters":
            columns.append(column.text("bounds"))
        if review.cap_pct != ORIGINAL_CAP_PCT:
            columns.append(column.text("at_15"))
        return self._of_groups("check.verdicts", columns, rows)

    def bases(self, review: Review) -> Table:
        rows = [
            self._start(review, group)
            | {
                "lowest": group.increase_min_pct,
                "highest": group.increase_max_pct,
                "lowest_text": self._bound(group.increase_min_pct, group),
                "highest_text": self._bound(group.increase_max_pct, group),
                "basis": self.words.group_basis(group),
                "break_even": self.words.break_even(group) if group.rises else self.t("verdict.no_rise"),
            }
            for group in review.groups
        ]
        column = self._column
        columns = [
            self._group_column,
            column.number("lowest", decimals=2, signed=True),
            column.number("increase", decimals=2, signed=True),
            column.number("highest", decimals=2, signed=True),
            column.text("basis"),
            column.text("break_even"),
        ]
        return Table(self.t("check.bases"), columns, rows)

    def _bound(self, pct: float | None, group: GroupResult) -> str:
        return "–" if pct is None else increase_text(pct, group.cap_pct, self.t)

    def causes(self, review: Review) -> Table:
        rows: list[Row] = []
        for group in review.groups:
            products = " → ".join(dict.fromkeys([*group.fee_before.products, *group.fee_after.products]))
            start = {"date": review.date, "operator": review.operator, "type": group.type_consumer}
            rows.append(
                start
                | {
                    "charge": f"{self.words.name(group) or group.type_consumer} ({products})",
                    "before": group.before,
                    "after": group.after,
                    "change": group.after - group.before,
                    "points": group.increase_pct,
                    "style": "heading",
                }
            )
            rows += [start | {"type_text": ""} | self._cause(change) for change in group.changes]
            before, after = (fee.energy_tax + fee.vat for fee in (group.fee_before, group.fee_after))
            rows.append(
                start
                | {
                    "type_text": "",
                    "charge": self.t("check.taxes"),
                    "before": before,
                    "after": after,
                    "change": after - before,
                    "style": "muted",
                }
            )
        column = self._column
        columns = [
            self._group_column,
            column.text("charge"),
            column.text("quantity"),
            column.text("method"),
            column.number("before", decimals=2),
            column.number("after", decimals=2),
            column.number("change", decimals=2, signed=True),
            column.number("points", decimals=2, signed=True),
        ]
        return Table(self.t("check.causes"), columns, rows)

    def _cause(self, change: ChargeChange) -> dict[str, Any]:
        t = self.t
        latest = change.after or change.before
        assert latest is not None
        if latest.method == NOT_PRICED:
            return {"charge": change.name, "method": t.word("method", NOT_PRICED), "style": "muted"}
        decimals = 0 if abs(latest.quantity) >= 1000 or abs(latest.quantity - round(latest.quantity)) < 1e-6 else 1
        return {
            "charge": change.name,
            "quantity": f"{t.number(latest.quantity, decimals)} {t.word('unit', latest.unit)}",
            "method": "" if latest.kind == "fixed" else method_text(latest.method, t),
            "before": change.before and change.before.amount,
            "after": change.after and change.after.amount,
            "change": change.change,
            "points": change.points,
        }

    def room(self, review: Review) -> Table:
        rows = [self._start(review, group) | _room(group) for group in review.groups]
        column = self._column
        columns = [
            self._group_column,
            column.text("name"),
            column.number("allowed", decimals=2),
            column.number("after", decimals=2),
            column.number("room", decimals=2),
            column.number("room_points", decimals=2),
            column.number("excess", decimals=2),
            column.number("excess_net", decimals=2),
        ]
        if review.refund:
            columns += [column.count("customers"), column.number("refund", decimals=2)]
        total = {"date": review.date, "operator": review.operator, "refund": review.refund} if review.refund else None
        return self._of_groups("check.room", columns, rows, total)

    def refunds(self) -> Table:
        """Over all the reviews."""
        owed = {key: amount for key, amount in self.result.refunds.items() if amount}
        rows: list[Row] = [{"type": key, "name": self.words.name(key), "refund": owed[key]} for key in owed]
        column = self._column
        columns = [self._group_column, column.text("name"), column.number("refund", decimals=2)]
        return self._of_groups("check.refunds", columns, rows, {"refund": self.result.refund})

    def _of_groups(self, title: str, columns: list[Column], rows: Sequence[Row], total: Row | None = None) -> Table:
        """Without the column of names, if no group has one."""
        has_names = any(row["name"] for row in rows)
        if total:
            rows = [*rows, {**total, "name" if has_names else "type": self.t("check.net_increase"), "style": "total"}]
        return Table(self.t(title), [one for one in columns if has_names or one.key != "name"], rows)

    def certainty(self, review: Review) -> Table:
        fits = [Column(fit, self.t.word("fit", fit), decimals=2, signed=True) for fit in FITS]
        column = self._column
        columns = [
            self._group_column,
            column.count("members"),
            column.number("increase", decimals=2, signed=True),
            column.number("low", decimals=2, signed=True),
            column.number("high", decimals=2, signed=True),
            *fits,
            column.text("finding"),
        ]
        return Table(self.t("check.certainty"), columns, [self._certainty(review, group) for group in review.groups])

    def _certainty(self, review: Review, group: GroupResult) -> Row:
        t = self.t
        low_pct, high_pct = group.increase_interval_pct or (None, None)
        doubts = []
        if group.flipped_by:
            doubts.append(t("check.fit_flips"))
        if group.interval_crosses_cap:
            doubts.append(t("check.interval_crosses"))
        fit_texts = {
            fit: _starred(increase_text(pct, group.cap_pct, t), fit in group.flipped_by)
            for fit, pct in group.increase_by_fit_pct.items()
        }
        return {
            **self._start(review, group),
            "members": self.result.group_facts[group.type_consumer].members,
            "low": low_pct,
            "high": high_pct,
            **group.increase_by_fit_pct,
            **{f"{fit}_text": fit_texts.get(fit, "–") for fit in FITS},
            "finding": "; ".join(doubts) or t("check.holds"),
            "style": "alert" if doubts else "",
        }

    def left_out_meters(self, most: int | None = None) -> Table:
        left_out = self.result.metering.left_out[:most] if self.result.metering else ()
        rows = [{"consumer": one.meter_id, "reason": self.t.text(one.reason)} for one in left_out]
        return Table(self.t("check.left_out"), [self._column.text("consumer"), self._column.text("reason")], rows)

    def inputs(self) -> Table:
        t = self.t
        result = self.result
        rows = [
            {"input": t("check.input_list", date=one.valid_from), "file": one.origin.name, "sha256": one.origin.sha256}
            for one in result.price_lists
        ]
        if models := result.models:
            rows.append({"input": t("input.models"), "file": models.file_name, "sha256": models.sha256 or ""})
        for key, document in (("law", result.law), ("taxes", result.taxes)):
            rows.append({"input": t(f"input.{key}"), "file": document.origin.name, "sha256": document.origin.sha256})
        column = self._column
        columns = [column.text("input"), column.text("file"), column.text("sha256")]
        rows += [
            {"input": t.word("input", one.kind), "file": one.file, "sha256": one.sha256 or "–"}
            for one in result.other_inputs
        ]
        return Table(t("report.inputs"), columns, rows)

    def sheets(self) -> list[Table]:
        """For a workbook: every review in each table."""
        t = self.t
        reviews = self.result.reviews
        pairs = self.result.list_pairs
        by_sheet = {
            "verdicts": [self.verdicts(review) for review in reviews],
            "causes": [self.causes(review) for review in reviews],
            "room": [self.room(review) for review in reviews],
            "certainty": [self.certainty(review) for review in reviews],
            "prices": [self.price_tables.prices(old, new) for old, new in pairs],
            "periods": [self.price_tables.periods(old, new) for old, new in pairs],
            "bases": [self.bases(review) for review in reviews],
        }
        if self.result.metering:
            del by_sheet["certainty"], by_sheet["bases"]
        first_columns = [self._column.text("date")]
        if self.result.has_merger:
            first_columns.append(self._column.text("operator"))
        merged = [
            Table(
                t(f"sheet.{name}"),
                [*first_columns, *max((table.columns for table in tables), key=len)],
                [row for table in tables for row in table.rows],
            )
            for name, tables in by_sheet.items()
            if tables
        ]
        if self.result.refund:
            merged.append(self.refunds())
        if self.result.metering and self.result.metering.left_out:
            merged.append(self.left_out_meters())
        method = Table(
            t("sheet.method"),
            [self._column.text("note")],
            [
                {"note": note}
                for note in (t("check.readings_are_ours"), *self.words.readings(), *self.words.tax_notes())
            ],
        )
        return [*merged, method, replace(self.inputs(), title=t("sheet.inputs"))]
