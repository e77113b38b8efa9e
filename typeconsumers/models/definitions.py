"""The types file: which consumers make up each type consumer."""

import math
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_serializer

from tariffs.calendars.holidays import HolidayRules, Holidays
from tariffs.charges.figures import ParameterName
from tariffs.support.messages import message
from tariffs.yamlio.documents import Document, Section
from tariffs.yamlio.fields import Amount, FormatVersion, FuseSize, Name, Names, TimeZone, Voltage, as_list

# The smaller of the two Finnish type consumers at medium voltage.
_MEDIUM_VOLTAGE_KWH = 1_000_000

Sector = Literal["household", "non_household"]


def _positive(energy_kwh: float) -> float:
    if energy_kwh < 20:
        template = "{energy_kwh:g} kWh is too little for a year. Write kWh, such as 2500 for 2.5 MWh."
        raise ValueError(message(template, energy_kwh=energy_kwh))
    return energy_kwh


def _tax_class(value: Any) -> Any:
    return {"I": 1, "II": 2}.get(str(value).upper(), value)


def _sector(value: Any) -> Any:
    return value.lower().replace("-", "_").replace(" ", "_") if isinstance(value, str) else value


class TypeDefinition(Section):
    name: Name | None = None
    name_fi: Name | None = None
    annual_kwh: Annotated[Amount, AfterValidator(_positive)]
    fuse: FuseSize | None = None
    voltage: Voltage | None = None
    tax_class: Annotated[int, Field(ge=1, le=2), BeforeValidator(_tax_class)] = 1
    tolerance_pct: Annotated[Amount | None, BeforeValidator(lambda value: None if value == "any" else value)] = 20.0
    """How far a member's annual energy may be from the type's; `any` for no limit."""
    match: dict[Name, Names] = Field(default_factory=dict)
    """Columns of the consumer table, each with the values that it may have."""
    parameters: dict[ParameterName, Amount] = Field(default_factory=dict)
    """Figures of its contract, for products that have them."""
    clusters: Annotated[tuple[int, ...], BeforeValidator(as_list)] = ()
    sector: Annotated[Sector | None, BeforeValidator(_sector)] = None
    """For price statistics, which otherwise go by the type's size."""
    name_sv: Name | None = None

    @model_serializer
    def as_typed(self) -> dict[str, Any]:
        typed = {name: getattr(self, name) for name in type(self).model_fields if name in self.model_fields_set}
        return (
            typed
            | ({"fuse": str(self.fuse)} if self.fuse else {})
            | ({"tolerance_pct": "any"} if self.tolerance_pct is None else {})
        )

    @property
    def connected_at(self) -> Voltage | None:
        """The voltage as given, or else as the fuse and the size suggest; None if they don't."""
        if self.voltage or self.fuse:
            return self.voltage or "low"
        return "medium" if self.annual_kwh >= _MEDIUM_VOLTAGE_KWH else None

    def energy_fits(self, energy_kwh: float) -> bool:
        tolerance = math.inf if self.tolerance_pct is None else self.tolerance_pct / 100
        return abs(energy_kwh / self.annual_kwh - 1) <= tolerance + 1e-9


class TypeDefinitions(Document):
    format: FormatVersion = 1
    name: Name | None = None
    timezone: TimeZone = "Europe/Helsinki"
    holidays: Holidays = HolidayRules.model_construct()
    reference_year: Annotated[int, Field(ge=1970, le=2100)] = 2018
    simulated: bool = False
    """The readings are not real, which every output will then say."""
    cluster_table: str | None = None
    """The clusters.csv that `clusters` refer to, relative to this file."""
    types: Annotated[dict[Name, TypeDefinition], Field(min_length=1, max_length=500)]
