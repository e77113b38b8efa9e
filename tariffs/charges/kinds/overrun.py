"""type: overrun."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal

from tariffs.charges.base import Context, Words
from tariffs.charges.figures import TypedFigure
from tariffs.charges.peak_rule import Interval
from tariffs.charges.scaled import ScaledCharge
from tariffs.quantities.base import Quantity
from tariffs.quantities.overruns import Overrun, OverrunSum
from tariffs.quantities.peak_variants import ApparentPeak
from tariffs.quantities.peaks import Peak
from tariffs.values.units import TimeUnit, Unit
from tariffs.yamlio.fields import Amount, PeriodName


class OverrunCharge(ScaledCharge):
    """A price on all the times in a month at which the power is above a limit."""

    type: Literal["overrun"]
    threshold: TypedFigure
    """The limit: a number, or a parameter's name."""
    sum: OverrunSum
    """The root of the excesses' summed squares, their plain sum, or the hours that they last."""
    interval: Interval = 60
    """Power is the mean over clock-aligned spans of this length."""
    period: PeriodName | None = None
    apparent: bool = False
    """The limit is in kVA. A price per kVA says so too."""
    factor: Amount = 1.0
    """Multiplies the sum."""

    figure_keys = ("threshold",)
    quantity_units: ClassVar[dict[str, str]] = {"kW": "EUR/kW", "kVA": "EUR/kVA", "h": "EUR/hour"}

    @classmethod
    def unit_remedy(cls, unit: Unit, given: dict[str, Any]) -> str | None:
        if "bands" in given:
            return super().unit_remedy(unit, given)
        if given.get("sum") == "time":
            return None if unit.quantity == "h" and not unit.time else "EUR/hour"
        return None if unit.quantity in ("kW", "kVA") and unit.time in (None, "month") else "EUR/kW"

    @property
    def part(self) -> str:
        return "demand"

    @property
    def time_unit(self) -> TimeUnit | None:
        """A month's sum is the same per month, and grows with the billed time by itself."""
        return self.unit.time if self.bands else None

    @property
    def quantity_unit(self) -> str:
        return "h" if self.sum == "time" else self.power_unit

    @property
    def is_apparent(self) -> bool:
        return self.apparent or self.unit.quantity == "kVA"

    @property
    def power_unit(self) -> str:
        return "kVA" if self.is_apparent else "kW"

    def quantity(self, context: Context) -> Quantity:
        powers = Peak(interval_minutes=self.interval, period=context.period(self.period))
        powers = ApparentPeak.of(powers) if self.is_apparent else powers
        return Overrun(powers, context.figure(self.threshold), self.sum, self.factor)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        yield f"{t(f'rule.overrun_{self.sum}')}, {t('rule.interval', minutes=self.interval)}"
        if isinstance(self.threshold, str):
            yield t("rule.limit_named", name=self.threshold)
        else:
            yield t("rule.limit", limit=self.threshold, unit=self.power_unit)
        if self.period:
            yield t("rule.period", period=self.period)
        if self.factor != 1:
            yield t("rule.factor", factor=self.factor)
        yield from super().rule_in_words(t)
