"""The paper's routes: a peak looked up from the peak tables by the profile's timing (Mutanen et al. 2019).

They stay for comparison, and for models without a panel. A window far from the profile's own peak comes out too low.
"""

from dataclasses import dataclass

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.quantities.peaks import Peak
from tariffs.scales import Scale
from tariffs.support.arrays import Array, sorted_set
from tariffs.support.messages import message
from typeconsumers.distributions.fits import FitTable
from typeconsumers.expected.estimates import NoRouteError
from typeconsumers.models.model import PeakTable, TypeConsumer, timing

WIDEST_SD = "widest_sd"
"""A column for a mean of peaks whose correlations are unknown: its sd if they moved as one."""


@dataclass(frozen=True)
class _Ranks:
    """Candidates for one month's peak. `row` is the peak table's row, or -1 beyond it."""

    scope: Array
    rank: Array
    hour: Array
    mean: Array
    sd: Array
    row: Array

    def only(self, index: Array) -> "_Ranks":
        return _Ranks(*(values[index] for values in vars(self).values()))


def look_up(rule: Peak, consumer: TypeConsumer, calendar: Calendar) -> list[FitTable | None]:
    """For each month, a one-row table of its peak; None where the month has no charge."""
    table = consumer.peaks(rule.channel)
    if table is None or rule.interval_minutes != 60:
        template = "there is no peak table of {minutes}-minute {unit}"
        raise NoRouteError(message(template, minutes=rule.interval_minutes, unit=rule.channel.removesuffix("h")))
    windows = rule.windows(calendar)
    found = {window: _peak(rule, table, consumer, window, calendar) for window in set(windows)}
    return [found[window] for window in windows]


def _ranks(table: PeakTable, profile: Array, scope: int, calendar: Calendar) -> _Ranks:
    rows, columns = table.rows_of(scope), table.ranks.columns
    if table.duration is None:
        sd = columns["sd"][rows] if "sd" in columns else np.full(len(rows), np.nan)
        return _Ranks(
            columns["scope"][rows], columns["rank"][rows], columns["hour"][rows], columns["mean"][rows], sd, rows
        )
    hours = timing(profile, scope, calendar)
    first = 0 if scope == 0 else calendar.count + calendar.starts("month")[scope - 1]
    mean, sd = (table.duration[name][first : first + len(hours)].copy() for name in ("mean", "sd"))
    row, listed = np.full(len(hours), -1), columns["rank"][rows] - 1
    row[listed], mean[listed], sd[listed] = rows, columns["mean"][rows], columns["sd"][rows]
    return _Ranks(np.full(len(hours), scope), np.arange(1, len(hours) + 1), hours, mean, sd, row)


def _peak(
    rule: Peak, table: PeakTable, consumer: TypeConsumer, window: tuple[int, ...], calendar: Calendar
) -> FitTable | None:
    counted = rule.counted(calendar)
    times_in_window = int(np.count_nonzero(counted & np.isin(calendar.index("month"), window)))
    if not times_in_window:
        return None
    use_year = len(window) == 12 and rule.one_per != "month" and len(table.rows_of(0))
    scopes = [0] if use_year else [month + 1 for month in window]
    parts = [_ranks(table, consumer.profile(rule.channel).mean, scope, calendar) for scope in scopes]
    ranks = _Ranks(*(np.concatenate([getattr(part, name) for part in parts]) for name in vars(parts[0])))
    ranks = ranks.only(np.flatnonzero(counted[ranks.hour]))
    factors = rule.factors(calendar)
    ranks = ranks.only(np.argsort(-ranks.mean * factors[ranks.hour], kind="stable"))
    if rule.one_per:
        groups = calendar.index(rule.one_per)
        ranks = ranks.only(np.sort(np.unique(groups[ranks.hour], return_index=True)[1]))
        times_in_window = len(sorted_set(groups[counted & np.isin(calendar.index("month"), window)]))
    wanted = min(rule.ignore_highest + rule.highest, times_in_window)
    if len(ranks.hour) < wanted or wanted <= rule.ignore_highest or not all(len(part.hour) for part in parts):
        raise NoRouteError(message("the peak tables list too few peaks at the times that count"))
    chosen = ranks.only(np.arange(rule.ignore_highest if rule.take == "mean" else wanted - 1, wanted))
    if len(chosen.row) == 1 and chosen.row[0] >= 0 and factors[chosen.hour[0]] == 1 and not rule.floor:
        return table.ranks.rows(chosen.row)
    return _mean_as_normal(chosen, factors[chosen.hour], rule.floor, table)


def _mean_as_normal(chosen: _Ranks, factors: Array, floor: float, table: PeakTable) -> FitTable:
    mean, sd = chosen.mean * factors, chosen.sd * factors
    has_spread = not np.isnan(sd).any()
    if floor and not has_spread:
        raise NoRouteError(message("a floor is not linear, and the model has only means"))
    if floor:
        mean = FitTable({"mean": mean, "sd": sd}, "normal").expect(Scale.linear(1).with_limits(floor, 0), "normal")
    correlations = np.ones((1, 1)) if len(mean) == 1 else _correlations(chosen, table)
    if not has_spread:
        return FitTable({"mean": mean.mean(keepdims=True)}, None)
    if correlations is None:
        return FitTable({"mean": mean.mean(keepdims=True), WIDEST_SD: sd.mean(keepdims=True)}, None)
    sd_of_mean = np.sqrt(max(sd @ correlations @ sd, 0)) / len(sd)
    return FitTable({"mean": mean.mean(keepdims=True), "sd": np.array([sd_of_mean])}, "normal")


def _correlations(chosen: _Ranks, table: PeakTable) -> Array | None:
    """Ranks beyond the table borrow from its nearest one; ranks of two months, from those months' peaks."""
    if (between_months := table.correlations("months")) is None:
        return None
    matrix = between_months[np.ix_(chosen.scope - 1, chosen.scope - 1)]
    for scope in sorted_set(chosen.scope).tolist():
        own = np.flatnonzero(chosen.scope == scope)
        nearest = np.abs(table.ranks.columns["rank"][table.rows_of(scope)] - chosen.rank[own, None]).argmin(axis=1)
        matrix[np.ix_(own, own)] = np.asarray(table.correlations(scope))[np.ix_(nearest, nearest)]
    return matrix
