"""Takes a span of time out of a meter's readings."""

from collections import Counter

import numpy as np

from typeconsumers.meters.cleaning.recounting import Laid
from typeconsumers.meters.operator_estimates import estimated_shares
from typeconsumers.meters.series import MeterBlock


def without_span(block: MeterBlock, start_minute: int | None, end_minute: int | None) -> MeterBlock | None:
    """A block of one meter, less the readings that start in the span: itself if none does, and None if all do."""
    meter, interval = block.meters[0], block.interval_minutes
    start = meter.first_minute if start_minute is None else _next_boundary(block, start_minute)
    end = meter.end_minute if end_minute is None else _next_boundary(block, end_minute)
    minutes = np.arange(block.start_minute, meter.end_minute, interval)
    inside = (minutes >= start) & (minutes < end)
    if all(np.isnan(values[0, inside]).all() for values in block.channels.values()):
        return block
    emptied = {name: np.where(inside, np.nan, values[0]) for name, values in block.channels.items()}
    channels = {name: values for name, values in emptied.items() if not np.isnan(values).all()}
    if not channels:
        return None
    is_known = np.any([~np.isnan(values) for values in channels.values()], axis=0)
    known = np.flatnonzero(is_known)
    kept = slice(known[0], known[-1] + 1)
    first, count = int(minutes[kept.start]), kept.stop - kept.start
    lengths = meter.reading_minutes(first, interval, count)
    # A gap between long readings is no sign of short ones.
    lengths[inside[kept] | (~is_known[kept] & (lengths == interval))] = 0
    marked = channels if "operator_estimates" in meter.findings else ()
    estimates = {name: estimated_shares(meter, name, first, interval, count) for name in marked}
    channels = {name: values[kept] for name, values in channels.items()}
    return Laid(first, interval, channels, lengths, estimates, block.is_fine(0)).block(
        meter.meter_id, Counter(meter.findings)
    )


def _next_boundary(block: MeterBlock, minute: int) -> int:
    """The first time from this one on that doesn't split a reading."""
    coarse = [
        minute + (start - minute) % length for start, end, length in block.meters[0].coarse if start < minute < end
    ]
    return max([block.on_grid(minute), *coarse])
