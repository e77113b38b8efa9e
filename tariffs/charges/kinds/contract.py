"""type: contract."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from tariffs.charges.base import Context, Words
from tariffs.charges.figures import ParameterName
from tariffs.charges.scaled import LimitedCharge
from tariffs.quantities.base import Quantity
from tariffs.quantities.connection import Connection
from tariffs.quantities.levels import Level


class ContractCharge(LimitedCharge):
    """A price on a figure of the consumer's contract, such as a subscribed power or a plant's size."""

    type: Literal["contract"]
    of: ParameterName

    figure_keys = ("of", "minimum", "threshold")
    quantity_units: ClassVar[dict[str, str]] = {"kW": "EUR/kW/year", "kVA": "EUR/kVA/year", "kvar": "EUR/kvar/year"}

    @property
    def part(self) -> str:
        return "demand"

    @property
    def quantity_unit(self) -> str:
        """Bands have none in their unit, but the parameter's name may end in one."""
        named = (unit for unit in self.quantity_units if self.of.lower().endswith(f"_{unit.lower()}"))
        return self.unit.quantity or next(named, "")

    def quantity(self, context: Context) -> Quantity:
        figure = context.figure(self.of)
        return figure if isinstance(figure, Level) else Connection(figure)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        yield t("rule.contract", name=self.of)
        yield from super().rule_in_words(t)
