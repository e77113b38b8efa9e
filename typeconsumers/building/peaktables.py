"""Annual and monthly peak tables: ranked hourly powers with their fits, timing and correlations."""

from collections.abc import Sequence

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.support.arrays import Array, ratio
from typeconsumers.building.catalogue import by_regression
from typeconsumers.building.days import day_of_year, month_numbers, slot_of_day
from typeconsumers.building.groups import blurred, shares_by_groups
from typeconsumers.building.years import CACHED_VALUES, MemberYears, stacked
from typeconsumers.distributions.fits import FitTable, fit_slices
from typeconsumers.distributions.slices import COARSE_LEVELS, Slices
from typeconsumers.models.model import PeakTable, timing
from typeconsumers.models.modelfile import rounded

HIGHEST_RANKS = 100
RANKS_PER_PERIOD = 20


def peak_table(
    channel: str,
    hourly: Sequence[MemberYears],
    profile: Array,
    periods: Sequence[Array],
    reference: Calendar,
    regress_to_kwh: float | None,
    group_rows: int,
) -> PeakTable:
    """`periods` are masks of the hours of each peak period in use.

    Members come scaled, unless they are to be regressed.
    """
    index: list[Array] = []
    slices = []
    duration = []
    correlations = []
    monthly_peaks = []
    for scope in range(13):
        hours = timing(profile, scope, reference)
        powers = stacked([_falling(years, channel, scope, len(hours)) for years in hourly])
        if regress_to_kwh:
            powers = by_regression(powers, np.concatenate([years.annual_kwh for years in hourly]), regress_to_kwh)
        in_periods = [np.flatnonzero(mask[hours])[:RANKS_PER_PERIOD] for mask in periods]
        ranks = np.unique(np.concatenate([np.arange(HIGHEST_RANKS), *in_periods]))
        index.append(np.array([np.full(len(ranks), scope), ranks + 1, hours[ranks]], np.int16))
        slices.append(Slices.of(blurred(powers[:, ranks], group_rows).T, COARSE_LEVELS))
        duration.append(_mean_and_sd(powers))
        correlations.append(_correlations_pct(powers[:, ranks]))
        monthly_peaks.append(powers[:, 0].copy())
    correlations.append(_correlations_pct(np.column_stack(monthly_peaks[1:])))
    fitted = fit_slices(Slices.joined(slices), COARSE_LEVELS)
    scopes, kept_ranks, kept_hours = np.concatenate(index, axis=1)
    fits = {name: values if name == "mean" else rounded(values, 10) for name, values in fitted.columns.items()}
    columns = {"scope": scopes, "rank": kept_ranks, "hour": kept_hours, **fits}
    mean, sd = rounded(np.concatenate(duration, axis=1), 10)
    every_rank = {"mean": mean, "sd": sd}
    return PeakTable(FitTable(columns, fitted.best), np.concatenate(correlations), every_rank)


def peak_timing_pct(hourly: Sequence[MemberYears], group_rows: int) -> Array:
    """Where the members' annual peaks fall, as 26 fortnights x 24 hours, flattened."""
    cells = []
    for years in hourly:
        calendar = years.calendar()
        peaks = years.channels["kwh"].argmax(axis=1)
        cells.append(day_of_year(calendar.interval_days[peaks]) * 26 // 365 * 24 + slot_of_day(calendar)[peaks])
    fortnights, hours = np.divmod(np.concatenate(cells), 24)
    return 100 * shares_by_groups(fortnights, hours, (26, 24), group_rows).ravel()


def _falling(years: MemberYears, channel: str, scope: int, count: int) -> Array:
    """members x ranks. A measured month that is shorter than the reference one repeats its lowest value."""
    calendar = years.calendar()
    values = years.channels[channel]
    if scope:
        values = np.split(values, calendar.starts("month")[1:], axis=1)[
            month_numbers(calendar).tolist().index(scope - 1)
        ]
    falling = np.negative(values, dtype=float)
    falling.sort()
    np.negative(falling, out=falling)
    lacking = count - falling.shape[1]
    return np.pad(falling, ((0, 0), (0, lacking)), "edge") if lacking > 0 else falling[:, :count]


def _mean_and_sd(powers: Array) -> Array:
    parts = np.array_split(powers, 1 + powers.size // CACHED_VALUES, axis=1)
    return np.hstack([[part.mean(axis=0), part.std(axis=0)] for part in parts])


def _correlations_pct(powers: Array) -> Array:
    centred = powers - powers.mean(axis=0)
    norms = np.linalg.norm(centred, axis=0)
    matrix = ratio(centred.T @ centred, np.outer(norms, norms))
    return np.round(100 * matrix[np.triu_indices(len(matrix), 1)]).astype(np.int8)
