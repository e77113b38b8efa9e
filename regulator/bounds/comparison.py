"""What is compared, and the products that a load may pay in each window."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from math import inf

from regulator.timeline import Timeline
from tariffs.billing.compiling import Tariff
from tariffs.calendars.windows import Window
from tariffs.quantities.reach import Supply
from tariffs.support.arrays import Array
from tariffs.taxes import TaxRates


@dataclass(frozen=True)
class Comparison:
    """One type consumer's fee in two windows."""

    strands: Sequence[tuple[float, Timeline]]
    """Weights that sum to 1. Several only after a merger, where each predecessor's customers have their own loads."""
    key: str
    before: Window
    after: Window
    rates: TaxRates

    def modelled_fee(self, window: Window) -> float:
        return sum(weight * timeline.fee(self.key, window, self.rates).total for weight, timeline in self.strands)


def supply_of(timeline: Timeline, key: str) -> Supply:
    definition = timeline.assumptions.models.types[key].definition
    return Supply(definition.annual_kwh, definition.fuse.power_kw if definition.fuse else inf)


@dataclass(frozen=True, eq=False)
class Choice:
    """On these days of the reference year, a load pays whichever of the tariffs is cheapest for it."""

    tariffs: tuple[Tariff, ...]
    days: Array
    covers_year: bool
    """Whether the fee that the choice is made by is the window's whole fee."""


def choices(timeline: Timeline, key: str, window: Window) -> list[Choice]:
    calendar, history = timeline.assumptions.models.manifest.calendar(), timeline.history
    year_days, found = calendar.days, list[Choice]()
    # All type consumers have the same stretches.
    stretches = ("stretches", tuple(history.change_days), window)
    for day, days in calendar.remember(stretches, lambda: list(history.stretches(window, year_days))):
        offered = timeline.offers_on(day).on_offer(key, day)
        tariffs = tuple(_settled(one.tariff.laid_on(window), day, year_days) for one in offered)
        is_steady = not any(one.is_dated for one in tariffs)
        if found and (is_steady or len(tariffs) == 1) and same_prices(found[-1].tariffs, tariffs):
            days = days | found.pop().days
        # Products are compared at the VAT of their list's first day, which need not be the review's.
        has_vat_free = any(charge.vat_free for one in tariffs for charge in one.charges)
        found.append(Choice(tariffs, days, is_steady and bool(days.all()) and not has_vat_free))
    return found


def _settled(tariff: Tariff, day: date, year_days: Array) -> Tariff:
    """Without the dates of charges that are all through the window as they are on the day."""
    dated = (charge for charge in tariff.charges if charge.validity.is_limited)
    steady = [c for c in dated if (c.validity.covers(year_days) == c.validity.includes(day)).all()]
    if not steady:
        return tariff
    charges = tuple(charge.undated() if charge in steady else charge for charge in tariff.charges)
    return replace(tariff, charges=charges).without([c.name for c in steady if not c.validity.includes(day)])


def same_prices(some: Sequence[Tariff], others: Sequence[Tariff]) -> bool:
    own, theirs = ([(one.clock, one.netting_minutes, one.charges) for one in tariffs] for tariffs in (some, others))
    return own == theirs
