"""Charges that put one of the four scales on a quantity."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator

from tariffs.charges.base import Charge, Context, IncludedTaxes, PriceCell, Words
from tariffs.charges.compiled import Measured
from tariffs.charges.rows import Row, Rows, row_label
from tariffs.quantities.base import Quantity, Rate
from tariffs.scales import Scale
from tariffs.values.units import Unit
from tariffs.yamlio.fields import Number, PriceUnit


def _span(value: Any) -> Any:
    text = str(value).lower().replace(" ", "")
    return "hour" if text in ("60min", "1h") else text


Span = Annotated[Literal["15min", "30min", "hour", "day", "month", "year"], BeforeValidator(_span)]


class ScaledCharge(Charge):
    unit: PriceUnit
    price: Number | None = None
    """One price for any quantity."""
    bands: Rows | None = None
    """The row that the quantity falls in gives a fixed fee."""
    steps: Rows | None = None
    """That row's price applies to the whole quantity."""
    tiers: Rows | None = None
    """Each slice pays its own row's price."""

    scale_keys = ("price", "bands", "steps", "tiers")
    quantity_units: ClassVar[dict[str, str]]
    """The quantities that it may price, each with an example of a whole unit."""

    @abstractmethod
    def quantity(self, context: Context) -> Quantity: ...

    @classmethod
    def unit_remedy(cls, unit: Unit, given: dict[str, Any]) -> str | None:
        if "bands" in given:
            return super().unit_remedy(unit, given)
        is_power = unit.quantity in ("kW", "kVA", "kvar")
        fits = unit.quantity in cls.quantity_units and is_power == (unit.time is not None)
        return None if fits else " or ".join(cls.quantity_units.values())

    @property
    def scale_key(self) -> str:
        return next(key for key in self.scale_keys if getattr(self, key) is not None)

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.bands or self.steps or self.tiers or ()

    def cells(self) -> list[PriceCell]:
        if not self.rows:
            return super().cells()
        return [
            PriceCell(row_label(self.rows, index), (self.scale_key, index, "price"), row.price)
            for index, row in enumerate(self.rows)
        ]

    def with_prices(self, prices: Sequence[float]) -> Self:
        if not self.rows:
            return super().with_prices(prices)
        rows = tuple(row.model_copy(update={"price": price}) for row, price in zip(self.rows, prices, strict=True))
        return self.model_copy(update={self.scale_key: rows})

    def rate(self, included: IncludedTaxes) -> Rate:
        prices = [self.net_price(price, included) for price in self.prices]
        scale = Scale.from_rows(self.scale_key, self.rows, prices) if self.rows else Scale.linear(prices[0])
        return Rate(scale, self.unit.time)

    def compile(self, context: Context) -> Measured:
        quantity_unit = self.unit.quantity or next(iter(self.quantity_units))
        return self.measured(context, self.quantity(context), self.rate(context.included), quantity_unit)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        if self.rows:
            yield t(f"rule.{self.scale_key}")
