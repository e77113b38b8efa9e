"""type: reactive."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from tariffs.charges.base import Context, Words
from tariffs.charges.kinds.demand import DemandCharge
from tariffs.charges.peak_rule import PeakRule
from tariffs.charges.scaled import LimitedCharge, Span
from tariffs.metered.loads import Channel
from tariffs.quantities.base import Quantity
from tariffs.quantities.energy import Energy
from tariffs.quantities.peak_pairs import ReactiveExcess
from tariffs.quantities.peak_variants import ExcessPeak
from tariffs.quantities.trimmed import TrimmedEnergy
from tariffs.support.messages import message
from tariffs.yamlio.documents import Fault
from tariffs.yamlio.fields import Amount, ChargeName, PeriodName

SAME_INTERVAL = "same_interval"
_CHANNELS: dict[str, Channel] = {
    "import": "kvarh",
    "inductive": "kvarh",
    "export": "export_kvarh",
    "capacitive": "export_kvarh",
    "both": "both_kvarh",
}


class ReactiveCharge(LimitedCharge):
    """A price on reactive power (kvar) or reactive energy (kvarh)."""

    type: Literal["reactive"]
    peak: PeakRule = PeakRule.model_construct()
    direction: Literal["import", "export", "both", "inductive", "capacitive"] = "import"
    """Drawn (import, inductive), fed in (export, capacitive), or both."""
    free_share_pct: Amount = 0.0
    """This share of the active power or energy is free."""
    free_share_of: ChargeName | None = None
    """The demand charge whose peak gives the free share, if it isn't found by this charge's rule; or same_interval."""
    ignore_highest: Annotated[int, Field(ge=0, le=10_000)] = 0
    """So many highest values are dropped first: for kvarh, of each month's hours."""
    period: PeriodName | None = None
    """For kvarh: only these times count."""
    per: Span = "month"
    """For kvarh: the span that the free share and a scale apply to."""

    keywords = (SAME_INTERVAL,)
    quantity_units: ClassVar[dict[str, str]] = {"kvar": "EUR/kvar/month", "kvarh": "c/kvarh"}

    @property
    def part(self) -> str:
        return "demand"

    @classmethod
    def references(cls, own_type: str) -> dict[str, str | None]:
        return {"free_share_of": "demand"}

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        yield from super().conflicts(given)
        on_energy = "varh" in str(given.get("unit", "")).lower()
        if on_energy and "ignore_highest" in given and ("bands" in given or given.get("per") in ("day", "year")):
            cause = message("Hours are left out of a month's energy. Write 'per: hour' or 'per: month'.")
            yield ("ignore_highest",), cause
        is_by_interval = given.get("free_share_of") == SAME_INTERVAL
        if on_energy and is_by_interval and given.get("per") in ("day", "month", "year"):
            yield ("per",), message("'same_interval' needs a span of an hour or less. Write 'per: hour'.")
        for key in ("peak", "free_share_of", "minimum", "threshold") if on_energy else ("period", "per"):
            if key in given and not (key == "free_share_of" and is_by_interval):
                remedy = message("Remove it.") if on_energy else message("Use 'period' and 'over' under 'peak'.")
                template = "'{key}' doesn't apply to a price in {unit}. {remedy}"
                yield (key,), message(template, key=key, unit=given.get("unit"), remedy=remedy)

    @property
    def referred(self) -> list[str]:
        return [name for name in super().referred if name != SAME_INTERVAL]

    @property
    def _span(self) -> Span:
        return "hour" if self.free_share_of == SAME_INTERVAL and self.per == "month" else self.per

    def quantity(self, context: Context) -> Quantity:
        channel, free_share = _CHANNELS[self.direction], self.free_share_pct / 100
        if self.unit.quantity == "kvarh":
            energy = Energy(channel, self._span, context.period(self.period), free_share)
            return TrimmedEnergy(energy, self.ignore_highest) if self.ignore_highest else energy
        peak = replace(self.peak.compile(context), channel=channel, ignore_highest=self.ignore_highest)
        if not free_share:
            return peak
        active = context.charges.get(self.free_share_of or "")
        if active is None and self.free_share_of:
            return ExcessPeak.of(peak, free_share)
        active_rule = active.peak if isinstance(active, DemandCharge) else self.peak
        return ReactiveExcess(peak, active_rule.compile(context), free_share)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        if self.period:
            yield t("rule.period", period=self.period)
        if self.unit.quantity != "kvarh":
            yield self.peak.in_words(t)
        if self.direction not in ("import", "inductive"):
            yield t("rule.both_directions" if self.direction == "both" else "rule.fed_in")
        if self.ignore_highest:
            yield t("rule.ignore_highest", count=self.ignore_highest)
        if self.free_share_pct:
            same = self.free_share_of == SAME_INTERVAL
            yield t("rule.free_share_same" if same else "rule.free_share", pct=self.free_share_pct)
        if self.unit.quantity == "kvarh" and (self.free_share_pct or self.ignore_highest or self.rows):
            yield t(f"rule.per_{self._span}")
        yield from super().rule_in_words(t)
