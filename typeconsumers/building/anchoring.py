"""The tables that tie a panel to the members: the stored rules' values on it, its gaps under probes, and its spread."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from tariffs.support.arrays import Array, ratio
from typeconsumers.building.catalogue import Rule, measure_loads
from typeconsumers.building.groups import rows_for_a_group
from typeconsumers.building.ordering import in_order_of
from typeconsumers.building.probing import probe, random_windows
from typeconsumers.building.years import MemberYears, stacked
from typeconsumers.expected.anchors import as_column, table_name
from typeconsumers.expected.panels import panel_at
from typeconsumers.expected.probes import Pool, by_rank, pool_name
from typeconsumers.models.model import Columns, TypeConsumer
from typeconsumers.models.modelfile import rounded

_PROBED_SHARES = {"kwh": 1.0, "kvarh": 0.25}
_MOST_WINDOWS = 720
_WINDOWS_PER_MEMBER = 4
"""A small set's own sampling error is far above the panel's, and less should be told about its members."""
_MOST_SLICES = 8
_SPREAD_PROBES = 40


def anchor_tables(
    consumer: TypeConsumer, rules: Mapping[str, Rule], sample: Sequence[MemberYears], seed: int
) -> dict[str, Columns]:
    """For each of the consumer's panels. The sample is scaled to its annual energy."""
    tables: dict[str, Columns] = {}
    for minutes in consumer.record.panel_sizes:
        tables |= _stored_on_panel(consumer, rules, minutes)
        tables |= _probed(consumer, [years.at(minutes) for years in sample], minutes, seed)
    return tables


def _stored_on_panel(consumer: TypeConsumer, rules: Mapping[str, Rule], minutes: int) -> dict[str, Columns]:
    tables: dict[str, dict[str, Array]] = defaultdict(dict)
    panel, manifest = panel_at(consumer, minutes), consumer.manifest
    suited = {k: r for k, r in rules.items() if not r.is_pooled and r.suits(consumer.record.channels, minutes)}
    for key, values in sorted(measure_loads(suited, panel, partial(manifest.calendar, minutes)).items()):
        tables[table_name(minutes, rules[key].quantity.channel)][key] = as_column(values.astype(float))
    return dict(tables)


def _probed(consumer: TypeConsumer, sample: Sequence[MemberYears], minutes: int, seed: int) -> dict[str, Columns]:
    tables: dict[str, Columns] = {}
    panel, reference = panel_at(consumer, minutes), consumer.manifest.calendar(minutes)
    years_of_members = Counter(meter for one in sample for meter in one.meter_ids).values()
    slices = max(1, min(_MOST_SLICES, sum(years_of_members) // rows_for_a_group(years_of_members)))
    window_count = min(_MOST_WINDOWS, _WINDOWS_PER_MEMBER * len(years_of_members))
    for channel in (name for name in _PROBED_SHARES if name in consumer.record.channels):
        windows = random_windows(round(_PROBED_SHARES[channel] * window_count), np.random.default_rng([seed, minutes]))
        measured = [probe(windows, years.channels[channel], years.calendar()) for years in sample]
        members, moved = [], []
        for pool, values in probe(windows, panel.channels[channel], reference).items():
            own = stacked([one[pool] for one in measured], axis=2)
            gaps = _slice_means(own, slices) - _slice_means(values, slices)
            tables |= Pool.fitted(values, gaps).tables(pool_name(minutes, channel, pool))
            members.append(own.mean(axis=0))
            own_gaps = map(in_order_of, values, by_rank(gaps, values.shape[2]))
            moved.append(values.mean(axis=0) + np.mean(list(own_gaps), axis=0))
        if channel == "kwh":
            tables[f"spread-{minutes}"] = _spread_factors(members, moved)
    return tables


def _slice_means(values: Array, slices: int) -> Array:
    """Of equal shares of the sorted values along the last axis."""
    count = values.shape[-1]
    bounds = np.linspace(0, count, slices + 1)
    overlap = np.minimum(bounds[1:, None], np.arange(1, count + 1)) - np.maximum(bounds[:-1, None], np.arange(count))
    return np.sort(values, axis=-1) @ np.maximum(overlap, 0).T * (slices / count)


def _spread_factors(members: Sequence[Array], panel: Sequence[Array]) -> Columns:
    """How much wider the members' peaks are spread than the panel's, and the differences between two of their peaks.

    Averaging takes more from the differences, which are what an increase depends on.
    """

    def sds(pools: Sequence[Array]) -> tuple[Array, Array]:
        seasons, months = (ratio(pool, pool.mean(axis=1, keepdims=True)) for pool in pools)
        shapes = np.vstack([seasons[:: len(seasons) // len(months)][:_SPREAD_PROBES], months[:_SPREAD_PROBES]])
        ddof = min(1, shapes.shape[1] - 1)
        differences = [(shapes[row + 1 :] - shape).std(axis=1, ddof=ddof) for row, shape in enumerate(shapes)]
        return shapes.std(axis=1, ddof=ddof), np.concatenate(differences)

    factors = [
        np.sqrt(np.mean(np.minimum(ratio(own, theirs), 3) ** 2))
        for own, theirs in zip(sds(members), sds(panel), strict=True)
    ]
    bills, increases = rounded(np.maximum.accumulate(np.maximum(factors, 1)), 12)
    return {"bills": np.array([bills]), "increases": np.array([increases])}
