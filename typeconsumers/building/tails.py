"""Moves a panel's highest values until, in any window of time, they are distributed like the members'.

Each step draws a window and a length of interval at random, and pulls the panel's highest values there towards the
members', rank by rank, ever more gently: sliced optimal transport. No price list is involved, and the targets rest
on five members or more.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tariffs.support.arrays import Array
from typeconsumers.building.days import SATURDAY, SUNDAY, WORKDAY
from typeconsumers.building.groups import from_groups
from typeconsumers.building.lanes import from_lanes, in_lanes
from typeconsumers.building.ordering import in_order_of
from typeconsumers.building.tail_kernels import RANKS, find_peaks, key_floor, pull_peaks

_STEPS = 600
_BATCH_MEMBERS = 300
_HEADROOM = 256
"""An interval has up to four readings, and pulls raise them."""
_WINDOW_HOURS = (2, 3, 4, 6, 8, 10, 12, 15, 18, 24, 24)
_WINDOW_MONTHS = (3, 5, 7, 12, 12, 12)
_DAY_SETS = ((WORKDAY, SATURDAY, SUNDAY), (WORKDAY,), (WORKDAY, SATURDAY), (SATURDAY, SUNDAY))
_DAY_SET_BOUNDS = (0.55, 0.8, 0.95)
"""Their odds, summed."""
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
    """Seasons x days: whether the day counts. Each season has peaks of its own."""
    parts: int
    """How many of the readings make one of the window's intervals."""
    one_per_day: bool


class _Years:
    def __init__(self, cube: Array) -> None:
        self.count, self.readings = len(cube), in_lanes(cube)
        self._floor = key_floor(_HEADROOM * cube.max())

    def peaks(self, window: _Window) -> tuple[Array, Array]:
        """Values as each season's falling ranks x years, and where in its year each interval starts."""
        per_hour = self.readings.shape[2] // 24
        slots = (window.hours[:, None] * per_hour + np.arange(0, per_hour, window.parts)).ravel()
        ranks = min(RANKS, window.days.sum(axis=1).min())
        shape = (len(window.days), ranks, self.count)
        values, places = np.empty(shape, np.float32), np.empty(shape, np.uint32)
        find_peaks(self.readings, window.days, slots, window.parts, window.one_per_day, self._floor, values, places)
        return values.reshape(-1, self.count), places.reshape(-1, self.count)


def match_tails(
    panel: Array, members: Array, months: Array, day_types: Array, group_rows: int, rng: np.random.Generator
) -> None:
    """Changes `panel` in place. Both are float32 years x days x slots."""
    all_parts = [parts for parts in (4, 2, 1) if parts <= panel.shape[2] // 24]
    by_month = months == np.arange(12)[:, None]
    day_sets = [by_month & np.isin(day_types, day_set) for day_set in _DAY_SETS]
    # A month may be all holidays, and every season needs a day.
    day_sets = [np.where(one.any(axis=1, keepdims=True), one, by_month) for one in day_sets]
    own = _Years(panel)
    # A large set takes turns in batches, whose differences average out over the steps.
    turns = max(1, len(members) // max(_BATCH_MEMBERS, group_rows))
    batches = [_Years(members[turn::turns]) for turn in range(turns)]
    # Quarter-hours have three lengths of interval to share the steps.
    steps = _STEPS * (2 if len(all_parts) > 2 else 1)
    for step in range(steps):
        window = _random_window(day_sets, all_parts, rng)
        _pull(own, batches[step % turns].peaks(window)[0], window, group_rows, 1 - (1 - _LAST_STRENGTH) * step / steps)
    for window in _common_windows(by_month, all_parts):
        _pull(own, np.hstack([batch.peaks(window)[0] for batch in batches]), window, group_rows, strength=0.5)
    panel[:] = from_lanes(own.readings, own.count)


def _random_window(day_sets: list[Array], all_parts: list[int], rng: np.random.Generator) -> _Window:
    """`day_sets` are months x days."""
    hours = (rng.integers(24) + np.arange(_one_of(_WINDOW_HOURS, rng))) % 24
    days = day_sets[bisect(_DAY_SET_BOUNDS, rng.random())]
    if rng.random() >= _MONTHLY_ODDS:
        in_season = (np.arange(12) - rng.integers(12)) % 12 < _one_of(_WINDOW_MONTHS, rng)
        days = days[in_season].max(axis=0, keepdims=True)
    return _Window(hours, days, _one_of(all_parts, rng), rng.random() < _ONE_PER_DAY_ODDS)


def _one_of(choices: Sequence[int], rng: np.random.Generator) -> int:
    return choices[int(rng.integers(len(choices)))]


def _common_windows(by_month: Array, all_parts: list[int]) -> Iterator[_Window]:
    """Those that most tariffs use: whole months, and the whole year."""
    for days in (by_month, by_month.max(axis=0, keepdims=True)):
        for parts in all_parts:
            yield _Window(np.arange(24), days, parts, one_per_day=False)


def _pull(panel: _Years, theirs: Array, window: _Window, group_rows: int, strength: float) -> None:
    """`theirs` are the members' peaks in the window."""
    old, places = panel.peaks(window)
    wanted = in_order_of(old, from_groups(np.sort(theirs), panel.count, group_rows))
    pull_peaks(panel.readings, places, window.parts, old, strength * (wanted - old), _RISE_SHARE)
