"""What the cleaning found, and the meters that were left out, as notices."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import filterfalse

from tariffs.support.messages import joined, message
from tariffs.support.problems import Notice, and_more, notice, some_of
from typeconsumers.meters.series import LeftOut, Meter

_MOST_NAMED = 5
FINDINGS = {
    "duplicates": "{count} readings were given twice and counted once",
    "conflicts": "{count} times had two different readings and were treated as missing",
    "netted": "{count} times had both a metered and a netted reading; the netted one was used",
    "repeated_hour": "{count} readings in the hour repeated in autumn were placed by their order in the file",
    "repeated_hour_once": "{count} local times that occur twice had one reading; the other time is a gap",
    "skipped_hour": "{count} readings at local times that don't exist were dropped; if the file's clock has no "
    "summer time, give a fixed offset such as --timezone UTC+2",
    "off_grid": "{count} readings between the regular times were dropped",
    "wrong_length": "{count} readings are closer together than the file says; the timestamps were trusted",
    "negative_missing": "{count} negative readings were treated as missing; see --negative",
    "negative_zero": "{count} negative readings were set to zero",
    "negative_export": "{count} negative readings were moved to export",
    "zero_runs": "{count} zeros in runs of a day or more were treated as missing",
    "length_change": "the interval changes; {count} longer readings were spread evenly over the shorter intervals",
    "operator_estimates": "{count} readings are marked as estimates",
    "late_export": "export is not metered for {count} intervals, which count as zero",
    "reactive_gaps": "reactive energy is not metered for {count} intervals, which were estimated",
    "reactive_export_gaps": "reactive energy fed in is not metered for {count} intervals, which count as zero",
    "rising": "{count} readings never fall, like a meter's running total; they were read as energy per interval. If "
    "they are totals, give --readings totals",
    "running_total": "{count} readings are running totals, and their differences were used; see --readings",
    "total_bad_values": "{count} running totals were out of line with those around them, and were passed over",
    "total_resets": "the running total starts again {count} times; those intervals were treated as missing",
    "total_gaps": "{count} intervals lack a running total of their own, and share the difference evenly",
    "part_missing": "{count} times lack one of the phases, and were treated as missing",
    "fewer_phases": "{count} readings are the sum of fewer than three phases; check that the file has them all",
    "spikes": "{count} readings are thousands of times the meter's level, and were treated as missing; "
    "--implausible keep uses them",
    "stray_dates": "{count} readings are dated a year or more from all the others, and were dropped; "
    "--implausible keep uses them",
    "implausible_kept": "{count} implausible readings were kept, as --implausible says",
    "over_fuse": "{count} readings are over twice what the fuse carries; check the fuse and the unit",
    "over_fuse_missing": "{count} readings are far more than the fuse can carry, and were treated as missing; "
    "--implausible keep uses them",
    "like_production": "{count} readings are zero every night, like solar production; they were read as energy "
    "drawn. If they are fed in, give --production-point or --export-column",
    "replaced": "{count} stored readings were replaced by different ones from a later import",
    "ruined_id": "the id was rounded by Excel and may stand for several meters; export the file again",
}
_FOUND_ONCE = {
    "duplicates": "1 reading was given twice and counted once",
    "conflicts": "1 time had two different readings and was treated as missing",
    "netted": "1 time had both a metered and a netted reading; the netted one was used",
    "repeated_hour_once": "1 local time that occurs twice had one reading; the other time is a gap",
    "skipped_hour": "1 reading at a local time that doesn't exist was dropped; "
    "if the file's clock has no summer time, give a fixed offset such as --timezone UTC+2",
    "off_grid": "1 reading between the regular times was dropped",
    "wrong_length": "1 reading is closer to the next than the file says; the timestamps were trusted",
    "negative_missing": "1 negative reading was treated as missing; see --negative",
    "negative_zero": "1 negative reading was set to zero",
    "negative_export": "1 negative reading was moved to export",
    "length_change": "the interval changes; 1 longer reading was spread evenly over the shorter intervals",
    "operator_estimates": "1 reading is marked as an estimate",
    "late_export": "export is not metered for 1 interval, which counts as zero",
    "reactive_gaps": "reactive energy is not metered for 1 interval, which was estimated",
    "reactive_export_gaps": "reactive energy fed in is not metered for 1 interval, which counts as zero",
    "total_bad_values": "1 running total was out of line with those around it, and was passed over",
    "part_missing": "1 time lacks one of the phases, and was treated as missing",
    "spikes": "1 reading is thousands of times the meter's level, and was treated as missing; "
    "--implausible keep uses it",
    "stray_dates": "1 reading is dated a year or more from all the others, and was dropped; --implausible keep uses it",
    "implausible_kept": "1 implausible reading was kept, as --implausible says",
    "over_fuse": "1 reading is over twice what the fuse carries; check the fuse and the unit",
    "over_fuse_missing": "1 reading is far more than the fuse can carry, and was treated as missing; "
    "--implausible keep uses it",
}


@dataclass
class FindingTally:
    """The findings of many meters, in bounded memory."""

    counts: Counter[str] = field(default_factory=Counter)
    meters: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[str]] = field(default_factory=dict)
    places: dict[str, dict[str, str]] = field(default_factory=dict)

    def add(self, meters: Iterable[Meter]) -> None:
        for meter in meters:
            for code, count in meter.findings.items():
                self.counts[code] += count
                self.meters[code] += 1
                self.examples[code] = sorted([*self.examples.get(code, []), meter.meter_id])[:3]
                if code in meter.places and meter.meter_id in self.examples[code]:
                    places = self.places.get(code, {}) | {meter.meter_id: meter.places[code]}
                    self.places[code] = {name: places[name] for name in self.examples[code] if name in places}

    def join(self, other: "FindingTally") -> None:
        """Adds the tally of other meters."""
        self.counts.update(other.counts)
        self.meters.update(other.meters)
        for code, examples in other.examples.items():
            self.examples[code] = sorted([*self.examples.get(code, []), *examples])[:3]
            places = self.places.get(code, {}) | other.places.get(code, {})
            self.places[code] = {name: places[name] for name in self.examples[code] if name in places}

    def notices(self) -> list[Notice]:
        return [self._notice(code) for code in FINDINGS if code in self.counts]

    def _notice(self, code: str) -> Notice:
        count = self.counts[code]
        text = _FOUND_ONCE[code] if count == 1 and code in _FOUND_ONCE else FINDINGS[code]
        return notice(code, "{meters}: " + text + ".", meters=self._named(code), count=count)

    def _named(self, code: str) -> str:
        more = self.meters[code] - len(self.examples[code])
        places = self.places.get(code, {})
        named = [
            message("{name} ({place})", name=name, place=places[name]) if name in places else name
            for name in self.examples[code]
        ]
        return and_more(some_of(named), more)


def left_out_notices(left_out: Sequence[LeftOut]) -> Iterator[Notice]:
    for one in left_out[:_MOST_NAMED]:
        yield notice("left_out", "{meter} was left out. {reason}", meter=one.meter_id, reason=one.reason)
    if len(left_out) > _MOST_NAMED:
        yield notice(
            "more_left_out", "{count} meters were left out in all; the JSON output lists them.", count=len(left_out)
        )


@dataclass
class Unlisted:
    """Counts the meters that the consumer table lacks. They get the flags' values, which may not be meant."""

    in_table: Container[str] | None
    count: int = 0
    first_ids: list[str] = field(default_factory=list)

    def add(self, meter_ids: Iterable[str]) -> None:
        if self.in_table is not None:
            absent = list(filterfalse(self.in_table.__contains__, meter_ids))
            self.count += len(absent)
            self.first_ids = sorted([*self.first_ids, *absent])[:_MOST_NAMED]

    def notices(self) -> Iterator[Notice]:
        if self.count:
            text = (
                "The consumer table has no row for {meters}, so nothing in it applies to them. "
                "Check that the ids are spelt alike, with any leading zeros."
            )
            yield notice(
                "not_in_table", text, meters=and_more(some_of(self.first_ids), self.count - len(self.first_ids))
            )


def first_reasons(left_out: Sequence[LeftOut]) -> list[str]:
    """For a refusal when no meter is left."""
    return [joined([one.meter_id, one.reason], ": ") for one in left_out[:3]]


def none_usable(left_out: Sequence[LeftOut]) -> str:
    return message("No meter can be used. {reasons}", reasons=joined(first_reasons(left_out)))
