"""Chooses each type's members by the five conditions of Mutanen et al. 2019."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice, some_of
from tariffs.values.fuses import Fuse
from typeconsumers.building.years import DEAD, NO_FULL_YEAR, Candidate, Survey
from typeconsumers.meters.tabular.facts import Facts
from typeconsumers.models.definitions import TypeDefinition, TypeDefinitions

NEAREST_IN_CLUSTER_PCT = 80
_LARGEST_FUSE_WITHOUT_REACTIVE = Fuse(3, 63)


@dataclass(frozen=True)
class MemberSet:
    members: list[Candidate]
    removed: dict[str, int]
    channels: tuple[str, ...]

    @property
    def interval_minutes(self) -> int:
        return max(member.interval_minutes for member in self.members)

    @property
    def years(self) -> dict[str, list[date]]:
        return {member.meter.meter_id: list(member.years) for member in self.members}


def lot(seed: int, *labels: object) -> float:
    """A number from 0 to 1 that depends on nothing else, such as the order of the files."""
    return int.from_bytes(hashlib.sha256(" ".join(map(str, (seed, *labels))).encode()).digest()[:7]) / 256**7


def is_held_out(meter_id: str, holdout_pct: float, seed: int) -> bool:
    return holdout_pct > 0 and lot(seed, "holdout", meter_id) * 100 < holdout_pct


@dataclass(frozen=True)
class Selector:
    definitions: TypeDefinitions
    consumers: Facts | None
    clusters: Facts | None

    def __post_init__(self) -> None:
        for key, definition in self.definitions.types.items():
            for field, facts, flag in (
                ("match", self.consumers, "--consumers"),
                ("clusters", self.clusters, "--clusters"),
            ):
                if getattr(definition, field) and facts is None:
                    cause = message(
                        "Type '{key}' has '{field}', and there is no table to look it up in.", key=key, field=field
                    )
                    remedy = message("Give one with {flag}.", flag=flag)
                    raise InputError([self.definitions.origin.problem(("types", key, field), cause, remedy)])
            for column in definition.match if self.consumers else ():
                self.consumers.sheet.text(column)  # type: ignore[union-attr]

    def select(self, surveys: Sequence[Survey], keep: Callable[[str], bool] | None = None) -> dict[str, MemberSet]:
        """`keep` says which of the qualifying meters to use; the others count as held out."""
        candidates = sorted((c for one in surveys for c in one.candidates), key=lambda c: c.meter.meter_id)
        unfit = Counter(reason for one in surveys for reason in one.unfit.values())
        common = {
            "unreadable": sum(len(one.left_out) for one in surveys),
            NO_FULL_YEAR: unfit[NO_FULL_YEAR],
            DEAD: unfit[DEAD],
        }
        fuses = self.fuses()
        sets = {}
        for key, definition in self.definitions.types.items():
            members = candidates
            removed = dict(common)
            for name, holds in self._conditions(definition, fuses, keep):
                kept = list(filter(holds, members))
                members, removed[name] = kept, len(members) - len(kept)
            sets[key] = _with_channels(members, removed, definition)
        return sets

    def fuses(self) -> dict[str, Fuse] | None:
        return self.consumers.fuses() if self.consumers and "fuse" in self.consumers.sheet else None

    def table_conditions(
        self, definition: TypeDefinition, fuses: dict[str, Fuse] | None
    ) -> Iterator[tuple[str, set[str]]]:
        """The conditions that need no readings, each with the meters that meet it."""
        if definition.clusters and self.clusters:
            yield "cluster", self.clusters.with_value("cluster", map(str, definition.clusters))
            rank_pct = self.clusters.sheet.numbers("distance_rank_pct")
            yield "distance", {m for m, row in self.clusters.rows.items() if rank_pct[row] <= NEAREST_IN_CLUSTER_PCT}
        if definition.match and self.consumers:
            matching = set(self.consumers.rows)
            for column, values in definition.match.items():
                matching &= self.consumers.with_value(column, values)
            yield "activity", matching
        if definition.fuse and fuses is not None:
            yield "fuse", {meter_id for meter_id, fuse in fuses.items() if fuse == definition.fuse}

    def _conditions(
        self, definition: TypeDefinition, fuses: dict[str, Fuse] | None, keep: Callable[[str], bool] | None
    ) -> Iterator[tuple[str, Callable[[Candidate], bool]]]:
        def among(meter_ids: set[str]) -> Callable[[Candidate], bool]:
            return lambda candidate: candidate.meter.meter_id in meter_ids

        yield from ((name, among(meter_ids)) for name, meter_ids in self.table_conditions(definition, fuses))
        yield "energy", lambda candidate: definition.energy_fits(candidate.annual_kwh)
        if keep:
            yield "held out", lambda candidate: keep(candidate.meter.meter_id)

    def notices(self, surveys: Sequence[Survey]) -> Iterator[Notice]:
        if dead := [meter_id for one in surveys for meter_id, reason in one.unfit.items() if reason == DEAD]:
            yield notice(
                "dead_meters", "Dead meters, with nearly only zeros, were left out: {meters}.", meters=some_of(dead)
            )
        for left in [left for one in surveys for left in one.left_out][:10]:
            yield notice("left_out", "{meter} was left out. {reason}", meter=left.meter_id, reason=left.reason)
        for facts in filter(None, (self.consumers,)):
            if absent := [
                c.meter.meter_id for one in surveys for c in one.candidates if c.meter.meter_id not in facts.rows
            ]:
                text = "{file} has no row for these meters: {meters}."
                yield notice("no_consumer_row", text, file=facts.sheet.table.path.name, meters=some_of(absent))


def _with_channels(members: list[Candidate], removed: dict[str, int], definition: TypeDefinition) -> MemberSet:
    channels = ["kwh"]
    if any("export_kwh" in member.meter.channels for member in members):
        channels.append("export_kwh")
    measured = [member for member in members if "kvarh" in member.meter.channels]
    is_large = definition.fuse is None or not definition.fuse.fits_in(_LARGEST_FUSE_WITHOUT_REACTIVE)
    if is_large and measured and 2 * len(measured) >= len(members):
        channels += ["kvarh", "export_kvarh"]
        members, removed = measured, removed | {"no reactive channel": len(members) - len(measured)}
    return MemberSet(members, removed, tuple(channels))


def check_sizes(sets: dict[str, MemberSet], least: int, definitions: TypeDefinitions) -> None:
    problems = []
    for key, chosen in sets.items():
        if len(chosen.members) < least:
            removals = ", ".join(f"{name} {count}" for name, count in chosen.removed.items() if count) or "none"
            cause = (
                f"Type '{key}' has {len(chosen.members)} members, "
                f"and at least {least} are needed. Meters removed: {removals}."
            )
            remedy = "Widen 'tolerance_pct', loosen 'match', or add meters with a full year of readings."
            problems.append(definitions.origin.problem(("types", key), cause, remedy))
    if problems:
        raise InputError(problems)
