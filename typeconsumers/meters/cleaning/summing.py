"""One channel from its phases and registers."""

from collections import Counter

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.cleaning.unusable import UnusableMeterError
from typeconsumers.meters.reading import flags
from typeconsumers.meters.reading.record import PHASE_STEP, REGISTER_STEP


def summed(parts: dict[int, Array], are_totals: bool, findings: Counter[str]) -> Array:
    """The parts are by series, each in order of time. The whole beats its registers, and they beat its phases."""
    phases = {series % REGISTER_STEP // PHASE_STEP for series in parts}
    if 0 not in phases and len(phases) < 3:
        findings["fewer_phases"] += max(map(len, parts.values()))
    if len(parts) == 1:
        return next(iter(parts.values()))
    ways: dict[tuple[bool, bool], list[Array]] = {}
    for series, records in parts.items():
        ways.setdefault((series % REGISTER_STEP >= PHASE_STEP, series >= REGISTER_STEP), []).append(records)
    sums = np.concatenate([_added(ways[way], are_totals or way == (True, False), findings) for way in sorted(ways)])
    sums = sums[np.lexsort((np.isnan(sums["value"]), sums["minute"]))]
    return sums[np.unique(sums["minute"], return_index=True)[1]]


def _added(parts: list[Array], needs_all: bool, findings: Counter[str]) -> Array:
    records = np.concatenate(parts)
    _, firsts, of_time = np.unique(records["minute"], return_index=True, return_inverse=True)
    sums, has_value = records[firsts], ~np.isnan(records["value"])
    forms = records["length"].astype(int) * 256 + (records["flags"] & (flags.POWER | flags.MARKS_END))
    if (forms != forms[firsts][of_time]).any():
        raise UnusableMeterError(message("Its phases or registers differ in interval or unit, and cannot be added up."))
    counts = np.bincount(of_time, has_value)
    # Registers that take turns leave their cells empty, but where all usually have a value, an empty one is a gap.
    needed = len(parts) if needs_all or (counts == len(parts)).mean() > 0.5 else 1
    findings["part_missing"] += int(np.count_nonzero((counts > 0) & (counts < needed)))
    sums["value"] = np.where(counts >= needed, np.bincount(of_time, np.nan_to_num(records["value"])).round(9), np.nan)
    sums["flags"] |= np.where(np.bincount(of_time, records["flags"] & flags.ESTIMATED), flags.ESTIMATED, 0).astype("u1")
    return sums
