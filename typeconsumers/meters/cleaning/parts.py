"""The records of as many meters as are cleaned together."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tariffs.support.arrays import Array, run_starts
from typeconsumers.meters.cleaning.channels import Cleaner
from typeconsumers.meters.cleaning.places import PartPlaces
from typeconsumers.meters.cleaning.regular import clean_meter
from typeconsumers.meters.cleaning.spool import Piece, read_piece
from typeconsumers.meters.cleaning.unusable import UnusableMeterError
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading.record import joined
from typeconsumers.meters.series import Cleaned, LeftOut, MeterBlock, pack

_MOST_STRETCHES = 2000
"""Beyond it, sorting a part's records is faster than gathering each meter's stretches."""


@dataclass(frozen=True)
class SpooledPart:
    meter_ids: tuple[str, ...]
    options: ReadOptions
    fallback_minutes: int | None
    pieces: tuple[Piece, ...]
    places: PartPlaces

    def __getstate__(self) -> dict[str, Any]:
        # A worker on another machine cannot open this one's temporary files.
        return replace(self, pieces=tuple(map(read_piece, self.pieces))).__dict__

    def load(self) -> Cleaned:
        meters = list(self._by_meter())
        cleaned = [self._cleaned(own, is_among_totals=False) for own in meters]
        has_totals = [isinstance(one, MeterBlock) and "running_total" in one.meters[0].findings for one in cleaned]
        if any(has_totals):
            # An empty house's total stands still, and only its neighbours show that it is one.
            cleaned = [
                one if is_known else self._cleaned(own, is_among_totals=True)
                for own, one, is_known in zip(meters, cleaned, has_totals, strict=True)
            ]
        singles = (one for one in cleaned if isinstance(one, MeterBlock))
        return Cleaned(pack(singles), tuple(one for one in cleaned if isinstance(one, LeftOut)))

    def _by_meter(self) -> Iterator[Array]:
        """Each meter's records, in the order that they came."""
        chunks = list(map(read_piece, self.pieces))
        starts = [run_starts(chunk["meter"].copy()) for chunk in chunks]
        if sum(map(len, starts)) > _MOST_STRETCHES:
            records, chunks, starts = joined(chunks), [], []
            records = records.take(np.argsort(records["meter"], kind="stable"))
            chunks, starts = [records], [run_starts(records["meter"])]
        stretches: dict[int, list[Array]] = {}
        for chunk, firsts in zip(chunks, starts, strict=True):
            for meter, stretch in zip(chunk["meter"][firsts].tolist(), np.split(chunk, firsts[1:]), strict=True):
                stretches.setdefault(meter, []).append(stretch)
        return (joined(stretches[meter]) for meter in sorted(stretches))

    def _cleaned(self, records: Array, is_among_totals: bool) -> MeterBlock | LeftOut:
        number = int(records["meter"][0])
        cleaner = Cleaner(self.options, self.fallback_minutes, self.places.of(number), is_among_totals)
        try:
            return clean_meter(self.meter_ids[number], records, cleaner)
        except UnusableMeterError as reason:
            return LeftOut(self.meter_ids[number], str(reason))
