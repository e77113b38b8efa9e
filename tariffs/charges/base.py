"""What every kind of charge can do. The rest of Tariffi asks a charge, and never looks at its class."""

import builtins
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Protocol, Self, TypeVar

from pydantic import ModelWrapValidatorHandler, PlainValidator, TypeAdapter, WithJsonSchema, model_validator

from tariffs.calendars.periods import Period
from tariffs.calendars.windows import Validity
from tariffs.charges.compiled import Compiled, Derived, Measured
from tariffs.charges.figures import is_parameter_name
from tariffs.metered.price_series import PriceSeries
from tariffs.quantities.base import Quantity, Rate
from tariffs.quantities.levels import Figure, Level
from tariffs.support.messages import message
from tariffs.values.fuses import Fuse
from tariffs.values.units import Unit, is_time_word
from tariffs.yamlio.documents import Fault, KeyPath, Section
from tariffs.yamlio.fields import Date, Number, as_list

AnyDerived = TypeVar("AnyDerived", bound=Derived)


def _exemption(value: Any) -> bool | str:
    if (ground := str(value).strip().lower()) in ("confirmation", "surplus"):
        return ground
    try:
        return TypeAdapter(bool).validate_python(value)
    except ValueError:
        cause = message("'{ground}' is not a ground for exemption. Write confirmation or surplus.", ground=ground[:60])
        raise ValueError(cause) from None


Exemption = Annotated[
    bool | Literal["confirmation", "surplus"],
    PlainValidator(_exemption),
    WithJsonSchema({"enum": ["confirmation", "surplus", True, False]}),
]


class Words(Protocol):
    """Gives a phrase of the report's language."""

    def __call__(self, key: str, **values: Any) -> str: ...


@dataclass(frozen=True)
class IncludedTaxes:
    """The taxes that a list's prices are typed with."""

    vat_pct: float = 0.0
    energy_tax_per_kwh: float = 0.0


@dataclass(frozen=True)
class PriceCell:
    """One of a charge's prices. `row` says which: a fuse, a row's end, or nothing."""

    row: str
    path: KeyPath
    value: float


@dataclass(frozen=True, kw_only=True)
class Context:
    """What a charge is compiled in."""

    name: str
    charges: Mapping[str, "Charge"]
    """The whole product's."""
    periods: Mapping[str, Period]
    currency: str
    included: IncludedTaxes
    list_start: date
    fuse: Fuse | None = None
    of: tuple[str, ...] = ()
    """The charges whose amounts it is worked out from."""
    figures: Mapping[str, Figure] = field(default_factory=dict)
    """The parameters that are known numbers, or are to be chosen. The others come with the loads."""
    series: Mapping[str, PriceSeries] = field(default_factory=dict)

    def figure(self, typed: float | str) -> Figure:
        return self.figures.get(typed, Level(typed)) if isinstance(typed, str) else typed

    def period(self, name: str | None) -> Period | None:
        return None if name is None else self.periods[name]


class Charge(Section):
    type: str
    unit: Any
    price: Number | None = None
    valid_from: Date | None = None
    """The first day on which the charge applies, if it is later than the list's."""
    valid_until: Date | None = None
    """The last day on which the charge applies."""
    cap_exempt: Exemption = False
    """A fixed-term discount whose ending the law doesn't count as an increase, and the ground for that."""
    vat_free: bool = False
    """No VAT is due on it, and its price has none."""

    scale_keys: ClassVar[tuple[str, ...]] = ()
    """The keys of which exactly one must give the prices."""
    is_ceiling: ClassVar[bool] = False
    """The higher its price, the less it does."""
    keywords: ClassVar[tuple[str, ...]] = ()
    """Words that may stand where another charge's name does."""

    @abstractmethod
    def compile(self, context: Context) -> Compiled: ...

    @model_validator(mode="wrap")
    @classmethod
    def _unit_with_comma(cls, given: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        return handler(with_whole_unit(given) if isinstance(given, dict) else given)

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        present = [key for key in cls.scale_keys if key in given]
        if cls.scale_keys and not present:
            yield (), message("The charge has no price. Add one of: {keys}.", keys=", ".join(cls.scale_keys))
        if len(present) > 1:
            template = "The charge has both '{first}' and '{second}'. Keep one."
            yield (present[1],), message(template, first=present[0], second=present[1])
        try:
            unit = Unit.parse(given.get("unit"), None)
        except ValueError:
            return
        if example := cls.unit_remedy(unit, given):
            kind = "bands" if "bands" in given else message("a charge of type {type}", type=given.get("type"))
            template = "The unit '{unit}' doesn't fit {kind}. Write it like {example}."
            yield ("unit",), message(template, unit=unit, kind=kind, example=example)

    @classmethod
    def unit_remedy(cls, unit: Unit, given: dict[str, Any]) -> str | None:
        """A unit that would fit, or None if this one does."""
        return "EUR/month" if unit.quantity else None

    @classmethod
    def references(cls, own_type: str) -> dict[str, str | None]:
        """The keys that name other charges, each with the type that those must have; None for any."""
        return {}

    @classmethod
    def figures_in(cls, given: dict[str, Any]) -> Iterator[tuple[KeyPath, Any]]:
        """The typed values that a parameter's name may stand for."""
        yield from ()

    @property
    def parameters(self) -> dict[str, set[str]]:
        """Those that it names, each with the keys that do."""
        named: dict[str, set[str]] = {}
        for path, value in self.figures_in(self.typed_form()):
            if is_parameter_name(value):
                named.setdefault(value, set()).add(str(path[-1]))
        return named

    @property
    def is_apparent(self) -> bool:
        """Whether it measures kVA."""
        return False

    @property
    def series_name(self) -> str | None:
        """Of the price series that it follows."""
        return None

    @property
    def part(self) -> str:
        """Its part of the price in statistics: fixed, energy, demand or other."""
        return "other"

    @property
    def validity(self) -> Validity:
        return Validity(self.valid_from, self.valid_until)

    def without_dates(self) -> Self:
        return self.model_validate(
            {key: value for key, value in self.typed_form().items() if key not in ("valid_from", "valid_until")}
        )

    @property
    def needs(self) -> tuple[str, ...]:
        """The charges that it names, and is worked out from."""
        return ()

    @property
    def referred(self) -> list[str]:
        """Every charge that it names."""
        return [name for key in self.references(self.type) for name in as_list(getattr(self, key) or ())]

    @property
    def closing_order(self) -> int | None:
        """If it is worked out from all other charges instead: its turn among such charges."""
        return None

    def quantity(self, context: Context) -> Quantity | None:
        """What it measures from readings, if anything."""
        return None

    def fits_fuse(self, fuse: Fuse | None) -> bool:
        return True

    @property
    def money_unit(self) -> Unit | None:
        """None if the price is a percentage."""
        return self.unit if isinstance(self.unit, Unit) else None

    @property
    def scale_key(self) -> str:
        """price, bands, steps or tiers."""
        return "price"

    def cells(self) -> list[PriceCell]:
        return [] if self.price is None else [PriceCell("", ("price",), self.price)]

    @property
    def prices(self) -> tuple[float, ...]:
        return tuple(cell.value for cell in self.cells())

    def with_prices(self, prices: Sequence[float]) -> Self:
        """A copy with other numbers in its cells."""
        (price,) = prices
        return self.model_copy(update={"price": price})

    def with_series_times(self, factor: float) -> Self:
        """A copy that pays so many times its share of a price series."""
        return self

    @property
    def includes_energy_tax(self) -> bool:
        """Whether `prices_include: [energy_tax]` applies to it."""
        return False

    def net_price(self, price: float, included: IncludedTaxes) -> float:
        """A typed price without taxes: in whole currency units per kWh, kW, kvar, kvarh or time; or as a share."""
        if self.money_unit is None:
            return price / 100
        net = price * self.money_unit.factor / (1 + (0 if self.vat_free else included.vat_pct) / 100)
        return net - included.energy_tax_per_kwh if self.includes_energy_tax else net

    def rule_in_words(self, t: Words) -> Iterator[str]:
        """Whatever besides the price and the dates decides the amount."""
        yield from ()

    def measured(self, context: Context, quantity: Quantity, rate: Rate, quantity_unit: str) -> Measured:
        return Measured(
            name=context.name,
            kind=self.type,
            quantity_unit=quantity_unit,
            validity=self.validity.in_list_from(context.list_start),
            vat_free=self.vat_free,
            quantity=quantity,
            rate=rate,
            is_apparent=self.is_apparent,
        )

    def derived(self, compiled: builtins.type[AnyDerived], context: Context, **fields: Any) -> AnyDerived:
        return compiled(
            name=context.name,
            kind=self.type,
            quantity_unit=context.currency,
            validity=self.validity.in_list_from(context.list_start),
            vat_free=self.vat_free,
            of=context.of,
            **fields,
        )


def with_whole_unit(given: dict[str, Any]) -> dict[str, Any]:
    """Inside braces, `unit: €/kW, kk` is a unit and an empty key."""
    for key, following in pairwise(given):
        if key == "unit" and given[following] is None and is_time_word(str(following)):
            others = {name: value for name, value in given.items() if name != following}
            return others | {"unit": f"{given[key]}, {following}"}
    return given
