"""Readings that a meter's main fuse could not have let through."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from tariffs.calendars.clock import utc_text
from tariffs.support.messages import message
from tariffs.values.fuses import Fuse
from typeconsumers.meters.series import MeterBlock
from typeconsumers.meters.watt_hours import highest_of

_WARNED_TIMES_RATED = 2
"""A gG fuse blows within an hour or so at 1.6 times its rated current."""
_DROPPED_TIMES_RATED = 5
_MOST_OVERLOADED_SHARE = 0.01
"""If more readings are above the rated power, it is the fuse or the unit that is wrong, and no reading is dropped."""


def checked_against_fuses(
    block: MeterBlock, fuse_of: Callable[[str], Fuse | None], keeps: bool, end_minute: int | None
) -> MeterBlock:
    """With findings for the meters that are far above their fuses, and without their lone impossible readings.

    Readings from `end_minute` on are not looked at.
    """
    fuses = list(map(fuse_of, block.columns.ids))
    if "kwh" not in block.channels or not any(fuses):
        return block
    kwh, hours = block.channels["kwh"], block.interval_minutes / 60
    rated_kwh = np.array([fuse.power_kw * hours if fuse else np.inf for fuse in fuses])
    end = kwh.shape[1]
    if end_minute is not None:
        end = min(end, (block.on_grid(end_minute) - block.start_minute) // block.interval_minutes)
    if end <= 0:
        return block
    overloaded = np.flatnonzero(highest_of(kwh[:, :end]) > _WARNED_TIMES_RATED * rated_kwh)
    if not len(overloaded):
        return block
    meters = list(block.meters)
    for row in overloaded.tolist():
        meter, own_kwh = meters[row], block.channels["kwh"][row]
        times_rated, shares = own_kwh[:end] / rated_kwh[row], block.interval_minutes / block.reading_minutes(row)[:end]
        top = int(np.nanargmax(times_rated))
        when = utc_text(block.start_minute + top * block.interval_minutes)
        where = (top == np.nanargmax(own_kwh) and meter.places.get("highest")) or message("at {time}", time=when)
        place = message("{kw:,.0f} kW on a {fuse} fuse {where}", kw=own_kwh[top] / hours, fuse=fuses[row], where=where)
        code, is_over = "over_fuse", times_rated > _WARNED_TIMES_RATED
        # A long reading counts once, even if later, shorter ones have spread it over several intervals.
        readings, above_rated, over = (
            max(1, round(float(shares[chosen].sum()))) for chosen in (~np.isnan(times_rated), times_rated > 1, is_over)
        )
        is_lone = above_rated <= max(1, _MOST_OVERLOADED_SHARE * readings)
        if is_lone and not keeps and readings >= 24 and times_rated[top] > _DROPPED_TIMES_RATED:
            kwh = np.array(kwh) if kwh is block.channels["kwh"] else kwh
            code, kwh[row, np.flatnonzero(is_over)] = "over_fuse_missing", np.nan
        findings, places = meter.findings | {code: over}, meter.places | {code: place}
        meters[row] = replace(meter, findings=findings, places=places)
    return replace(block, meters=tuple(meters), channels=block.channels | {"kwh": kwh})
