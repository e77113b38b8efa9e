"""Taking meters, or a span of their readings, out of a meter store."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

import numpy as np

from tariffs.calendars.clock import Clock, utc_text
from tariffs.calendars.windows import require_days_in_order
from tariffs.support.files import tidy
from tariffs.support.messages import in_quotes, message
from tariffs.support.problems import InputError, some_of
from typeconsumers.meters.cleaning.cutting import without_span
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.series import MeterBlock, pack
from typeconsumers.meters.store.contents import BlockEntry, Index, StoredPart, is_store, stored_parts
from typeconsumers.meters.store.writing import opened, write_blocks, write_index
from typeconsumers.parallel.runner import Runner


@dataclass(frozen=True)
class Selection:
    meter_ids: Collection[str] = ()
    """None named means every meter."""
    first_day: date | None = None
    end_day: date | None = None
    """The day after the last."""
    timezone: str = "Europe/Helsinki"
    may_empty_store: bool = False

    def __post_init__(self) -> None:
        if not (self.meter_ids or self.first_day or self.end_day or self.may_empty_store):
            raise InputError(
                message("Nothing is chosen for removal."),
                message("Give --meter, --from or --to; or --all for everything."),
            )
        require_days_in_order(self.first_day, self.end_day)


@dataclass(frozen=True)
class MeterRemoval:
    meter_id: str
    removed_readings: int
    removed_kwh: float
    """Of energy drawn."""
    kept_readings: int
    kept_from: str | None
    kept_to: str | None


@dataclass(frozen=True)
class StoreRemoval:
    meters: tuple[MeterRemoval, ...]
    """Those that lost readings."""
    stored_meters: int


def remove_readings(folder: Path, selection: Selection, runner: Runner | None = None) -> StoreRemoval:
    if not is_store(folder):
        raise InputError(
            message("This is not a meter store."), message("Name a folder that 'tariffi meters import' made."), folder
        )
    clock = Clock(ReadOptions(timezone=selection.timezone).zone or "UTC")
    start, end = (clock.midnight(day) if day else None for day in (selection.first_day, selection.end_day))
    meter_ids = frozenset(map(tidy, selection.meter_ids))
    with opened(folder) as index:
        parts = _parts_with(meter_ids, folder, index)
        cut = partial(_cut_part, meter_ids=meter_ids, start_minute=start, end_minute=end)
        results = (runner or Runner()).map(cut, list(parts.values()), "Removing readings")
        entries = list(index.parts)
        removals: list[MeterRemoval] = []
        for number, (written, removed) in zip(parts, results, strict=True):
            entries[number] = written
            removals += removed
        if not removals:
            remedy = message("'tariffi meters inspect' shows each meter's span. The --to day is excluded.")
            raise InputError(message("No readings are chosen, so nothing was removed."), remedy, folder)
        # With the checksums forgotten, a file that was imported before can bring its readings back.
        remaining = Index(parts=[part for part in entries if part], imports=[])
        if not remaining.parts and not selection.may_empty_store:
            raise InputError(
                message("This would remove every reading in the store."), message("Add --all if you mean that."), folder
            )
        write_index(folder, remaining)
    return StoreRemoval(tuple(removals), remaining.meters)


def _parts_with(meter_ids: frozenset[str], folder: Path, index: Index) -> dict[int, StoredPart]:
    parts = dict(enumerate(stored_parts(folder, index)))
    if not meter_ids:
        return parts
    found = {number: meter_ids.intersection(part.meter_ids()) for number, part in parts.items()}
    if unknown := meter_ids.difference(*found.values()):
        cause = message(
            "The store has no meter {meters}, so nothing was removed.", meters=some_of(map(in_quotes, sorted(unknown)))
        )
        raise InputError(cause, message("'tariffi meters inspect' lists the ids."), folder)
    return {number: part for number, part in parts.items() if found[number]}


def _cut_part(
    part: StoredPart, meter_ids: frozenset[str], start_minute: int | None, end_minute: int | None
) -> tuple[list[BlockEntry], list[MeterRemoval]]:
    kept, removals = [], []
    for before in (one for block in part.load().blocks for one in block.singles()):
        is_chosen = not meter_ids or before.meters[0].meter_id in meter_ids
        after = without_span(before, start_minute, end_minute) if is_chosen else before
        if after is not before:
            removals.append(_removal(before, after))
        if after:
            kept.append(after)
    return write_blocks(part.folder, pack(kept)) if removals else part.entries, removals


def _removal(before: MeterBlock, after: MeterBlock | None) -> MeterRemoval:
    old = before.meters[0]
    if after is None:
        return MeterRemoval(old.meter_id, old.readings, round(_drawn_kwh(before), 6), 0, None, None)
    new, kwh = after.meters[0], round(_drawn_kwh(before) - _drawn_kwh(after), 6)
    span = utc_text(new.first_minute), utc_text(new.end_minute)
    return MeterRemoval(old.meter_id, old.readings - new.readings, kwh, new.readings, *span)


def _drawn_kwh(block: MeterBlock) -> float:
    return float(np.nansum(block.channels.get("kwh", 0.0), dtype=float))
