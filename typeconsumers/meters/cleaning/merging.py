"""Lays a meter's new readings over its stored ones."""

from collections import Counter
from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from tariffs.calendars.clock import from_minute
from tariffs.support.arrays import Array
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.cleaning.recounting import Laid
from typeconsumers.meters.cleaning.regular import MAX_INTERVALS_PER_METER
from typeconsumers.meters.operator_estimates import estimated_shares
from typeconsumers.meters.series import Meter, MeterBlock
from typeconsumers.meters.vocabulary import CHANNELS

_FAR_MINUTES = 731 * MINUTES_PER_DAY
_FEW_SHARE = 0.01


def merged(old: MeterBlock, new: MeterBlock) -> tuple[MeterBlock, Meter]:
    """Of blocks of one meter each. Where both have a reading, the new one is a correction.

    The second result is the new readings' meter, with only what was found in them and in laying them over the others.
    """
    before, after = old.meters[0], new.meters[0]
    first, end = min(before.first_minute, after.first_minute), max(before.end_minute, after.end_minute)
    interval = int(np.gcd.reduce([old.interval_minutes, new.interval_minutes, old.start_minute - new.start_minute]))
    if (end - first) // interval > MAX_INTERVALS_PER_METER:
        raise InputError(
            message(
                "The new readings of {meter_id} are too far in time from the stored ones.", meter_id=after.meter_id
            ),
            message("Look for a mistyped date."),
        )
    count, channels, estimates, found = (end - first) // interval, {}, {}, Counter(after.findings)
    lengths, is_new, keeps_stored = np.zeros(count, np.int64), np.zeros(count, bool), False
    for name in (name for name in CHANNELS if name in old.channels or name in new.channels):
        (stored, stored_lengths), (fresh, fresh_lengths) = (
            _on_grid(block, name, first, end, interval) for block in (old, new)
        )
        stays = np.isnan(fresh)
        found["replaced"] += int(np.count_nonzero(np.abs(stored - fresh) > 1e-9))
        channels[name] = np.where(stays, stored, fresh)
        lengths = np.maximum(lengths, np.where(stays, stored_lengths, fresh_lengths))
        is_new |= ~stays
        keeps_stored = keeps_stored or bool(stored_lengths[stays].any())
        if "operator_estimates" in before.findings or "operator_estimates" in after.findings:
            shares = (estimated_shares(meter, name, first, interval, count) for meter in (before, after))
            estimates[name] = np.where(stays, *shares)
    laid = Laid(first, interval, channels, lengths, estimates)
    block = laid.block(after.meter_id, found + Counter(before.findings if keeps_stored else {}))
    # A shorter interval or a first export bears on the stored readings too.
    is_spread = (lengths > interval) & (is_new | (interval < old.interval_minutes))
    found["length_change"] = laid.readings_in(is_spread) if block.meters[0].coarse else 0
    lacking = np.count_nonzero(laid.lacks_export() & (is_new | ("export_kwh" not in old.channels)))
    found["late_export"] = int(lacking) * interval // block.interval_minutes
    return block, replace(after, findings=dict(+found))


def interval_doubt(old: MeterBlock, new: MeterBlock) -> str | None:
    """Why new readings cannot be placed: three that lie an hour apart may be hours, or three of the stored quarters."""
    if not (guessed := new.meters[0].guessed_minutes) or max(guessed) <= old.interval_minutes:
        return None
    (stored, _), (fresh, shares) = _known_times(old), _known_times(new)
    nearest = stored[np.maximum(np.searchsorted(stored, fresh, "right") - 1, 0)]
    stored_minutes = old.reading_minutes(0)[(nearest - old.start_minute) // old.interval_minutes]
    fresh_minutes = np.rint(new.interval_minutes / shares).astype(int)
    if not len(doubtful := np.flatnonzero(np.isin(fresh_minutes, list(guessed)) & (fresh_minutes > stored_minutes))):
        return None
    text = (
        "Its new readings are too few to show whether they last {stored} minutes, as the stored ones do, or {seen}. "
        "Give --interval {stored}min or --interval {seen}min."
    )
    return message(text, stored=int(stored_minutes[doubtful[0]]), seen=int(fresh_minutes[doubtful[0]]))


def stray_reason(old: MeterBlock, new: MeterBlock, timezone: str) -> str | None:
    """Why a meter's new readings look like a mistyped year: a few of them lie years from all the stored ones."""
    before, after = old.meters[0], new.meters[0]
    if max(abs(minute - before.end_minute) for minute in (after.first_minute, after.end_minute)) < _FAR_MINUTES / 2:
        return None
    (stored, _), (fresh, shares) = _known_times(old), _known_times(new)
    is_far = np.searchsorted(stored, fresh - _FAR_MINUTES) == np.searchsorted(stored, fresh + _FAR_MINUTES, "right")
    count = round(float(shares[is_far].sum()))
    if not 0 < count < _FEW_SHARE * before.readings:
        return None
    first = from_minute(int(fresh[is_far][0])).astimezone(ZoneInfo(timezone))
    when = f"{first:%Y-%m-%d %H:%M %Z}"
    if count == 1:
        text = "Its new reading of {when} is more than two years from all its stored ones."
    else:
        text = "{count} of its new readings, from {when} on, are more than two years from all its stored ones."
    return joined([message(text, when=when, count=count), message("Correct the date, or give --implausible keep.")])


def _known_times(block: MeterBlock) -> tuple[Array, Array]:
    """The starts of the intervals that have a value, and the share of a reading that each is."""
    interval, meter = block.interval_minutes, block.meters[0]
    on_grid = [_on_grid(block, name, block.start_minute, meter.end_minute, interval) for name in block.channels]
    lengths = np.max([lengths for _, lengths in on_grid], axis=0)
    known = np.flatnonzero(lengths)
    return block.start_minute + known * interval, interval / lengths[known]


def _on_grid(block: MeterBlock, channel: str, first: int, end: int, interval: int) -> tuple[Array, Array]:
    """The values, and the length of the reading that each came from."""
    values, lengths = (
        np.full((end - first) // interval, np.nan),
        np.full((end - first) // interval, block.interval_minutes),
    )
    if channel in block.channels:
        parts, offset = block.interval_minutes // interval, (block.start_minute - first) // interval
        own = np.repeat(block.channels[channel][0].astype(float) / parts, parts)
        values[offset : offset + len(own)] = own
        for start, stop, minutes in block.meters[0].coarse:
            lengths[max(start - first, 0) // interval : max(stop - first, 0) // interval] = minutes
    return values, np.where(np.isnan(values), 0, lengths)
