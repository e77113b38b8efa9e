"""type: demand."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from tariffs.charges.base import Context, Words
from tariffs.charges.peak_rule import PeakRule, sums_every_peak
from tariffs.charges.ratchet import Ratchet
from tariffs.charges.rows import UtilisationRows
from tariffs.charges.scaled import BY_UTILISATION, LimitedCharge
from tariffs.quantities.base import Quantity
from tariffs.quantities.peak_variants import ApparentPeak, RoundedUp
from tariffs.quantities.summed import PeakSum
from tariffs.support.messages import message
from tariffs.values.units import TimeUnit, Unit
from tariffs.yamlio.documents import Fault
from tariffs.yamlio.fields import Amount


class DemandCharge(LimitedCharge):
    """A price on peak power: active in kW, or apparent in kVA."""

    type: Literal["demand"]
    peak: PeakRule = PeakRule.model_construct()
    ratchet: Ratchet | None = None
    each_above: Amount = 0.0
    """In a sum of every peak, only what each is above this counts."""
    round_up_to: Annotated[Amount, Field(gt=0)] | None = None
    """The peak is billed in whole blocks of so many kW."""
    by_utilisation: UtilisationRows | None = None
    """Rows of hours: the year's energy divided by its peak. That row's price applies to the whole quantity."""

    scale_keys = (*LimitedCharge.scale_keys, BY_UTILISATION)
    quantity_units: ClassVar[dict[str, str]] = {"kW": "EUR/kW/month", "kVA": "EUR/kVA/month"}

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        yield from super().conflicts(given)
        if "each_above" in given and not sums_every_peak(given.get("peak")):
            yield ("each_above",), message("'each_above' is for a sum of every peak. Did you mean 'threshold'?")
        for key in ("ratchet", "round_up_to") if sums_every_peak(given.get("peak")) else ():
            if key in given:
                yield (key,), message("'{key}' doesn't apply to a sum of every peak. Remove it.", key=key)

    @classmethod
    def unit_remedy(cls, unit: Unit, given: dict[str, Any]) -> str | None:
        if "bands" in given or not sums_every_peak(given.get("peak")):
            return super().unit_remedy(unit, given)
        is_per_peak = unit.time is None or unit.time == given["peak"].get("one_per")
        return None if unit.quantity in cls.quantity_units and is_per_peak else "EUR/kW"

    @property
    def is_apparent(self) -> bool:
        return self.unit.quantity == "kVA"

    @property
    def peak_minutes(self) -> int:
        return self.peak.interval

    @property
    def is_sum_of_peaks(self) -> bool:
        return sums_every_peak(dict(self.peak))

    @property
    def time_unit(self) -> TimeUnit | None:
        """EUR/kW/day on each day's peak is the same as EUR/kW."""
        return None if self.is_sum_of_peaks and not self.bands else self.unit.time

    @property
    def part(self) -> str:
        return "demand"

    def quantity(self, context: Context) -> Quantity:
        peak = self.peak.compile(context)
        peak = ApparentPeak.of(peak) if self.is_apparent else peak
        if self.is_sum_of_peaks:
            return PeakSum(peak, self.each_above)
        found = self.ratchet.under(peak, context) if self.ratchet else peak
        return RoundedUp(found, self.round_up_to) if self.round_up_to else found

    def rule_in_words(self, t: Words) -> Iterator[str]:
        yield self.peak.in_words(t)
        if self.is_apparent:
            yield t("rule.apparent")
        if self.each_above:
            yield t("rule.each_above", kw=self.each_above, unit=self.quantity_unit)
        if self.ratchet:
            yield self.ratchet.in_words(t)
        if self.round_up_to:
            yield t("rule.round_up_to", size=self.round_up_to, unit=self.unit.quantity or "kW")
        yield from super().rule_in_words(t)
