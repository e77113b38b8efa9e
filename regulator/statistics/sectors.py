"""Which type consumers are households, and which of Eurostat's bands each falls in."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from typeconsumers.models.definitions import Sector, TypeDefinition
from typeconsumers.models.model import Models

# By annual kWh, each up to but excluding its limit (Regulation (EU) 2016/1952, annex II).
_BANDS: dict[Sector, dict[str, float]] = {
    "household": {"DA": 1e3, "DB": 2.5e3, "DC": 5e3, "DD": 15e3, "DE": math.inf},
    "non_household": {"IA": 20e3, "IB": 500e3, "IC": 2e6, "ID": 20e6, "IE": 70e6, "IF": 150e6, "IG": math.inf},
}
LARGEST_HOUSEHOLD_KWH = 30_000


@dataclass(frozen=True)
class Placing:
    sector: Sector
    annual_kwh: float
    is_assumed: bool
    """Neither the type's definition nor the user said the sector."""

    @property
    def band(self) -> str:
        return next(name for name, limit in _BANDS[self.sector].items() if self.annual_kwh < limit)


def placings(models: Models, households: Collection[str] | None = None) -> dict[str, Placing]:
    """`households` names all the types that are, whatever the models say."""
    named = None if households is None else {models.type(key).id for key in households}
    return {
        key: _placing(consumer.definition, None if named is None else key in named)
        for key, consumer in models.types.items()
    }


def _placing(definition: TypeDefinition, is_household: bool | None) -> Placing:
    is_assumed = is_household is None and definition.sector is None
    if is_household is None:
        is_household = definition.sector == "household" if definition.sector else _seems_household(definition)
    return Placing("household" if is_household else "non_household", definition.annual_kwh, is_assumed)


def _seems_household(definition: TypeDefinition) -> bool:
    """Tax class II is for industry and the like."""
    is_low_voltage = definition.connected_at in (None, "low")
    return definition.annual_kwh <= LARGEST_HOUSEHOLD_KWH and definition.tax_class == 1 and is_low_voltage
