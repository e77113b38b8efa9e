"""Peak powers by any rule of the language, for a block of consumers at once."""

from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.periods import Period
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.quantities.base import Months, Quantity, Rate, digest, year_so_far
from tariffs.quantities.later_year import LaterYear
from tariffs.quantities.peak_limits import Ranking, window_limits
from tariffs.quantities.reach import Reach, Supply
from tariffs.support.arrays import Array, run_starts, sorted_set

EVERY = 1_000_000
"""As `highest`: more values than any window has."""


@dataclass(frozen=True)
class Peak(Quantity):
    """One value in kW or kvar for each billed month."""

    channel: Channel = "kwh"
    interval_minutes: int = 60
    weights: tuple[tuple[Period, float], ...] = ()
    period: Period | None = None
    over: int | Literal["year"] = 1
    one_per: str | None = None
    floor: float = 0.0
    highest: int = 1
    take: str = "mean"
    ignore_highest: int = 0
    weighs_mondays: bool = False
    """A whole week has the weight of its Monday."""
    later: LaterYear | None = None

    @property
    def resolution_minutes(self) -> int:
        return self.interval_minutes

    @property
    def periods(self) -> tuple[Period, ...]:
        return (*(period for period, _ in self.weights), *filter(None, [self.period]))

    @property
    def history_months(self) -> int:
        return 0 if self.over == "year" else self.over - 1

    def months_needed(self, month: np.datetime64) -> Months | None:
        if self.later:
            return self.later.months_for(month)
        return year_so_far(month) if self.over == "year" else super().months_needed(month)

    def plain(self) -> "Peak":
        return replace(self, floor=0.0, weights=(), weighs_mondays=False)

    @property
    def is_in_peak_tables(self) -> bool:
        """Whether one channel's ranked powers give it."""
        return type(self) is Peak and self.take != "sum"

    def energies(self, block: Block, calendar: Calendar) -> Array:
        """Consumers x spans of `interval_minutes`: what their powers are found from."""
        readings, starts = block[self.channel], calendar.starts(self.interval_minutes)
        return readings if len(starts) == calendar.count else block.reduce.sums(readings, starts)

    def factors(self, calendar: Calendar) -> Array:
        """The weight of each span of `interval_minutes`, judged by its start."""
        starts = calendar.starts(self.interval_minutes)
        factors = np.ones(len(starts))
        for period, weight in self.weights:
            holds = period.holds_on_monday(calendar) if self.weighs_mondays else period.holds_at_start(calendar)
            factors[holds[starts]] *= weight
        return factors

    def counted(self, calendar: Calendar) -> Array:
        """Whether each span of `interval_minutes` counts."""
        starts = calendar.starts(self.interval_minutes)
        return np.ones(len(starts), bool) if self.period is None else self.period.holds_at_start(calendar)[starts]

    def windows(self, calendar: Calendar) -> list[tuple[int, ...]]:
        """For each billed month, the months that its peak comes from."""
        months = np.arange(len(calendar.months))
        if self.later and not calendar.repeats:
            needed = map(self.later.months_for, calendar.months)
            return [
                tuple(months[(calendar.months >= first) & (calendar.months <= last)].tolist()) for first, last in needed
            ]
        if self.over == "year":
            years = calendar.index("year")[calendar.starts("month")]
            return [tuple(months[years == year].tolist()) for year in years]
        return [months_back(calendar, month, 0, self.over) for month in months.tolist()]

    def charged(self, calendar: Calendar) -> Array:
        """Months whose window has any counted time."""
        return self._layout(calendar).charged

    def measure(self, block: Block, calendar: Calendar) -> Array:
        layout = self._layout(calendar)
        is_monthly_highest = layout.kept == 1 and layout.factors is None and self.one_per in (None, "month")
        if is_monthly_highest and type(self) is Peak and self.interval_minutes == calendar.interval_minutes:
            highest = block.monthly_highest(self.channel)
        else:
            highest = block.reduce.highest(self.energies(block, calendar), layout.starts, layout.kept, layout.factors)
        powers = highest.reshape(len(highest), -1) * (60 / self.interval_minutes)
        if self.over == 1 and self.highest == 1 and not self.ignore_highest and not self.one_per:
            return np.maximum(powers, self.floor * self.charged(calendar))
        if self.over == 1 and not self.one_per and layout.is_full:
            return self._of_falling(powers.reshape(highest.shape))
        by_window = {window: self._take(powers, columns, layout) for window, columns in layout.candidates.items()}
        return np.column_stack([by_window[window] for window in layout.windows])

    def reach(self, calendar: Calendar, supply: Supply) -> Reach | None:
        times = (self.interval_minutes, self.weights, self.period, self.over, self.one_per)
        ranks = (self.floor, self.highest, self.take, self.ignore_highest)
        if self != Peak(self.channel, *times, *ranks, self.weighs_mondays, self.later):
            # A subclass or a further rule needs limits of its own.
            return None
        if self.take == "sum" and (mean := replace(self, take="mean").reach(calendar, supply)):
            return Reach(self.facts(calendar), mean.value_of_span, mean.lowest, mean.highest * self.highest)
        if self.take not in ("mean", "lowest"):
            return None
        key, value_of_month, limits = calendar.remember(("reach", self), lambda: self._limits(calendar))
        lowest, per_kw, needs_kwh, allows_kwh, free_h = limits
        reach = Reach(key, value_of_month, lowest, np.maximum(lowest, supply.times_power(per_kw)))
        if self.channel != "kwh":
            return reach
        free_kwh = float(supply.times_power(free_h).sum())
        return replace(reach, needs_kwh=needs_kwh, allows_kwh=allows_kwh, free_kwh=free_kwh)

    def _limits(self, calendar: Calendar) -> tuple[str, Array, Array]:
        windows, spans = self.windows(calendar), calendar.starts(self.interval_minutes)
        distinct = list(dict.fromkeys(windows))
        months, counted, factors = calendar.index("month")[spans], self.counted(calendar), self.factors(calendar)
        groups = calendar.index(self.one_per)[spans] if self.one_per else np.arange(len(spans))
        hours = calendar.lengths(self.interval_minutes) * calendar.interval_minutes / 60
        ranking, rows = Ranking(self.interval_minutes, self.floor, self.highest, self.take, self.ignore_highest), []
        for window in distinct:
            inside = np.isin(months, window)
            kept = inside & counted
            rows.append(window_limits(ranking, factors[kept], groups[kept], hours[kept], hours[inside].sum()))
        limits = np.array(rows).T
        # Every month lies in equally many windows, and its energy must count once.
        limits[2:] /= sum(map(len, distinct)) / len(calendar.months)
        return self.facts(calendar), np.array([distinct.index(window) for window in windows]), limits

    def on_hours(self) -> Self:
        return replace(self, interval_minutes=60) if self.interval_minutes % 60 else self

    def whole_span_needed(self, rate: Rate) -> str | None:
        return "year" if self.over == "year" and not self.later else None

    def facts(self, calendar: Calendar) -> str:
        # In a repeating year, twelve months or more are the whole year; and the highest of the highest is the highest.
        over = 12 if self.over == "year" else min(self.over, 12)
        order = f"{self.one_per} {self.take}" if self.highest + self.ignore_highest > 1 else "None mean"
        times = digest(np.where(self.counted(calendar), self.factors(calendar), -1))
        counts = f"{self.interval_minutes} {over} {self.highest} {self.ignore_highest}"
        return f"peak {self.channel} {counts} {order} {self.floor:.9f} {times}"

    def describe(self) -> str:
        parts = [
            "highest"
            if self.highest == 1
            else f"{self.take} of {'all' if self.highest == EVERY else f'the {self.highest} highest'}",
            f"{self.interval_minutes}-minute {self.channel.removesuffix('h')}",
            {1: "of the month", "year": "of the year"}.get(self.over, f"of {self.over} months"),
            f"in '{self.period.name}'" if self.period else "",
            f"one per {self.one_per}" if self.one_per else "",
            f"each at least {self.floor:g}" if self.floor else "",
            f"after the {self.ignore_highest} highest" if self.ignore_highest else "",
            *(f"'{period.name}' x {weight:g}" for period, weight in self.weights),
        ]
        return " ".join(filter(None, parts))

    def _take(self, powers: Array, columns: Array, layout: "_Layout") -> Array:
        values = powers[:, columns]
        if self.one_per == "week" and len(columns):
            # A week that straddles two months of the window is still one week.
            values = np.maximum.reduceat(values, run_starts(layout.groups[columns]), axis=1)
        return self._of_falling(np.sort(values, axis=1)[:, ::-1])

    def _of_falling(self, powers: Array) -> Array:
        kept = np.maximum(powers[..., self.ignore_highest : self.ignore_highest + self.highest], self.floor)
        if not kept.shape[-1]:
            return np.zeros(kept.shape[:-1])
        if self.take == "lowest":
            return kept[..., -1]
        return kept.mean(axis=-1) if self.take == "mean" else kept.sum(axis=-1)

    def _layout(self, calendar: Calendar) -> "_Layout":
        return calendar.remember(("layout", self), lambda: self._new_layout(calendar))

    def _new_layout(self, calendar: Calendar) -> "_Layout":
        spans, counted, windows = (
            calendar.starts(self.interval_minutes),
            self.counted(calendar),
            self.windows(calendar),
        )
        months, groups = calendar.index("month")[spans], calendar.index(self.one_per or "month")[spans]
        starts = sorted_set(run_starts(months), run_starts(groups))
        counts = np.add.reduceat(counted, starts, dtype=np.int64)
        kept = 1 if self.one_per else max(1, min(self.highest + self.ignore_highest, int(counts.max())))
        is_real = np.arange(kept) < counts[:, None]
        candidates = {
            window: np.flatnonzero(is_real & np.isin(months[starts], window)[:, None])
            for window in dict.fromkeys(windows)
        }
        factors = self.factors(calendar) * counted if self.periods else None
        charged = np.array([len(candidates[window]) > 0 for window in windows])
        return _Layout(starts, groups[starts], kept, factors, windows, charged, candidates, bool(is_real.all()))


@dataclass(frozen=True)
class _Layout:
    """The highest `kept` powers of each segment, which is a month or a day or week within one, are the candidates."""

    starts: Array
    groups: Array
    kept: int
    factors: Array | None
    windows: list[tuple[int, ...]]
    charged: Array
    candidates: dict[tuple[int, ...], Array]
    """For each window, its columns among segments x kept."""
    is_full: bool
    """Whether every segment has `kept` powers that count."""


def months_back(calendar: Calendar, month: int, nearest: int, end: int) -> tuple[int, ...]:
    """The months from `nearest` to `end` - 1 months before `month` that exist, or that a repeating year gives."""
    wanted = range(month - end + 1, month - nearest + 1)
    if calendar.repeats:
        return tuple(sorted({earlier % len(calendar.months) for earlier in wanted}))
    return tuple(earlier for earlier in wanted if earlier >= 0)
