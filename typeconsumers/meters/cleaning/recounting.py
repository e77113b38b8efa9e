"""A meter whose stored readings have been added to or cut, described anew from what it has now."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tariffs.support.arrays import Array, run_starts
from typeconsumers.meters.operator_estimates import as_runs
from typeconsumers.meters.series import Meter, MeterBlock


@dataclass(frozen=True)
class Laid:
    """One meter's readings on a grid. Every array has an entry for each interval."""

    first_minute: int
    interval_minutes: int
    channels: dict[str, Array]
    lengths: Array
    """The minutes of the longest reading that each interval is a part of, or 0."""
    estimates: dict[str, Array]
    """By channel, the share that is the operator's estimate. Empty if there are none."""
    is_fine: bool = False
    """The long readings are all another channel's than the first, such as hourly kvarh beside quarter-hours of kWh."""

    def block(self, meter_id: str, findings: Counter[str]) -> MeterBlock:
        """The findings that the readings show by themselves are counted again."""
        laid = self._on_widest_grid()
        return MeterBlock(
            (laid._meter(meter_id, findings),),
            laid.first_minute,
            laid.interval_minutes,
            {name: values[None] for name, values in laid.channels.items()},
        )

    def lacks_export(self) -> Array:
        if not {"kwh", "export_kwh"} <= self.channels.keys():
            return np.zeros(len(self.lengths), bool)
        return np.isnan(self.channels["export_kwh"]) & ~np.isnan(self.channels["kwh"])

    def readings_in(self, chosen: Array) -> int:
        """How many readings some intervals make up."""
        return round(float((self.interval_minutes / self.lengths[chosen]).sum()))

    def _meter(self, meter_id: str, findings: Counter[str]) -> Meter:
        first, interval, lengths = self.first_minute, self.interval_minutes, self.lengths
        starts = run_starts(lengths)
        coarse = tuple(
            (first + int(a) * interval, first + int(b) * interval, int(lengths[a]))
            for a, b in zip(starts, np.r_[starts[1:], len(lengths)], strict=True)
            if lengths[a] > interval
        )
        known = {name: ~np.isnan(values) for name, values in self.channels.items()}
        main, marked, runs = next(iter(known)), 0.0, {}
        for name, given in self.estimates.items():
            if (shares := given * known[name]).any():
                runs[name] = as_runs(shares, first, interval)
                weights = 1 if self.is_fine and name == main else interval / np.maximum(lengths, interval)
                marked += float((shares * weights).sum())
        recounted = {
            "length_change": self.readings_in((lengths > interval) & np.any([*known.values()], axis=0))
            if coarse
            else 0,
            "late_export": int(np.count_nonzero(self.lacks_export())),
            "operator_estimates": max(1, round(marked)) if runs else 0,
        }
        found = {code: count for code, count in (dict(findings) | recounted).items() if count}
        intervals = int(np.count_nonzero(known[main]))
        readings = self.readings_in(known[main]) if coarse and not self.is_fine else intervals
        end, missing = first + interval * len(lengths), len(lengths) - intervals
        return Meter(meter_id, first, end, readings, missing, tuple(self.channels), coarse, found, estimates=runs)

    def _on_widest_grid(self) -> Self:
        """When the last short reading is gone, the long ones need not be spread any more."""
        if self.is_fine or (self.lengths == self.interval_minutes).any():
            return self
        interval = int(np.gcd.reduce(self.lengths))
        parts = interval // self.interval_minutes
        if parts < 2 or len(self.lengths) % parts:
            return self
        for values in self.channels.values():
            if not np.array_equal(values, np.repeat(values[::parts], parts), equal_nan=True):
                return self
        return replace(
            self,
            interval_minutes=interval,
            channels={name: _before_division(values[::parts], parts) for name, values in self.channels.items()},
            lengths=self.lengths[::parts],
            estimates={name: shares[::parts] for name, shares in self.estimates.items()},
        )


def _before_division(values: Array, parts: int) -> Array:
    """A third of a reading, times three, may miss it by the last bit."""
    rounded = (whole := values * parts).round(9)
    return np.where(rounded / parts == values, rounded, whole)
