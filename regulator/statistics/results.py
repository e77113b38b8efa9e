"""The results of price statistics. `c_kwh` is hundredths of the currency per kWh."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from regulator.statistics.sectors import Placing
from tariffs.support.problems import Notice, Problem
from typeconsumers.models.definitions import Sector
from typeconsumers.models.model import Models


@dataclass(frozen=True)
class UnitPrices:
    fixed_c_kwh: float
    energy_c_kwh: float
    demand_c_kwh: float
    other_c_kwh: float
    tax_c_kwh: float
    net_c_kwh: float
    total_c_kwh: float
    vat_c_kwh: float

    @property
    def without_vat_c_kwh(self) -> float:
        return self.total_c_kwh - self.vat_c_kwh

    def row(self) -> dict[str, float]:
        return {part: price for part, price in vars(self).items() if part != "vat_c_kwh"}

    def vat_row(self, sector: Sector) -> dict[str, float]:
        """Eurostat's usual price has all taxes for households, and no VAT for the others."""
        return {
            "energy_tax_c_kwh": self.tax_c_kwh - self.vat_c_kwh,
            "vat_c_kwh": self.vat_c_kwh,
            "without_vat_c_kwh": self.without_vat_c_kwh,
            "usual_c_kwh": self.total_c_kwh if sector == "household" else self.without_vat_c_kwh,
        }


@dataclass(frozen=True)
class OperatorFee:
    """What a type consumer would pay an operator in a year, at the prices and taxes of one day."""

    day: date
    operator: str
    type_consumer: str
    product: str
    product_name: str
    valid_from: date
    annual_kwh: float
    fixed: float
    energy: float
    demand: float
    other: float
    tax: float
    """The energy tax and VAT."""
    vat: float

    @property
    def net(self) -> float:
        return sum((self.fixed, self.energy, self.demand, self.other))

    @property
    def total(self) -> float:
        return self.net + self.tax

    @property
    def prices(self) -> UnitPrices:
        return UnitPrices(
            fixed_c_kwh=self._per_kwh(self.fixed),
            energy_c_kwh=self._per_kwh(self.energy),
            demand_c_kwh=self._per_kwh(self.demand),
            other_c_kwh=self._per_kwh(self.other),
            tax_c_kwh=self._per_kwh(self.tax),
            net_c_kwh=self._per_kwh(self.net),
            total_c_kwh=self._per_kwh(self.total),
            vat_c_kwh=self._per_kwh(self.vat),
        )

    def _per_kwh(self, amount: float) -> float:
        return 100 * amount / self.annual_kwh


@dataclass(frozen=True)
class RankedFee:
    """An operator's fee among the others' for the same day and type consumer."""

    fee: OperatorFee
    rank: int
    """1 for the cheapest. Equal prices share a rank."""
    customers: float | None
    weight: float

    @property
    def type_consumer(self) -> str:
        return self.fee.type_consumer

    @property
    def prices(self) -> UnitPrices:
        return self.fee.prices

    def row(self) -> dict[str, Any]:
        return {
            "date": self.fee.day,
            "operator": self.fee.operator,
            "type_consumer": self.fee.type_consumer,
            "product": self.fee.product,
            "valid_from": self.fee.valid_from,
            **self.fee.prices.row(),
            "annual_fee": self.fee.total,
            "rank": self.rank,
            "customers": self.customers,
            "weight": self.weight,
        }


@dataclass(frozen=True)
class NationalAverage:
    """The weighted mean over operators, for one day and type consumer."""

    day: date
    type_consumer: str
    operators: int
    """Those that have weight in the mean."""
    priced_operators: int
    """Those of the range and the median."""
    weight: float
    prices: UnitPrices
    annual_fee: float
    lowest_c_kwh: float
    median_c_kwh: float
    highest_c_kwh: float
    cheapest: str
    dearest: str
    index: float
    """100 on the first day."""
    net_index: float

    def row(self) -> dict[str, Any]:
        return {
            "date": self.day,
            "type_consumer": self.type_consumer,
            "operators": self.operators,
            "weight": self.weight,
            **self.prices.row(),
            "annual_fee": self.annual_fee,
            "lowest_c_kwh": self.lowest_c_kwh,
            "median_c_kwh": self.median_c_kwh,
            "highest_c_kwh": self.highest_c_kwh,
            "cheapest": self.cheapest,
            "dearest": self.dearest,
            "index": self.index,
            "net_index": self.net_index,
        }


@dataclass(frozen=True)
class BandAverage:
    """The mean over the type consumers in one of Eurostat's bands, or in a whole sector, for one day."""

    day: date
    band: str | None
    """None for a whole sector."""
    type_consumers: tuple[str, ...]
    prices: UnitPrices

    def row(self) -> dict[str, Any]:
        return {
            "date": self.day,
            **({"band": self.band} if self.band else {}),
            "type_consumers": ", ".join(self.type_consumers),
            **self.prices.row(),
        }


@dataclass(frozen=True)
class Statistics:
    """The lists cover every day on which a price changed, up to `day`, which is the one published."""

    day: date
    currency: str
    fees: list[RankedFee]
    national: list[NationalAverage]
    bands: list[BandAverage]
    sectors: list[BandAverage]
    placings: dict[str, Placing]
    """By type consumer."""
    is_weighted_by_type: bool
    is_weighted: bool
    """Whether operators weigh by their customers."""
    models: Models
    notices: tuple[Notice, ...]
    problems: tuple[Problem, ...]
    doubts: tuple[Notice, ...]

    @property
    def current_fees(self) -> list[RankedFee]:
        return [ranked for ranked in self.fees if ranked.fee.day == self.day]

    @property
    def current_national(self) -> list[NationalAverage]:
        return [average for average in self.national if average.day == self.day]

    def sector_columns(self, one: RankedFee | NationalAverage | BandAverage) -> dict[str, Any]:
        placed = [
            self.placings[key] for key in (one.type_consumers if isinstance(one, BandAverage) else [one.type_consumer])
        ]
        sector = placed[0].sector
        return {"sector": sector, "sector_assumed": any(p.is_assumed for p in placed), **one.prices.vat_row(sector)}
