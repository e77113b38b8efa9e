"""A shortcut for the usual meter, whose records need no cleaning but for being laid on a grid.

It decides nothing of its own: at the first sign of anything that the cleaning would act on, it gives up. So its result
is the cleaning's.
"""

from dataclasses import dataclass

import numpy as np

from tariffs.support.arrays import Array, run_starts
from typeconsumers.meters.cleaning import plausibility, totals
from typeconsumers.meters.cleaning.lengths import STEPS_THAT_SET_A_RHYTHM, has_only_gaps
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading import flags
from typeconsumers.meters.reading.record import joined, spread_of_bytes
from typeconsumers.meters.vocabulary import CHANNELS

_ENERGIES = CHANNELS.index("temp_c")
_HARMLESS_FLAGS = flags.ESTIMATED | flags.MARKS_END | flags.NETTED
_MOST_INTERVALS_PER_READING = 20


@dataclass(frozen=True)
class Faultless:
    """Every channel starts and ends with a value, and they all cover the same time."""

    first_minute: int
    interval_minutes: int
    grids: dict[str, Array]
    estimates: dict[str, Array]
    """Which intervals are marked as estimates, for the channels that have any."""


def faultless(records: Array, options: ReadOptions, most_intervals: int) -> Faultless | None:
    """Of one meter's records."""
    if options.readings == "totals":
        return None
    spread = spread_of_bytes(records)
    by_series = [(own, spread_of_bytes(own)) for own in _by_series(records)] if spread[1][1] else [(records, spread)]
    found: list[Faultless] = []
    for own, spread in by_series:
        one = _on_grid(own, *spread, most_intervals)
        if not one or totals.likeness(own) not in (("intervals", "still") if found else ("intervals",)):
            return None
        found.append(one)
    if len(found) == 1:
        return found[0]
    grids = {name: grid for one in found for name, grid in one.grids.items()}
    if len({(one.first_minute, one.interval_minutes) for one in found}) > 1 or len(set(map(len, grids.values()))) > 1:
        return None
    estimates = {name: marked for one in found for name, marked in one.estimates.items()}
    return Faultless(found[0].first_minute, found[0].interval_minutes, grids, estimates)


def _by_series(records: Array) -> list[Array]:
    series = records["series"].copy()
    starts = run_starts(series)
    if len(starts) > 20:
        return [records.take(np.flatnonzero(series == one)) for one in np.flatnonzero(np.bincount(series))]
    stretches = np.split(records, starts[1:])
    return [joined([own for own in stretches if own["series"][0] == one]) for one in np.unique(series[starts])]


def _on_grid(records: Array, shared: bytes, varying: bytes, most_intervals: int) -> Faultless | None:
    """Of one series."""
    (_, series, stated, marks), (_, _, varying_lengths, varying_marks) = shared, varying
    if len(records) < 2 or series >= _ENERGIES or marks & ~_HARMLESS_FLAGS or varying_marks & ~flags.ESTIMATED:
        return None
    # So few, with a gap in the middle, may not show their interval.
    if not stated and len(records) <= 2 * STEPS_THAT_SET_A_RHYTHM:
        return None
    minutes = records["minute"].copy()
    steps = minutes[1:] - minutes[:-1]
    interval = int(steps.min())
    if interval <= 0 or 60 % interval or stated not in (0, interval) or varying_lengths:
        return None
    values = records["value"].copy()
    if not (values[0] >= 0 and values[-1] >= 0) or np.fmin.reduce(values) < 0:
        return None
    if plausibility.spikes(values, np.array([interval])) is not None:
        return None
    first, span = int(minutes[0]), int(minutes[-1]) - int(minutes[0])
    if span // interval >= min(most_intervals, _MOST_INTERVALS_PER_READING * len(records)):
        return None
    if span != interval * len(steps):
        before_gaps = (steps != interval).nonzero()[0]
        gaps = steps[before_gaps].tolist()
        if any(gap % interval or gap >= plausibility.STRAY_GAP_MINUTES for gap in gaps):
            return None
        if not stated and not has_only_gaps(before_gaps, len(steps)):
            return None
        values = _with_gaps(values, before_gaps.tolist(), [gap // interval - 1 for gap in gaps])
    estimates = {}
    if (marks | varying_marks) & flags.ESTIMATED:
        marked = estimates[CHANNELS[series]] = np.zeros(len(values), bool)
        marked[(minutes[records["flags"] & flags.ESTIMATED > 0] - first) // interval] = True
    first -= interval if marks & flags.MARKS_END else 0
    return Faultless(first, interval, {CHANNELS[series]: values}, estimates)


def _with_gaps(values: Array, before_gaps: list[int], gap_counts: list[int]) -> Array:
    grid, first, shift = np.empty(len(values) + sum(gap_counts)), 0, 0
    for last, count in zip([*before_gaps, len(values) - 1], [*gap_counts, 0], strict=True):
        grid[first + shift : last + 1 + shift] = values[first : last + 1]
        grid[last + 1 + shift : last + 1 + shift + count] = np.nan
        first, shift = last + 1, shift + count
    return grid
