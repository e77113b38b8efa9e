"""From one meter's records, in any order, to one series of energies for each channel."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.cleaning import plausibility, totals
from typeconsumers.meters.cleaning.lengths import guessed_lengths, reading_lengths
from typeconsumers.meters.cleaning.places import Lines, place_of
from typeconsumers.meters.cleaning.repeats import one_for_each_time, place_repeated_hour, without_those_netted
from typeconsumers.meters.cleaning.summing import summed
from typeconsumers.meters.cleaning.unusable import UnusableMeterError, refuse_if_many
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading import flags
from typeconsumers.meters.reading.record import NO_LENGTH, PHASE_STEP
from typeconsumers.meters.vocabulary import CHANNELS

_LOWEST_STILL_TOTAL = 50
"""Below it, a series that never changes is more likely a steady load than a meter that stands still."""


@dataclass
class Series:
    starts: Array
    lengths: Array
    values: Array
    is_estimate: Array | None = None
    """None if no reading is marked as one."""


@dataclass
class Cleaner:
    """Of one meter."""

    options: ReadOptions
    fallback_minutes: int | None
    """The interval that a header states, for a meter with a single reading."""
    lines: Lines = field(default_factory=dict)
    is_among_totals: bool = False
    """Other meters of the same files have running totals."""
    findings: Counter[str] = field(default_factory=Counter)
    places: dict[str, str] = field(default_factory=dict)
    guessed_minutes: set[int] = field(default_factory=set)

    def channels(self, records: Array) -> dict[str, Series]:
        present, tidy = np.flatnonzero(np.bincount(records["series"])), {}
        for series in present.tolist():
            own = records if len(present) == 1 else records[records["series"] == series]
            if not np.isnan(own["value"]).all():
                tidy[series] = self._in_order(own)
        running, first_times = self._running_totals(tidy), dict[str, int]()
        parts: dict[int, dict[int, Array]] = defaultdict(dict)
        for series, own in tidy.items():
            parts[series % PHASE_STEP][series] = (
                totals.differences(own, self.findings, first_times) if series in running else own
            )
        self.places |= {
            code: message("first {place}", place=place_of(minute, {})) for code, minute in first_times.items()
        }
        whole = {CHANNELS[c]: summed(parts[c], bool(running & {*parts[c]}), self.findings) for c in sorted(parts)}
        return {name: self._series(own, name) for name, own in whole.items() if len(own)}

    def _in_order(self, records: Array) -> Array:
        findings, all_flags = self.findings, int(np.bitwise_or.reduce(records["flags"]))
        if all_flags & (flags.NEVER_SHOWN | flags.OFF_MINUTE):
            for bit, code in ((flags.NEVER_SHOWN, "skipped_hour"), (flags.OFF_MINUTE, "off_grid")):
                dropped = records["flags"] & bit > 0
                findings[code] += int(np.count_nonzero(np.nan_to_num(records["value"][dropped])))
                records = records[~dropped]
            refuse_if_many(findings["off_grid"], len(records), message("Its timestamps are not on whole minutes."))
            if not len(records):
                raise UnusableMeterError(message("None of its times exists in this time zone."))
        if all_flags & flags.SHOWN_TWICE:
            records = place_repeated_hour(records, findings)
        if (np.diff(records["minute"]) <= 0).any():
            records = self._without_duplicates(records)
        if all_flags & flags.NETTED:
            records = without_those_netted(records, findings)
        if (is_stray := plausibility.stray_dates(records["minute"])) is not None:
            strays = records[is_stray & ~np.isnan(records["value"])]
            if not len(strays) or self._is_dropped("stray_dates", len(strays), self._place(strays["minute"][0])):
                return records[~is_stray]
        return records

    def _without_duplicates(self, records: Array) -> Array:
        """Sorted, with one record for each time. A time with two different readings has no value."""
        chosen = one_for_each_time(records, self.findings)
        conflicts = np.unique(records["minute"][chosen.contradicting])
        self.findings["conflicts"] += len(conflicts)
        if self.findings["ruined_id"] and len(conflicts):
            raise UnusableMeterError(
                message("Excel rounded its id, which merged several meters. Export the file again.")
            )
        reason = message(
            "{count} of its times have two different readings, as if two meters shared the id. Name the "
            "column that tells them apart: --direction-column if it says drawn or fed in, --register-column "
            "if it says phases or registers, and --id-column only if it names meters.",
            count=len(conflicts),
        )
        refuse_if_many(len(conflicts), len(chosen.kept), reason)
        records = records[chosen.kept]
        records["value"][np.searchsorted(records["minute"], conflicts)] = np.nan
        return records

    def _running_totals(self, tidy: dict[int, Array]) -> set[int]:
        energies = {s: own for s, own in tidy.items() if CHANNELS[s % PHASE_STEP] != "temp_c"}
        if self.options.readings == "intervals":
            return set()
        if self.options.readings == "totals":
            if any(own["flags"][0] & flags.POWER for own in energies.values()):
                raise UnusableMeterError(
                    message("Its values are powers, which cannot be running totals; see --readings.")
                )
            return set(energies)
        likeness = {series: totals.likeness(own) for series, own in energies.items()}
        has_totals = "total" in likeness.values()
        if self.is_among_totals and not has_totals and "intervals" not in likeness.values():
            has_totals = any(np.fmax.reduce(own["value"]) >= _LOWEST_STILL_TOTAL for own in energies.values())
        if has_totals:
            return {series for series, found in likeness.items() if found != "intervals"}
        if "unclear" in likeness.values():
            raise UnusableMeterError(
                message(
                    "Its values seldom fall, and may be running totals. Say which they are: --readings totals, or "
                    "--readings intervals."
                )
            )
        self.findings["rising"] += sum(len(energies[series]) for series, found in likeness.items() if found == "ramp")
        return set()

    def _series(self, records: Array, channel: str) -> Series:
        all_flags = int(np.bitwise_or.reduce(records["flags"]))
        is_estimate = records["flags"] & flags.ESTIMATED > 0 if all_flags & flags.ESTIMATED else None
        minutes, marks_end = records["minute"].astype(np.int64), records["flags"] & flags.MARKS_END > 0
        stated = np.where(records["length"] == NO_LENGTH, 0, records["length"])
        lengths = reading_lengths(minutes, stated, bool(marks_end[0]), self.fallback_minutes, self.findings)
        self.guessed_minutes |= guessed_lengths(minutes, lengths[stated == 0]) - {self.fallback_minutes}
        values = records["value"].copy()
        if all_flags & flags.POWER:
            values = np.where(records["flags"] & flags.POWER, values * lengths / 60, values)
        if channel != "temp_c" and (is_spike := plausibility.spikes(values, lengths)) is not None:
            top = np.nanargmax(np.where(is_spike, values, np.nan))
            unit, where = "kvarh" if "kvarh" in channel else "kWh", self._place(minutes[top])
            place = message("{value:,.0f} {unit} {where}", value=values[top], unit=unit, where=where)
            if self._is_dropped("spikes", int(is_spike.sum()), place):
                values[is_spike] = np.nan
        return self._on_its_grid(Series(minutes - lengths * marks_end, lengths, values, is_estimate))

    def _place(self, minute: int) -> str:
        return place_of(int(minute), self.lines)

    def _is_dropped(self, code: str, count: int, place: str) -> bool:
        """Counts implausible readings."""
        code = "implausible_kept" if self.options.implausible == "keep" else code
        self.findings[code] += count
        self.places.setdefault(code, place)
        return self.options.implausible != "keep"

    def _on_its_grid(self, series: Series) -> Series:
        """Drop readings that start inside another one, or off the grid that the rest keep."""
        gaps, shortest = np.diff(series.starts) - series.lengths[:-1], series.lengths.min()
        gaps = gaps[gaps != 0]
        if not len(gaps) or (shortest == series.lengths.max() and (gaps > 0).all() and not (gaps % shortest).any()):
            return series
        phase = np.bincount(series.starts % shortest).argmax()
        keep = series.starts % shortest == phase
        ends = np.maximum.accumulate(np.where(keep, series.starts + series.lengths, series.starts.min()))
        keep[1:] &= series.starts[1:] >= ends[:-1]
        strays = int(np.count_nonzero(~keep & ~np.isnan(series.values)))
        self.findings["off_grid"] += strays
        refuse_if_many(strays, len(keep), message("Its readings are not evenly spaced."))
        is_estimate = None if series.is_estimate is None else series.is_estimate[keep]
        return Series(series.starts[keep], series.lengths[keep], series.values[keep], is_estimate)
