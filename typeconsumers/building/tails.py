"""Moves a panel's highest values until, in any window of time, they are distributed like the members'.

Each step draws a window and a length of interval at random, and pulls the panel's highest values there towards the
members', rank by rank, ever more gently: sliced optimal transport. No price list is involved, and the targets rest
on five members or more.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tariffs.support.arrays import Array
from typeconsumers.building.days import SATURDAY, SUNDAY, WORKDAY
from typeconsumers.building.groups import from_groups
from typeconsumers.building.tail_kernels import PLACE_BITS, find_daily_peaks, find_peaks, key_days, pull_peaks

_STEPS = 600
_BATCH_MEMBERS = 300
_RANKS = 12
_MONTH_DAYS = 32
_CACHED_READINGS = 230_000
_STEPS_AT_ONCE = 30
_WINDOW_HOURS = (2, 3, 4, 6, 8, 10, 12, 15, 18, 24, 24)
_WINDOW_MONTHS = (3, 5, 7, 12, 12, 12)
_DAY_SETS = ((WORKDAY, SATURDAY, SUNDAY), (WORKDAY,), (WORKDAY, SATURDAY), (SATURDAY, SUNDAY))
_DAY_SET_ODDS = (0.55, 0.25, 0.15, 0.05)
_MONTHLY_ODDS = 0.3
_ONE_PER_DAY_ODDS = 0.4
_LAST_STRENGTH = 0.2
# A raised value counts in every window that holds it, while a lowered one gives way to the next. Equal pulls
# would leave the peaks too high.
_RISE_SHARE = 0.75


@dataclass(frozen=True)
class _Window:
    hours: Array
    days: Array
    """Whether each day of `_Years` counts: in a row for each month if each has peaks of its own, or else in one."""
    parts: int
    """How many of the readings make one of the window's intervals."""
    one_per_day: bool

    @cached_property
    def ranks(self) -> int:
        return min(_RANKS, int(self.days.sum(axis=1).min()))


def _padded_days(months: Array) -> Array:
    """Each day's place in a year whose months are all as long."""
    return months * _MONTH_DAYS + np.arange(len(months)) - months.searchsorted(months)


class _Years:
    """Readings as years x slots x padded days, so that a window's hours are a few long runs in memory."""

    def __init__(self, cube: Array, days: Array) -> None:
        self.count = len(cube)
        self.readings = np.zeros((len(cube), cube.shape[2], 12 * _MONTH_DAYS), np.float32)
        self.readings[..., days] = cube.swapaxes(1, 2)

    def peaks(self, windows: Sequence[_Window], with_places: bool = False) -> list[tuple[Array, Array]]:
        """For each window, rising values as years x seasons x ranks, and where in its year each interval starts."""
        shapes = [(self.count, len(window.days), window.ranks) for window in windows]
        found = [(np.empty(shape, np.float32), np.empty(shape, np.uint32)) for shape in shapes]
        all_slots = [self._first_slots(window) for window in windows]
        # A few years at a time, so that they stay in the processor's cache from one pass to the next.
        step = max(1, _CACHED_READINGS // self.readings[0].size)
        for first in range(0, self.count, step):
            years = slice(first, first + step)
            readings = self.readings[years]
            for window, slots, (values, places) in zip(windows, all_slots, found, strict=True):
                if window.one_per_day and not with_places:
                    values[years] = _ranked_days(readings, slots, window, 0).view(np.float32)[..., -window.ranks :]
                else:
                    find = find_daily_peaks if window.one_per_day else find_peaks
                    keys = _ranked_days(readings, slots, window, PLACE_BITS)
                    find(readings, slots, window.parts, keys, values[years], places[years])
        return found

    def _first_slots(self, window: _Window) -> Array:
        """Of the window's intervals."""
        per_hour = self.readings.shape[1] // 24
        return (window.hours[:, None] * per_hour + np.arange(0, per_hour, window.parts)).ravel().astype(np.uint32)


def _ranked_days(readings: Array, slots: Array, window: _Window, place_bits: int) -> Array:
    """Each day's highest, rising, as years x seasons x days.

    Its place in the year rides in its last bits, since a sort is several times faster than an argsort.
    """
    keys = np.empty((len(readings), window.days.size), np.int32)
    key_days(readings, slots, window.parts, window.days.ravel(), place_bits, keys)
    keys = keys.reshape(len(readings), *window.days.shape)
    keys.sort()
    return keys


def match_tails(
    panel: Array, members: Array, months: Array, day_types: Array, group_rows: int, rng: np.random.Generator
) -> None:
    """Changes `panel` in place. Both are float32 years x days x slots."""
    all_parts = [parts for parts in (4, 2, 1) if parts <= panel.shape[2] // 24]
    days, kinds = _padded_days(months), np.full((12, _MONTH_DAYS), -1)
    kinds.flat[days] = day_types
    day_sets = [np.isin(kinds, day_set) for day_set in _DAY_SETS]
    # A month may be all holidays, and every season needs a day.
    day_sets = [np.where(one.any(axis=1, keepdims=True), one, kinds >= 0) for one in day_sets]
    own = _Years(panel, days)
    # A large set takes turns in batches, whose differences average out over the steps.
    turns = max(1, len(members) // max(_BATCH_MEMBERS, group_rows))
    batches = [_Years(members[turn::turns], days) for turn in range(turns)]
    # Quarter-hours have three lengths of interval to share the steps.
    steps = _STEPS * (2 if len(all_parts) > 2 else 1)
    for first in range(0, steps, turns * _STEPS_AT_ONCE):
        taken = range(first, min(first + turns * _STEPS_AT_ONCE, steps))
        windows = [_random_window(day_sets, all_parts, rng) for _ in taken]
        theirs = [batch.peaks(windows[turn::turns]) for turn, batch in enumerate(batches)]
        for number, (step, window) in enumerate(zip(taken, windows, strict=True)):
            values, _ = theirs[number % turns][number // turns]
            _pull(own, values, window, group_rows, 1 - (1 - _LAST_STRENGTH) * step / steps)
    for window in _common_windows(kinds >= 0, all_parts):
        _pull(own, np.concatenate([batch.peaks([window])[0][0] for batch in batches]), window, group_rows, strength=0.5)
    panel[:] = own.readings.take(days, axis=2).swapaxes(1, 2)


def _random_window(day_sets: list[Array], all_parts: list[int], rng: np.random.Generator) -> _Window:
    """`day_sets` are months x padded days."""
    hours = (rng.integers(24) + np.arange(_one_of(_WINDOW_HOURS, rng))) % 24
    days = day_sets[rng.choice(len(day_sets), p=_DAY_SET_ODDS)]
    if rng.random() >= _MONTHLY_ODDS:
        in_season = (np.arange(12) - rng.integers(12)) % 12 < _one_of(_WINDOW_MONTHS, rng)
        days = (days & in_season[:, None]).reshape(1, -1)
    return _Window(hours, days, _one_of(all_parts, rng), rng.random() < _ONE_PER_DAY_ODDS)


def _one_of(choices: Sequence[int], rng: np.random.Generator) -> int:
    return choices[int(rng.integers(len(choices)))]


def _common_windows(every_day: Array, all_parts: list[int]) -> Iterator[_Window]:
    """Those that most tariffs use: whole months, and the whole year."""
    for days in (every_day, every_day.reshape(1, -1)):
        for parts in all_parts:
            yield _Window(np.arange(24), days, parts, one_per_day=False)


def _pull(panel: _Years, theirs: Array, window: _Window, group_rows: int, strength: float) -> None:
    """`theirs` are the members' peaks in the window."""
    highest, places = (one.reshape(panel.count, -1) for one in panel.peaks([window], with_places=True)[0])
    targets = from_groups(np.sort(theirs.reshape(len(theirs), -1), axis=0), panel.count, group_rows)
    order = np.argsort(np.ascontiguousarray(highest.T))
    pull_peaks(panel.readings, places, window.parts, highest, order, targets, strength, _RISE_SHARE)
