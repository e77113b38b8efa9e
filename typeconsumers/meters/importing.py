"""Importing into a meter store."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Lock

from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct, notice
from tariffs.support.threads import in_order
from typeconsumers.meters.cleaning.merging import interval_doubt, merged, stray_reason
from typeconsumers.meters.findings import FindingTally, left_out_notices, none_usable
from typeconsumers.meters.meter_files import MeterFiles
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import Cleaned, LeftOut, Meter, MeterBlock, Part, pack
from typeconsumers.meters.store.contents import BlockEntry, Index, StoredPart, stored_parts
from typeconsumers.meters.store.fingerprints import checksum_under_way
from typeconsumers.meters.store.writing import opened, write_blocks, write_index
from typeconsumers.parallel.runner import Runner

_MOST_EARLY_WRITERS = 3
"""They keep up with the one thread that reads, and each holds a part in memory."""


@dataclass(frozen=True)
class StoreImport:
    imported_meters: int
    stored_meters: int
    left_out: tuple[LeftOut, ...]
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class _Written:
    """Of one part."""

    entries: list[BlockEntry]
    imported_meters: int
    tally: FindingTally
    left_out: tuple[LeftOut, ...]


def import_files(
    sources: Sequence[Path], folder: Path, options: ReadOptions, runner: Runner | None = None
) -> StoreImport:
    with opened(folder) as index:
        files = MeterFiles(sources, options, "energy")
        with checksum_under_way(files.files, options) as checksum:
            if index.imports and index.imports[-1] == checksum():
                already = notice("already_imported", "These files are in the store already.")
                return StoreImport(0, index.meters, (), (already,))
            written = _write_files(files, folder, index, options, runner or Runner())
            return _commit(folder, index, written, files.notices, checksum())


def _write_files(
    files: MeterFiles, folder: Path, index: Index, options: ReadOptions, runner: Runner
) -> dict[int, _Written]:
    """By part. Those that the sorter releases are written while the files are still being read."""
    stored, sorter = dict(enumerate(stored_parts(folder, index))), files.sorter(folder)
    sorter.reserve(part.meter_ids() for part in stored.values())
    turn_to_clean = Lock()

    def released() -> Iterator[tuple[int, Part]]:
        for records in files.read(runner.progress):
            sorter.add(records)
            yield from sorter.release()

    def write_early(task: tuple[int, Part]) -> tuple[int, _Written | InputError]:
        number, part = task
        try:
            # Cleaning is many short calls. Two threads at it would mostly hand Python's lock to one another.
            with turn_to_clean:
                cleaned = part.load()
            return number, _write_cleaned(cleaned, stored.get(number), folder, options)
        except InputError as refusal:
            # It stands only if the part proves to have been whole. A new one doesn't hold on to the readings.
            return number, InputError(refusal.problems)

    early = dict(in_order(write_early, released(), min(runner.workers, _MOST_EARLY_WRITERS)))
    rest = sorter.rest(files.read_again)
    written = {number: _unless_refused(early[number]) for number in sorted(early.keys() - rest.keys())}
    tasks = [(part, stored.get(number)) for number, part in rest.items()]
    write = partial(_write_part, folder=folder, options=options)
    return written | dict(zip(rest, runner.map(write, tasks, "Writing blocks"), strict=True))


def _unless_refused(outcome: _Written | InputError) -> _Written:
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def write_store(data: MeterData, folder: Path, runner: Runner | None = None) -> StoreImport:
    """A new store from parts that are ready."""
    with opened(folder) as index:
        if index.parts:
            raise InputError(message("The store is not empty."), message("Name a new folder."), folder)
        write = partial(_write_part, folder=folder, options=ReadOptions())
        written = (runner or Runner()).map(write, [(part, None) for part in data.parts], "Writing blocks")
        return _commit(folder, index, dict(enumerate(written)), data.notices, "")


def _commit(
    folder: Path, index: Index, written: dict[int, _Written], notices: Sequence[Notice], checksum: str
) -> StoreImport:
    entries, tally, imported = dict(enumerate(index.parts)), FindingTally(), 0
    left_out: list[LeftOut] = []
    for number, part in sorted(written.items()):
        entries[number], imported = part.entries, imported + part.imported_meters
        tally.join(part.tally)
        left_out += part.left_out
    if not imported:
        raise InputError(none_usable(left_out))
    new_index = Index(
        parts=[entries[number] for number in sorted(entries) if entries[number]], imports=[*index.imports, checksum]
    )
    write_index(folder, new_index)
    return StoreImport(
        imported, new_index.meters, tuple(left_out), distinct([*notices, *tally.notices(), *left_out_notices(left_out)])
    )


def _write_part(task: tuple[Part, StoredPart | None], folder: Path, options: ReadOptions) -> _Written:
    fresh, stored = task
    return _write_cleaned(fresh.load(), stored, folder, options)


def _write_cleaned(cleaned: Cleaned, stored: StoredPart | None, folder: Path, options: ReadOptions) -> _Written:
    blocks, left_out = cleaned.blocks, cleaned.left_out
    meters = [meter for block in blocks for meter in block.meters]
    if stored:
        blocks, meters, left_out = _laid_over(stored, cleaned, options)
    tally = FindingTally()
    tally.add(meters)
    return _Written(write_blocks(folder, blocks), len(meters), tally, left_out)


def _laid_over(
    stored: StoredPart, cleaned: Cleaned, options: ReadOptions
) -> tuple[tuple[MeterBlock, ...], list[Meter], tuple[LeftOut, ...]]:
    """The part's blocks with the new readings, what this import found of each meter, and those that it left out."""
    singles = {one.meters[0].meter_id: one for block in stored.load().blocks for one in block.singles()}
    keeps_strays = options.implausible == "keep"
    meters: list[Meter] = []
    left_out = list(cleaned.left_out)
    for new in (one for block in cleaned.blocks for one in block.singles()):
        meter_id = new.meters[0].meter_id
        if not (old := singles.get(meter_id)):
            singles[meter_id] = new
            meters += new.meters
        elif reason := (not keeps_strays and stray_reason(old, new, options.zone or "UTC")) or interval_doubt(old, new):
            left_out.append(LeftOut(meter_id, reason))
        else:
            singles[meter_id], found = merged(old, new)
            meters.append(found)
    return pack(singles.values()), meters, tuple(left_out)
