"""Meter data as hourly energies over whole months of the bands' clock."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice
from typeconsumers.meters.findings import FindingTally, left_out_notices
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import LeftOut, MeterBlock
from typeconsumers.studies.profiles.bands import Bands


@dataclass(frozen=True, eq=False)
class MeterHours:
    meter_ids: Array
    calendar: Calendar
    kwh: Array
    """meters x hours, with NaN where a reading is missing."""

    def by_month(self) -> Iterator[tuple[np.datetime64, Array]]:
        return zip(self.calendar.months, np.split(self.kwh, self.calendar.starts("month")[1:], axis=1), strict=True)

    def rows(self, chosen: Array) -> "MeterHours":
        return MeterHours(self.meter_ids[chosen], self.calendar, self.kwh[chosen])


def meter_hours(data: MeterData, bands: Bands, notices: list[Notice]) -> Iterator[MeterHours]:
    """Block by block. What the reader found is added to `notices` at the end."""
    tally = FindingTally()
    left_out: list[LeftOut] = []
    for part in data.parts:
        cleaned = part.load()
        left_out += cleaned.left_out
        for block in cleaned.blocks:
            tally.add(block.meters)
            end_minute = max(meter.end_minute for meter in block.meters)
            edges = bands.clock.local_minutes(np.array([block.start_minute, end_minute - 1]))
            calendar = bands.calendar(*edges.astype("datetime64[m]").astype("datetime64[M]"))
            if "kwh" not in block.channels:
                left_out += [LeftOut(one.meter_id, "It has no readings of energy drawn.") for one in block.meters]
            elif 60 % block.interval_minutes or block.on_grid(calendar.start_minute) != calendar.start_minute:
                left_out += [LeftOut(one.meter_id, "Its readings don't add up to clock hours.") for one in block.meters]
            else:
                yield _hours(block, calendar)
    notices += [*data.notices, *tally.notices(), *left_out_notices(left_out)]


def _hours(block: MeterBlock, calendar: Calendar) -> MeterHours:
    start, rows = calendar.start_minute, range(len(block.meters))
    readings = block.window("kwh", rows, start, start + 60 * calendar.count)
    kwh = readings.reshape(len(rows), calendar.count, -1).sum(axis=2, dtype=float)
    for row, meter in enumerate(block.meters):
        for first, end, minutes in meter.coarse:
            if minutes > 60:
                # Energy spread evenly from a longer reading says nothing about the shape.
                kwh[row, (first - start) // 60 : (end - start) // 60] = np.nan
    return MeterHours(np.array([meter.meter_id for meter in block.meters]), calendar, kwh)
