"""Load profiles on the reference calendar, from similar days."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.holidays import HolidayRules
from tariffs.support.arrays import Array, ratio
from typeconsumers.building.days import by_day, by_interval, similar_days, slot_of_day
from typeconsumers.building.groups import with_shared_ends
from typeconsumers.building.years import MemberYears
from typeconsumers.distributions.fits import FitTable, fit_slices
from typeconsumers.distributions.slices import COARSE_LEVELS, Slices
from typeconsumers.models.modelfile import rounded

_KEPT_BITS = 7


@dataclass(frozen=True)
class DayTotals:
    """Hourly energy of each channel summed over members, as the days of one measured year x 24."""

    days: Array
    members: int
    sums: dict[str, Array]

    @classmethod
    def of(cls, hourly: MemberYears) -> "DayTotals":
        calendar = hourly.calendar()
        sums = {name: by_day(values.sum(axis=0)[None], calendar)[0] for name, values in hourly.channels.items()}
        return cls(calendar.days, len(hourly.meter_ids), sums)

    def plus(self, other: "DayTotals") -> "DayTotals":
        return DayTotals(self.days, self.members + other.members, {n: v + other.sums[n] for n, v in self.sums.items()})


def mean_profiles(
    totals: Sequence[DayTotals], reference: Calendar, holidays: HolidayRules, annual_kwh: float
) -> dict[str, Array]:
    similar = [similar_days(reference.days, year.days, holidays) for year in totals]
    counts = sum(matches.sum(axis=1) * year.members for matches, year in zip(similar, totals, strict=True))
    profiles = {}
    for name in totals[0].sums:
        sums = sum(matches @ year.sums[name] for matches, year in zip(similar, totals, strict=True))
        profiles[name] = by_interval(ratio(np.asarray(sums), np.asarray(counts)[:, None]), reference)
    factor = annual_kwh / profiles["kwh"].sum()
    return {name: profile * factor for name, profile in profiles.items()}


def fit_profile(
    channel: str,
    mean: Array,
    hourly: Sequence[MemberYears],
    reference: Calendar,
    holidays: HolidayRules,
    group_rows: int,
) -> FitTable:
    """Each hour's distribution over the sample's similar days, centred on `mean`, which comes from all members."""
    cubes = [
        by_day(years.channels[channel].astype(np.float32), years.calendar()).transpose(2, 1, 0).copy()
        for years in hourly
    ]
    similar = [similar_days(reference.days, years.calendar().days, holidays) for years in hourly]
    slots = slot_of_day(reference)
    day_of_hour = reference.index("day")
    parts = []
    for day in range(len(reference.days)):
        hours = day_of_hour == day
        pools = [cube.compress(matches[day], axis=1) for cube, matches in zip(cubes, similar, strict=True)]
        samples = with_shared_ends(pools, group_rows)
        if len(samples) != hours.sum():
            # The clock changes.
            samples = samples[slots[hours]]
        samples *= ratio(mean[hours], samples.mean(axis=1, dtype=float))[:, None].astype(np.float32)
        parts.append(Slices.of_rising(samples, COARSE_LEVELS))
    table = fit_slices(Slices.joined(parts), COARSE_LEVELS)
    return FitTable(
        {name: rounded(values, _KEPT_BITS) for name, values in table.columns.items()} | {"mean": mean}, table.best
    )
