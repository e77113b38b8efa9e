"""Two price lists side by side."""

from typing import Any

from regulator.prices import Price, price_changes
from regulator.reports.common.language import Language
from regulator.reports.common.ruletext import charge_text, period_text, product_terms
from regulator.reports.common.table import ColumnMaker, Table
from tariffs.pricelist.schema import PriceList
from tariffs.taxes import TaxTable


class PriceTables:
    def __init__(self, taxes: TaxTable, t: Language) -> None:
        self.taxes = taxes
        self.t = t
        self._column = ColumnMaker(t)

    def prices(self, old: PriceList, new: PriceList) -> Table:
        t = self.t
        rows = []
        seen = set()
        for change in price_changes(old, new, self.taxes):
            price = change.either
            start = {"date": new.valid_from, "operator": old.operator, "product": price.product}
            if price.product not in seen:
                rows.append(
                    start
                    | {"charge": price.product, "rule": self._product_note(price.product, old, new), "style": "heading"}
                )
            is_first = (price.product, price.charge) not in seen
            seen |= {price.product, (price.product, price.charge)}
            rows.append(
                start
                | {
                    "charge": price.charge,
                    "charge_text": price.charge if is_first else "",
                    "rule": self._rule_change(price, old, new) if is_first else "",
                    "row": price.row.replace(".", t.decimal_mark).replace(" ", "\u00a0"),
                    **self._price_cells("old", change.old),
                    **self._price_cells("new", change.new),
                    "change_pct": change.change_pct,
                }
            )
        column = self._column
        columns = [
            column.text("charge"),
            column.text("rule"),
            column.text("row"),
            column.number("old_price", decimals=2),
            column.text("old_unit"),
            column.number("new_price", decimals=2),
            column.text("new_unit"),
            column.number("change_pct", decimals=1, signed=True),
        ]
        return Table(t("check.prices"), columns, rows)

    def _price_cells(self, side: str, price: Price | None) -> dict[str, Any]:
        if price is None:
            return {f"{side}_price_text": "–"}
        unit = "/".join(self.t.word("unit_part", part) for part in str(price.definition.unit).split("/"))
        return {f"{side}_price": price.value, f"{side}_price_text": self.t.plain(price.value, 2), f"{side}_unit": unit}

    def _changed(self, before: str | None, after: str | None) -> str:
        if before is None or after is None or before == after:
            return after or before or ""
        return self.t("check.was", now=after or "–", was=before or "–")

    def _rule_change(self, price: Price, *lists: PriceList) -> str:
        products = [one.products.get(price.product) for one in lists]
        charges = [product and product.charges.get(price.charge) for product in products]
        return self._changed(*(charge_text(charge, self.t) if charge else None for charge in charges))

    def _product_note(self, key: str, *lists: PriceList) -> str:
        types = self._changed(
            *(", ".join(one.products[key].type_consumers) if key in one.products else None for one in lists)
        )
        terms = (product_terms(one, key, self.t) if key in one.products else None for one in lists)
        return "; ".join(filter(None, [self.t("check.for_types", types=types) if types else "", self._changed(*terms)]))

    def periods(self, old: PriceList, new: PriceList) -> Table:
        def text(price_list: PriceList, name: str) -> str:
            if name not in price_list.periods:
                return "–"
            hours = period_text(price_list.periods[name], self.t)
            return f"{hours} ({self.t('rule.standard_clock')})" if price_list.clock == "standard" else hours

        rows = [
            {
                "date": new.valid_from,
                "operator": old.operator,
                "period": name,
                "old_period": text(old, name),
                "new_period": text(new, name),
            }
            for name in new.periods | old.periods
        ]
        column = self._column
        columns = [column.text("period"), column.text("old_period"), column.text("new_period")]
        return Table(self.t("check.periods"), columns, rows)
