"""Products and the price list."""

import re
from collections.abc import Iterable
from datetime import date
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainSerializer,
    PlainValidator,
    PrivateAttr,
    model_validator,
)

from tariffs.calendars.holidays import HolidayRules, Holidays
from tariffs.calendars.rules import PeriodRules
from tariffs.charges.figures import ParameterName, is_parameter_name
from tariffs.charges.registry import KINDS, AnyCharge
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice, suggest
from tariffs.values.fuses import Fuse
from tariffs.values.spellings import parse_interval_minutes
from tariffs.yamlio.documents import Document, Fault, Section
from tariffs.yamlio.fields import (
    Amount,
    Date,
    FormatVersion,
    FuseSize,
    Name,
    Names,
    PriceUnit,
    TimeZone,
    Voltage,
    as_list,
    text_schema,
)

MAX_PERIOD_DEPTH = 20
_PAID_FOR = {"of", "minimum"}


def _sections(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _names_under(section: Any, key: str) -> list[str]:
    return [name for name in as_list(_sections(section).get(key, [])) if isinstance(name, str)]


def _cycle(graph: dict[str, list[str]]) -> list[str] | None:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None


def _undeclared(name: str, declared: list[str]) -> str:
    cause = message("'{name}' is not a number, nor one of the product's parameters.", name=name)
    added = message("For a figure of each contract, give the product 'parameters: [{name}]'.", name=name)
    return joined([cause, suggest(name, declared) if declared else added])


class Product(Section):
    """The charges that one customer pays together."""

    name: Name | None = None
    """The product's name in reports, if it isn't its key."""
    type_consumers: Names = ()
    """The type consumers that pay this product."""
    only_for: Names = ()
    """With --assign cheapest, only these type consumers may choose the product."""
    min_fuse: FuseSize | None = None
    """The smallest main fuse that may choose the product."""
    max_fuse: FuseSize | None = None
    """The largest main fuse that may choose the product."""
    voltage: Voltage | None = None
    """Only consumers connected at this voltage may have the product."""
    parameters: Annotated[
        tuple[ParameterName, ...],
        BeforeValidator(as_list),
        Field(max_length=50),
        text_schema("subscribed_kw", or_list=True),
    ] = ()
    """Figures that each consumer's contract gives, and that its charges name."""
    charges: Annotated[dict[Name, AnyCharge], Field(min_length=1, max_length=500)]

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        charges = _sections(given.get("charges"))
        for name, charge in charges.items():
            own_type = str(_sections(charge).get("type"))
            for key, wanted in KINDS[own_type].references(own_type).items() if own_type in KINDS else ():
                others = _names_under(charge, key)
                if len(set(others)) < len(others):
                    yield ("charges", name, key), message("A charge is named twice. Remove one.")
                for other in others:
                    if other not in charges and other in KINDS[own_type].keywords:
                        continue
                    if other not in charges:
                        template = "There is no charge '{other}'. {remedy}"
                        yield ("charges", name, key), message(template, other=other, remedy=suggest(other, charges))
                    elif wanted and _sections(charges[other]).get("type") != wanted:
                        template = "'{other}' is not of type {wanted}. Name one that is."
                        yield ("charges", name, key), message(template, other=other, wanted=wanted)
            declared = _names_under(given, "parameters")
            for path, value in KINDS[own_type].figures_in(charge) if own_type in KINDS else ():
                if is_parameter_name(value) and value not in declared:
                    yield ("charges", name, *path), _undeclared(value, declared)
        derived = {name: c for name, c in charges.items() if _sections(c).get("type") != "contract"}
        if cycle := _cycle({name: _names_under(charge, "of") for name, charge in derived.items()}):
            text = message(
                "The charges depend on each other in a circle: {cycle}. Remove one from 'of'.", cycle=" -> ".join(cycle)
            )
            yield ("charges", cycle[0], "of"), text

    def fits_voltage(self, voltage: str | None) -> bool:
        return self.voltage is None or voltage is None or self.voltage == voltage

    def fits_fuse(self, fuse: Fuse | None) -> bool:
        """Whether a consumer may choose the product. No fuse means a connection above every listed fuse."""
        if not all(charge.fits_fuse(fuse) for charge in self.charges.values()):
            return False
        if fuse is None:
            return self.max_fuse is None
        return (self.max_fuse is None or fuse.fits_in(self.max_fuse)) and (
            self.min_fuse is None or self.min_fuse.fits_in(fuse)
        )

    @property
    def choosable(self) -> list[str]:
        """The parameters that have a cheapest level: raising one costs in one place, and saves in another."""
        named = [charge.parameters for charge in self.charges.values()] if self.parameters else []
        keys = {name: {key for one in named for key in one.get(name, ())} for name in self.parameters}
        traded = {name for name, own in keys.items() if own & _PAID_FOR and own - _PAID_FOR}
        # Two in one charge cannot be chosen one at a time.
        tangled = {name for one in named if len(traded & one.keys()) > 1 for name in one}
        return [name for name in self.parameters if name in traded - tangled]

    def dependencies(self) -> dict[str, tuple[str, ...]]:
        """For each charge, those whose amounts it needs, in an order in which they can be worked out."""
        needs = {name: charge.needs for name, charge in self.charges.items()}
        turns = {name: turn for name, charge in self.charges.items() if (turn := charge.closing_order) is not None}
        unsettled = sorted(turns, key=turns.__getitem__)
        while unsettled:
            later = set(unsettled)
            for name in TopologicalSorter(needs).static_order():
                if later.intersection(needs[name]):
                    later.add(name)
            needs[unsettled.pop(0)] = tuple(name for name in self.charges if name not in later)
        return {name: needs[name] for name in TopologicalSorter(needs).static_order()}


class InlineTaxes(Section):
    """Taxes given in the list itself. VAT is charged on the energy taxes too."""

    vat_pct: Amount = 0.0
    unit: PriceUnit | None = None
    energy: dict[Name, Amount] = Field(default_factory=dict)
    """Taxes on energy, by name."""

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if self.energy and (self.unit is None or self.unit.quantity != "kWh" or self.unit.time):
            raise ValueError(message("Energy taxes need a unit per energy. Add 'unit: c/kWh'."))
        if 0 < self.vat_pct < 1 or self.vat_pct > 100:
            template = "'vat_pct' is a percentage, and {vat_pct:g} is unlikely. For 24 %, write 24."
            raise ValueError(message(template, vat_pct=self.vat_pct))
        return self


def _taxes(value: Any) -> Any:
    """None stands for the built-in Finnish table."""
    if not isinstance(value, str):
        return value
    if value.lower() not in ("fi", "none"):
        raise ValueError(
            message("There is no tax table '{value}'. Write FI, none, or the rates, like {{vat_pct: 25}}.", value=value)
        )
    return None if value.lower() == "fi" else {}


def _netting(value: Any) -> int | None:
    text = str(value).lower()
    return None if text == "none" else 60 if text == "hour" else parse_interval_minutes(value)


def _currency(code: str) -> str:
    if not re.fullmatch("[A-Za-z]{3}", code):
        raise ValueError(message("'{code}' is not a currency code. Write three letters, like EUR.", code=code[:60]))
    return code.upper()


class PriceList(Document):
    """One operator's products from one date."""

    format: FormatVersion = 1
    operator: Name
    valid_from: Date
    succeeds: Names = ()
    """After a merger: the operators whose customers this list takes over, as their own lists name them."""
    currency: Annotated[str, AfterValidator(_currency)] = "EUR"
    timezone: TimeZone = "Europe/Helsinki"
    clock: Literal["local", "standard"] = "local"
    """`standard` ignores summer time."""
    netting: Annotated[
        int | None,
        PlainValidator(_netting),
        PlainSerializer(lambda minutes: f"{minutes}min" if minutes else "none"),
        text_schema("none", "15min", "60min"),
    ] = None
    """The span within which energy drawn and fed in cancel each other."""
    holidays: Holidays = HolidayRules.model_construct()
    taxes: Annotated[
        InlineTaxes | None, BeforeValidator(_taxes, json_schema_input_type=Literal["FI", "none"] | InlineTaxes)
    ] = None
    """FI for the built-in dated table (the default), none, or the rates."""
    prices_include: Annotated[
        tuple[Literal["vat", "energy_tax"], ...],
        BeforeValidator(as_list),
        text_schema("vat", "energy_tax", or_list=True),
    ] = ()
    """Taxes that are already in the prices as typed."""
    source: Annotated[str, Field(max_length=2000)] | None = None
    """Where the prices were published."""
    omitted: Annotated[
        tuple[Annotated[str, Field(max_length=500)], ...], BeforeValidator(as_list), text_schema(or_list=True)
    ] = ()
    """Parts of the real tariff that this list leaves out. Every result repeats them as warnings."""
    periods: Annotated[dict[Name, PeriodRules], Field(max_length=500)] = Field(default_factory=dict)
    products: Annotated[dict[Name, Product], Field(min_length=1, max_length=500)]

    _notices: tuple[Notice, ...] = PrivateAttr(())

    @property
    def identity(self) -> tuple[str, date]:
        """No two lists of one check share it."""
        return self.operator.casefold(), self.valid_from

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Warnings about the list itself."""
        return self._notices

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        graph = {
            name: [other for rule in as_list(rules) for other in _names_under(rule, "not")]
            for name, rules in _sections(given.get("periods")).items()
        }
        if cycle := _cycle(graph):
            text = message(
                "The periods are circular: {cycle}. Define one of them by its own times.", cycle=" -> ".join(cycle)
            )
            yield ("periods", cycle[0]), text
            return
        depth: dict[str, int] = {}
        for name in TopologicalSorter(graph).static_order():
            depth[name] = 1 + max((depth[other] for other in graph.get(name, ())), default=0)
            if depth[name] > MAX_PERIOD_DEPTH:
                template = "'not' is nested over {most} deep. Give the times directly."
                yield ("periods", name), message(template, most=MAX_PERIOD_DEPTH)
                return

    def open_to(self, type_consumer: str | None, fuse: Fuse | None, voltage: str | None) -> list[str]:
        """The products that such a consumer may choose. One with a fuse is at low voltage, unless it says otherwise."""
        return [
            key
            for key, product in self.products.items()
            if (not product.only_for or type_consumer in product.only_for)
            and product.fits_fuse(fuse)
            and product.fits_voltage(voltage or ("low" if fuse else None))
        ]

    def product_key(self, wanted: str | None) -> str:
        """The key of the named product, or of the only one."""
        if wanted is None and len(self.products) == 1:
            return next(iter(self.products))
        if wanted in self.products:
            return str(wanted)
        if wanted is None:
            cause = message("The list has several products.")
            remedy = message("Pick one with --product: {products}.", products=", ".join(self.products))
        else:
            template = "The list has no product '{wanted}'."
            cause, remedy = message(template, wanted=wanted), suggest(wanted, self.products)
        raise InputError([self.origin.problem(("products",), cause, remedy)])
