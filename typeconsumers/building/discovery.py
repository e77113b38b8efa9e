"""Finds candidate type consumers by clustering load shapes (Mutanen et al. 2019, 'Clustering')."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from sklearn.cluster import KMeans, kmeans_plusplus

from tariffs.calendars.clock import month_day_of, weekday_of
from tariffs.calendars.holidays import HolidayRules, is_holiday
from tariffs.calendars.zones import FINNISH_ZONES
from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, distinct, notice
from typeconsumers.building.days import by_day
from typeconsumers.building.selection import lot
from typeconsumers.building.temperature import Temperatures, normalised
from typeconsumers.building.years import MemberYears, Timeframe, cut_years, survey_blocks
from typeconsumers.meters.cleaning.spool import METERS_PER_PART
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import Part
from typeconsumers.parallel.runner import Runner

PATTERN_SHAPE = (12, 7, 24)
OUTLIER_SHARE = 0.1
MOST_LEARNT_FROM = 20_000
_FIRST_BOTTOM_UP = 5
_LEAST_METERS = 10


@dataclass(frozen=True)
class Search:
    timeframe: Timeframe
    holidays: HolidayRules
    temperatures: Temperatures | None = None
    clusters: int = 50
    bottom_up_to: int = 12
    weight_by_energy: bool = True
    seed: int = 0


@dataclass(frozen=True)
class Patterns:
    meter_ids: list[str]
    annual_kwh: Array
    vectors: Array
    """A typical week of each month, with a mean of one."""
    unfit: int
    latest_year: int


@dataclass(frozen=True)
class Clustering:
    """Clusters are numbered from 0, by falling energy."""

    centres: Array
    labels: Array
    distances: Array

    @property
    def distance_rank_pct(self) -> Array:
        """The share of its cluster that is as near the centre as each meter, or nearer."""
        ranks = np.empty(len(self.labels))
        for label in np.unique(self.labels):
            inside = np.flatnonzero(self.labels == label)
            ranks[inside[np.argsort(self.distances[inside], kind="stable")]] = (
                100 * np.arange(1, len(inside) + 1) / len(inside)
            )
        return ranks


@dataclass(frozen=True)
class Discovery:
    meter_ids: list[str]
    annual_kwh: Array
    top_down: Clustering
    bottom_up: list[Clustering]
    learnt_from: int
    latest_year: int
    notices: tuple[Notice, ...]


def pattern_vectors(hourly: MemberYears, holidays: HolidayRules) -> Array:
    calendar = hourly.calendar()
    months = month_day_of(calendar.days) // 100 - 1
    weekdays = weekday_of(calendar.days)
    cells = months * 7 + np.where(is_holiday(holidays, calendar.days), 6, weekdays)
    averaging = (cells == np.arange(84)[:, None]).astype(float)
    # A weekday whose every date in a month is a holiday borrows that month's Sunday.
    averaging = np.where(averaging.any(axis=1, keepdims=True), averaging, averaging[np.arange(84) // 7 * 7 + 6])
    vectors = ((averaging / averaging.sum(axis=1, keepdims=True)) @ by_day(hourly.channels["kwh"], calendar)).reshape(
        len(hourly.meter_ids), -1
    )
    return vectors / vectors.mean(axis=1, keepdims=True)


def patterns_of(part: Part, search: Search, share: float) -> Patterns:
    cleaned = part.load()
    found = survey_blocks(cleaned, search.timeframe)
    chosen = [c for c in found.candidates if lot(search.seed, "learn", c.meter.meter_id) < share]
    rows = {candidate.meter.meter_id: row for row, candidate in enumerate(chosen)}
    vectors = np.zeros((len(chosen), np.prod(PATTERN_SHAPE)), np.float32)
    for years in cut_years(
        cleaned.blocks, {c.meter.meter_id: list(c.years) for c in chosen}, search.timeframe.timezone, ("kwh",), 60
    ):
        vectors[[rows[meter_id] for meter_id in years.meter_ids]] += pattern_vectors(
            normalised(years, search.temperatures, search.holidays), search.holidays
        )
    vectors /= np.array([len(candidate.years) for candidate in chosen], np.float32).reshape(-1, 1)
    return Patterns(
        list(rows),
        np.array([c.annual_kwh for c in chosen]),
        vectors,
        len(found.unfit) + len(found.left_out),
        max((day.year for c in chosen for day in c.years), default=0),
    )


def _nearest(vectors: Array, centres: Array) -> tuple[Array, Array]:
    squared = (centres**2).sum(axis=1) - 2 * vectors @ centres.T
    labels = squared.argmin(axis=1)
    return labels, np.sqrt(
        np.maximum(squared.min(axis=1) + np.einsum("ij,ij->i", vectors, vectors), 0) / vectors.shape[1]
    )


def two_stage_kmeans(vectors: Array, weights: Array, count: int, seed: int, start: Array | None = None) -> Array:
    """Cluster, set aside the tenth farthest from their centres, and cluster the rest again."""
    first = KMeans(
        count, init="k-means++" if start is None else start, n_init=3 if start is None else 1, random_state=seed
    ).fit(vectors, sample_weight=weights)
    labels, distances = _nearest(vectors, first.cluster_centers_)
    # Judged within each cluster, or a naturally noisy kind of consumer would be set aside whole.
    kept = (
        Clustering(first.cluster_centers_, labels, distances).distance_rank_pct
        <= 100 * (1 - OUTLIER_SHARE) + 100 / np.bincount(labels)[labels] - 1e-9
    )
    centres = (
        KMeans(count, init=first.cluster_centers_, n_init=1, random_state=seed)
        .fit(vectors[kept], sample_weight=weights[kept])
        .cluster_centers_
    )
    return centres[np.argsort(-np.bincount(_nearest(vectors, centres)[0], weights, count), kind="stable")]


def _bottom_up(vectors: Array, weights: Array, last: int, seed: int) -> list[Array]:
    """Each step splits the cluster that fits worst, and lets all of them settle again."""
    steps = [two_stage_kmeans(vectors, weights, min(_FIRST_BOTTOM_UP, last), seed)]
    while len(steps[-1]) < last:
        labels, distances = _nearest(vectors, steps[-1])
        misfit = np.bincount(labels, weights * distances**2, len(steps[-1])) * (
            np.bincount(labels, minlength=len(steps[-1])) > 1
        )
        inside = labels == misfit.argmax()
        halves, _ = kmeans_plusplus(vectors[inside], 2, sample_weight=weights[inside], random_state=seed)
        steps.append(
            two_stage_kmeans(
                vectors,
                weights,
                len(steps[-1]) + 1,
                seed,
                np.vstack([np.delete(steps[-1], misfit.argmax(), axis=0), halves]),
            )
        )
    return steps


def _assigned(patterns: Patterns, centre_sets: list[Array]) -> tuple[Patterns, list[tuple[Array, Array]]]:
    return replace(patterns, vectors=np.empty(0)), [_nearest(patterns.vectors, c) for c in centre_sets]


def _assign_part(part: Part, search: Search, centre_sets: list[Array]) -> tuple[Patterns, list[tuple[Array, Array]]]:
    return _assigned(patterns_of(part, search, 1), centre_sets)


def discover(data: MeterData, search: Search, runner: Runner | None = None) -> Discovery:
    """Centres are learnt from a sample that fits in memory, and then every meter goes to its nearest."""
    runner = runner or Runner()
    share = MOST_LEARNT_FROM / (METERS_PER_PART * len(data.parts))
    sample = list(runner.map(partial(patterns_of, search=search, share=share), data.parts, "Finding patterns"))
    order = np.argsort([meter_id for one in sample for meter_id in one.meter_ids])
    if len(order) < _LEAST_METERS:
        cause = f"Only {len(order)} meters have a full, live year, and clustering needs {_LEAST_METERS}."
        raise InputError(cause, "Add meters, or check --from and --to.", data.files[0] if data.files else None)
    vectors, energies = (
        np.concatenate([getattr(one, name) for one in sample])[order] for name in ("vectors", "annual_kwh")
    )
    weights = energies / energies.mean() if search.weight_by_energy else np.ones(len(energies))
    most = max(1, len(np.unique(np.round(vectors @ np.cos(np.arange(vectors.shape[1])), 2))) // 2)
    centre_sets = [
        two_stage_kmeans(vectors, weights, min(search.clusters, most), search.seed),
        *_bottom_up(vectors, weights, min(search.bottom_up_to, most), search.seed),
    ]
    if share >= 1:
        parts = [_assigned(one, centre_sets) for one in sample]
    else:
        parts = list(
            runner.map(partial(_assign_part, search=search, centre_sets=centre_sets), data.parts, "Assigning meters")
        )
    clusterings = [
        Clustering(centres, *(np.concatenate([found[index][column] for _, found in parts]) for column in (0, 1)))
        for index, centres in enumerate(centre_sets)
    ]
    notices = [*data.notices, *(search.temperatures.notices if search.temperatures else ())]
    if unfit := sum(one.unfit for one, _ in parts):
        notices.append(
            notice(
                "unfit_meters",
                "{count} meters were left out: they have no full year, or nearly only zeros.",
                count=unfit,
            )
        )
    if (zone := search.timeframe.timezone) not in FINNISH_ZONES and search.holidays.country == "FI":
        text = "The time zone is {zone}, but the holidays are Finland's. Name the country with --holidays."
        notices.append(notice("default_holidays", text, zone=zone))
    if search.clusters > most:
        notices.append(notice("fewer_clusters", "There are meters for only {count} clusters.", count=most))
    meter_ids = [meter_id for one, _ in parts for meter_id in one.meter_ids]
    annual_kwh = np.concatenate([one.annual_kwh for one, _ in parts])
    return Discovery(
        meter_ids,
        annual_kwh,
        clusterings[0],
        clusterings[1:],
        len(vectors),
        max(one.latest_year for one in sample),
        distinct(notices),
    )
