"""The figures of the meters' contracts: from the consumer table, or else given for all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from tariffs.billing.given import NOTHING_GIVEN, Given, parameters_of
from tariffs.metered.loads import Loads
from tariffs.pricelist.schema import PriceList
from typeconsumers.meters.tabular.facts import Facts


@dataclass(frozen=True)
class Figures:
    given: Given = NOTHING_GIVEN
    columns: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """By parameter and meter."""

    @classmethod
    def of(cls, facts: Facts | None, price_lists: Sequence[PriceList], given: Given = NOTHING_GIVEN) -> Self:
        return cls(
            given, {name: facts.amounts(name) for name in parameters_of(price_lists) if facts and name in facts.sheet}
        )

    def known_of(self, meter_id: str) -> frozenset[str]:
        return frozenset(
            [*self.given.parameters, *(name for name, column in self.columns.items() if meter_id in column)]
        )

    def onto(self, loads: Loads, of_type: Mapping[str, float] | None = None) -> Loads:
        """`of_type` are those of the meters' type, for want of any other."""
        shared = {**(of_type or {}), **self.given.parameters}
        values = {name: np.full(len(loads.consumers), value) for name, value in shared.items()}
        for name, column in self.columns.items():
            values[name] = np.array([column.get(meter_id, shared.get(name, np.nan)) for meter_id in loads.consumers])
        return loads.with_parameters(values) if values else loads
