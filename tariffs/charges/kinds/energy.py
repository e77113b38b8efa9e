"""type: energy, and type: export."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self

from pydantic import ModelWrapValidatorHandler, model_validator

from tariffs.charges.base import Context, Words
from tariffs.charges.peak_rule import PeakRule
from tariffs.charges.ratchet import Ratchet
from tariffs.charges.rows import UtilisationRows
from tariffs.charges.scaled import BY_UTILISATION, ScaledCharge, Span
from tariffs.quantities.base import Quantity
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.peak_pairs import RatchetedPeak
from tariffs.quantities.peaks import Peak
from tariffs.quantities.series_energy import SeriesEnergy
from tariffs.support.messages import message
from tariffs.yamlio.documents import Fault
from tariffs.yamlio.fields import ChargeNames, Name, Number, PeriodName


class EnergyCharge(ScaledCharge):
    """A price on energy drawn, or with `type: export` on energy fed in."""

    type: Literal["energy", "export"]
    period: PeriodName | None = None
    per: Span = "year"
    """The span that a scale applies to."""
    shared_with: ChargeNames = ()
    """Other energy charges whose energy counts towards the same rows."""
    rows_per: Literal["day", "kW", "kW/day"] | None = None
    """Row ends are per day of the month, per kW of the month's peak, or per both."""
    peak: PeakRule | None = None
    """The peak for rows per kW."""
    ratchet: Ratchet | None = None
    """A floor under that peak."""
    series: Name | None = None
    """A price series in the charge's unit, such as spot, a share of which is added to `price`."""
    share_pct: Number = 100.0
    """That share."""
    stacks: bool = False
    """It is meant to be paid on top of the other energy charges."""
    by_utilisation: UtilisationRows | None = None
    """Rows of hours: the year's energy divided by its peak. That row's price applies to the whole quantity."""

    scale_keys = (*ScaledCharge.scale_keys, BY_UTILISATION)
    quantity_units: ClassVar[dict[str, str]] = {"kWh": "c/kWh"}

    @model_validator(mode="wrap")
    @classmethod
    def _series_alone(cls, given: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        is_alone = isinstance(given, dict) and "series" in given and not given.keys() & cls.scale_keys
        return handler(given | {"price": 0} if is_alone else given)

    @classmethod
    def references(cls, own_type: str) -> dict[str, str | None]:
        return {"shared_with": own_type}

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        yield from super().conflicts(given)
        if "series" in given and "price" not in given:
            yield ("series",), message("A series goes with one price. Give the rows a charge of their own.")
        if "share_pct" in given and "series" not in given:
            yield ("share_pct",), message("It is a share of a price series. Add 'series', or remove this key.")
        for key in ("shared_with", "rows_per"):
            if key in given and "tiers" not in given and "steps" not in given:
                yield (key,), message("'{key}' needs tiers or steps. Remove it, or add them.", key=key)
        if "rows_per" in given and given.get("per") != "month":
            yield ("rows_per",), message("'rows_per' works on a month's energy. Add 'per: month'.")
        for key in ("peak", "ratchet"):
            if key in given and given.get("rows_per") not in ("kW", "kW/day"):
                template = "An energy charge has a {key} only with 'rows_per: kW'. Did you mean 'type: demand'?"
                yield (key,), message(template, key=key)

    @property
    def part(self) -> str:
        return "energy" if self.type == "energy" else "other"

    @property
    def series_name(self) -> str | None:
        return self.series

    def with_series_times(self, factor: float) -> Self:
        share_pct = math.floor(self.share_pct * factor * 1e4 + 1e-6) / 1e4
        return self.model_copy(update={"share_pct": share_pct}) if self.series else self

    @property
    def includes_energy_tax(self) -> bool:
        """Energy prices do, but not discounts, fees that stack on others, or fees by bands."""
        is_price = max(self.prices) > 0 or not (any(self.prices) or self.series)
        return self.type == "energy" and is_price and not self.bands and not self.stacks

    def quantity(self, context: Context) -> Quantity:
        # One price gives the same amount over any span, and months suit readings of any length.
        span = self.per if self.rows and not self.by_utilisation else "month"
        own = Energy("kwh" if self.type == "energy" else "export_kwh", span, context.period(self.period))
        if self.series:
            per_unit = self.net_price(self.share_pct / 100, replace(context.included, energy_tax_per_kwh=0))
            return SeriesEnergy(own, self.series, context.series.get(self.series), per_unit)
        sharers = [context.charges[name] for name in self.shared_with if name != context.name]
        if not sharers and not self.rows_per:
            return own
        others = [replace(own, period=context.period(c.period)) for c in sharers if isinstance(c, EnergyCharge)]
        return PooledEnergy(own, (own, *others), self.rows_per in ("day", "kW/day"), self._peak_of_rows(context))

    def _peak_of_rows(self, context: Context) -> Peak | RatchetedPeak | None:
        if self.rows_per not in ("kW", "kW/day"):
            return None
        peak = self.peak.compile(context) if self.peak else Peak()
        return self.ratchet.under(peak, context) if self.ratchet else peak

    def rule_in_words(self, t: Words) -> Iterator[str]:
        if self.period:
            yield t("rule.period", period=self.period)
        for scale in super().rule_in_words(t):
            yield scale if self.by_utilisation else f"{scale} {t(f'rule.per_{self.per}')}"
        if self.series:
            yield t("rule.series", pct=self.share_pct, name=self.series)
        if self.stacks:
            yield t("rule.stacks")
        if self.shared_with:
            yield t("rule.shared_with", charges=", ".join(self.shared_with))
        if self.rows_per:
            yield t(f"rule.rows_per_{self.rows_per.replace('/', '_')}")
        if self.ratchet:
            yield self.ratchet.in_words(t)
