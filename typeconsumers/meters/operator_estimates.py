"""Which of a meter's readings its operator has marked as estimates.

A channel's marks are kept as runs, in a short text that is unpacked only when it is needed: base64 of zlib of the first
minute and each run's minutes (int32), and then each run's share of estimates (float32), all little-endian. A share is 0
or 1, but for readings from a store of format 1, which kept only a count.
"""

from base64 import b64decode, b64encode

import numpy as np
from zlib_ng import zlib_ng

from tariffs.support.arrays import Array, run_starts
from typeconsumers.meters.series import Meter, MeterBlock
from typeconsumers.meters.watt_hours import gaps_of


def as_runs(shares: Array, first_minute: int, interval_minutes: int) -> str:
    """Of a share for each interval."""
    starts = run_starts(shares)
    minutes = np.concatenate([[first_minute], interval_minutes * np.diff(starts, append=len(shares))])
    return b64encode(
        zlib_ng.compress(minutes.astype("<i4").tobytes() + shares[starts].astype("<f4").tobytes())
    ).decode()


def estimated_shares(meter: Meter, channel: str, first_minute: int, interval_minutes: int, count: int) -> Array:
    """For each interval of a grid. It means nothing where there is no reading."""
    if not meter.estimates:
        marked = meter.findings.get("operator_estimates", 0)
        return np.full(count, min(1.0, marked / max(meter.readings * len(meter.channels), 1)))
    shares = np.zeros(count)
    if channel in meter.estimates:
        numbers = np.frombuffer(zlib_ng.decompress(b64decode(meter.estimates[channel])), "<i4")
        runs = len(numbers) // 2
        edges = np.clip((numbers[: runs + 1].cumsum() - first_minute) // interval_minutes, 0, count)
        shares[edges[0] : edges[-1]] = np.repeat(numbers[runs + 1 :].view("<f4"), np.diff(edges))
    return shares


def mostly_estimated(block: MeterBlock, row: int, start: int, end: int) -> frozenset[str]:
    """The channels in which estimates take most of the metered time between two times, as in a predicted profile."""
    meter, interval = block.meters[row], block.interval_minutes
    start, end = max(start, meter.first_minute), min(end, meter.end_minute)
    marked = meter.findings.get("operator_estimates", 0)
    most_minutes = marked * (meter.coarsest_minutes(start, end) or interval)
    if not marked or start >= end or 2 * most_minutes <= end - start - meter.missing * interval:
        return frozenset()
    found, count = set(), (end - start) // interval
    gaps = {name: gaps_of(block.window(name, [row], start, end)) for name in block.channels}
    metered = count - min(map(len, gaps.values()))
    for name, own_gaps in gaps.items():
        shares = estimated_shares(meter, name, start, interval, count)
        shares[own_gaps] = 0
        if 2 * shares.sum() > metered:
            found.add(name)
    return frozenset(found)
