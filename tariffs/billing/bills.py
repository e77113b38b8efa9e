"""Bills as frozen results. Every array has one entry, or one row, per consumer."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.problems import Notice

if TYPE_CHECKING:
    import pandas as pd

NOT_PRICED = "not_priced"


@dataclass(frozen=True, eq=False)
class Line:
    """One charge, before taxes. For a single price, amount = quantity x price."""

    charge: str
    kind: str
    unit: str
    method: str
    monthly_quantity: Array
    monthly_amount: Array
    vat_free: bool = False

    @property
    def quantity(self) -> Array:
        return self.monthly_quantity.sum(axis=1)

    @property
    def amount(self) -> Array:
        return np.einsum("cm->c", self.monthly_amount)


@dataclass(frozen=True, eq=False)
class Parameter:
    """A figure of the consumers' contracts, as it was billed. On a type consumer, a chosen one is the members' mean."""

    name: str
    values: Array
    sources: Array
    """given, type (from its definition), cheapest or unknown."""


@dataclass(frozen=True, eq=False)
class RunnerUp:
    """Each consumer's next cheapest product."""

    products: Array
    totals: Array


@dataclass(frozen=True, eq=False)
class Bills:
    """What some consumers pay for one product over the same months."""

    consumers: tuple[str, ...]
    product: str
    currency: str
    months: tuple[str, ...]
    lines: tuple[Line, ...]
    energy_kwh: Array
    energy_tax: Array
    vat: Array
    notices: tuple[Notice, ...]
    parameters: tuple[Parameter, ...] = ()
    runner_up: RunnerUp | None = None

    @property
    def net(self) -> Array:
        return sum((line.amount for line in self.lines), 0 * self.energy_kwh)

    @property
    def vat_free(self) -> Array:
        """The part of `net` on which no VAT is due."""
        return sum((line.amount for line in self.lines if line.vat_free), 0 * self.energy_kwh)

    @property
    def taxes(self) -> Array:
        return self.energy_tax + self.vat

    @property
    def total(self) -> Array:
        return self.net + self.taxes

    def to_pandas(self) -> "pd.DataFrame":
        """A row per consumer: each charge's amount, then net, taxes and total."""
        import pandas as pd

        sums = {"net": self.net, "taxes": self.taxes, "total": self.total}
        amounts = {
            f"{line.charge} (charge)" if line.charge in sums else line.charge: line.amount for line in self.lines
        }
        return pd.DataFrame(amounts | sums, index=pd.Index(self.consumers, name="consumer"))

    def records(self, monthly: bool = False) -> list[dict[str, Any]]:
        """The bills as the JSON output has them."""
        sums = {name: getattr(self, name).tolist() for name in _SUMS}
        lines = [_line_records(line, self.months if monthly else None) for line in self.lines]
        return [
            {"consumer": consumer, "product": self.product, "lines": [line[row] for line in lines]}
            | {name: values[row] for name, values in sums.items()}
            | self.contract(row)
            for row, consumer in enumerate(self.consumers)
        ]

    def contract(self, row: int) -> dict[str, Any]:
        """The keys of a record that only some bills have."""
        second = self.runner_up
        choice = {"next_product": str(second.products[row]), "next_total": float(second.totals[row])} if second else {}
        if not self.parameters:
            return choice
        values = {one.name: None if np.isnan(one.values[row]) else float(one.values[row]) for one in self.parameters}
        sources = {one.name: str(one.sources[row]) for one in self.parameters}
        return choice | {"parameters": values, "parameter_sources": sources}

    def summed(self) -> "Bills":
        """With the months added up, which takes a twelfth of the memory."""
        lines = [
            replace(line, monthly_quantity=line.quantity[:, None], monthly_amount=line.amount[:, None])
            for line in self.lines
        ]
        return replace(self, months=(f"{self.months[0]}..{self.months[-1]}",), lines=tuple(lines))


_SUMS = ("net", "taxes", "total", "energy_kwh", "energy_tax", "vat")


def _line_records(line: Line, months: tuple[str, ...] | None) -> list[dict[str, Any]]:
    quantities = [None] * len(line.amount) if line.method == NOT_PRICED else line.quantity.tolist()
    records = [
        {
            "charge": line.charge,
            "type": line.kind,
            "quantity": quantity,
            "unit": line.unit,
            "amount": amount,
            "method": line.method,
        }
        for quantity, amount in zip(quantities, line.amount.tolist(), strict=True)
    ]
    for row, record in enumerate(records if months else ()):
        by_month = zip(
            months or (), line.monthly_quantity[row].tolist(), line.monthly_amount[row].tolist(), strict=True
        )
        record["months"] = [
            {"month": month, "quantity": quantity, "amount": amount} for month, quantity, amount in by_month
        ]
    return records
