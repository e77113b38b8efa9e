"""The price list and its head."""

import re
from collections.abc import Iterable
from datetime import date
from graphlib import TopologicalSorter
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
from tariffs.pricelist.products import Product
from tariffs.pricelist.references import cycle_in, names_under, sections
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, suggest
from tariffs.values.fuses import Fuse
from tariffs.values.spellings import parse_interval_minutes
from tariffs.yamlio.documents import Document, Fault, Section
from tariffs.yamlio.fields import Amount, Date, FormatVersion, Name, Names, PriceUnit, TimeZone, as_list, text_schema

MAX_PERIOD_DEPTH = 20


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
            name: [other for rule in as_list(rules) for other in names_under(rule, "not")]
            for name, rules in sections(given.get("periods")).items()
        }
        if cycle := cycle_in(graph):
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
