"""One meter's channels on one regular grid. Every change is counted."""

from collections import Counter
from dataclasses import replace

import numpy as np

from tariffs.support.arrays import Array, run_starts
from tariffs.support.messages import message
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.cleaning.channels import Cleaner, Series
from typeconsumers.meters.cleaning.faultless import faultless
from typeconsumers.meters.cleaning.places import place_of
from typeconsumers.meters.cleaning.plausibility import is_like_solar
from typeconsumers.meters.cleaning.unusable import UnusableMeterError
from typeconsumers.meters.operator_estimates import as_runs
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.series import Meter, MeterBlock
from typeconsumers.meters.vocabulary import is_ruined_id

MAX_INTERVALS_PER_METER = 20_000_000


def _count(marked: Array) -> int:
    return int(np.count_nonzero(marked))


def clean_meter(meter_id: str, records: Array, cleaner: Cleaner) -> MeterBlock:
    cleaner.findings["ruined_id"] = is_ruined_id(meter_id)
    if plain := faultless(records, cleaner.options, MAX_INTERVALS_PER_METER):
        for name, marked in plain.estimates.items():
            cleaner.findings["operator_estimates"] += _count(marked & ~np.isnan(plain.grids[name]))
        return _block(meter_id, plain.grids, plain.estimates, plain.first_minute, plain.interval_minutes, cleaner)
    series = cleaner.channels(records)
    _settle_negatives(series, cleaner.options, cleaner.findings)
    series = {name: one for name, one in series.items() if not np.isnan(one.values).all()}
    if not series:
        if is_ruined_id(meter_id):
            raise UnusableMeterError(message("It has no reading with a value, and its id was rounded by Excel."))
        raise UnusableMeterError(message("It has no reading with a value."))
    return _on_one_grid(meter_id, series, cleaner)


def _settle_negatives(series: dict[str, Series], options: ReadOptions, findings: Counter[str]) -> None:
    for name in ("export_kwh", "export_kvarh"):
        # Some files write what is fed in with a minus sign.
        if name in series and not (series[name].values > 0).any():
            series[name].values = np.abs(series[name].values)
        elif name in series and (negative := series[name].values < 0).any():
            findings["negative_missing"] += _count(negative)
            series[name].values[negative] = np.nan
    drawn = series.get("kwh")
    if drawn is None or not (negative := drawn.values < 0).any():
        return
    if options.negative == "export":
        if "export_kwh" in series:
            raise UnusableMeterError(
                message("It has both negative readings and an export channel; use --negative zero or missing.")
            )
        series["export_kwh"] = replace(drawn, values=np.maximum(-drawn.values, 0))
    findings[f"negative_{options.negative}"] += _count(negative)
    drawn.values[negative] = np.nan if options.negative == "missing" else 0


def _on_one_grid(meter_id: str, series: dict[str, Series], cleaner: Cleaner) -> MeterBlock:
    main = next(iter(series.values()))
    valued = ~np.isnan(main.values)
    first, end = int(main.starts[valued][0]), int((main.starts + main.lengths)[valued][-1])
    interval = int(
        np.gcd.reduce(
            [np.gcd.reduce([*np.flatnonzero(np.bincount(s.lengths)), s.starts[0] - first]) for s in series.values()]
        )
    )
    count = (end - first) // interval
    if count > min(MAX_INTERVALS_PER_METER, max(100_000, 200 * len(main.starts))):
        years = (end - first) / MINUTES_PER_DAY / 365
        raise UnusableMeterError(
            message(
                "Its {count} readings are spread over {years:.0f} years; look for a mistyped date.",
                count=len(main.starts),
                years=years,
            )
        )
    grids = {name: _spread(one, first, interval, count, name == "temp_c") for name, one in series.items()}
    coarse = tuple(stretch for one in series.values() for stretch in _coarse_stretches(one, interval))
    cleaner.findings["length_change"] += sum(_count(one.lengths > interval) for one in series.values())
    estimates = {}
    for name, one in series.items():
        if one.is_estimate is not None:
            cleaner.findings["operator_estimates"] += _count(one.is_estimate & ~np.isnan(one.values))
            estimates[name] = _spread(replace(one, values=one.is_estimate), first, interval, count, is_level=True) == 1
    block = _block(meter_id, grids, estimates, first, interval, cleaner)
    (meter,) = block.meters
    missing = meter.missing + _count(~valued & ((main.starts < first) | (main.starts >= end)))
    readings = _count(valued) if coarse else meter.readings
    return replace(block, meters=(replace(meter, end_minute=end, readings=readings, missing=missing, coarse=coarse),))


def _block(
    meter_id: str, grids: dict[str, Array], estimates: dict[str, Array], first: int, interval: int, cleaner: Cleaner
) -> MeterBlock:
    """Its meter counts each interval as a reading."""
    findings, places, main = cleaner.findings, cleaner.places, next(iter(grids.values()))
    if "kwh" in grids:
        _note_suspicious(grids, first, interval, cleaner.options, findings)
        if cleaner.lines and not findings["running_total"] and not np.isnan(highest := np.fmax.reduce(main)):
            places["highest"] = place_of(first + interval * int((main == highest).argmax()), cleaner.lines)
    gaps, end = _count(np.isnan(main)), first + interval * len(main)
    found = {code: int(number) for code, number in findings.items() if number}
    runs = {name: as_runs(one, first, interval) for name, one in estimates.items() if "operator_estimates" in found}
    guessed = frozenset(cleaner.guessed_minutes)
    meter = Meter(meter_id, first, end, len(main) - gaps, gaps, tuple(grids), (), found, places, runs, guessed)
    return MeterBlock((meter,), first, interval, {name: grid[None] for name, grid in grids.items()})


def _spread(series: Series, first: int, interval: int, count: int, is_level: bool) -> Array:
    slots, values = (series.starts - first) // interval, series.values
    if (series.lengths != interval).any():
        parts = series.lengths // interval
        slots = np.repeat(slots - (np.cumsum(parts) - parts), parts) + np.arange(parts.sum())
        values = np.repeat(values if is_level else values / parts, parts)
    if len(slots) == count and slots[0] == 0 and slots[-1] == count - 1:
        return values
    grid, inside = np.full(count, np.nan), (slots >= 0) & (slots < count)
    grid[slots[inside]] = values[inside]
    return grid


def _coarse_stretches(series: Series, interval: int) -> list[tuple[int, int, int]]:
    firsts = run_starts(series.lengths)
    lasts = np.r_[firsts[1:], len(series.lengths)] - 1
    return [
        (int(series.starts[first]), int(series.starts[last] + series.lengths[last]), int(series.lengths[first]))
        for first, last in zip(firsts, lasts, strict=True)
        if series.lengths[first] > interval
    ]


def _note_suspicious(
    grids: dict[str, Array], first: int, interval: int, options: ReadOptions, findings: Counter[str]
) -> None:
    kwh = grids["kwh"]
    if options.zeros_missing:
        starts = run_starts(kwh == 0)
        counts = np.diff(starts, append=len(kwh))
        dead = np.repeat((kwh[starts] == 0) & (counts * interval >= MINUTES_PER_DAY), counts)
        findings["zero_runs"] += _count(dead)
        kwh[dead] = np.nan
    if "export_kwh" not in grids and is_like_solar(kwh, first, interval):
        findings["like_production"] += len(kwh)
    if "export_kwh" in grids:
        findings["late_export"] += _count(np.isnan(grids["export_kwh"]) & ~np.isnan(kwh))
