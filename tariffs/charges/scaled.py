"""Charges that put one of the four scales on a quantity."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator

from tariffs.charges.base import Charge, Context, PriceCell, Words
from tariffs.charges.compiled import Measured
from tariffs.charges.figures import TypedFigure
from tariffs.charges.rows import Row, Rows, row_label
from tariffs.quantities.base import Quantity, Rate
from tariffs.quantities.contracted import Contracted
from tariffs.quantities.ladders import Ladder
from tariffs.quantities.utilisation import ByUtilisation
from tariffs.support.messages import one_of
from tariffs.values.units import TimeUnit, Unit
from tariffs.yamlio.documents import KeyPath
from tariffs.yamlio.fields import Number, PriceUnit

BY_UTILISATION = "by_utilisation"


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

    scale_keys: ClassVar[tuple[str, ...]] = ("price", "bands", "steps", "tiers")
    figure_keys: ClassVar[tuple[str, ...]] = ()
    """Besides the rows' ends, the keys whose value may be a parameter's name."""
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
        return None if fits else one_of(cls.quantity_units.values())

    @property
    def scale_key(self) -> str:
        return next(key for key in self.scale_keys if getattr(self, key) is not None)

    @property
    def rows(self) -> tuple[Row, ...]:
        return () if self.scale_key == "price" else getattr(self, self.scale_key)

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

    @classmethod
    def figures_in(cls, given: dict[str, Any]) -> Iterator[tuple[KeyPath, Any]]:
        yield from (((key,), given[key]) for key in cls.figure_keys if key in given)
        for scale in ("bands", "steps", "tiers"):
            for index, row in enumerate(given[scale] if isinstance(given.get(scale), list | tuple) else ()):
                ends = [end for end in ("up_to", "below") if isinstance(row, dict) and end in row]
                yield from (((scale, index, end), row[end]) for end in ends)

    @property
    def time_unit(self) -> TimeUnit | None:
        return self.unit.time

    @property
    def quantity_unit(self) -> str:
        return self.unit.quantity or next(iter(self.quantity_units))

    def ladder(self, context: Context) -> Ladder:
        return Ladder((1.0,)) if self.scale_key == BY_UTILISATION else self._of_rows(context)

    def _of_rows(self, context: Context) -> Ladder:
        prices = tuple(self.net_price(price, context.included) for price in self.prices)
        if not self.rows:
            return Ladder(prices)
        ends = tuple(context.figure(row.end) for row in self.rows if row.end is not None)
        return Ladder(prices, self.scale_key, ends, tuple(row.below is None for row in self.rows[:-1]))

    @property
    def peak_minutes(self) -> int | None:
        """If it bills a peak of the active power."""
        return None

    def rated(self, quantity: Quantity, ladder: Ladder) -> tuple[Quantity, Rate]:
        if ladder.levels:
            return Contracted.under(quantity, ladder, self.time_unit)
        return quantity, ladder.rate(self.time_unit)

    def compile(self, context: Context) -> Measured:
        quantity, rate = self.rated(self.quantity(context), self.ladder(context))
        if self.scale_key == BY_UTILISATION:
            by_hours = replace(self._of_rows(context), kind="bands").rate(None).scale
            quantity = ByUtilisation(quantity, _utilisation_minutes(self, context), by_hours)
        return self.measured(context, quantity, rate, self.quantity_unit)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        if self.rows:
            yield t(f"rule.{self.scale_key}")


def _utilisation_minutes(charge: ScaledCharge, context: Context) -> int:
    """All of a product's charges go by the peak of its power charge, so that they fall in the same row."""
    scaled = [one for one in (charge, *context.charges.values()) if isinstance(one, ScaledCharge)]
    scaled.sort(key=lambda one: one.scale_key != BY_UTILISATION)
    return next((one.peak_minutes for one in scaled if one.peak_minutes), 60)


class LimitedCharge(ScaledCharge):
    minimum: TypedFigure = 0.0
    """At least this much is billed: a number, or a parameter's name."""
    threshold: TypedFigure = 0.0
    """Only what is above this is billed: a number, or a parameter's name."""

    figure_keys: ClassVar[tuple[str, ...]] = ("minimum", "threshold")

    @property
    def edges(self) -> list[float]:
        """The measured values at which the threshold and the rows end, but for those that a contract gives."""
        if isinstance(self.threshold, str):
            return []
        ends = [row.end for row in self.bands or self.steps or self.tiers or () if isinstance(row.end, float)]
        return [self.threshold + end for end in (0.0, *ends)]

    def ladder(self, context: Context) -> Ladder:
        minimum, threshold = context.figure(self.minimum), context.figure(self.threshold)
        return replace(super().ladder(context), minimum=minimum, threshold=threshold)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        for key, figure in (("minimum", self.minimum), ("threshold", self.threshold)):
            if isinstance(figure, str):
                yield t(f"rule.{key}_named", name=figure)
            elif figure:
                yield t(f"rule.{key}", kw=figure).replace("kW", self.quantity_unit).strip()
        yield from super().rule_in_words(t)
