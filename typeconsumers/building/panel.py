"""A panel of synthetic consumer-years that bills like the set, and follows none of its members.

Values rest on five members or more. Which year gets which, and when, is drawn from processes fitted to the whole set.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import month_day_of
from tariffs.calendars.holidays import HolidayRules
from tariffs.support.arrays import Array, ratio
from typeconsumers.building.days import DAY_TYPES, by_day, by_interval, day_types
from typeconsumers.building.groups import rows_for_a_group
from typeconsumers.building.sketching import sketch
from typeconsumers.building.tails import match_tails
from typeconsumers.building.years import CACHED_VALUES, MemberYears, stacked


def synthesise(
    sample: Sequence[MemberYears], size: int, reference: Calendar, holidays: HolidayRules, rng: np.random.Generator
) -> dict[str, Array]:
    """Each channel as synthetic years x the intervals of `reference`."""
    laid = [_on_reference_days(years, reference, holidays, rng) for years in sample]
    members = {name: stacked([year.pop(name) for year in laid]) for name in list(laid[0])}
    size = min(size, len(members["kwh"]))
    group_rows = rows_for_a_group(Counter(meter for years in sample for meter in years.meter_ids).values())
    months, types = month_day_of(reference.days) // 100 - 1, day_types(reference.days, holidays)
    used = {name: values for name, values in members.items() if values.any()}
    panel = {name: np.zeros((size, reference.count)) for name in members}
    for name, years in sketch(used, size, months, types, group_rows, rng).items():
        match_tails(years, members[name], months, types, group_rows, rng)
        panel[name] = by_interval(years, reference)
    panel["kwh"], annual_kwh = panel["kwh"].astype(float), float(sample[0].rows([0]).annual_kwh[0])
    for years in np.array_split(panel["kwh"], 1 + panel["kwh"].size // CACHED_VALUES):
        years[:] = _with_annual_energy(years, annual_kwh)
    return panel


def _on_reference_days(
    years: MemberYears, reference: Calendar, holidays: HolidayRules, rng: np.random.Generator
) -> dict[str, Array]:
    """Each reference day gets a random day of the same month and day type. As members x days x slots."""
    calendar = years.calendar()
    cubes = {name: by_day(values.astype(np.float32), calendar) for name, values in years.channels.items()}
    daily_peaks = cubes["kwh"].max(axis=2)
    own_kinds, wanted_kinds = (
        month_day_of(c.days) // 100 * len(DAY_TYPES) + day_types(c.days, holidays) for c in (calendar, reference)
    )
    sources = np.empty((len(daily_peaks), len(reference.days)), np.int64)
    for kind in np.unique(wanted_kinds):
        own = np.flatnonzero(own_kinds == kind)
        wanted = np.flatnonzero(wanted_kinds == kind)
        own = own if len(own) else np.flatnonzero(own_kinds // len(DAY_TYPES) == kind // len(DAY_TYPES))
        # Where the counts differ, middling days are dropped or repeated, which keeps both the peak and the mean.
        picks = np.round(np.linspace(len(own) - 1, 0, len(wanted))).astype(int)
        sources[:, wanted] = rng.permuted(own[np.argsort(daily_peaks[:, own], axis=1, kind="stable")][:, picks], axis=1)
    rows = np.arange(len(sources))[:, None]
    return {name: cube[rows, sources] for name, cube in cubes.items()}


def _with_annual_energy(kwh: Array, annual_kwh: float) -> Array:
    """Give every year the type's energy, by moving the ordinary hours and sparing the peaks."""
    for _ in range(3):
        movable = kwh * np.square(np.square(1 - kwh / np.maximum(kwh.max(axis=1, keepdims=True), 1e-12)))
        step = ratio(annual_kwh - kwh.sum(axis=1), movable.sum(axis=1))
        kwh = kwh + np.clip(step, -0.3, 0.3)[:, None] * movable
    return kwh * ratio(np.array(annual_kwh), kwh.sum(axis=1))[:, None]


def spread_factor(sample: Sequence[MemberYears], panel_kwh: Array, reference: Calendar) -> float:
    """How much wider the members' peaks are spread than the panel's.

    Averaging narrows a small set's by a tenth or two.
    """

    def peaks(kwh: Array, calendar: Calendar) -> Array:
        monthly = np.maximum.reduceat(kwh, calendar.starts("month"), axis=1)
        return np.column_stack([monthly.mean(axis=1), monthly.max(axis=1)])

    members = np.concatenate([peaks(years.channels["kwh"], years.calendar()) for years in sample])
    if len(panel_kwh) < 2:
        return 1.0
    ratios = ratio(members.std(axis=0, ddof=1), peaks(panel_kwh, reference).std(axis=0, ddof=1))
    return round(float(np.clip(ratios.max(), 1, 3)), 4)
