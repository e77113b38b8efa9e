"""A shortcut for the usual meter, whose records need no cleaning but for being laid on a grid.

It decides nothing of its own: at the first sign of anything that the cleaning would act on, it gives up. So its result
is the cleaning's.
"""

from dataclasses import dataclass

import numpy as np

from tariffs.support.arrays import Array, run_starts
from typeconsumers.meters.cleaning import plausibility, totals
from typeconsumers.meters.cleaning.lengths import has_only_gaps
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading import flags
from typeconsumers.meters.reading.record import joined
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
    estimates: int


def faultless(records: Array, options: ReadOptions, most_intervals: int) -> Faultless | None:
    """Of one meter's records."""
    if options.readings == "totals":
        return None
    found: list[Faultless] = []
    for own in _by_series(records):
        likenesses = ("intervals", "still") if found else ("intervals",)
        one = _on_grid(own, most_intervals) if own["series"][0] < _ENERGIES else None
        if not one or totals.likeness(own) not in likenesses:
            return None
        found.append(one)
    grids = {name: grid for one in found for name, grid in one.grids.items()}
    if len({(one.first_minute, one.interval_minutes) for one in found}) > 1 or len(set(map(len, grids.values()))) > 1:
        return None
    return Faultless(found[0].first_minute, found[0].interval_minutes, grids, sum(one.estimates for one in found))


def _by_series(records: Array) -> list[Array]:
    series = records["series"].copy()
    starts = run_starts(series)
    if len(starts) == 1:
        return [records]
    if len(starts) > 20:
        return [records.take(np.flatnonzero(series == one)) for one in np.flatnonzero(np.bincount(series))]
    stretches = np.split(records, starts[1:])
    return [joined([own for own in stretches if own["series"][0] == one]) for one in np.unique(series[starts])]


def _on_grid(records: Array, most_intervals: int) -> Faultless | None:
    """Of one series."""
    marks, stated, minutes = records["flags"].copy(), records["length"].copy(), records["minute"].copy()
    some_flags, all_flags = int(np.bitwise_or.reduce(marks)), int(np.bitwise_and.reduce(marks))
    if len(records) < 2 or some_flags & ~_HARMLESS_FLAGS or (some_flags ^ all_flags) & ~flags.ESTIMATED:
        return None
    steps = minutes[1:] - minutes[:-1]
    interval = int(steps.min())
    if interval <= 0 or 60 % interval or stated[0] not in (0, interval) or (stated != stated[0]).any():
        return None
    values = records["value"].copy()
    if not (values[0] >= 0 and values[-1] >= 0) or np.fmin.reduce(values) < 0:
        return None
    if plausibility.spikes(values, np.array([interval])) is not None:
        return None
    first, span = int(minutes[0]), int(minutes[-1]) - int(minutes[0])
    if (count := span // interval + 1) > min(most_intervals, _MOST_INTERVALS_PER_READING * len(records)):
        return None
    if span != interval * len(steps):
        before_gaps = np.flatnonzero(steps != interval)
        gaps = steps[before_gaps]
        if (gaps % interval).any() or gaps.max() >= plausibility.STRAY_GAP_MINUTES:
            return None
        if not stated[0] and not has_only_gaps(before_gaps, len(steps)):
            return None
        values = _with_gaps(values, minutes, interval, count)
    estimates = int(np.count_nonzero(marks & flags.ESTIMATED)) if some_flags & flags.ESTIMATED else 0
    first -= interval if all_flags & flags.MARKS_END else 0
    return Faultless(first, interval, {CHANNELS[records["series"][0]]: values}, estimates)


def _with_gaps(values: Array, minutes: Array, interval: int, count: int) -> Array:
    grid = np.full(count, np.nan)
    grid[((minutes - minutes[0]) // interval).astype(np.intp)] = values
    return grid
