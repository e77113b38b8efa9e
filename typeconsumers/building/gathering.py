"""The pass over all members: what each part contributes to each type, and the sum of that."""

import errno
import os
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

import numpy as np

from tariffs.calendars.holidays import HolidayRules
from tariffs.quantities.energy import Energy
from tariffs.support.arrays import Array
from typeconsumers.building.catalogue import Rule, measure
from typeconsumers.building.profiles import DayTotals
from typeconsumers.building.temperature import Temperatures, normalised
from typeconsumers.building.years import MemberYears, cut_years
from typeconsumers.meters.series import Part

_BATCH_VALUES = 1_200_000
_Batch = list[tuple[str, MemberYears]]


@dataclass(frozen=True)
class TypePlan:
    annual_kwh: float
    channels: tuple[str, ...]
    interval_minutes: int
    rules: dict[str, Rule]


@dataclass(frozen=True)
class Plan:
    timezone: str
    holidays: HolidayRules
    temperatures: Temperatures | None
    regress_peaks: bool
    types: dict[str, TypePlan]

    def for_profile(self, scaled: MemberYears, annual_kwh: float) -> MemberYears:
        """From years that have that energy."""
        if self.temperatures is None:
            return scaled.at(60)
        return normalised(scaled.at(60), self.temperatures, self.holidays).scaled_to(annual_kwh)

    def is_regressed(self, rule: Rule) -> bool:
        return self.regress_peaks and not isinstance(rule.quantity, Energy)


@dataclass(frozen=True)
class Task:
    part: Part
    years: dict[str, dict[str, list[date]]]
    """For each type, the years of its members in this part."""
    sampled: dict[str, set[tuple[str, date]]]


@dataclass(frozen=True)
class Contribution:
    type_key: str
    totals: DayTotals
    member_kwh: Array
    values: dict[str, Array]
    sample: MemberYears | None


def contribute(task: Task, plan: Plan) -> list[Contribution]:
    return [one for batch in _batches(task, plan) for one in _contributions(batch, task, plan)]


def _contributions(batch: _Batch, task: Task, plan: Plan) -> Iterator[Contribution]:
    measured = MemberYears.joined([years for _, years in batch])
    scaled = measured.scaled_to(np.array([plan.types[key].annual_kwh for key, years in batch for _ in years.meter_ids]))
    rules = {name: rule for name, rule in plan.types[batch[0][0]].rules.items() if not rule.is_pooled}
    values = measure({name: rule for name, rule in rules.items() if not plan.is_regressed(rule)}, scaled)
    values |= measure({name: rule for name, rule in rules.items() if plan.is_regressed(rule)}, measured)
    rows = slice(0, 0)
    for key, years in batch:
        rows = slice(rows.stop, rows.stop + len(years.meter_ids))
        totals = DayTotals.of(plan.for_profile(scaled.rows(rows), plan.types[key].annual_kwh))
        own = {name: column[rows] for name, column in values.items()}
        sampled = [row for row, meter in enumerate(years.meter_ids) if (meter, years.first_day) in task.sampled[key]]
        yield Contribution(key, totals, years.annual_kwh, own, years.rows(sampled) if sampled else None)


def _batches(task: Task, plan: Plan) -> Iterator[_Batch]:
    """Types' years that are measured alike. A part may have only a few of each type, too few to repay the calls."""
    blocks = task.part.load().blocks
    waiting: dict[Hashable, _Batch] = defaultdict(list)
    for key, member_years in task.years.items():
        wanted = plan.types[key]
        for years in cut_years(blocks, member_years, plan.timezone, wanted.channels, wanted.interval_minutes):
            kind = (years.first_day, wanted.channels, wanted.interval_minutes, *wanted.rules)
            waiting[kind].append((key, years))
            if sum(one.channels["kwh"].size for _, one in waiting[kind]) >= _BATCH_VALUES:
                yield waiting.pop(kind)
    yield from waiting.values()


@dataclass
class Gathered:
    """One type's contributions. Its sample waits on disk, so that only one type's is in memory at a time."""

    folder: Path
    totals: dict[date, DayTotals] = field(default_factory=dict)
    member_kwh: list[Array] = field(default_factory=list)
    values: dict[str, list[Array]] = field(default_factory=lambda: defaultdict(list))
    _waiting: list[MemberYears] = field(default_factory=list)

    def add(self, contribution: Contribution) -> None:
        first_day = contribution.totals.days[0].item()
        totals = contribution.totals
        self.totals[first_day] = self.totals[first_day].plus(totals) if first_day in self.totals else totals
        self.member_kwh.append(contribution.member_kwh)
        for key, values in contribution.values.items():
            self.values[key].append(values)
        if sample := contribution.sample:
            self.folder.mkdir(exist_ok=True)
            for name, readings in sample.channels.items():
                with (self.folder / name).open("ab") as file:
                    file.write(np.ascontiguousarray(readings, float).data)
            self._waiting.append(replace(sample, channels={}))

    def sample(self) -> list[MemberYears]:
        """As measured; one piece for each measured year, in the order of the meters' ids."""
        years, places = {}, {}
        for first_day in sorted({piece.first_day for piece in self._waiting}):
            pieces = [piece for piece in self._waiting if piece.first_day == first_day]
            ids = [meter for piece in pieces for meter in piece.meter_ids]
            channels = {name: np.empty((len(ids), pieces[0].calendar().count)) for name in self.totals[first_day].sums}
            years[first_day] = replace(pieces[0], meter_ids=tuple(sorted(ids)), channels=channels)
            places[first_day] = iter(np.argsort(ids, kind="stable").argsort())
        saved = [(piece.first_day, next(places[piece.first_day])) for piece in self._waiting for _ in piece.meter_ids]
        for name in next(iter(years.values())).channels:
            _read_into([years[first_day].channels[name][row] for first_day, row in saved], self.folder / name)
        return list(years.values())


def _read_into(rows: list[Array], path: Path) -> None:
    with path.open("rb") as file:
        for row in rows:
            if file.readinto(row.data) < row.nbytes:
                raise OSError(errno.EIO, os.strerror(errno.EIO))
