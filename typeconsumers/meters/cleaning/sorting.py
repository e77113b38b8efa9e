"""Sorts records into parts by meter.

Files that are in order of meters need no sorting, so a part that they have moved past can be released at once. That is
only a guess. If one of its meters comes back, the released records are read again, and the part is given once more.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import numpy as np

from tariffs.support.arrays import Array, run_starts
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.cleaning.parts import SpooledPart
from typeconsumers.meters.cleaning.places import Places
from typeconsumers.meters.cleaning.spool import METERS_PER_PART, Piece, Spool
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading.record import Records

RECORDS_BEFORE_RELEASING = 4_000_000
"""By then, most files that are in another order have shown it."""
_MOST_RETURNING_SHARE = 0.05


@dataclass(frozen=True)
class _Release:
    batches: int
    """How many had been added."""
    records: int


@dataclass
class Sorter:
    options: ReadOptions
    fallback_minutes: int | None
    scratch_parent: Path | None = None
    _numbers: dict[str, int] = field(default_factory=dict)
    _names: list[str] = field(default_factory=list)
    _places: Places = field(default_factory=Places)
    _batches: int = 0
    _records: int = 0
    _latest: set[int] = field(default_factory=set)
    """The parts that the last batch had records for."""
    _passed: set[int] = field(default_factory=set)
    """Those that have had records, and then a batch without any."""
    _returned: set[int] = field(default_factory=set)
    """Those that have had records again after that."""
    _released: dict[int, _Release] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._spool = Spool(self.scratch_parent)

    def reserve(self, stored: Iterable[list[str]]) -> None:
        """Send the meters of a store to the parts that they are in; new meters fill up its last part."""
        for part, meter_ids in enumerate(stored):
            self._names += [""] * (part * METERS_PER_PART - len(self._names))
            for meter_id in meter_ids:
                self._number(meter_id)

    def add(self, records: Records) -> None:
        numbers = self._numbers_of(records)
        self._places.note(records, numbers)
        chunks = _by_part(records, numbers)
        self._spool.add(chunks)
        self._returned |= self._passed.intersection(chunks)
        self._passed |= self._latest.difference(chunks)
        self._latest, self._batches, self._records = set(chunks), self._batches + 1, self._records + len(records.rows)

    def release(self) -> Iterator[tuple[int, SpooledPart]]:
        """The parts that seem to be whole, by number."""
        is_in_order = len(self._returned) <= 1 + _MOST_RETURNING_SHARE * len(self._passed)
        if is_in_order and self._records >= RECORDS_BEFORE_RELEASING:
            for part in sorted(self._spool.in_memory.keys() - self._latest - self._returned - self._spool.on_disk):
                self._released[part] = _Release(self._batches, sum(map(len, self._spool.in_memory[part])))
                yield part, self._part(part, self._spool.take(part))

    def rest(self, read_again: Callable[[], Iterable[Records]]) -> dict[int, SpooledPart]:
        """When all is added: the parts that were not released, or were released too soon."""
        self._spool.close()
        earlier = self._recalled(read_again)
        numbers = sorted({*self._spool.in_memory, *self._spool.on_disk})
        return {part: self._part(part, [*earlier.take(part), *self._spool.take(part)]) for part in numbers}

    def _recalled(self, read_again: Callable[[], Iterable[Records]]) -> Spool:
        too_soon = {part: release for part, release in self._released.items() if part in self._returned}
        earlier, counts = Spool(self.scratch_parent), Counter[int]()
        for batch, records in enumerate(islice(read_again(), max((r.batches for r in too_soon.values()), default=0))):
            chunks = _by_part(records, self._numbers_of(records))
            # A copy lets go of the rest of the batch.
            wanted = {p: chunks[p].copy() for p in chunks if p in too_soon and batch < too_soon[p].batches}
            counts.update({part: len(chunk) for part, chunk in wanted.items()})
            earlier.add(wanted)
        if counts != {part: release.records for part, release in too_soon.items()}:
            raise InputError(message("The files changed while they were read."), message("Run the command again."))
        earlier.close()
        return earlier

    def _number(self, meter_id: str) -> int:
        if meter_id not in self._numbers:
            self._numbers[meter_id] = len(self._names)
            self._names.append(meter_id)
        return self._numbers[meter_id]

    def _numbers_of(self, records: Records) -> Array:
        return np.array([self._number(name) for name in records.meter_ids])

    def _part(self, part: int, pieces: list[Piece]) -> SpooledPart:
        first, end = part * METERS_PER_PART, (part + 1) * METERS_PER_PART
        meter_ids, places = tuple(self._names[first:end]), self._places.between(first, end)
        return SpooledPart(meter_ids, self.options, self.fallback_minutes, tuple(pieces), places)


def _by_part(records: Records, numbers: Array) -> dict[int, Array]:
    """The records of each part, with their meters' numbers within it."""
    rows, starts = records.rows, records.meter_starts
    of_runs, lengths = numbers[records.meter_index[starts]], np.diff(starts, append=len(rows))
    rows["meter"] = np.repeat((of_runs % METERS_PER_PART).astype(np.uint8), lengths)
    parts = of_runs // METERS_PER_PART
    if (parts[1:] < parts[:-1]).any():
        # Small integers sort in linear time.
        parts = np.repeat(parts.astype(np.min_scalar_type(parts.max())), lengths)
        order = np.argsort(parts, kind="stable")
        rows, parts, starts = rows.take(order), parts[order], np.arange(len(rows))
    firsts = run_starts(parts)
    return dict(zip(parts[firsts].tolist(), np.split(rows, starts[firsts[1:]]), strict=True))
