"""The reference year, in intervals so short that no period's boundary cuts one."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd

from tariffs.billing.compiling import Tariff
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.periods import Period
from tariffs.calendars.slots import Slots
from tariffs.quantities.base import cuts_through
from tariffs.quantities.reach import Supply
from tariffs.quantities.series_energy import SeriesEnergy
from typeconsumers.models.model import Manifest


@dataclass(frozen=True)
class Year:
    """Both calendars have the same intervals, so a load on one is a load on the other."""

    supply: Supply
    local: Calendar
    standard: Calendar

    @classmethod
    def fitting(cls, tariffs: Iterable[Tariff], manifest: Manifest, supply: Supply) -> "Year":
        quantities = {(charge.quantity, one.clock.standard) for one in tariffs for charge in one.measured}
        periods = {(period, standard) for quantity, standard in quantities for period in quantity.periods}
        minutes = gcd(
            60,
            *(quantity.resolution_minutes or 60 for quantity, _ in quantities),
            *(one.series.interval_minutes for one, _ in quantities if isinstance(one, SeriesEnergy) and one.series),
            *(_step_minutes(period, manifest, standard) for period, standard in periods),
        )
        return cls(supply, manifest.calendar(minutes), manifest.calendar(minutes, standard=True))

    @property
    def holds_energy(self) -> bool:
        return self.supply.energy_kwh <= self.supply.power_kw * self.local.count * self.local.interval_minutes / 60

    def calendar(self, standard: bool) -> Calendar:
        return self.standard if standard else self.local

    def days(self, standard: bool) -> Slots:
        return Slots.of_days(self.calendar(standard))


def _step_minutes(period: Period, manifest: Manifest, standard: bool) -> int:
    def compute() -> int:
        whole = (n for n in (60, 30, 15, 5) if not cuts_through(period, manifest.calendar(n, standard), n))
        return next(whole, 1)

    return manifest.calendar(standard=standard).remember(("uncut", period), compute)
