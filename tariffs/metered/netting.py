"""Energy drawn and fed in, netted within clock-aligned spans."""

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.metered.loads import Loads
from tariffs.metered.reductions import Reductions
from tariffs.support.arrays import Array, ratio


def can_net(loads: Loads, span_minutes: int | None) -> bool:
    return span_minutes is not None and "export_kwh" in loads.channels and not span_minutes % loads.interval_minutes


def netted(own: Array, opposite: Array, calendar: Calendar, span_minutes: int, reduce: Reductions) -> Array:
    """What is left of one direction. Within a span, it keeps the proportions of that direction's readings."""
    if span_minutes == calendar.interval_minutes:
        left = own - opposite
        return np.maximum(left, 0, out=left)
    gross, against = (reduce.sums(values, calendar.starts(span_minutes)) for values in (own, opposite))
    return own * ratio(np.maximum(gross - against, 0), gross)[:, calendar.index(span_minutes)]


def has_both_directions(loads: Loads) -> bool:
    """Whether some consumer both draws and feeds in within one reading."""
    if (fed_in := loads.channels.get("export_kwh")) is None:
        return False
    return any(
        np.any((drawn > 0) & (own > 0)) for drawn, own in zip(np.asarray(loads.kwh), np.asarray(fed_in), strict=True)
    )
