"""Builds models: survey the meters, select the sets, gather from all members, then fit each type."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from datetime import date
from functools import partial
from typing import Literal

import numpy as np
from threadpoolctl import threadpool_limits

from tariffs.calendars.holidays import unasked_finnish_holidays
from tariffs.pricelist.schema import PriceList
from tariffs.quantities.energy import Energy
from tariffs.support.files import no_working_files, sha256_of
from tariffs.support.problems import InputError, Notice, distinct
from tariffs.version import VERSION
from typeconsumers.building import panel
from typeconsumers.building.anchoring import anchor_tables
from typeconsumers.building.catalogue import by_regression, catalogue, stored_table
from typeconsumers.building.encoding import encoded
from typeconsumers.building.gathering import Gathered, Plan, Task, TypePlan, contribute
from typeconsumers.building.groups import GROUP_SIZE, rows_for_a_group
from typeconsumers.building.peaktables import peak_table, peak_timing_pct
from typeconsumers.building.profiles import fit_profile, mean_profiles
from typeconsumers.building.selection import MemberSet, Selector, check_sizes, is_held_out, lot
from typeconsumers.building.temperature import Temperatures
from typeconsumers.building.years import MemberYears, Survey, Timeframe, summed, survey
from typeconsumers.distributions.fits import FitName
from typeconsumers.meters.cleaning.spool import ScratchFolder
from typeconsumers.meters.findings import FindingTally
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.tabular.facts import Facts
from typeconsumers.models.definitions import TypeDefinitions
from typeconsumers.models.model import Columns, Manifest, Models, TypeConsumer, TypeRecord
from typeconsumers.parallel.runner import Runner

LEAST_MEMBERS = 10
_SAMPLED_VALUES = 18_000_000
_FITTED_CHANNELS = ("kwh", "kvarh")


@dataclass(frozen=True)
class Settings:
    seed: int = 0
    peak_scaling: Literal["proportional", "regression"] = "proportional"
    min_members: int = LEAST_MEMBERS
    panel_size: int = 400
    holdout_pct: float = 0.0
    first_day: date | None = None
    end_day: date | None = None

    def __post_init__(self) -> None:
        if self.min_members < GROUP_SIZE:
            raise InputError(f"A set of {self.min_members} would expose its members.", f"Use {GROUP_SIZE} or more.")


@dataclass(frozen=True)
class Sources:
    """What a build reads besides the readings."""

    definitions: TypeDefinitions
    consumers: Facts | None = None
    clusters: Facts | None = None
    temperatures: Temperatures | None = None
    price_lists: Sequence[PriceList] = field(default=())


@dataclass(frozen=True)
class Built:
    models: Models
    notices: tuple[Notice, ...]


def survey_all(data: MeterData, timeframe: Timeframe, runner: Runner) -> list[Survey]:
    return list(runner.map(partial(survey, timeframe=timeframe), data.parts, "Surveying meters"))


def build(data: MeterData, sources: Sources, settings: Settings | None = None, runner: Runner | None = None) -> Built:
    settings = settings or Settings()
    runner = runner or Runner()
    definitions = sources.definitions
    selector = Selector(definitions, sources.consumers, sources.clusters)
    surveys = survey_all(data, Timeframe(definitions.timezone, settings.first_day, settings.end_day), runner)
    keep = (lambda meter: not is_held_out(meter, settings.holdout_pct, settings.seed)) if settings.holdout_pct else None
    sets = selector.select(surveys, keep)
    check_sizes(sets, settings.min_members, definitions)
    manifest = _manifest(data, sources, settings)
    plan = _plan(sets, sources, settings, manifest)
    scratch = ScratchFolder()
    try:
        gathered = {key: Gathered(scratch.path / str(number)) for number, key in enumerate(sets)}
        for contributions in runner.map(
            partial(contribute, plan=plan), _tasks(data, surveys, sets, settings), "Measuring members"
        ):
            for contribution in contributions:
                gathered[contribution.type_key].add(contribution)
        fitters = [_TypeFitter(key, sets[key], gathered[key], plan, manifest, sources, settings) for key in sets]
        # Two at a time, since each holds its whole sample. The linear algebra's own threads would only slow them.
        with threadpool_limits(1):
            pair = Runner(runner.progress, min(2, runner.workers))
            fitted = dict(zip(sets, pair.map(_TypeFitter.fit, fitters, "Fitting types"), strict=True))
    except OSError as error:
        raise no_working_files(error, scratch.path.parent) from None
    finally:
        scratch.remove()
    tally = FindingTally()
    tally.add({member.meter.meter_id: member.meter for chosen in sets.values() for member in chosen.members}.values())
    notices = [
        *data.notices,
        *unasked_finnish_holidays(definitions.holidays, definitions.timezone, definitions.origin.place(("timezone",))),
        *selector.notices(surveys),
        *tally.notices(),
        *(sources.temperatures.notices if sources.temperatures else ()),
    ]
    manifest = manifest.model_copy(update={"types": {key: record for key, (record, _) in fitted.items()}})
    models = Models(manifest, {key: tables for key, (_, tables) in fitted.items()})
    return Built(models, distinct([*models.notices, *notices]))


def _manifest(data: MeterData, sources: Sources, settings: Settings) -> Manifest:
    definitions = sources.definitions
    inputs = {}
    tables = {"consumers": sources.consumers, "clusters": sources.clusters}
    # Files are numbered, not named, since exports are often named after their meter.
    files = {f"readings {number}": path for number, path in enumerate(data.files, 1)}
    for label, path in (files | {label: facts.sheet.table.path for label, facts in tables.items() if facts}).items():
        inputs[label] = sha256_of(path)
    inputs["types"] = definitions.origin.sha256
    inputs |= {f"price list {number}": one.origin.sha256 for number, one in enumerate(sources.price_lists, 1)}
    if sources.temperatures:
        inputs["daily temperatures"] = hashlib.sha256(np.round(sources.temperatures.mean_c, 6).tobytes()).hexdigest()
    return Manifest(
        name=definitions.name or definitions.origin.name,
        origin="simulated" if definitions.simulated else "measured",
        tariffi_version=VERSION,
        timezone=definitions.timezone,
        holidays=definitions.holidays.as_typed(),
        reference_year=definitions.reference_year,
        settings={key: str(value) if isinstance(value, date) else value for key, value in asdict(settings).items()}
        | {"fine_panel_size": settings.panel_size, "temperature_normalised": sources.temperatures is not None},
        inputs=inputs,
        types={},
    )


def _plan(sets: dict[str, MemberSet], sources: Sources, settings: Settings, manifest: Manifest) -> Plan:
    rules = catalogue(sources.price_lists, manifest)
    definitions = sources.definitions
    types = {}
    for key, chosen in sets.items():
        channels = chosen.channels
        minutes = chosen.interval_minutes
        suited = {name: rule for name, rule in rules.items() if rule.suits(channels, minutes)}
        types[key] = TypePlan(definitions.types[key].annual_kwh, channels, minutes, suited)
    return Plan(
        definitions.timezone, definitions.holidays, sources.temperatures, settings.peak_scaling == "regression", types
    )


def _sampled(chosen: MemberSet, seed: int) -> set[tuple[str, date]]:
    """All member-years, or as many as fit in memory: about 2,000 hourly ones of one channel."""
    values_per_year = 8760 * 60 // chosen.interval_minutes * (1 + (len(chosen.channels) > 1))
    years = [(meter_id, day) for meter_id, days in chosen.years.items() for day in days]
    return set(
        sorted(years, key=lambda year: lot(seed, "sample", *year))[: max(400, _SAMPLED_VALUES // values_per_year)]
    )


def _tasks(data: MeterData, surveys: list[Survey], sets: dict[str, MemberSet], settings: Settings) -> list[Task]:
    years = {key: chosen.years for key, chosen in sets.items()}
    sampled = {key: _sampled(chosen, settings.seed) for key, chosen in sets.items()}
    tasks = []
    for part, found in zip(data.parts, surveys, strict=True):
        ids = [candidate.meter.meter_id for candidate in found.candidates]
        own = {
            key: here for key in sets if (here := {meter: years[key][meter] for meter in ids if meter in years[key]})
        }
        if own:
            tasks.append(
                Task(
                    part,
                    own,
                    {key: {(m, d) for m, days in own[key].items() for d in days} & sampled[key] for key in own},
                )
            )
    return tasks


@dataclass(frozen=True)
class _TypeFitter:
    key: str
    chosen: MemberSet
    gathered: Gathered
    plan: Plan
    manifest: Manifest
    sources: Sources
    settings: Settings

    @property
    def group_rows(self) -> int:
        return rows_for_a_group(len(member.years) for member in self.chosen.members)

    def fit(self) -> tuple[TypeRecord, dict[str, Columns]]:
        wanted = self.plan.types[self.key]
        tables: dict[str, Columns] = {}
        sample = self.gathered.sample()
        unscaled = [years.at(60) for years in sample] if self.plan.regress_peaks else None
        sample = [years.scaled_to(wanted.annual_kwh) for years in sample]
        best = self._add_profiles_and_peaks(sample, unscaled, tables)
        del unscaled
        member_kwh = np.concatenate(self.gathered.member_kwh)
        values = {name: np.concatenate(parts) for name, parts in self.gathered.values.items()}
        values |= {
            n: by_regression(v, member_kwh, wanted.annual_kwh)
            for n, v in values.items()
            if self.plan.is_regressed(wanted.rules[n])
        }
        tables["stored"], stored = stored_table(wanted.rules, values, sample, self.group_rows)
        panel_sizes, spread_factor = self._add_panels(sample, tables)
        record = TypeRecord(
            definition=self.sources.definitions.types[self.key],
            members=len(self.chosen.members),
            member_years=len(member_kwh),
            sampled_years=sum(len(years.meter_ids) for years in sample),
            channels=wanted.channels,
            best=best,
            stored=stored,
            panel_sizes=panel_sizes,
            panel_spread_factor=spread_factor,
            removed=self.chosen.removed,
        )
        consumer = TypeConsumer(self.key, self.manifest.model_copy(update={"types": {self.key: record}}), tables)
        return record, tables | anchor_tables(consumer, wanted.rules, sample, self.settings.seed)

    def _add_profiles_and_peaks(
        self, sample: list[MemberYears], unscaled: list[MemberYears] | None, tables: dict[str, Columns]
    ) -> dict[str, FitName | None]:
        """Peaks come from the `unscaled` hourly years, if they are to be regressed."""
        wanted = self.plan.types[self.key]
        reference = self.manifest.calendar()
        holidays = self.plan.holidays
        means = mean_profiles(list(self.gathered.totals.values()), reference, holidays, wanted.annual_kwh)
        tables |= {f"profile-{channel}": {"mean": mean} for channel, mean in means.items()}
        periods = [
            period.holds_at_start(self.manifest.calendar(standard=rule.standard_clock))
            for rule in wanted.rules.values()
            if not isinstance(rule.quantity, Energy)
            for period in rule.quantity.periods
        ]
        regress_to_kwh = wanted.annual_kwh if self.plan.regress_peaks else None
        best: dict[str, FitName | None] = {}
        hourly = [years.at(60) for years in sample]
        normal = [self.plan.for_profile(years, wanted.annual_kwh) for years in hourly]
        hourly = unscaled or hourly
        for channel in (name for name in _FITTED_CHANNELS if name in wanted.channels):
            profile = fit_profile(channel, means[channel], normal, reference, holidays, self.group_rows)
            peaks = peak_table(channel, hourly, means[channel], periods, reference, regress_to_kwh, self.group_rows)
            tables[f"profile-{channel}"] = profile.columns
            tables[f"peaks-{channel}"] = peaks.ranks.columns
            tables[f"correlations-{channel}"] = {"correlation_pct": np.asarray(peaks.correlations_pct)}
            tables[f"duration-{channel}"] = peaks.duration or {}
            best |= {f"profile-{channel}": profile.best, f"peaks-{channel}": peaks.ranks.best}
        tables["timing"] = {"share_pct": peak_timing_pct(hourly, self.group_rows)}
        return best

    def _add_panels(self, sample: list[MemberYears], tables: dict[str, Columns]) -> tuple[dict[int, int], float]:
        """The size at each interval, and the hourly panel's spread factor."""
        if not self.settings.panel_size:
            return {}, 1.0
        minutes = sample[0].interval_minutes
        rng = np.random.default_rng([self.settings.seed, minutes, int(lot(0, self.key) * 2**32)])
        reference = self.manifest.calendar(minutes)
        channels = panel.synthesise(sample, self.settings.panel_size, reference, self.plan.holidays, rng)
        size = len(channels["kwh"])
        # The hourly years are stored too, so that the usual bill need not read four times as much.
        hourly = {name: summed(values, 60 // minutes) for name, values in channels.items()}
        for length, years in {minutes: channels, 60: hourly}.items():
            tables[f"panel-{length}"], tables[f"levels-{length}"] = encoded(years, self.manifest.calendar(length))
        members = [years.at(60) for years in sample]
        return {minutes: size, 60: size}, panel.spread_factor(members, hourly["kwh"], self.manifest.calendar())
