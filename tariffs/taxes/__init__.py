"""Energy tax and VAT on a given day."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, Field, field_validator

from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.yamlio.documents import Document, Section, read_document
from tariffs.yamlio.fields import Amount, Date, FormatVersion, Name

FINNISH_TAXES = Path(__file__).with_name("taxes-finland.yaml")


class DatedRow(Section):
    start: Date = Field(alias="from")
    act: Name = ""


Dated = TypeVar("Dated", bound=DatedRow)


def in_date_order(rows: tuple[Dated, ...]) -> tuple[Dated, ...]:
    for earlier, later in pairwise(rows):
        if later.start <= earlier.start:
            template = "{later} comes after {earlier}. Sort the rows by date."
            raise ValueError(message(template, later=later.start, earlier=earlier.start))
    return rows


def in_force(rows: Sequence[Dated], day: date) -> Dated | None:
    return next((row for row in reversed(rows) if row.start <= day), None)


class _TaxRow(DatedRow):
    @field_validator("start")
    @classmethod
    def _first_of_month(cls, start: date) -> date:
        if start.day != 1:
            raise ValueError(message("Bills are taxed by the month. Start the rate on the first day of one."))
        return start


class EnergyTaxRow(_TaxRow):
    class_1: Amount
    class_2: Amount


class VatRow(_TaxRow):
    pct: Amount


class TaxTable(Document):
    """Dated rates for lists that say `taxes: FI`."""

    format: FormatVersion = 1
    checked_until: Date
    energy_tax: Annotated[tuple[EnergyTaxRow, ...], Field(min_length=1), AfterValidator(in_date_order)]
    vat: Annotated[tuple[VatRow, ...], Field(min_length=1), AfterValidator(in_date_order)]


@cache
def finnish_taxes() -> TaxTable:
    return read_document(TaxTable, FINNISH_TAXES)


def load_taxes(source: TaxTable | str | Path | None) -> TaxTable:
    if source is None:
        return finnish_taxes()
    return source if isinstance(source, TaxTable) else read_document(TaxTable, source)


@dataclass(frozen=True)
class TaxRates:
    vat_pct: float
    energy_tax_per_kwh: float
    """In whole currency units, without VAT."""

    @property
    def vat_free_weight(self) -> float:
        """What a charge without VAT counts for in a fee, beside one with it."""
        return 1 / (1 + self.vat_pct / 100)

    def on(self, net: Any, energy_kwh: Any, vat_free: Any = 0.0) -> tuple[Any, Any]:
        """The energy tax, and the VAT on both that tax and the net fee but for its `vat_free` part."""
        energy_tax = self.energy_tax_per_kwh * energy_kwh
        return energy_tax, (net - vat_free + energy_tax) * self.vat_pct / 100

    def gross(self, net: Any, energy_kwh: Any, vat_free: Any = 0.0) -> Any:
        return net + sum(self.on(net, energy_kwh, vat_free))


NO_TAXES = TaxRates(0.0, 0.0)


def rates_on(price_list: PriceList, day: date, tax_class: int, table: TaxTable) -> TaxRates:
    if tax_class not in (1, 2):
        raise InputError(message("There is no tax class {tax_class}.", tax_class=tax_class), message("Use 1 or 2."))
    if inline := price_list.taxes:
        return TaxRates(inline.vat_pct, sum(inline.energy.values()) * (inline.unit.factor if inline.unit else 0))
    energy, vat = in_force(table.energy_tax, day), in_force(table.vat, day)
    if energy is None or vat is None:
        remedy = message("Give the rates under 'taxes', write 'taxes: none', or use a longer table with --taxes.")
        cause = message("The tax table doesn't reach {day}.", day=day)
        raise InputError([price_list.origin.problem(("taxes",), cause, remedy)])
    return TaxRates(vat.pct, (energy.class_1 if tax_class == 1 else energy.class_2) / 100)
