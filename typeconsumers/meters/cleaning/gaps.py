"""Estimates for missing readings."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from tariffs.support.arrays import Array
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.watt_hours import WattHours, gaps_of
from typeconsumers.parallel.memory import pooled

LONGEST_INTERPOLATED_MINUTES = 180
_WEEKS_SEARCHED = 6
_DAYS_SEARCHED = (*range(7, 7 * _WEEKS_SEARCHED + 1, 7), *range(1, 7))


@dataclass(frozen=True)
class Estimates:
    """For each missing reading of a meters x intervals matrix, row by row."""

    rows: Array
    columns: Array
    values: Array

    def put_into(self, measured: Array) -> Array:
        """A copy without NaN; the same array if it had none."""
        if not len(self.rows):
            return measured
        filled = pooled(measured.shape, measured.dtype)
        filled[:] = measured
        filled[self.rows, self.columns] = self.values
        return filled

    @contextmanager
    def lent_to(self, measured: Array | WattHours) -> Iterator[Array | WattHours]:
        """As `put_into`, but to save a copy the array itself has the estimates for the time being, if it can."""
        if isinstance(measured, WattHours):
            yield measured.filled(self.values)
            return
        if not measured.flags.writeable:
            yield self.put_into(measured)
            return
        measured[self.rows, self.columns] = self.values
        try:
            yield measured
        finally:
            measured[self.rows, self.columns] = np.nan


def fill_gaps(channel: str, values: Array, interval_minutes: int) -> Array:
    """A meters x intervals matrix without NaN; the same array if it had none."""
    return estimates_for(channel, values, interval_minutes).put_into(values)


def estimates_for(channel: str, measured: Array, interval_minutes: int) -> Estimates:
    """Short gaps lie on a line. Longer ones copy the same time of the nearest week, or else day, that has it."""
    rows, columns = np.divmod(gaps_of(measured), measured.shape[1])
    estimates = Estimates(rows, columns, np.zeros(len(rows), measured.dtype))
    # Nobody is credited or charged for feeding in what wasn't metered.
    if channel.startswith("export") or not len(rows):
        return estimates
    starts_gap = np.ones(len(rows), bool)
    starts_gap[1:] = (columns[1:] != columns[:-1] + 1) | (rows[1:] != rows[:-1])
    gap_numbers = starts_gap.cumsum() - 1
    firsts, counts = columns[starts_gap][gap_numbers], np.bincount(gap_numbers)[gap_numbers]
    has_readings, is_long = counts < measured.shape[1], counts * interval_minutes > LONGEST_INTERPOLATED_MINUTES
    short = np.flatnonzero(has_readings & ~is_long)
    estimates.values[short] = _on_a_line(measured, rows[short], columns[short], firsts[short], counts[short])
    _copy_other_days(measured, estimates, np.flatnonzero(has_readings & is_long), MINUTES_PER_DAY // interval_minutes)
    return estimates


def _on_a_line(measured: Array, rows: Array, columns: Array, firsts: Array, counts: Array) -> Array:
    """Between the readings around each one's gap. A gap at either end of the row has its only neighbour's value."""
    before, after = firsts - 1, firsts + counts
    left = measured[rows, np.where(before < 0, after, before)].astype(float)
    right = measured[rows, np.where(after == measured.shape[1], before, after)]
    return (right - left) / (counts + 1) * (columns - before) + left


def _copy_other_days(measured: Array, estimates: Estimates, pending: Array, per_day: int) -> None:
    """Sets the pending estimates. One that no day has a reading for is its meter's mean."""
    for shift in (sign * days * per_day for days in _DAYS_SEARCHED for sign in (-1, 1)):
        if not len(pending):
            return
        sources = estimates.columns[pending] + shift
        is_inside = (sources >= 0) & (sources < measured.shape[1])
        found = measured[estimates.rows[pending], sources * is_inside]
        estimates.values[pending] = found
        pending = pending[~is_inside | np.isnan(found)]
    rows, of_row = np.unique(estimates.rows[pending], return_inverse=True)
    estimates.values[pending] = np.array([own[~np.isnan(own)].mean() for own in map(measured.__getitem__, rows)])[
        of_row
    ]
